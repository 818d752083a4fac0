"""Do true edge times lie inside the traced intervals, on an idle and on a loaded machine?

A rack in another process toggles the responses at times drawn beforehand, and notes when each
stimulus reaches it. Both processes read the same monotonic clock. Takes about five minutes.
"""

import multiprocessing
import os
import random
import tempfile
import time
from collections import defaultdict
from contextlib import closing
from pathlib import Path
from statistics import median

from common import verdict

from rig import DarkLamp, seconds
from rig.bench.play.clocks import RealClock
from rig.bench.play.plan import Abilities, plan
from rig.bench.play.player import Player
from rig.bench.wired import WiredSetup
from rig.model.bench import load_bench
from rig.model.site import load_site
from rig.scenario.scenario import Scenario
from rig.sim.serve import Server
from rig.trace.file import TraceWriter, read_trace

DURATION_S, HOLD_S = 140, (0.4, 0.6)


def now_us() -> int:
    return time.perf_counter_ns() // 1000


class Toggler:
    """Stands in for the server's cabinet: `advance` is called at each request."""

    def __init__(self, server: Server, begins: int) -> None:
        self.cabinet, self.begins = server.cabinet, begins
        self.edges = defaultdict(list)
        self.due = sorted(
            (begins + round(at * 1e6), bit)
            for bit in range(len(self.cabinet.sensed))
            for at in moments(random.Random(bit))
        )[::-1]
        self.responses, self.coils = 0, 0

    def __getattr__(self, name: str):
        return getattr(self.cabinet, name)

    def __setattr__(self, name: str, value) -> None:
        if name == "coils" and (now := now_us()) > self.begins:
            for bit, signal in enumerate(self.cabinet.driven):
                if (value ^ self.coils) >> bit & 1:
                    self.edges[signal].append(now)
        super().__setattr__(name, value)

    @property
    def inputs(self) -> int:
        now = now_us()
        while self.due and self.due[-1][0] <= now:
            at, bit = self.due.pop()
            self.responses ^= 1 << bit
            self.edges[self.cabinet.sensed[bit]].append(at)
        return self.responses


def moments(draw: random.Random, start_s: float = 0) -> list[float]:
    found = [start_s + draw.uniform(*HOLD_S)]
    while found[-1] < DURATION_S - 6:
        found.append(found[-1] + draw.uniform(*HOLD_S))
    return found


def rack_process(pipe) -> None:
    with Server(load_site("half-barrier")) as server:
        server.rack._cabinet = toggler = Toggler(server, now_us() + 2_000_000)
        pipe.send(server.port)
        pipe.recv()
        pipe.send(dict(toggler.edges))


def burn() -> None:
    until = time.monotonic() + DURATION_S + 10
    while time.monotonic() < until:
        pass


def measure(burners: int) -> tuple[int, int, float, float]:
    site, (pipe, theirs) = load_site("half-barrier"), multiprocessing.Pipe()
    processes = [multiprocessing.Process(target=burn) for _ in range(burners)]
    processes.append(multiprocessing.Process(target=rack_process, args=(theirs,)))
    faults = [
        DarkLamp(lamp, at=seconds(start), lasting=seconds(end - start))
        for lamp in site.lamps
        for times in [moments(random.Random(lamp), 3)]
        for start, end in zip(times[::2], times[1::2], strict=False)
    ]
    scenario = Scenario.of(site, *faults, until=seconds(DURATION_S))
    planned = plan(site, scenario, Abilities(site.stimuli))
    for process in processes:
        process.start()
    bench = load_bench("lab", site, f"127.0.0.1:{pipe.recv()}")
    with closing(WiredSetup(bench)) as setup, tempfile.TemporaryDirectory() as folder:
        setup.wiring.racks["main"].connect()
        setup.arm()
        zero = now_us() * 1000
        readings = iter([zero])
        clock = RealClock(5000, wall_ns=lambda: next(readings, None) or time.perf_counter_ns())
        player = Player(site, planned, setup.wiring, clock, None)
        player.play(TraceWriter(Path(folder, "trace")))
        pipe.send("done")
        truth, trace = pipe.recv(), read_trace(Path(folder, "trace"))
    for process in processes:
        process.kill()

    outside, widths = 0, []
    for name, times in truth.items():
        edges = [edge for pulse in trace.pulses[name] for edge in pulse if edge and edge.hi > 0]
        for edge, true in zip(edges, times, strict=True):
            outside += not edge.lo <= true - zero // 1000 - player.origin <= edge.hi
            widths.append((edge.hi - edge.lo) / 1000)
    return len(widths), outside, median(widths), max(widths)


if __name__ == "__main__":
    met = []
    for label, load in (("idle", 0), ("loaded", 2 * (os.cpu_count() or 1))):
        count, missed, usual_ms, widest_ms = measure(load)
        print(
            f"{label} ({load} busy processes): {missed} of {count} edges outside their interval; "
            f"median width {usual_ms:.1f} ms, widest {widest_ms:.1f} ms"
        )
        met.append(count >= 10_000 and not missed)
    verdict(met)
