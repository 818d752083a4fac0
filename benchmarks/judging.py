"""Is judging linear in the trace, and how does it compare with a general monitor?

pip install ".[benchmarks]"
python benchmarks/judging.py [SITE]
"""

import gc
import sys
import time
from itertools import cycle, islice

import rtamt
from common import verdict

from rig import DarkLamp, FalseOccupation, LowBattery, MainsFailure, Press, Train, seconds
from rig.bench.station import Played, Station, setup_for
from rig.checks.facts import Facts
from rig.checks.judge import assess
from rig.checks.owed import Never
from rig.model.bench import load_bench
from rig.model.site import load_site
from rig.scenario.scenario import Scenario
from rig.units import SECOND

EDGES = 1_000_000


def disturbances(site, train, n):
    """Every fifth train meets a fault, and is followed by a reset."""
    side = train.from_side
    times = {"at": train.passes(side.marker), "lasting": seconds(5)}
    faults = [MainsFailure(**times), LowBattery(**times), DarkLamp(site.road_lights[0], **times)]
    faults += [FalseOccupation(section, **times) for section in site.sections[:1]]
    reset = Press("b1.off", at=train.gone)
    return [] if n % 5 or "sodb" not in site.features else [faults[n // 5 % len(faults)], reset]


def trace_of(site, trains):
    parts, starts = [], None
    for n, side in enumerate(islice(cycle(site.sides), trains)):
        train = Train(site.traffic.usual, side, starts=starts)
        parts += [train, *disturbances(site, train, n)]
        starts = train.gone + site.limits.readiness
    with Station(setup_for(load_bench("direct", site), None)) as station:
        return station.play(Scenario.of(site, *parts), Played())


def edges(trace):
    return sum(2 * len(pulses) for pulses in trace.pulses.values())


def timed(work):
    gc.collect()
    began = time.process_time()
    return work(), time.process_time() - began


def samples(trace, name):
    found = {0.0: 0.0}
    for rise, fall in trace.pulses[name]:
        found[max(rise.lo, 0) / SECOND] = 1.0
        found[min(fall.lo, trace.end) / SECOND] = float(not fall)
    found.setdefault(trace.end / SECOND, next(reversed(found.values())))
    return [list(pair) for pair in found.items()]


def against_rtamt(site, trace, allowed_s):
    """No flash of secured once a barrier has been off its end position for so long."""
    lamp, contact = "b1.lamp", site.barriers[0].down

    def own():
        facts = Facts(site, trace)
        lost = (~facts.level(contact)).held(seconds(allowed_s))
        return Never("", facts.level(lamp), lost).finding(trace.end, 0).measured.hi == 0

    spec = rtamt.StlDenseTimeSpecification()
    for name in ("lamp", "down"):
        spec.declare_var(name, "float")
    spec.spec = f"always(not((lamp >= 0.5) and (historically[0:{allowed_s}](down < 0.5))))"
    spec.parse()
    given = ["lamp", samples(trace, lamp)], ["down", samples(trace, contact)]
    ours, own_s = timed(own)
    theirs, their_s = timed(lambda: spec.evaluate(*given)[0][1] > 0)
    if ours != theirs:
        sys.exit(f"The verdicts differ: {ours} here, {theirs} by rtamt.")
    return ours, their_s / own_s


def main(name="half-barrier"):
    site = load_site(name)
    trains = round(EDGES / edges(trace_of(site, 20)) * 20)
    costs = []
    for share in (0.1, 1):
        trace = trace_of(site, round(trains * share))
        results, took = timed(lambda trace=trace: assess(Facts(site, trace)).results)
        failed = [result.message(site) for result in results if result.verdict == "fail"]
        if failed:
            sys.exit(failed[0])
        costs.append(took / edges(trace))
        print(f"{edges(trace)} edges, {len(trace.passages)} passages: judged in {took:.2f} s")
    growth = costs[1] / costs[0]
    print(f"At ten times the length, an edge costs {growth:.2f} times as much (target 1.5).")
    met = [growth <= 1.5]
    if site.barriers:
        holds, ratio = against_rtamt(site, trace, 0.5)
        # With secured left on for a moment while the barrier rises, both must say no.
        rise, fall = trace.pulses[site.barriers[0].down][-1]
        trace.pulses[site.barriers[0].down][-1] = (rise + 10 * SECOND, fall)
        if not holds or against_rtamt(site, trace, 0.5)[0]:
            sys.exit("The property does not tell a good trace from a bad one.")
        print(f"On one property, rtamt takes {ratio:.0f} times as long (target 20).")
        met.append(ratio >= 20)
    verdict(met)


if __name__ == "__main__":
    main(*sys.argv[1:])
