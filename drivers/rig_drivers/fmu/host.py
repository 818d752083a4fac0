"""The program that speaks the firmware protocol for an FMU: `host FILE FOLDER [SOCKET]`.

With a socket, it forks a copy of itself for each set of three streams that it is sent.
"""

import json
import mmap
import os
import socket
import sys
from contextlib import suppress
from pathlib import Path
from typing import TextIO

from rig.errors import UsageError
from rig_drivers.fmu import terms
from rig_drivers.fmu.description import Description, describe
from rig_drivers.fmu.unit import Unit

_HEADINGS = ("inputs", "outputs", "analogue-inputs", "analogue-outputs")


def _own_streams() -> tuple[TextIO, TextIO]:
    """Out of the unit's reach: it reads nothing, and what it prints goes to standard error."""
    requests = os.fdopen(os.dup(0), encoding="utf-8")
    replies = os.fdopen(os.dup(1), "w", encoding="utf-8")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    return requests, replies


def _serve(description: Description | UsageError, folder: Path) -> int:
    """From power-on to power-off. Returns the exit status."""
    requests, replies = _own_streams()

    def say(text: str) -> None:
        replies.write(text + "\n")
        replies.flush()

    if isinstance(description, UsageError):
        say(terms.UNFIT + " ".join(str(description).split()))
        return 2
    try:
        with (folder / terms.CLOCK).open("r+b") as file:
            unit = Unit(description, mmap.mmap(file.fileno(), 0))
        say("crossing-firmware 2")
        for heading, terminals in zip(_HEADINGS, description.terminals, strict=True):
            say(" ".join([heading, *(each.name for each in terminals)]))
        for request in requests:
            if request.strip() == terms.TRY:
                unit.initialise(None)
                say(description.remark)
                break
            _, until, *inputs = request.rstrip("\r\n").split(" ")
            if not unit.is_initialised:
                unit.initialise(tuple(inputs))
            say(f"{unit.run(int(until), tuple(inputs))} {unit.outputs}")
    except Exception as error:  # FMPy has no class for most of its own
        print(error, file=sys.stderr)
        return 1
    with suppress(Exception):
        unit.end()
    return 0


def _fork_for_each(
    link: socket.socket, description: Description | UsageError, folder: Path
) -> None:
    """It tells the rig the process ID of each copy, and then its exit status."""
    while streams := socket.recv_fds(link, 1, 3)[1]:
        if not (pid := os.fork()):
            os.setsid()
            link.sendall(os.getpid().to_bytes(4))
            link.close()
            for place, stream in enumerate(streams):
                os.dup2(stream, place)
                os.close(stream)
            os._exit(_serve(description, folder))
        for stream in streams:
            os.close(stream)
        link.sendall(os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1]).to_bytes(4, signed=True))


def main(file: str, place: str, link: str | None = None) -> None:
    folder = Path(place)
    description: Description | UsageError
    try:
        wanted, hint = json.loads((folder / terms.WANTED).read_bytes())
        description = describe(Path(file), folder / terms.UNPACKED, wanted, hint)
    except UsageError as error:
        description = error
    if link is None:
        os._exit(_serve(description, folder))
    _fork_for_each(socket.socket(fileno=int(link)), description, folder)


if __name__ == "__main__":
    main(*sys.argv[1:])
