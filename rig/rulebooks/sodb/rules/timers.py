"""TMO-1 to TMO-5: the timed release."""

from collections.abc import Iterator
from dataclasses import dataclass

from rig.checks import reads
from rig.checks.exemption import Duty
from rig.checks.facts import Facts
from rig.checks.facts.closure import Closure
from rig.checks.facts.line import SWITCHES
from rig.checks.facts.openings import FIRST_MESSAGE, warning_start
from rig.checks.finding import Limit
from rig.checks.owed import Measured, Never, Owed, Within
from rig.checks.rule import rule
from rig.checks.subjects import secured_lamps
from rig.rulebooks.sodb.exemptions import faults, indicated, switches
from rig.rulebooks.sodb.rules.aspects import (
    SHOWN,
    Aspect,
    aspects,
    rows_for,
    secured_owed_until,
)
from rig.rulebooks.sodb.rules.conditions import Lost, withheld
from rig.rulebooks.sodb.rules.forms import blocked_release, held, stays_closed
from rig.trace.interval import NEVER, Interval, earliest, exactly, latest
from rig.trace.moments import first_of
from rig.trace.timeline import Timeline, any_of


def started(facts: Facts, closure: Closure) -> tuple[Interval, Interval]:
    """The earliest and the latest moment from which the controller may count timer 1."""
    reaction, last = facts.limits.reaction, closure.restarted
    # Lights that were on already, or that had to wait, tell nothing.
    waited = closure.called != closure.activations[0].impulse
    if closure.timers != closure.earliest or waited or facts.road.warning.at(closure.earliest - 1):
        return closure.timers, last + reaction
    if closure.due != closure.called:  # the street lights hear of the activation first
        told = facts.known(FIRST_MESSAGE).first(closure.earliest)
        return earliest(told, closure.called) if told else closure.timers, last + reaction
    began = warning_start(facts, closure.earliest)
    restarted = last + reaction if last.lo > closure.due.hi else last
    return earliest(began, closure.due), latest(earliest(began, closure.due + reaction), restarted)


@dataclass(frozen=True)
class _Withdrawal:
    """A flashing lamp alone does not tell when in its last dark phase secured went."""

    aspect: Aspect
    not_before: Interval
    not_after: Interval


def _withdrawals(facts: Facts, closure: Closure) -> Iterator[_Withdrawal]:
    # The last flash of the closure before may reach into this one.
    since = latest(closure.due + facts.limits.lamp_reaction, closure.timers)
    for aspect in aspects(facts, closure):
        window = aspect.shown.during(since, closure.end + facts.limits.reopening)
        gone = (~window).first(exactly(window.first().hi))
        until = aspect.until
        if gone.lo > since.hi + facts.limits.timer_1[0] // 2 and not aspect.also_covers:
            # Secured may go with a cancelled route. One that outlives it by far is the timer's.
            until = latest(until, secured_owed_until(facts, closure, needs_route=False))
        if gone.hi < min(until.lo, facts.end.lo):
            is_sharp = closure.train or facts.lamps.is_steady(aspect.name)
            yield _Withdrawal(aspect, gone - (0 if is_sharp else facts.limits.dark_phase), gone)


def _rows(closure: Closure) -> list[str]:
    return [] if closure.train else ["TMO-5"]


@rule(
    "TMO-1",
    reads=[*reads.SECURED, reads.ROAD_LIGHTS],
    exempt=[Duty.SECURE],
    also=["SEC-1", "TMO-5"],
)
def secured_lasts_for_timer_1(facts: Facts) -> Owed:
    """Secured goes when timer 1 runs out, and not before."""
    shortest, longest = facts.limits.timer_1
    least, most = Limit(least=shortest), Limit(most=longest + facts.limits.reaction)
    for closure in facts.closures:
        first, last = started(facts, closure)
        for gone in _withdrawals(facts, closure):
            at, since, rows, covers = (
                gone.not_after,
                closure.earliest,
                _rows(closure),
                gone.aspect.also_covers,
            )
            note = f"Activated at {first}; {gone.aspect.name} lost secured at {at}. {closure.note}"
            yield Measured("timer 1", at - first, least, at, note, since, rows, covers)
            what, rows = "timer 1 and reaction", ["SEC-1", *rows]
            yield Measured(what, gone.not_before - last, most, at, note, since, rows, covers)


@rule(
    "TMO-1",
    "SEC-1",
    each=secured_lamps,
    reads=[*reads.SECURED, reads.ROAD_LIGHTS],
    also=[*SHOWN, "TMO-5"],
)
def secured_goes_with_timer_1(facts: Facts, lamp: str) -> Owed:
    """Nothing shows secured once timer 1 has surely run out."""
    limits = facts.limits
    for closure in facts.closures:
        expired = started(facts, closure)[1] + limits.timer_1[1]
        if expired.hi < closure.end.lo:
            lost = Lost("timer 1 run out", Timeline.between(expired, closure.end), limits.reaction)
            yield from withheld(facts, lamp, lost, _rows(closure) + rows_for(facts, lamp))


@rule("TMO-1", "TMO-2", reads=reads.ROAD, exempt=[Duty.HOLD], also=["TMO-5"])
def road_stays_closed_for_timer_2(facts: Facts) -> Owed:
    """The road stays closed from timer 1 until timer 2 has run."""
    free = ~facts.trains.occupied()
    for closure in facts.closures:
        expired = closure.expiry
        if expired.hi < closure.end.lo and facts.closures.opened(closure).first().hi >= expired.lo:
            window = held(facts, closure) & free.during(expired, closure.end)
            what = "the road opening before timer 2 has run"
            yield stays_closed(facts, closure, what, window, also=_rows(closure))


def _timer_1_seen(facts: Facts, closure: Closure) -> _Withdrawal | None:
    """When secured went, unless something else than the timer may have ended it."""
    gone = next(_withdrawals(facts, closure), None)
    for each in facts.crossings if gone else ():
        assert gone
        others = each.faults.major_may_stand | each.faults.unlisted | each.known("service_switch")
        others |= each.known("remote.major_fault")
        if others.during(closure.earliest, gone.not_after + 1):
            return None
    return gone


@rule("TMO-2", reads=[*reads.ROAD, *reads.SECURED], exempt=[Duty.TIME_OUT], also=["TMO-5"])
def releases_after_timer_2(facts: Facts) -> Owed:
    """The crossing releases when timer 2 has run, neither sooner nor later."""
    limits, occupied = facts.limits, facts.trains.occupied()
    for closure in facts.closures:
        first, last = started(facts, closure)
        until = earliest(
            closure.end if closure.ending != "timed" else closure.next,
            occupied.first(closure.due),
            first_of(facts.presses("remote.delayed_off"), closure.earliest),
            closure.end if closure.release != closure.end else NEVER,
        )
        if first.lo + limits.timer_1[0] > min(until.lo, facts.end.lo):
            continue
        opened, note, gone = (
            facts.closures.opened(closure),
            closure.note,
            _timer_1_seen(facts, closure),
        )
        released, scope = (
            opened.first(),
            (closure.earliest, _rows(closure) + ["TMO-5"] * (not gone)),
        )
        if released.hi < min(until.lo, facts.end.lo):
            since = gone.not_before if gone else first + limits.timer_1[0]
            detail = f"Timer 1 ran out at {since}; the release came at {released}. {note}"
            least = Limit(least=limits.timer_2[0])
            yield Measured("timer 2", released - since, least, released, detail, *scope)
        on_time = gone and gone.not_after.hi >= first.lo + limits.timer_1[0]
        if facts.closures.another_at(closure, Interval(closure.due.lo, closure.end.hi)):
            on_time = False  # the other track's timers may run for longer
        if len(closure.activations) > 1:
            on_time = False  # and so may those of a later activation
        since = gone.not_after if gone and on_time else last + limits.timer_1[1] + limits.reaction
        if closure.left_to_run.hi < closure.restarted.lo:  # a later call undoes no overdue release
            since = closure.left_to_run + limits.timer_1[1] + 2 * limits.reaction
        since = earliest(since, released)  # it need not have started its timers again
        allowed = limits.timer_2[1] + limits.reaction + limits.noticing
        if released.hi < facts.end.lo or since.hi + allowed < facts.end.lo:
            yield Within("timer 2 and reaction", since, opened, allowed, until, note, *scope)
            if closure.ending == "timed" and facts.site.barriers:
                note, up = f"{note} The barriers are to be up again.", facts.barriers.all_up
                allowed = limits.slowest_barrier + limits.reaction
                yield Within(
                    "raising", closure.end, up, allowed, until, note, *scope, by_contacts=True
                )


@rule(
    "TMO-5",
    reads=[reads.BELLS, *reads.ROAD],
    exempt=[
        switches.after_forced_lowering,
        *(faults.barrier_fault, faults.detector_fault, faults.miscount),
        *(indicated.indicated_fault, indicated.indicated_delay),
    ],
)
def timers_end_every_closure(facts: Facts) -> Owed:
    """Whatever closed the road, it is open again when nothing has stirred for both timers."""
    limits, trains, causes = facts.limits, facts.trains, facts.faults
    stirring = causes.at_detectors | causes.at_terminals | causes.at_barriers | facts.irregular
    stirring |= any_of(map(facts.known, SWITCHES)) | facts.unpowered
    if not stirring:
        return  # then every closure has its call, and TMO-2 judges it
    stirring |= trains.occupied() | trains.timers_held() | trains.contact_hits
    stirring |= facts.known("remote.delayed_off")
    stirring |= Timeline.of((each.earliest, each.due + 1) for each in facts.calls.activations)
    stirring |= Timeline.of((c.end, c.release) for c in facts.closures if c.end)
    stirring |= any_of(
        facts.known(s.announcement.signal) for s in facts.site.sides if s.announcement
    )
    longest = limits.readiness + limits.timed_release + limits.reopening
    for start, end in (~stirring.widest() & facts.ready).episodes():
        if facts.road.active.lately(limits.lamp_reaction).at(start + limits.readiness):
            what, note = "the road still closed after both timers", f"Nothing stirred from {start}."
            yield Never(what, facts.road.active, Timeline.between(start + longest, end), note)


@rule("TMO-3", reads=reads.ROAD, exempt=[Duty.HOLD])
def no_timed_release_under_a_train(facts: Facts) -> Owed:
    """The timers do not release with a train in a release section or a route locked."""
    for closure in facts.closures:
        yield from blocked_release(facts, closure, closure.earliest + facts.limits.closed_for)


@rule("TMO-4", reads=reads.ROAD, exempt=[Duty.HOLD])
def routes_reset_the_timers(facts: Facts) -> Owed:
    """After a route, or a request to clear the signal, both timers run anew."""
    for closure in facts.closures:
        unheld = closure.earliest + facts.limits.secured_for
        if closure.timers != closure.earliest and unheld.hi < closure.end.lo:
            what = "release before the timers have run anew after a route"
            yield stays_closed(
                facts, closure, what, held(facts, closure).during(unheld, closure.end)
            )
