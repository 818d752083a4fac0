"""The rig as Modbus TCP remote I/O, which the controller polls.

What the rig drives is the controller's discrete inputs, and its input registers with sixteen of
them to a word. What it senses is the coils and the holding registers, likewise.
"""

import struct
import sys
import threading
import time
from collections import deque
from collections.abc import Callable
from itertools import pairwise
from statistics import median

from rig.errors import ControllerStopped, LinkDown
from rig.model.bench import RackSpec
from rig.sim import modbus
from rig.sim.listener import Listener

_CHANNELS = 16 * 0x10000
_POLLS_TIMED = 10
_TICK_S = 0.05


class RemoteIo(modbus.Answering):
    """`write` returns when the master has fetched the change, and `read` when it has polled since
    the last one. So the interval of an edge holds the polls as they came, late ones too."""

    def __init__(self, spec: RackSpec) -> None:
        self._spec = spec
        self._driven, self._sensed = (sum(1 << n for n in c) for c in (spec.outputs, spec.inputs))
        self._changed = threading.Condition()
        self._listener: Listener | None = None
        self._to_master = self._from_master = 0
        self._polled = self._in_this_poll = self._unfetched = 0
        """Channels: all that the master reads, and those that it has read since a poll began."""
        self._polls = self._polls_seen = 0
        self._poll_times = deque[float](maxlen=_POLLS_TIMED)
        self._is_armed = False
        self.poll_period = 0

    def _reply(self, function: int, body: bytes) -> bytes:
        if function not in modbus.FUNCTIONS:
            raise modbus.Refused(modbus.ILLEGAL_FUNCTION)
        address, count = struct.unpack_from(">HH", body)
        with self._changed:
            if function > 4:
                self._from_master = modbus.written(self._from_master, _CHANNELS, function, body)
                return body[:4]
            if function in (1, 3):
                return modbus.read(self._from_master, _CHANNELS, function, address, count)
            reply = modbus.read(self._to_master, _CHANNELS, function, address, count)
            width = 16 if function == 4 else 1
            self._note_fetch(((1 << count * width) - 1) << address * width & self._driven)
            return reply

    def _note_fetch(self, channels: int) -> None:
        """A poll may take several requests. The next begins when a channel is read again."""
        if channels & self._in_this_poll:
            self._polls, self._in_this_poll = self._polls + 1, 0
            self._poll_times.append(time.monotonic())
        self._in_this_poll |= channels
        self._polled |= channels
        self._unfetched &= ~channels
        self._changed.notify_all()

    def _comes(self, awaited: Callable[[], bool], patience_s: float) -> bool:
        """In ticks, so that time in which the rig stood still is not held against the master."""
        with self._changed:
            ticks = range(round(patience_s / _TICK_S) + 1)
            return any(self._changed.wait_for(awaited, _TICK_S) for _ in ticks)

    def _await(self, awaited: Callable[[], bool]) -> None:
        patience_s, polls = self._spec.entry.watchdog_ms / 1000, self._polls
        if self._is_armed and not self._comes(awaited, patience_s):
            what = "polling" if self._polls <= polls + 1 else "reading some of its inputs"
            raise ControllerStopped(f"the master stopped {what} for more than {patience_s:g} s")

    def connect(self) -> None:
        """Listens, and waits for the master: long at first, and then as long as in a case."""
        spec, entry = self._spec, self._spec.entry
        place, patience_s = spec.place, entry.watchdog_ms / 1000
        if not self._listener:
            self._listener = Listener(*spec.host_and_port, self.serve)
            patience_s = entry.first_poll_s
            waiting = f"Waiting up to {patience_s:g} s for the controller to poll {place}."
            print(waiting, file=sys.stderr, flush=True)
        for _ in range(1 if self.poll_period else _POLLS_TIMED):
            if not self._comes(self._next_poll(), patience_s):
                raise LinkDown(
                    f"no Modbus master polled the discrete inputs or the input registers at "
                    f"{place} within {patience_s:g} s. `rig bench wiring` lists the addresses."
                )
        with self._changed:
            gaps = [later - earlier for earlier, later in pairwise(self._poll_times)]
        self.poll_period = self.poll_period or round(median(gaps) * 1e6)

    def _next_poll(self) -> Callable[[], bool]:
        polls = self._polls
        return lambda: self._polls > polls

    def arm(self) -> None:
        self._is_armed = True

    def write(self, outputs: int) -> None:
        with self._changed:
            changed = (self._to_master ^ outputs) & self._driven
            self._to_master ^= changed
            self._unfetched = changed & self._polled
        self._await(lambda: not self._unfetched)

    def read(self) -> int:
        self._await(lambda: self._polls > self._polls_seen)
        self._polls_seen = self._polls
        return self._from_master & self._sensed

    def read_word(self, address: int, holding: bool) -> int:
        return self._from_master >> 16 * address & 0xFFFF

    def write_word(self, address: int, word: int) -> None:
        with self._changed:
            self._to_master = self._to_master & ~(0xFFFF << 16 * address) | word << 16 * address
        for _ in range(2):  # the poll in hand may have passed this register already
            self.verify()

    def verify(self) -> None:
        self._await(self._next_poll())

    def identity(self) -> None:
        return None

    def make_safe(self) -> None:
        """Nothing here can do harm, and the master may come and go from now on."""
        self._is_armed = False

    def close(self) -> None:
        if self._listener:
            self._listener.close()
