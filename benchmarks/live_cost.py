"""The scan against `rig serve` with the live page, over the same without it.

The watcher is a process that asks for the state four times as often as a page does. What a
browser on the same machine spends on drawing is not in it.
"""

import os
import subprocess
import sys
from collections import defaultdict
from contextlib import ExitStack, closing
from itertools import pairwise
from statistics import mean, median, quantiles

from common import serving, verdict

from rig import Press, seconds
from rig.bench.play.plan import Abilities, plan
from rig.bench.play.player import Player
from rig.bench.wired import WiredSetup
from rig.model.bench import load_bench
from rig.model.site import load_site
from rig.plant.barriers import Drives
from rig.report.view.live import Live
from rig.scenario.scenario import Scenario
from rig.trace.builder import TraceBuilder

ROUNDS, LASTING = 6, seconds(5)
WAYS = ("no page", "served", "watched")
WATCHER = """
import http.client, sys, time
while True:
    connection = http.client.HTTPConnection(sys.argv[1])
    connection.request("GET", "/state")
    connection.getresponse().read()
    time.sleep(0.05)
"""


class TimedClock:
    """Notes when each scan began, and for how long the one before it had worked."""

    def __init__(self, clock) -> None:
        self._clock, self.period, self.now = clock, clock.period, clock.now
        self.starts, self.work = [], []

    def wait(self, due: int) -> int:
        if self.starts:
            self.work.append(self.now() - self.starts[-1])
        self.starts.append(self._clock.wait(due))
        return self.starts[-1]


def scans(way: str) -> TimedClock:
    clock, tracing = TimedClock(setup.clock), TraceBuilder()
    player = Player(site, planned, setup.wiring, clock, drives)
    with ExitStack() as stack:
        if way != "no page":
            live = stack.enter_context(closing(Live(site)))
            tracing = live.watch(player, tracing, simulated=True)
        if way == "watched":
            command = [sys.executable, "-c", WATCHER, live.url.split("/")[2]]
            stack.callback(stack.enter_context(subprocess.Popen(command)).kill)
        setup.start()
        player.play(tracing)
        setup.make_safe()
    return clock


site = load_site("half-barrier")
scenario = Scenario.of(site, Press("b1.on", at=seconds(1)), until=LASTING)
planned, drives = plan(site, scenario, Abilities(site.stimuli)), Drives(site)
gaps, work = defaultdict(list), defaultdict(list)
with serving() as address, closing(WiredSetup(load_bench("lab", site, address))) as setup:
    setup.connect()
    for turn in range(ROUNDS):
        for way in WAYS[turn % 3 :] + WAYS[: turn % 3]:
            timed = scans(way)
            gaps[way] += [b - a for a, b in pairwise(timed.starts)]
            work[way] += timed.work
    period = setup.clock.period

figures = {
    way: (mean(gaps[way]), quantiles(gaps[way], n=100)[-1], median(work[way])) for way in WAYS
}
met = []
for way, own in figures.items():
    ratios = [ours / theirs for ours, theirs in zip(own, figures["no page"], strict=True)]
    names = ("mean gap", "99th percentile", "median work")
    told = (
        f"{n} {us / 1000:.2f} ms ({r:.2f})" for n, us, r in zip(names, own, ratios, strict=True)
    )
    late = sum(gap > 2 * period for gap in gaps[way])
    print(f"{way}: {', '.join(told)}; {late} of {len(gaps[way])} late")
    met.append(ratios[0] <= 1.05 and ratios[1] <= 1.2)
print("Targets: 1.05 for the mean gap, and 1.2 for its 99th percentile.")
if hasattr(os, "getloadavg"):
    print(f"Load {os.getloadavg()[0]:.1f} on {os.cpu_count()} cores.")
verdict(met)
