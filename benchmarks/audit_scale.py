"""Time and memory of `rig audit` on a week's log and on ten times that (Linux).

The log holds every signal of `half-barrier`, flash by flash: the reference controller's smoke case,
repeated.
"""

import argparse
import json
import os
import subprocess
import sys
import tempfile
from datetime import UTC, datetime, timedelta
from pathlib import Path

from common import RIG, verdict

from rig.trace.file import read_trace
from rig.trace.timeline import ALWAYS_BEEN

START = datetime(2025, 6, 2, tzinfo=UTC)
SETTLED = 9_000_000
"""Microseconds from power-on; the train comes later."""
MOST_RATIO = 12

Event = tuple[int, str, int]


def one_passage(folder: Path) -> list[Event]:
    command = [*RIG, "run", "--bench", "direct", "--out", str(folder), "--", "-m", "smoke"]
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
    events = []
    for name, pulses in read_trace(min((folder / "traces").iterdir())).pulses.items():
        if not name.startswith(("truth.", "fault.")):
            events.append((0, name, int(bool(pulses) and pulses[0][0] == ALWAYS_BEEN)))
            edges = ((edge, int(not n)) for pulse in pulses for n, edge in enumerate(pulse))
            events += [(edge.lo, name, on) for edge, on in edges if edge and edge.lo >= 0]
    return sorted(events, key=lambda event: event[0])


def write_log(path: Path, events: list[Event], trains: int, apart: timedelta) -> None:
    with path.open("w", encoding="utf-8") as file:
        file.write("time,signal,value\n")
        for n in range(trains):
            for at, name, level in events:
                if not n or at > SETTLED:
                    moment = START + n * apart + timedelta(microseconds=at)
                    file.write(f"{moment.isoformat(timespec='milliseconds')},{name},{level}\n")


def measured(path: Path) -> tuple[int, float, float]:
    """Rows, seconds of CPU, and peak memory in MB."""
    with tempfile.TemporaryFile() as output:
        process = subprocess.Popen([*RIG, "audit", str(path), "--json"], stdout=output)
        _, status, usage = os.wait4(process.pid, 0)
        if status:
            sys.exit(f"the audit of {path.name} did not pass")
        output.seek(0)
        rows = json.load(output)["log"]["rows"]
    return rows, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--trains-a-day", type=int, default=12)
    a_day = parser.parse_args().trains_a_day
    figures = []
    with tempfile.TemporaryDirectory() as folder:
        events, path = one_passage(Path(folder, "run")), Path(folder, "log.csv")
        for label, days in (("one train", 0), ("7 days", 7), ("70 days", 70)):
            write_log(path, events, days * a_day + 1, timedelta(days=1) / a_day)
            rows, cpu_s, megabytes = measured(path)
            figures.append((cpu_s, megabytes))
            print(f"{label:>9}: {rows:9,} rows, {cpu_s:6.1f} s of CPU, {megabytes:5.0f} MB")
    (start_s, _), (week_s, week_mb), (ten_s, ten_mb) = figures
    ratios = (ten_s - start_s) / (week_s - start_s), ten_mb / week_mb
    print(f"Ten times the log: {ratios[0]:.1f} times the time beyond start-up,", end=" ")
    print(f"{ratios[1]:.1f} times the memory. The target is at most {MOST_RATIO}.")
    verdict([ratio <= MOST_RATIO for ratio in ratios])


if __name__ == "__main__":
    main()
