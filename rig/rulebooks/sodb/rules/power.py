"""PWR-1 and PWR-2: a supply below its range, and the charge that a day without mains takes."""

from itertools import pairwise

from rig.checks import reads
from rig.checks.exemption import Duty
from rig.checks.facts import Facts
from rig.checks.finding import MICRO, Limit
from rig.checks.owed import Measured, Never, Owed
from rig.checks.rule import rule
from rig.checks.subjects import secured_lamps
from rig.rulebooks.sodb.exemptions import calls, switches
from rig.rulebooks.sodb.rules.conditions import Lost, withheld
from rig.rulebooks.sodb.rules.forms import held
from rig.trace.interval import NEVER, Interval, exactly
from rig.trace.trace import LOW_SUPPLY


@rule("PWR-1", reads=[reads.BARRIERS], exempt=[switches.forced_raising, calls.train_ahead])
def low_supply_does_not_open_the_road(facts: Facts) -> Owed:
    """No barrier is raised before a train once the supply has been low."""
    low = facts.known(LOW_SUPPLY)
    for closure in facts.closures if low and facts.site.barriers else ():
        if closure.passing:
            since = low.during(closure.due, closure.end).first()
            window = held(facts, closure).during(since, NEVER)
            what = "the road opening before a train after a low supply"
            yield Never(what, facts.barriers.raising, window, closure.note, since)


@rule("SEQ-1", "PWR-1", reads=reads.ROAD, exempt=[Duty.WARN])
def warning_returns_after_a_restart(facts: Facts) -> Owed:
    """A controller that starts again with a barrier off upright warns the road until the train
    has passed."""
    limits, barriers = facts.limits, facts.barriers
    for closure in facts.closures if facts.unpowered and facts.site.barriers else ():
        for _, started in facts.unpowered.during(closure.due, closure.end).episodes():
            if closure.passing and not barriers.all_up.at(started):
                window = held(facts, closure).during(started + limits.lamp_reaction, NEVER)
                what, since = (
                    "no warning after a restart with a barrier off upright",
                    exactly(started.hi),
                )
                yield Never(what, ~facts.road.warning, window, closure.note, since)


@rule("PWR-1", each=secured_lamps, reads=[*reads.SECURED, *reads.ROAD])
def low_supply_does_not_fake_secured(facts: Facts, lamp: str) -> Owed:
    """With a low supply, and while it starts again, nothing shows secured over an open road."""
    if facts.known(LOW_SUPPLY):
        closed = facts.road.warning.soon(facts.limits.dark_phase)
        when = facts.unpowered & ~(closed & facts.road.barred if facts.site.barriers else closed)
        why = "a low supply and the road not closed"
        yield from withheld(facts, lamp, Lost(why, when, facts.limits.reaction))
        if not facts.site.barriers:  # no other rule would speak of the dip
            wrong = facts.lamps.showing(lamp) & when.held(facts.limits.lamp_reaction)
            yield Never(f"secured shown with {why}", wrong, facts.unpowered, f"By {lamp}.")


@rule("PWR-2")
def battery_lasts(facts: Facts) -> Owed:
    """A day without mains draws no more than the battery holds. The current between two readings
    is taken to lie between them."""
    for start, end in (~facts.known("mains.ok")).episodes():
        readings = [r for r in facts.trace.readings if start.lo <= r.at <= end.hi]
        if readings and readings[-1].at - readings[0].at >= facts.limits.without_mains:
            least, most = (
                round(
                    sum(pick(a.amps, b.amps) * (b.at - a.at) for a, b in pairwise(readings)) / 3600
                )
                for pick in (min, max)
            )
            yield Measured(
                "charge drawn without mains",
                Interval(least, most),
                Limit(most=round(facts.site.file.supply.battery_ah * MICRO), unit="Ah"),
                start,
                f"From {len(readings)} readings of the supply.",
            )
