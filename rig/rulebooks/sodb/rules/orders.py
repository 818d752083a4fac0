"""BOX-6, BOX-7, RMT-2 and TMO-6: orders from B2 and from the remote centre."""

from collections.abc import Iterator
from itertools import islice

from rig.checks import reads
from rig.checks.exemption import Duty
from rig.checks.facts import Facts
from rig.checks.facts.closure import Closure
from rig.checks.owed import Owed, Within
from rig.checks.rule import rule
from rig.checks.subjects import secured_lamps
from rig.moved import keep_former_names
from rig.rulebooks.sodb.rules.conditions import Lost, withheld
from rig.rulebooks.sodb.rules.forms import (
    blocked_release,
    flashes_when_secured,
    held,
    releases,
    stays_closed,
)
from rig.trace.interval import NEVER, Interval, earliest
from rig.trace.moments import among, from_on
from rig.trace.timeline import Timeline


def _given(facts: Facts, *buttons: str) -> Iterator[tuple[Closure, Interval]]:
    """Each order that came during a closure."""
    presses = facts.presses(*buttons)
    return ((c, press) for c in facts.closures for press in among(presses, c.due.hi, c.end.lo))


@rule("BOX-6", reads=reads.SECURED, exempt=[Duty.SECURE])
def b2_lamp_flashes_when_secured(facts: Facts) -> Owed:
    """The lamp in B2 flashes for as long as the crossing shows secured, except under TM 30."""
    return () if "tm30" in facts.site.features else flashes_when_secured(facts, "b2.lamp")


@rule("BOX-6", reads=[reads.BELLS, *reads.ROAD], exempt=[Duty.RELEASE], also=["BOX-7"])
def b2_off_releases_when_it_may(facts: Facts) -> Owed:
    """B2 "off" releases within the release time, where it may."""
    for closure, press in _given(facts, "b2.off"):
        if closure.end == press:
            what, until = 'release by B2 "off"', facts.closures.next_call(press)
            yield from releases(
                facts, what, press, until, closure.note, closure.earliest, ["BOX-7"]
            )


@rule("BOX-6", reads=reads.ROAD, exempt=[Duty.HOLD])
def b2_off_does_not_release_otherwise(facts: Facts) -> Owed:
    """It does not with a route locked."""
    for closure, press in _given(facts, "b2.off"):
        if closure.end != press and facts.trains.routes.at(press):
            window = held(facts, closure).during(press, press + facts.limits.reopening)
            yield stays_closed(facts, closure, "release from B2 with a route locked", window)


@rule("RMT-2", reads=reads.ROAD, exempt=[Duty.HOLD])
def one_order_does_not_open_before_a_train(facts: Facts) -> Owed:
    """No remote order opens the road before a train in less than the time of timer 2."""
    for closure, press in _given(facts, "remote.off", "remote.delayed_off"):
        if closure.train:
            window = held(facts, closure).during(press, press + facts.limits.timer_2[0])
            what = "the road opening before a train after one remote order"
            yield stays_closed(facts, closure, what, window)


def _called_again(facts: Facts, press: Interval) -> Interval:
    """A new activation or a route starts the timers anew."""
    due_later = from_on(facts.calls.activations, press.lo, lambda each: each.due.hi)
    later = (each.earliest for each in due_later if each.impulse.hi >= press.lo)
    return earliest(facts.trains.timers_held().first(press), *islice(later, len(facts.site.sides)))


@rule("TMO-6", each=secured_lamps, reads=reads.SECURED)
def delayed_release_withdraws_secured(facts: Facts, lamp: str) -> Owed:
    """The order for a delayed release ends secured within the reaction time."""
    for closure, press in _given(facts, "remote.delayed_off"):
        when = Timeline.between(press, earliest(closure.end, _called_again(facts, press)))
        yield from withheld(
            facts, lamp, Lost("the delayed release ordered", when, facts.limits.reaction)
        )


@rule("TMO-6", reads=reads.ROAD, exempt=[Duty.HOLD])
def delayed_release_takes_its_time(facts: Facts) -> Owed:
    """The road stays closed for the delay, and after it while a train or a route is there."""
    for closure, press in _given(facts, "remote.delayed_off"):
        over = press + facts.limits.timer_2[0]
        window = held(facts, closure).during(press, over)
        yield stays_closed(facts, closure, "the road opening before the delay is over", window)
        yield from blocked_release(facts, closure, over)


@rule("TMO-6", reads=reads.ROAD, exempt=[Duty.TIME_OUT])
def delayed_release_comes(facts: Facts) -> Owed:
    """The crossing releases when the delay is over."""
    limits = facts.limits
    for closure, press in _given(facts, "remote.delayed_off"):
        until = earliest(
            closure.end if closure.ending != "timed" or closure.release != closure.end else NEVER,
            _called_again(facts, press),
            facts.trains.occupied().first(press),
        )
        allowed, opened = (
            limits.timer_2[1] + limits.reaction + limits.noticing,
            facts.closures.opened(closure),
        )
        if press.hi + allowed < facts.end.lo:
            yield Within(
                "delayed release", press, opened, allowed, until, closure.note, closure.earliest
            )


keep_former_names(__name__)
