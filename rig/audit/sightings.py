"""What the detectors of one track saw. A pattern that no train makes is marked as their fault."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from rig.audit.channels import Channels
from rig.model.parts import Side
from rig.moved import keep_former_names
from rig.trace.interval import Interval, earliest, exactly
from rig.trace.timeline import ALWAYS_BEEN, Pulse
from rig.trace.trace import faulted, truly_occupied
from rig.units import SECOND, seconds

_BETWEEN_AXLES = 10 * SECOND
_STUCK = 2 * SECOND


@dataclass(frozen=True)
class Approach:
    """Something passed a side's activation point."""

    side: Side
    way: Literal["towards", "away"] | None
    """None where the detectors, or their stamps, cannot tell."""
    first: Interval
    activates: Interval
    last: Interval


@dataclass(frozen=True)
class RoadSighting:
    """Something passed the road."""

    side: Side | None
    """From where. None where the detectors, or their stamps, cannot tell."""
    first: Interval
    crosses: Interval
    tail_in: Interval | None
    """When the last axle had passed the near detector, if there is one."""
    last: Interval


@dataclass(frozen=True)
class _Overlap:
    """An unbroken time in which one of two overlapping circuits was occupied."""

    pulses: tuple[list[Pulse], list[Pulse]]
    first: Interval
    last: Interval

    @property
    def leader(self) -> int | None:
        """The circuit that was first occupied, or else first free."""
        one, other = self.pulses
        for ours, theirs in ((one[0][0], other[0][0]), (one[-1][1], other[-1][1])):
            if ours != theirs:
                return int(theirs < ours)
        return None

    @property
    def is_train(self) -> bool:
        """Each is occupied once, and the first to be occupied is not the last to be free."""
        if any(len(pulses) != 1 for pulses in self.pulses):
            return False
        first, second = sorted(pulses[0] for pulses in self.pulses)
        return first[1] <= second[1]


def _overlaps(channels: Channels, names: tuple[str, str]) -> Iterator[_Overlap]:
    group: tuple[list[Pulse], list[Pulse]] = ([], [])
    first = last = None
    for pulse, which in sorted((p, n) for n, name in enumerate(names) for p in channels[name]):
        if first is not None and last is not None and pulse[0].lo > last.lo:
            yield _Overlap(group, first, last)
            group, first, last = ([], []), None, None
        group[which].append(pulse)
        first = pulse[0] if first is None else first
        last = pulse[1] if last is None else max(last, pulse[1])
    if first is not None and last is not None:
        yield _Overlap(group, first, last)


def _seen(channels: Channels, names: tuple[str, str]) -> Iterator[_Overlap]:
    """Those in which both circuits took part, other than for want of their supply."""
    for each in _overlaps(channels, names):
        if _unsupplied(channels, each.first, each.last):
            continue
        for name, pulses in zip(names, each.pulses, strict=True):
            if pulses and not each.is_train:
                channels.mark(faulted(name), pulses[0][0], pulses[-1][1])
        if all(each.pulses):
            yield each


def _unsupplied(channels: Channels, first: Interval, last: Interval) -> bool:
    if "detection_supply.ok" not in channels:
        return False
    site = channels.site
    slack = site.limits.reaction + seconds(site.file.values.pick_up_spread_s)
    lost = (~channels.level("detection_supply.ok")).widest().around(slack)
    return not (~lost).during(exactly(first.hi), exactly(last.lo)) and lost.at(first)


def approaches(channels: Channels, side: Side) -> Iterator[Approach]:
    if not side.has_approach_circuit:
        yield from _at_a_contact(channels, side)
        return
    for each in _seen(channels, (side.outer.signal, side.inner.signal)):
        ways: dict[int | None, Literal["towards", "away"]] = {0: "towards", 1: "away"}
        yield Approach(side, ways.get(each.leader), each.first, each.pulses[1][0][0], each.last)


def _at_a_contact(channels: Channels, side: Side) -> Iterator[Approach]:
    name = side.contact.signal
    longest = _STUCK + seconds(channels.site.file.detection.pulse_s)
    bursts: list[Pulse] = []
    for rise, fall in channels[name]:
        if (fall - rise).lo > longest:
            channels.mark(faulted(name), rise, fall)
        if bursts and (rise - bursts[-1][1]).lo < _BETWEEN_AXLES:
            bursts[-1] = bursts[-1][0], fall
        else:
            bursts.append((rise, fall))
    way: Literal["towards"] | None = "towards" if side.contact.towards else None
    return (Approach(side, way, first, first, last) for first, last in bursts)


def crossings(channels: Channels, a: Side) -> Iterator[RoadSighting]:
    """`a` is the track's side a. The occupation of its release sections is added as truth."""
    sides = (a, a.opposite)
    if "axle-counters" in a.features:
        yield from _counted(channels, sides)
        return
    for side in sides:
        channels.put(truly_occupied(side.release.signal), channels[side.release_circuit.signal])
    if "two-release-circuits" not in a.features:
        yield from _on_one_circuit(channels, a)
        return
    for each in _seen(channels, (a.release.signal, a.opposite.release.signal)):
        near = each.leader
        crosses = max(pulses[0][0] for pulses in each.pulses)
        tail_in = min(pulses[0][1] for pulses in each.pulses)
        source = None if near is None or not each.is_train else sides[near]
        yield RoadSighting(source, each.first, crosses, tail_in, each.last)


def _on_one_circuit(channels: Channels, a: Side) -> Iterator[RoadSighting]:
    name, wheels = a.release_circuit.signal, channels.level(a.wheel_sensor.signal)
    for rise, fall in channels[name]:
        if _unsupplied(channels, rise, fall):
            continue
        if "wheel-sensor" in a.features and not wheels.during(rise, fall):
            channels.mark(faulted(name), rise, fall)
        else:
            yield RoadSighting(None, rise, rise, None, fall)
    circuit = channels.level(name).widest()
    for rise, fall in channels[a.wheel_sensor.signal]:
        outlasts = (~circuit).during(exactly(rise.hi), exactly(fall.lo))
        if outlasts or not (circuit.at(rise) and circuit.at(fall)):
            channels.mark(faulted(a.wheel_sensor.signal), rise, fall)


def _counted(channels: Channels, sides: tuple[Side, Side]) -> Iterator[RoadSighting]:
    axles = sorted(
        (rise, -step, number)
        for number, side in enumerate(sides)
        for step, sensor in ((1, side.counter_in), (-1, side.counter_out))
        for rise, _ in channels[sensor.signal]
    )
    unwarned, resets = ~channels.warning, channels.level("b1.off")

    def given_up(since: Interval) -> Interval:
        """A count that is not even lasts until a closure ends, or the crossing is reset."""
        return earliest(unwarned.first(channels.warning.first(since)), resets.first(since))

    groups: list[list[tuple[Interval, int, int]]] = []
    inside = 0
    for rise, against, number in axles:
        before = groups[-1][-1][0] if groups else ALWAYS_BEEN
        if (rise - before).lo > _BETWEEN_AXLES and (inside <= 0 or given_up(before) < rise):
            groups.append([])
            inside = 0
        groups[-1].append((rise, -against, number))
        inside -= against
    for group in groups:
        first, last, lead = group[0][0], group[-1][0], group[0][2]
        # The first axle may be a false one, so the way that most of them went decides.
        near = max((lead, 1 - lead), key=lambda side: min(map(len, _through(group, side))))
        ins, outs = _through(group, near)
        if not 2 * len(ins) == 2 * len(outs) == len(group):
            channels.mark(faulted(sides[lead].counter_in.signal), first, last)
        stays = sum(step for _, step, _ in group) > 0 and not outs
        until = given_up(last) if stays else last
        for side in sides:
            name = truly_occupied(side.release.signal)
            channels.put(name, [*channels[name], (first, until)])
        if ins and outs:
            came = first if near == lead else ins[0]
            yield RoadSighting(sides[near], came, outs[0], ins[-1], outs[-1])


def _through(
    axles: list[tuple[Interval, int, int]], near: int
) -> tuple[list[Interval], list[Interval]]:
    """Those that were counted in on one side, and those that were counted out on the other."""
    ins = [at for at, step, number in axles if (step, number) == (1, near)]
    return ins, [at for at, step, number in axles if (step, number) == (-1, 1 - near)]


keep_former_names(__name__)
