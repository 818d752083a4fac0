"""Two things in one scan of the controller, and an event just as one of its timers runs out."""

from dataclasses import replace
from functools import partial
from itertools import pairwise

import pytest

from rig import (
    BackOut,
    DarkLamp,
    DisplacedBarrier,
    LowBattery,
    MainsFailure,
    Press,
    Reset,
    Route,
    Stop,
    Switch,
    Train,
    falls,
    seconds,
)
from rig.scenario.generated.disturbances import monitored
from rig.scenario.generated.phases import activating_at

pytestmark = [pytest.mark.generated, pytest.mark.needs("virtual-clock")]

SCAN = seconds(0.01)
AROUND = [-30, 10, 0, 1, -1, 2, -2]
"""In scans, from the moment at which the controller sees the event and the expiry together.
The first two are clear of it, on either side."""
BARRING = ("service_switch", "b1.barriers_out", "b1.cut_out")


def needing(name, *features):
    return pytest.param(name, marks=pytest.mark.needs(*features))


def event_of(site, kind, **when):
    return {
        "b1.on": lambda: Press("b1.on", **when),
        "b1.off": lambda: Press("b1.off", **when),
        "b2.on": lambda: Press("b2.on", **when),
        "b2.off": lambda: Press("b2.off", **when),
        "service-switch": lambda: Switch("service_switch", lasting=seconds(6), **when),
        "mains-failure": lambda: MainsFailure(lasting=seconds(6), **when),
        "low-battery": lambda: LowBattery(lasting=seconds(6), **when),
        "dark-road-light": lambda: DarkLamp(site.road_lights[0], lasting=seconds(6), **when),
    }[kind]()


EDGES = ["nears", "activates", "enters", "crosses", "clears-near", "has-passed"]


def edge_of(train, edge):
    side = train.from_side
    return {
        "nears": train.passes(side.outer.far),
        "activates": train.activates,
        "enters": train.enters_release,
        "crosses": train.passes(side.opposite.release.near),
        "clears-near": train.clears(side.release.near),
        "has-passed": train.has_passed,
    }[edge]


@pytest.mark.parametrize("edge", [*EDGES, needing("down", "barriers"), needing("up", "barriers")])
@pytest.mark.parametrize(
    "kind",
    [
        *("b1.on", "b1.off", needing("b2.on", "b2"), needing("b2.off", "b2-off")),
        needing("service-switch", "supervision", "service-switch"),
        needing("mains-failure", "supervision", "mains-monitor"),
        needing("low-battery", "supervision", "battery-monitor"),
        needing("dark-road-light", "supervision", "lamp-proving"),
    ],
)
def test_two_inputs_in_one_scan(crossing, site, limits, kind, edge):
    """Together, and each of them one scan ahead of the other."""
    for turn, scans in enumerate((0, -1, 1)):
        side = site.sides[(turn + len(edge)) % len(site.sides)]
        train = Train(site.traffic.usual, side)
        if edge in EDGES:
            event = event_of(site, kind, at=edge_of(train, edge) + SCAN * scans)
        else:
            barrier = site.barriers[-1]
            leaves = falls(barrier.up if edge == "down" else barrier.down)
            travel = seconds(site.barrier_set.travel_s)
            event = event_of(site, kind, after=leaves, at=travel + SCAN * scans)
        following = Train(site.traffic.usual, side, starts=train.gone + limits.readiness)

        crossing.play(train, event, *[following] * (not scans), Reset(at=following.gone))


@pytest.mark.needs("supervision", "mains-monitor", "battery-monitor")
def test_monitored_faults_in_one_scan(crossing, site, limits):
    """They come together at rest, and go together after a train."""
    side, at = site.sides[0], limits.ready + seconds(2)
    train = Train(site.traffic.usual, side)
    following = Train(site.traffic.usual, side.opposite, starts=train.gone + limits.readiness)
    for pair in pairwise(monitored(side).values()):
        faults = [make(at=at, lasting=train.gone - at) for make in pair]

        crossing.play(*faults, train, following, Reset(at=following.gone))


@pytest.mark.needs("routes")
@pytest.mark.parametrize("button", ["b1.off", needing("b2.off", "b2-off")])
def test_order_in_the_scan_of_a_route(crossing, limits, side, button):
    on = Press("b1.on", at=limits.ready + seconds(2))
    route = Route(side, at=on.at + limits.securing + seconds(5), lasting=limits.readiness)
    for scans in (0, -1, 1):
        off = Press(button, at=route.at + SCAN * scans)

        crossing.play(on, route, off, Reset(at=route.ends + seconds(5)))


@pytest.mark.needs("several-tracks")
@pytest.mark.parametrize("own", ["activates", "has-passed"])
@pytest.mark.parametrize("other", EDGES)
def test_two_trains_in_one_scan(crossing, site, limits, side, other, own):
    beside = next(s for s in site.sides if s.track != side.track and s.name != side.name)
    first = Train(site.traffic.usual, beside, starts=limits.ready + seconds(200))
    second = Train(site.traffic.usual, side, starts=seconds(0))

    crossing.play(first, replace(second, starts=edge_of(first, other) - edge_of(second, own)))


def first_edge(run, signal, level, since):
    """When an output of the controller went to a level, as it was played."""
    edges = (pulse[not level] for pulse in run.trace.pulses.get(run.site.terminal(signal), ()))
    return next((seconds(edge.hi / 1e6) for edge in edges if edge and edge.hi >= since), None)


@pytest.mark.needs("sodb", "marker")
@pytest.mark.verifies("SEC-1")
def test_condition_is_lost_just_before_a_flash_of_secured(crossing, site, limits):
    """The flash falls due two scans after the reaction time, so a slower controller gives it."""
    side = next(side for side in site.sides if any(each.white for each in side.signals))
    train, white = Train(site.traffic.usual, side), next(s.white for s in side.signals if s.white)
    secured = train.passes(side.marker) + limits.flash_period
    flash = first_edge(crossing.play(train), white, True, secured)
    losses = [partial(DisplacedBarrier, barrier) for barrier in site.barriers]
    losses += [partial(Switch, name) for name in BARRING if name in site.own_stimuli]
    losses += [LowBattery] * ("major-battery" in site.features)

    for make in losses if flash else ():
        lost = make(at=flash - limits.reaction - SCAN * 2, lasting=seconds(4))
        following = Train(site.traffic.usual, side, starts=train.gone + limits.readiness)

        crossing.play(train, lost, Reset(at=train.gone), *[following] * (make is LowBattery))


def timer_runs(site, limits, side, timer):
    """What starts a timer, the output that tells of its end, and a time after which it does."""
    start = limits.ready + seconds(80)
    on, train = Press("b1.on", at=start), activating_at(side, start)
    barrier = site.barriers[0] if site.barriers else None
    down = barrier and ((barrier.hold, False) if barrier.by_gravity else (barrier.lower, True))
    up = (
        (barrier.hold if barrier.by_gravity else barrier.raise_, True)
        if barrier
        else ("bell", False)
    )
    secured = start + limits.securing
    yellow = next((lamp for signal in side.signals for lamp in signal.yellows), None)
    if timer == "timer-1":
        waiting = activating_at(side, start, Stop(side.at(100), limits.timer_1[1]))
        return [waiting], (yellow, True), secured + limits.reaction
    again = Press("b1.on", at=train.has_passed + limits.reopening)
    return {
        "pre-warning": ([on], down, start),
        "release": ([train], up, train.has_passed),
        "raising": ([train], (barrier and barrier.up, True), train.has_passed),
        "timer-2": ([on], up, secured + limits.reaction),
        "motorist-time": ([train, again], ("bell", True), again.at),
    }[timer]


@pytest.mark.parametrize(
    ("timer", "kind"),
    [
        pytest.param(timer, kind, marks=pytest.mark.needs(*needs))
        for timer, kinds, needs in [
            ("pre-warning", ["train", "b1.on", "b1.off"], ["barriers"]),
            ("release", ["train", "b1.on", "b1.off"], ["directed-activation"]),
            ("raising", ["train", "b1.on"], ["barriers", "directed-activation"]),
            ("timer-1", ["b1.off"], ["timed-release", "yellow-aspect", "marker"]),
            ("timer-2", ["train", "b1.on", "train-at-the-road"], ["timed-release"]),
            ("motorist-time", ["train", "b1.off"], ["motorist-time"]),
        ]
        for kind in kinds
    ],
)
def test_event_swept_across_an_expiry(crossing, site, limits, timer, kind):
    """The controller's own time is measured first, and so is its delay in seeing an input.

    A call that it heeds both just before and just after the expiry, it must heed in between.
    """
    side = site.sides[0]
    parts, (output, level), since = timer_runs(site, limits, side, timer)
    runs_for = limits.timed_release if timer == "timer-2" else limits.securing
    ends = max(getattr(part, "gone", since + runs_for + limits.readiness) for part in parts)
    probe = crossing.play(*parts, Reset(at=ends))
    called = getattr(parts[0], "at", None) or parts[0].activates
    expiry = first_edge(probe, output, level, since)
    answered = first_edge(probe, "remote.out_of_normal", True, called) or called
    delay = min(answered - called, limits.reaction) * (timer != "raising")

    heeded = []
    for scans in AROUND if expiry else ():
        at = expiry - delay + SCAN * scans
        if kind == "train":
            event = activating_at(site.sides[-1] if len(site.sides) > 2 else side, at)
        elif kind == "train-at-the-road":
            moves = [BackOut(side.at(8), seconds(10))]
            event = Train(site.traffic.usual, side, None, moves, seconds(0), side.at(60))
            event = replace(event, starts=at - event.enters_release)
        else:
            event = event_of(site, kind, at=at)
        over = max(getattr(part, "gone", at + limits.securing) for part in (*parts, event))

        run = crossing.play(*parts, event, Reset(at=over + seconds(10)))

        if kind in ("train", "b1.on"):
            due = at + limits.securing
            flash = first_edge(run, site.road_lights[0], True, due)
            heeded.append(flash is not None and flash < due + limits.lamp_reaction)
            if heeded[:2] == [True, True]:
                row = "ACT-1" if kind == "train" else "BOX-1"
                warned = due + limits.lamp_reaction
                run.expect(run.road.warned, row).throughout(warned, warned + seconds(1))
