"""HAZ-1, judged from the bare trace. It shares no code with the rules and their facts, so that a
mistake there cannot hide a train on an open road. Nothing that the controller does excuses it.
"""

from bisect import bisect_right
from collections.abc import Iterable, Iterator
from itertools import pairwise

from rig.checks.exemption import Terms
from rig.checks.finding import NOT_AT_ALL, Finding
from rig.checks.rulebook import Monitor, Watched
from rig.errors import NotWired
from rig.model.parts import Side
from rig.model.site import Site
from rig.trace.interval import Interval
from rig.trace.trace import LOW_SUPPLY, Knot, Passage, Trace, at_terminal, faulted, fouled
from rig.units import MILLISECOND, SECOND

_BRAKING = 0.87
_DRIVER_S = 3
"""With the braking in m/s², this gives the stopping distance of SODB §3.4.3."""
_STEP = 100 * MILLISECOND

_APPROACH = "the train is on its way"
_PASSED = "it has passed the road"
_ORDER = Terms(
    "opened by order",
    "SODB §7.1.2, §7.1.3",
    f'"off", "cut out" or forced raising is ordered while {_APPROACH}',
    _PASSED,
)
_SUPPLY = Terms(
    "supply lost before a train", "SODB §8.1(2)", f"it is low while {_APPROACH}", _PASSED
)
_DETECTION = Terms(
    "train not detected",
    "SODB §1.6.2 asks for safety against one fault, and no detector tells of a lost shunt",
    "a release detector is faulty under the train, or two are faulty while it is on its way",
    _PASSED,
)
_AHEAD = Terms(
    "second train in the track",
    "SODB §1.4.4: the block system keeps trains apart",
    f"another train passes the road in its track, or a fault draws that out, while {_APPROACH}",
    _PASSED,
)

Times = list[tuple[int, int]]


class _Channels:
    def __init__(self, site: Site, trace: Trace) -> None:
        self._site, self._pulses = site, trace.pulses

    def high(self, name: str, start: int, end: int, surely: bool = False) -> Times:
        """The pulses that touch a stretch of time."""
        pulses = self._pulses.get(name if "terminal." in name else self._site.terminal(name), [])
        found = []
        for n in range(bisect_right(pulses, start, key=lambda p: p[1].hi), len(pulses)):
            rise, fall = pulses[n]
            if rise.lo >= end:
                break
            found.append((rise.hi, max(fall.lo, rise.hi)) if surely else (rise.lo, fall.hi))
        return found

    def any_high(self, names: Iterable[str], start: int, end: int) -> bool:
        return any(self.high(name, start, end) for name in names)

    def wired(self, names: Iterable[str]) -> list[str]:
        """At least one of them."""
        names = list(names)
        if not (found := [name for name in names if self._site.terminal(name) in self._pulses]):
            raise NotWired(names[0])
        return found


def _gaps(covered: Iterable[tuple[int, int]], start: int, end: int) -> Times:
    found = []
    for since, until in sorted(covered):
        found.append((start, min(since, end)))
        start = max(start, until)
    return [(since, until) for since, until in (*found, (start, end)) if since < until]


def _unwarned(site: Site, channels: _Channels, start: int, end: int, surely: bool) -> Times:
    gap = int(site.limits.lamp_reaction)
    lights = channels.wired(site.road_lights)
    flashes = (each for n in lights for each in channels.high(n, start - gap, end, not surely))
    return _gaps(((on, off + gap) for on, off in flashes), start, end)


def _last_stop(side: Side, knots: tuple[Knot, ...], arrives: int) -> int | None:
    """The last moment from which the train could have stopped short of the road."""
    towards = 1 if side.name == "a" else -1
    for (t0, x0, v0), (t1, _, v1) in reversed(list(pairwise(knots))):
        for moment in range(min(t1, arrives), t0 - 1, -_STEP) if t0 < t1 else ():
            speed = v0 + (v1 - v0) * (moment - t0) / (t1 - t0)
            front = x0 + (v0 + speed) / 2 * (moment - t0) / SECOND
            room = (side.road_edge.x_m - front) * towards
            if room >= speed**2 / (2 * _BRAKING) + _DRIVER_S * abs(speed):
                return moment
    return None


def _shown_secured(side: Side, channels: _Channels, start: int, end: int) -> str | None:
    for name in side.indications:
        dark = next((signal for signal in side.signals if signal.name == name), None)
        if dark:
            yellows = channels.wired(dark.yellows)
            if _gaps((p for lamp in yellows for p in channels.high(lamp, start, end)), start, end):
                return name
        elif channels.high(channels.wired([name])[0], start, end, surely=True):
            return name
    return None


def _excuse(site: Site, trace: Trace, train: Passage, since: int, until: int) -> Terms | None:
    channels, side = _Channels(site, trace), site.side(train.track, train.side)
    limits, under = site.limits, train.enters or since
    since -= limits.reopening
    if channels.any_high(("b1.off", "b1.cut_out", "b1.force_up"), since, until):
        return _ORDER
    from_afar = (p for name in ("b2.off", "remote.off") for p in channels.high(name, since, until))
    if any(not channels.high(side.route("locked"), at, at + 1) for at, _ in from_afar):
        return _ORDER
    if channels.high(LOW_SUPPLY, since - limits.ready, until):
        return _SUPPLY
    releasing = [name for name in site.detectors if name.startswith(train.track)]
    faults = [
        [faulted(name), *map(at_terminal, site.harness.terminals.get(site.terminal(name), ()))]
        for name in releasing
        if ".approach" not in name and ".platform" not in name
    ]
    if any(channels.any_high(each, under, until) for each in faults):
        return _DETECTION
    if sum(channels.any_high(each, since, until) for each in faults) > 1:
        return _DETECTION
    for other in trace.passages:
        near = (other.crossing, other.track) == (train.crossing, train.track) and other is not train
        gone = other.leaves or other.vanishes or until
        drawn_out = (p for each in faults for n in each for p in channels.high(n, gone, gone + 1))
        gone = max([gone, *(end for _, end in drawn_out)])
        if near and (other.enters or until) < until and gone >= since:
            return _AHEAD
    return None


def watch(site: Site, trace: Trace) -> Iterator[Watched]:
    """With a train on the road, the road lights are at work, or nothing has shown that train
    secured since the last point from which it could stop.
    """
    channels, what = _Channels(site, trace), "a train on an unwarned road after secured"
    fronts = [train for train in trace.passages if train.crossing == 1]
    own = [train for train in trace.passages if train.crossing == site.number]
    for n, train in enumerate(own):
        if (arrives := train.reaches_road) is None or arrives >= trace.end:
            continue
        near = channels.high(fouled(train.track), arrives, arrives + trace.lateness + 1)
        leaves = min(train.clears_road or (near[0][1] if near else trace.end), trace.end)
        side, start = site.side(train.track, train.side), arrives + trace.lateness
        sure, maybe = (_unwarned(site, channels, start, leaves, each) for each in (True, False))
        note = f"Train: {train.train}."
        if maybe:
            knots = fronts[n].knots if len(fronts) == len(own) else ()
            last = _last_stop(side, knots, arrives) or train.passes_marker or train.enters or 0
            if shown := _shown_secured(side, channels, last, max(arrives, last + 1)):
                if terms := _excuse(site, trace, train, last, maybe[0][0] + 1):
                    yield arrives, leaves, terms
                    continue
                lengths = (sum(end - since for since, end in each) for each in (sure, maybe))
                at = (sure or maybe)[0][0]
                note = (
                    f"First at {at / SECOND:.2f} s. {shown} showed secured after "
                    f"{last / SECOND:.2f} s, when the train could last have stopped. {note}"
                )
                yield arrives, leaves, Finding(what, Interval(*lengths), NOT_AT_ALL, at, note)
                continue
        yield arrives, leaves, Finding(what, Interval(0, 0), NOT_AT_ALL, arrives, note)


MONITOR = Monitor("HAZ-1", watch, (_ORDER, _SUPPLY, _DETECTION, _AHEAD))
