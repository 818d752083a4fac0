"""What an exemption is. Each rulebook has one table of them."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from enum import Enum

from rig.checks.facts import Facts
from rig.trace.timeline import Timeline


class Duty(Enum):
    WARN = "warn the road"
    HOLD = "keep the road closed"
    CLOSE = "close the road"
    SEQUENCE = "keep the order of a closure"
    SECURE = "show secured"
    RELEASE = "release"
    TIME_OUT = "release by the timers"
    REST = "be at rest"
    FOLLOW = "know which train is where"
    INDICATE = "indicate its state"
    NO_FAULT = "report no fault"
    RESET = 'obey "off"'
    SWITCH = "obey a switch"

    __hash__ = object.__hash__  # that of Enum is written in Python, and slow


@dataclass(frozen=True)
class Terms:
    """An exemption as an assessor reads it."""

    name: str
    granted_by: str
    start: str
    end: str


@dataclass(frozen=True, eq=False)
class Exemption:
    terms: Terms
    lifts: frozenset[Duty]
    find: Callable[[Facts], Timeline]

    def when(self, facts: Facts) -> Timeline:
        """The controller has the benefit of any doubt about its ends."""
        return facts.remembered(self, lambda: self.find(facts).widest())


def exemption(
    name: str, granted_by: str, *, start: str, end: str, lifts: set[Duty] | frozenset[Duty]
) -> Callable[[Callable[[Facts], Timeline]], Exemption]:
    """The function gives the times. With no `lifts`, only a rule that names it accepts it."""
    return lambda find: Exemption(Terms(name, granted_by, start, end), frozenset(lifts), find)


def accepted_of(table: Sequence[Exemption], exempt: Sequence[Duty | Exemption]) -> list[Exemption]:
    """The rows that lift one of some duties, and those that are named beside them."""
    by_duty = (each for each in table if not each.lifts.isdisjoint(exempt))
    return list(
        dict.fromkeys([*by_duty, *(each for each in exempt if isinstance(each, Exemption))])
    )
