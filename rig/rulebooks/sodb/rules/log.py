"""LOG-1: the logged indications (SODB §7.3.2).

For each there is a time in which it must be 1, and a wider one in which it may be.
"""

from collections.abc import Callable, Iterator

from rig.checks import reads
from rig.checks.exemption import Duty
from rig.checks.facts import Facts
from rig.checks.facts.closure import Closure
from rig.checks.facts.line import RESETS, SWITCHES
from rig.checks.facts.train_calls import meets_orders
from rig.checks.owed import Never, Owed, Within
from rig.checks.rule import rule
from rig.checks.subjects import towards_trains
from rig.model.site import Site
from rig.rulebooks.sodb.exemptions import faults
from rig.rulebooks.sodb.rules.conditions import every_condition
from rig.trace.interval import NEVER, Interval, earliest, exactly
from rig.trace.moments import first_of, from_on
from rig.trace.timeline import ALWAYS, NOTHING, Timeline, any_of

Bounds = tuple[Timeline, Timeline]

_COPIES = {
    "log.s1": ("remote.major_fault", False),
    "log.s2": ("remote.minor_fault", False),
    "log.s3": ("remote.out_of_normal", True),
    "log.filaments_ok": ("filaments.ok", True),
    "log.mains_ok": ("mains.ok", True),
    "log.battery_ok": ("battery.ok", True),
}
_DETECTION = "log.detection_ok"
_ENDINGS = {"passage": "passed", "order": "ordered", "timer": "timed"}


def _of_the_sequence(name: str) -> bool:
    return name in _OF_THE_SEQUENCE or name.startswith(("log.activated_by.", "log.released_by."))


def _logged(site: Site, of_the_sequence: bool) -> list[str]:
    names = (name for name in site.own_responses if reads.LOG.has(name))
    return [name for name in names if _of_the_sequence(name) == of_the_sequence]


def _is_true(facts: Facts, name: str, must: Timeline, may: Timeline) -> Owed:
    shown, reaction = facts.level(name), facts.limits.reaction
    yield Never(f"{name} missing", ~shown, (must & facts.ready).held(reaction))
    yield Never(f"{name} without its cause", shown, (~may & facts.ready).held(reaction))


@rule(
    "LOG-1",
    each=lambda site: _logged(site, False),
    reads=[
        reads.LOG,
        reads.FAULT_REPORTS,
        reads.REMOTE,
        reads.BARRIER_LAMPS,
        *reads.SECURED,
        *reads.ROAD,
    ],
    exempt=[Duty.INDICATE],
)
def logged_indication_is_true(facts: Facts, name: str) -> Owed:
    """What is logged of an input, a switch or an output agrees with it."""
    facts.level(name)
    return _is_true(facts, name, *_bounds(facts, name))


@rule(
    "LOG-1",
    each=lambda site: [name for name in site.own_responses if name == _DETECTION],
    reads=[reads.LOG],
    exempt=[Duty.NO_FAULT],
)
def detection_is_logged_as_sound(facts: Facts, name: str) -> Owed:
    """No fault in the detection is logged without one."""
    yield Never(f"{name} missing", ~facts.level(name), facts.ready.held(facts.limits.reaction))


@rule(
    "LOG-1",
    each=lambda site: _logged(site, True),
    reads=[reads.LOG, *reads.ROAD],
    exempt=[Duty.REST],
)
def logged_sequence_is_true(facts: Facts, name: str) -> Owed:
    """What is logged of the orders, the timers, the activation and the release agrees with them."""
    shown, limits = facts.level(name), facts.limits
    if name in _OF_THE_SEQUENCE:
        yield from _is_true(facts, name, *_OF_THE_SEQUENCE[name](facts))
    elif name.startswith("log.activated_by."):
        yield from _is_true(
            facts, name, *_activated_by(facts, name.removeprefix("log.activated_by."))
        )
    else:
        yield from _is_true(facts, name, NOTHING, _released_by(facts, name))
        for closure in _released(facts, name):
            if closure.ending == "passed" and not closure.by_passage_alone:
                continue
            just_before = Interval(
                closure.end.lo - limits.release - limits.noticing, closure.end.hi
            )
            if closure.ending == "timed" and facts.closures.another_at(closure, just_before):
                continue  # the road opened for what ended last, and that may be the other track's
            until = closure.next
            if closure.ending != "ordered":  # an order may overtake the release
                until = earliest(until, first_of(facts.presses(*RESETS), closure.end))
            due = closure.end - limits.noticing - limits.reaction * (closure.ending == "timed")
            allowed = (closure.release - closure.end).lo + limits.reopening
            yield Within(
                f"time to {name}", due, shown, allowed, until, closure.note, closure.earliest
            )


def _bounds(facts: Facts, name: str) -> Bounds:
    if name in _COPIES:
        source, same = _COPIES[name]
        level = facts.level(source) if same else ~facts.level(source)
        return level, level
    for signal in facts.site.rail_signals:
        if name == f"log.{signal}.yellow":
            return any_of(map(facts.lamps.lit, signal.yellows)), facts.lamps.yellow(signal)
        if name == f"log.{signal}.white":
            white = _between_flashes(facts, signal.indication) & ~_wavering(facts)
            return white, ~facts.lamps.yellow(signal)
    return _ALWAYS_TRUE[name](facts)


def _between_flashes(facts: Facts, lamp: str) -> Timeline:
    return facts.lamps.first_to_last_flash(facts.lamps.lit(lamp))


def _wavering(facts: Facts) -> Timeline:
    """Secured can go for a moment between two flashes. With the service switch, H1 is free."""
    found = facts.faults
    causes = found.at_detectors | found.at_terminals | found.at_barriers | found.unlisted
    causes |= found.major_causes | facts.irregular | facts.unpowered | facts.trains.occupied()
    causes |= any_of(map(facts.known, (*SWITCHES, "service_switch")))
    causes |= _each_closure(facts, lambda c: (c.end, c.end + facts.limits.release))
    expired = (c for c in facts.closures if facts.closures.may_expire(c))
    renewed = Timeline.of((a.earliest, a.due + 1) for c in expired for a in c.activations[1:])
    return causes.lately(facts.limits.lamp_reaction) | renewed.around(facts.limits.lamp_reaction)


def _secured(facts: Facts) -> Bounds:
    names = (*towards_trains(facts.site), *["b1.lamp"] * ("b1" in facts.site.features))
    shown = (
        _between_flashes(facts, n) if facts.lamps.flashes(n) else facts.lamps.showing(n)
        for n in names
    )
    reaction = facts.limits.reaction
    lost = any_of(each.when.held(each.reaction - reaction) for each in every_condition(facts))
    return any_of(shown) & ~_wavering(facts), ~lost


def _pressed(facts: Facts) -> Bounds:
    any_order = any_of(facts.known(name) for name in RESETS if name != "b1.cut_out")
    b2 = facts.known("b2.off")
    heeded = any_of(
        b2.during(c.end, (~b2).first(exactly(c.end.hi)))
        for c in facts.closures
        if c.ending == "ordered"
    )
    return facts.known("b1.off") | heeded, any_order.lately(facts.limits.reopening)


def _automatic(facts: Facts) -> Bounds:
    untouched = ~any_of(map(facts.known, SWITCHES))
    return untouched & ~facts.known("service_switch"), untouched


def _barriers_down(facts: Facts) -> Bounds:
    """A barrier with both its contacts made may count as in neither position."""
    down = facts.barriers.all_down if facts.site.barriers else NOTHING
    return down & ~any_of(map(facts.barriers.up, facts.site.barriers)), down


def _barrier_lamps(facts: Facts) -> Bounds:
    """Lamps that flash can be switched on and off within one dark phase."""
    driven = any_of(map(facts.level, facts.site.barrier_lamps))
    gap, dark = facts.limits.lamp_reaction, facts.limits.dark_phase
    lasting = facts.level("log.barrier_lamps").held(dark).soon(dark)
    unseen = (~facts.barriers.all_up).around(gap) & ~lasting.narrowest()
    must = driven.lately(gap) & driven.soon(gap) & facts.barriers.all_down
    return must, driven.around(gap) | unseen


def _for_one_train(facts: Facts, order: str, cancel: str | None) -> Bounds:
    """It stands until the train passes the activation point, and may until it has passed.

    After a disturbance, that train may not have been counted against it.
    """
    must, may = [], []
    for side in facts.site.sides:
        own = [t for t in facts.trace.passages if facts.trains.side_of(t) is side and t.activates]
        own.sort(key=lambda train: train.activates or 0)
        for press in facts.presses(f"{side.label}.order.{order}"):
            soonest = next(from_on(own, press.lo, lambda t: meets_orders(facts, t).hi), None)
            train = next(from_on(own, press.hi, lambda t: meets_orders(facts, t).lo), None)
            cancelled = first_of(facts.presses(f"{side.label}.order.{cancel}"), press)
            near = exactly(train.nears) if train and train.nears else NEVER
            gone = NEVER
            if train and train.leaves and not faults.stored_call.when(facts).at(near):
                gone = facts.closures.settled(exactly(train.leaves))
            reset = first_of(facts.presses(*RESETS), press)
            used = exactly(soonest.nears) if soonest and soonest.nears else NEVER
            must.append((press, earliest(used, cancelled, reset)))
            may.append((press, earliest(gone, cancelled)))
    return Timeline.of(must), Timeline.of(may)


def _late(facts: Facts) -> Bounds:
    must, may = _for_one_train(facts, "late", "early")
    return must, ALWAYS if "late-as-a-rule" in facts.site.features else may


def _cut_out(facts: Facts) -> Bounds:
    must, may = _for_one_train(facts, "cut_out_once", None)
    standing = any_of(facts.known(side.order("cut_out")) for side in facts.site.sides)
    return must | standing, may | standing


def _each_closure(facts: Facts, ends: Callable[[Closure], tuple[Interval, Interval]]) -> Timeline:
    return Timeline.of(map(ends, facts.closures))


def _stands_until(facts: Facts, closure: Closure) -> Interval:
    """Its timers may end it unseen, while another track keeps the road closed."""
    run_out = closure.expiry + facts.limits.timer_2[0]
    if run_out.lo < closure.end.lo and facts.closures.another_at(
        closure, Interval(run_out.lo, closure.end.hi)
    ):
        return run_out
    return closure.end


def _timer_1(facts: Facts) -> Bounds:
    def runs(closure: Closure) -> tuple[Interval, Interval]:
        return closure.due, earliest(
            closure.end, closure.expiry, facts.trains.occupied().first(closure.due)
        )

    may = _each_closure(
        facts,
        lambda c: (
            c.earliest,
            earliest(facts.closures.surely_expired(c), facts.closures.settled(c.release)),
        ),
    )
    return _each_closure(facts, runs) & ~facts.trains.timers_held(), may


def _timer_2(facts: Facts) -> Bounds:
    tail = facts.limits.release + facts.limits.noticing
    must = _each_closure(
        facts, lambda c: (facts.closures.surely_expired(c), _stands_until(facts, c) - tail)
    )
    expired = (c for c in facts.closures if facts.closures.may_expire(c))
    may = Timeline.of((c.expiry, facts.closures.settled(c.release)) for c in expired)
    reset = (_reset(facts, c) for c in facts.closures if len(facts.site.file.tracks) == 1)
    return must & ~facts.trains.occupied(), may & ~any_of(reset) | facts.faults.major_may_stand


def _reset(facts: Facts, closure: Closure) -> Timeline:
    """A route has reset the timers (TMO-4), and timer 1 cannot have run out since."""
    limits = facts.limits
    held = facts.trains.timers_held().held(limits.reaction).narrowest()
    delayed = first_of(facts.presses("remote.delayed_off"), closure.earliest)
    return held.lately(limits.secured_for - limits.reaction).during(
        closure.due, earliest(closure.end, delayed)
    )


def _release_begun(facts: Facts) -> Bounds:
    must = any_of(facts.trains.occupied(c.track).during(c.due, c.end) for c in facts.closures)
    may = _each_closure(
        facts,
        lambda c: (facts.trains.occupied().first(c.earliest), facts.closures.settled(c.release)),
    )
    return must, may


def _same_closure(facts: Facts) -> Bounds:
    presses = facts.presses("remote.same_closure")
    must = _each_closure(facts, lambda c: (first_of(presses, c.due), c.end))
    may = Timeline.of(
        (press, facts.closures.idle.first(press + facts.limits.reopening)) for press in presses
    )
    return must, may


def _no_motorist_time(facts: Facts) -> Bounds:
    limits, openings = facts.limits, facts.calls.openings
    passed = Timeline.of(
        (c.end, facts.closures.settled(c.release)) for c in facts.closures if c.ending == "passed"
    )
    runs = Timeline.of(
        (each.open + limits.dark_phase, earliest(each.open + limits.motorist[0], each.warned_again))
        for each in openings
        if passed.at(each.open + limits.noticing)
    )
    may_run = Timeline.of(
        (each.began - limits.release, each.open + limits.motorist[1] + limits.dark_phase)
        for each in openings
    )
    # Without barriers, an opening that an order ends at once does not show in the lights.
    unseen = limits.release + limits.lamp_reaction
    may_run |= Timeline.of((c.end, c.release + unseen) for c in facts.closures)
    reset = any_of(map(facts.known, (*RESETS, "b1.on", "b2.on", "remote.on")))
    return ~may_run, ~runs | reset.lately(limits.reopening + limits.motorist[1])


def _activated_by(facts: Facts, source: str) -> Bounds:
    must, may = [], []
    for closure in facts.closures:
        for n, each in enumerate(closure.activations):
            by = facts.trains.side_of(each.train).label if each.train else each.by
            if by == source or (by == "same-closure" and source in ("b1", "b2")):
                may.append((each.earliest, facts.closures.settled(closure.release)))
            if by == source and not n:
                taken_over = (later.earliest for later in closure.activations[1:])
                there = facts.trains.occupied().first(each.due)
                until = earliest(
                    _stands_until(facts, closure) - facts.limits.noticing, there, *taken_over
                )
                must.append((each.due, until))
    return Timeline.of(must), Timeline.of(may)


def _released(facts: Facts, name: str) -> Iterator[Closure]:
    ending = _ENDINGS[name.removeprefix("log.released_by.")]
    for closure in facts.closures:
        either = closure.ending == "passed" and not closure.by_passage_alone
        if closure.ending == ending or (either and ending == "timed"):
            yield closure


def _released_by(facts: Facts, name: str) -> Timeline:
    limits = facts.limits
    ahead = limits.reaction + limits.noticing
    may = Timeline.of(
        (c.end - ahead, facts.closures.settled(c.release)) for c in _released(facts, name)
    )
    if name.endswith("order"):
        may |= any_of(map(facts.known, RESETS)).lately(limits.reopening)
    return may


_ALWAYS_TRUE: dict[str, Callable[[Facts], Bounds]] = {
    "log.h1": _secured,
    "log.h3": _barriers_down,
    "log.h4": _pressed,
    "log.automatic": _automatic,
    "log.barrier_lamps": _barrier_lamps,
    _DETECTION: lambda facts: (NOTHING, facts.known("detection_supply.ok")),
}
_OF_THE_SEQUENCE: dict[str, Callable[[Facts], Bounds]] = {
    "log.s4": _late,
    "log.h2": _timer_2,
    "log.cut_out": _cut_out,
    "log.timer_1": _timer_1,
    "log.release_begun": _release_begun,
    "log.same_closure": _same_closure,
    "log.no_motorist_time": _no_motorist_time,
}
