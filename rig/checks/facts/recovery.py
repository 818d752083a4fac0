"""How long a disturbance can be seen to last: until a reset, or until the crossing is at rest."""

from rig.checks.facts import Facts
from rig.errors import NotVerified
from rig.trace.interval import NEVER, Interval, earliest
from rig.trace.moments import from_on
from rig.trace.timeline import NOTHING, Timeline


def reset_after(facts: Facts, moment: Interval) -> Interval:
    """The first B1 "off" from a moment on."""
    return next(from_on(facts.presses("b1.off"), moment.lo, lambda press: press.lo), NEVER)


def until_reset(facts: Facts, causes: Timeline) -> Timeline:
    """Each cause, and on until the crossing has had time to open after B1 "off"."""
    reopening = facts.limits.reopening
    ends = ((start, reset_after(facts, end) + reopening) for start, end in causes.episodes())
    return Timeline.of(ends).widest()


def until_rest(facts: Facts, causes: Timeline, start_up: int = 0) -> Timeline:
    """From the end of each cause. A call that it made has had time to show by the end."""
    limits = facts.limits
    delay = start_up + limits.street_lights[1] + limits.lamp_reaction
    return Timeline.of(
        (end, earliest(_rest(facts).first(end + delay), reset_after(facts, end) + limits.reopening))
        for _, end in causes.episodes()
        if end
    )


def _rest(facts: Facts) -> Timeline:
    """The road has been open for so long that no call can be waiting for the motorist time."""

    def seen() -> Timeline:
        limits = facts.limits
        try:
            open_ = ~facts.road.active.lately(limits.lamp_reaction)
            quiet = open_.held(limits.motorist[1] + limits.street_lights[1])
            return (quiet & facts.closures.idle).narrowest()
        except NotVerified:
            return NOTHING

    return facts.remembered("rest", seen)
