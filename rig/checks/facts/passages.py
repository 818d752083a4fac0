"""When a passage is complete, as each kind of release equipment can tell."""

from itertools import takewhile

from rig.checks.facts.line import Line
from rig.model.parts import Side
from rig.trace.interval import NEVER, Interval, earliest, exactly
from rig.trace.moments import first_of, from_on
from rig.trace.timeline import Timeline
from rig.trace.trace import Passage, faulted
from rig.units import MILLISECOND


def complete(line: Line, train: Passage, since: Interval) -> Interval:
    """NEVER if the detectors did not see it. `since` is when the closure began."""
    side, has = line.trains.side_of(train), line.site.features
    if "release-rail" in has:
        return first_of(line.presses(side.release_circuit.signal), exactly(since.hi + 1))
    if "wheel-sensor" in has:
        return _by_wheel_sensor(line, side, since)
    if "two-release-circuits" in has and (seeming := _cut_short(line, train)):
        return seeming
    if "two-release-circuits" in has and train.leaves is None:
        return _if_heeded(line, _returned(line, train))
    if train.enters is None or train.leaves is None:
        return NEVER
    if "axle-counters" in has:
        return earliest(_by_counting(line, train, since), _counted_afresh(line, train))
    circuits = [each.release_circuit.signal for each in (side, side.opposite)]
    left = line.delivered(circuits[1], train.leaves, falling=True)
    seen = all(line.known(name).during(exactly(train.enters), left) for name in circuits)
    return left if seen else NEVER


def _cut_short(line: Line, train: Passage) -> Interval:
    """A faulty far section completes the pattern of a passage.

    It reads free under the train's tail, or occupied while the train backs out of the near one.
    """
    side = line.trains.side_of(train)
    fault = line.known(faulted(side.opposite.release.signal))
    if not fault or train.enters is None:
        return NEVER
    near, far = (line.known(each.release.signal) for each in (side, side.opposite))
    if train.crosses is None:
        crossed = far.first(exactly(train.enters))
        if crossed.lo <= train.enters or (~near).first(near.first(exactly(train.enters))) < crossed:
            return NEVER
    else:
        crossed = line.delivered(side.opposite.release.signal, train.crosses)
    freed = (~near).first(exactly(crossed.hi))
    lost = (~_bridged(line, side.opposite.release.signal, freed)).first(exactly(freed.hi))
    early = lost.hi < (train.leaves or NEVER.lo) and lost.lo > freed.hi
    return lost if early and fault.at(Interval(lost.lo - 1, lost.hi)) else NEVER


def _returned(line: Line, train: Passage) -> Interval:
    """A vehicle that has cleared the near section, and comes back, passes the other way."""
    if train.crosses is None:
        return NEVER
    side = line.trains.side_of(train)
    names = [each.release.signal for each in (side, side.opposite)]
    near, far = (_bridged(line, name, exactly(train.crosses)) for name in names)
    turned = (far & ~near).first(line.delivered(names[1], train.crosses))
    back = (near & ~far).first((near & far).first(turned))
    left = (~near).first(back)
    return left if left.lo <= (train.vanishes or NEVER.lo) else NEVER


def _if_heeded(line: Line, passed: Interval) -> Interval:
    """For a passage that may release, and need not."""
    return passed if line.road.opening.during(passed, passed + line.limits.release) else NEVER


def _bridged(line: Line, circuit: str, since: Interval) -> Timeline:
    """What a track circuit reads, less the brief losses of shunt that REL-4 has it ride out."""
    reads, brief = line.known(circuit), line.limits.shunt_loss
    if not (fault := line.known(faulted(circuit))):
        return reads
    gaps = [
        (start - 1, end + 1)
        for start, end in (~reads).episodes()
        if start.lo >= since.lo and (end - start).hi <= brief and fault.around(1).at(start)
    ]
    return reads | Timeline.of(gaps)


def wheel_hit(line: Line, side: Side, since: Interval) -> Interval:
    return line.known(side.wheel_sensor.signal).first(since)


def _by_wheel_sensor(line: Line, side: Side, since: Interval) -> Interval:
    """The circuit is free again after a wheel has hit. It cannot tell which way the train went."""
    circuit, supplied = (
        _bridged(line, side.release_circuit.signal, wheel_hit(line, side, since)),
        line.known("detection_supply.ok"),
    )
    entered = (circuit & supplied).first(wheel_hit(line, side, since))
    return (~circuit).first(exactly(entered.hi))


def _axles(line: Line, sensor: str, after: int, until: int) -> list[Interval]:
    later = from_on(line.presses(sensor), after + 1, lambda pulse: pulse.hi)
    return list(takewhile(lambda pulse: pulse.hi <= until, later))


def counts(line: Line, train: Passage, since: Interval) -> tuple[int, int]:
    """The axles that were counted in and out from `since` until the train had passed."""
    side = line.trains.side_of(train)
    since = earliest(since, exactly((train.enters or 0) - 1))
    until = (train.leaves or 0) + line.trace.lateness + MILLISECOND

    def counted(sensor: str) -> int:
        return len(_axles(line, sensor, since.hi, until))

    return (
        counted(side.counter_in.signal) - counted(side.counter_out.signal),
        counted(side.opposite.counter_out.signal) - counted(side.opposite.counter_in.signal),
    )


def _counted_afresh(line: Line, train: Passage) -> Interval:
    """After a miscount, a controller may release on the next train's own counts, and need not."""
    return _if_heeded(line, _by_counting(line, train, exactly(train.enters or 0)))


def _by_counting(line: Line, train: Passage, since: Interval) -> Interval:
    """The first moment, with the road clear, at which two counts agree."""
    beyond, (went_in, came_out) = line.trains.side_of(train).opposite, counts(line, train, since)
    if came_out >= went_in > 0:
        until = (train.leaves or 0) + line.trace.lateness + MILLISECOND
        left = _axles(
            line, beyond.counter_out.signal, min(since.hi, (train.enters or 0) - 1), until
        )
        agreed = left[went_in - came_out - 1]
        if agreed.hi >= (train.clears_road or 0):
            return agreed
    return counted_back(line, train, since)


def counted_back(line: Line, train: Passage, since: Interval) -> Interval:
    """When the next counting point agrees with one of the two counts (SODB §1.6.4)."""
    if train.departs is None or "axle-counters" not in line.site.features:
        return NEVER
    beyond, (went_in, came_out) = line.trains.side_of(train).opposite, counts(line, train, since)
    until = (train.gone or line.end.hi) + line.trace.lateness
    back = _axles(line, beyond.back_counter.signal, train.departs - 1, until)
    return next((t for n, t in enumerate(back, 1) if n in (went_in, came_out)), NEVER)
