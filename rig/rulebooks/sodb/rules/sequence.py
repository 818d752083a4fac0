"""SEQ-2 to 8: the order and the times of a closure."""

from collections.abc import Iterator

from rig.checks import reads
from rig.checks.exemption import Duty
from rig.checks.facts import Facts
from rig.checks.facts.activations import CALLS
from rig.checks.facts.closure import Closure
from rig.checks.facts.openings import warning_start
from rig.checks.finding import Limit
from rig.checks.owed import Measured, Never, Owed, Within
from rig.checks.rule import rule
from rig.checks.subjects import road_lights
from rig.errors import NotVerified
from rig.model.parts import Barrier
from rig.model.signals import intact
from rig.rulebooks.sodb.exemptions import faults, switches
from rig.rulebooks.sodb.rules.aspects import (
    OWED,
    aspects,
    box_lamp,
    secured_owed_until,
)
from rig.rulebooks.sodb.rules.forms import (
    rig_delay,
)
from rig.trace.interval import Interval, earliest, exactly, latest
from rig.trace.timeline import any_of
from rig.trace.trace import slowed

_FALL_AT_ONCE = (switches.forced_lowering, switches.after_forced_lowering, switches.loss_of_supply)


def _warned_since(facts: Facts, moment: Interval, not_before: Interval | None = None) -> Interval:
    """The start of the unbroken warning that is on at a moment; that moment if none is."""
    if not facts.road.warning.at(moment):
        return moment
    since = (~facts.road.warning.widest()).last(moment) - facts.limits.dark_phase
    since = latest(since, not_before) if not_before else since
    return earliest(warning_start(facts, exactly(since.lo)), moment)


def _follows_an_opening(facts: Facts, closure: Closure) -> bool:
    """It was called for with the barriers up, and the lights of the last closure still on."""
    start, all_up = closure.earliest, facts.barriers.all_up
    since = (~facts.road.warning.widest()).last(start) - facts.limits.dark_phase
    reopened = all_up.at(start - facts.limits.reaction) and (~all_up).during(since, start)
    return bool(reopened) and not facts.closures.another_at(closure, start)


def _descents(facts: Facts, barrier: Barrier) -> Iterator[Interval]:
    """Each command to lower that found the barrier upright."""
    up = facts.barriers.up(barrier) & facts.ready
    return (rise for rise, _ in facts.pulses(barrier.lower) if up.at(rise - 1))


def _pre_warnings(facts: Facts, barrier: Barrier, afresh: bool) -> Owed:
    closures, index = facts.closures, -1
    for lowered in _descents(facts, barrier):
        while index + 1 < len(closures) and closures[index + 1].earliest.lo <= lowered.hi:
            index += 1
        closure = closures[index] if index >= 0 and closures[index].end.hi > lowered.lo else None
        if afresh and not (closure and _follows_an_opening(facts, closure)):
            continue
        since = closure.earliest if closure and afresh else None
        began = _warned_since(facts, lowered, since)
        lights = (
            "No road light was flashing" if began == lowered else f"Road lights started at {began}"
        )
        yield Measured(
            "pre-warning",
            (lowered - began).at_least(0),
            Limit(least=facts.limits.pre_warning),
            lowered,
            f"{lights}; {barrier.name.replace('.', ' ')} started down at {lowered}. "
            f"{closure.note if closure else ''}",
            since,
            closure.grounds if closure and not closure.train else (),
        )


@rule(
    "SEQ-2",
    each=lambda site: site.barriers,
    reads=reads.ROAD,
    exempt=_FALL_AT_ONCE,
    also=["BOX-1", "BOX-6", "SHN-2", "MOT-1"],
)
def pre_warning(facts: Facts, barrier: Barrier) -> Owed:
    """The road lights have flashed for the pre-warning time before a barrier leaves upright, also
    when the crossing returns to service.
    """
    return _pre_warnings(facts, barrier, afresh=False)


@rule(
    "SEQ-2",
    each=lambda site: site.barriers,
    reads=reads.ROAD,
    exempt=[Duty.REST],
    also=["BOX-1", "BOX-6", "SHN-2", "MOT-1"],
)
def pre_warning_after_an_opening(facts: Facts, barrier: Barrier) -> Owed:
    """Once the barriers are up, the flashes of the last closure do not count for the next."""
    return _pre_warnings(facts, barrier, afresh=True)


@rule(
    "SEQ-3",
    each=lambda site: site.barriers,
    reads=[reads.BARRIERS],
    exempt=[Duty.HOLD, switches.barriers_out, switches.forced_lowering],
)
def barrier_travel(facts: Facts, barrier: Barrier) -> Owed:
    """A barrier is down within the travel time. Only real drives can show that."""
    if not facts.trace.real_drives:
        raise NotVerified("the barrier drives are emulated, so their travel time is the rig's own")
    down, most = facts.barriers.down(barrier), facts.limits.slowest_barrier
    for lowered in _descents(facts, barrier):
        since = lowered + facts.limits.reaction
        called_off = facts.level(barrier.raise_).first(since)
        yield Within(
            "barrier travel", lowered, down, most, called_off, f"Barrier: {barrier}.", since
        )


@rule(
    "SEQ-4",
    each=lambda site: [barrier for barrier in site.barriers if barrier.is_exit],
    reads=[reads.BARRIERS],
    exempt=[*_FALL_AT_ONCE, faults.barrier_fault, faults.after_a_barrier_fault],
)
def exit_barriers_follow(facts: Facts, barrier: Barrier) -> Owed:
    """An exit barrier starts down no sooner than 7 s after the last entry barrier."""
    for lowered in _descents(facts, barrier):
        upright = facts.barriers.all_up.last(lowered + 1) - facts.limits.reaction
        entries = (facts.level(each.lower) for each in facts.site.barriers if not each.is_exit)
        began = earliest(latest(*(entry.first(upright) for entry in entries)), lowered)
        yield Measured(
            "delay of the exit barriers",
            (lowered - began).at_least(0),
            Limit(least=facts.limits.exit_delay),
            lowered,
            f"The entry barriers started down at {began}, and {barrier} at {lowered}.",
        )


@rule("SEQ-5", reads=[*reads.SECURED, reads.BARRIERS], exempt=[Duty.SECURE], also=[*OWED, *CALLS])
def securing_time(facts: Facts) -> Owed:
    """Secured comes within the securing time of the call. With a barrier that the rig has slowed,
    SEC-2 and ILK-4 judge instead."""
    limits = facts.limits
    facts.barriers.require()
    slow = any_of(c.known(slowed(b.name)) for c in facts.crossings for b in c.site.barriers)
    for closure in facts.closures:
        slowed_at, note, since = slow.first(closure.due), closure.note, closure.earliest
        due = Interval(closure.called.lo, closure.called.hi + rig_delay(facts, closure))
        if slowed_at.lo <= due.hi + limits.securing:
            continue
        if closure.train and "early activation" not in closure.grounds:
            for aspect in aspects(facts, closure):
                covered = [facts.crossings[n - 1].limits.securing for n in aspect.also_covers]
                allowed, until = max([limits.securing, *covered]), earliest(aspect.until, slowed_at)
                scope = since, aspect.rows, aspect.also_covers
                yield Within("securing time", due, aspect.shown, allowed, until, note, *scope)
        elif lamp := box_lamp(facts):
            allowed = limits.securing + limits.flash_period
            until = earliest(secured_owed_until(facts, closure), slowed_at)
            what = f"securing time, by the {lamp[:2].upper()} lamp"
            yield Within(what, due, facts.level(lamp), allowed, until, note, since, closure.grounds)


@rule("SEQ-6", reads=reads.ROAD, exempt=[Duty.WARN])
def warning_time(facts: Facts) -> Owed:
    """A train at no more than the line speed reaches the road after the whole warning time."""
    for closure in facts.closures:
        train = closure.train
        if not train or not (closure.prompt and train.lawful_speed) or train.reaches_road is None:
            continue
        arrival = Interval(train.reaches_road, train.reaches_road + facts.trace.lateness)
        by_rail = "release-rail" in facts.site.features and closure.end
        if by_rail and closure.end.lo >= (train.enters or 0):
            arrival = closure.end - 1  # it releases as the train reaches the rail at the road
        if arrival.hi < min(closure.end.hi, facts.end.lo):
            since = closure.earliest
            began = _warned_since(
                facts, arrival, since if _follows_an_opening(facts, closure) else None
            )
            yield Measured(
                "warning before the first axle",
                (arrival - began).at_least(0),
                Limit(least=facts.limits.warning),
                arrival,
                f"The train reached the road at {arrival}. {closure.note}",
                since,
            )


@rule(
    "SEQ-7",
    each=road_lights,
    reads=reads.ROAD,
    exempt=[Duty.HOLD, switches.barriers_out, switches.return_to_service],
)
def lights_until_barriers_are_up(facts: Facts, lamp: str) -> Owed:
    """After a release every whole road light flashes until the last barrier is up."""
    limits, driven, stopped = facts.limits, facts.level(lamp), ~facts.lamps.flashing(lamp)
    whole = facts.known(intact(lamp)).held(2 * limits.lamp_reaction).narrowest()
    lowering, note = facts.barriers.lowering.narrowest(), f"Lamp: {lamp}."
    for left, back in (~facts.barriers.all_up).episodes():
        if not (lowered := lowering.during(left, back).first()):
            continue  # pushed off its end position, not released
        released = facts.barriers.raising.first(lowered)
        window = whole.during(latest(released, lowered + limits.lamp_reaction), back)
        yield Never("a road light not flashing before all barriers are up", stopped, window, note)
        # A flasher may restart at the release, so only a longer rise has a dark phase to go by.
        if back.hi < facts.end.lo and window.held(2 * limits.lamp_reaction).at(back - 1):
            yield Measured(
                "time from the last flash until all barriers are up",
                (back - driven.last(back)).at_least(0),
                Limit(most=limits.dark_phase),
                back,
                f"The barriers were up at {back}. {note}",
                back - 2 * limits.lamp_reaction,
            )


@rule("SEQ-8", reads=[reads.BARRIERS], exempt=[Duty.REST])
def barriers_at_rest(facts: Facts) -> Owed:
    """With no call, every barrier is up and none is told to lower."""
    if facts.site.barriers:
        wrong = ~facts.barriers.all_up | facts.barriers.lowering
        yield Never("a barrier not up at rest", wrong, facts.closures.idle)


@rule(
    "SEQ-8",
    each=lambda site: (*site.road_lights, *site.barrier_lamps, "bell"),
    reads=[reads.BARRIER_LAMPS, reads.BELLS, *reads.ROAD],
    exempt=[Duty.REST],
)
def quiet_at_rest(facts: Facts, name: str) -> Owed:
    """With no call, the road lights and the barrier lamps are dark and the bells silent."""
    lamp = "a road light" if name in facts.site.road_lights else "a barrier lamp"
    what = "bells ringing at rest" if name == "bell" else f"{lamp} on at rest"
    yield Never(what, facts.level(name), facts.closures.idle, f"Signal: {name}.")
    if name == "bell" and (pulled := facts.road.striker_pulled):
        yield Never("the striker pulled at rest", pulled, facts.closures.idle, "Signal: bell.")
