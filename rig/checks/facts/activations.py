"""What the calls for the crossing come to: activations, waits and open calls."""

from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import accumulate
from typing import Literal, get_args

from rig.checks.facts.openings import Opening
from rig.checks.facts.rail_contacts import Blocking
from rig.trace.interval import NEVER, Interval
from rig.trace.timeline import Timeline
from rig.trace.trace import Passage

Caller = Literal["train", "b1", "b2", "same-closure"]
Ground = Literal[
    "activation point",
    "b1",
    "b2",
    "same closure",
    "rearmed contact",
    "blocked contact",
    "stored call",
    "through route",
    "platform",
    "early activation",
    "late order",
    "cut-out order",
    "motorist time",
    "long closure",
    "meet",
    "announcement",
]
"""Why the crossing is called for, made to wait or held. A rulebook says which rows that is."""
CALLS: tuple[Ground, ...] = tuple(g for g in get_args(Ground) if g not in ("meet", "announcement"))
Uncertainty = Literal["cut out", "order", "hidden", "blocked contact", "too late", "new route"]


@dataclass(frozen=True)
class Activation:
    by: Caller
    earliest: Interval
    """A controller may act on the outer section alone."""
    impulse: Interval
    grounds: tuple[Ground, ...]
    train: Passage | None = None
    prompt: bool = False
    """It came at the activation point, and had nothing to wait for."""
    called: Interval = NEVER
    """After the motorist time."""
    due: Interval = NEVER
    """When the warning is due: after the street lights' lead as well."""
    timers_running: Interval | None = None
    """Since when, if it finds the road closed for another move: it need not start them again."""

    @property
    def taken(self) -> Interval:
        """When a controller may take the call."""
        return Interval((self.earliest if self.prompt else self.impulse).lo, self.impulse.hi)

    @property
    def starts_timers(self) -> Interval:
        """The soonest."""
        return self.timers_running or self.earliest


@dataclass(frozen=True)
class Wait:
    """A train is past its activation point, and must not activate yet."""

    train: Passage
    window: Timeline
    grounds: tuple[Ground, ...]


@dataclass(frozen=True)
class OpenCall:
    """A call of which the trace does not tell whether it had to be heeded."""

    why: Uncertainty
    earliest: Interval
    latest: Interval
    train: Passage | None = None


@dataclass
class Calls:
    openings: list[Opening]
    blockings: list[Blocking]
    activations: list[Activation] = field(default_factory=list)
    waits: list[Wait] = field(default_factory=list)
    stored: list[tuple[Activation, Interval]] = field(default_factory=list)
    """Those that the 8-minute rule puts off, each with the opening that it waits for."""
    open: list[OpenCall] = field(default_factory=list)

    @cached_property
    def of_train(self) -> dict[int, list[Activation]]:
        """By the train's `id`."""
        found: dict[int, list[Activation]] = {}
        for activation in self.activations:
            found.setdefault(id(activation.train), []).append(activation)
        return found

    @cached_property
    def _blocked_until(self) -> list[int]:
        return list(accumulate((each.at_most_until.hi for each in self.blockings), max))

    def blockings_at(self, moment: Interval) -> Iterator[Blocking]:
        for index in range(bisect_left(self._blocked_until, moment.lo), len(self.blockings)):
            if (blocking := self.blockings[index]).start.lo > moment.hi:
                return
            if blocking.perhaps.at(moment):
                yield blocking
