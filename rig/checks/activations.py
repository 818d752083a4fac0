"""What the calls for the crossing come to: activations, waits and doubts."""

from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import accumulate
from typing import Literal

from rig.checks.openings import Opening
from rig.checks.rail_contacts import Blocking
from rig.trace.interval import NEVER, Interval
from rig.trace.timeline import Timeline
from rig.trace.trace import Passage

Caller = Literal["train", "b1", "b2", "same-closure"]


@dataclass(frozen=True)
class Activation:
    by: Caller
    earliest: Interval
    """A controller may act on the outer section alone."""
    impulse: Interval
    rows: tuple[str, ...]
    """The requirements that call for it."""
    train: Passage | None = None
    prompt: bool = False
    """It came at the activation point, and had nothing to wait for."""
    called: Interval = NEVER
    """After the motorist time."""
    due: Interval = NEVER
    """When the warning is due: after the street lights' lead as well."""


@dataclass(frozen=True)
class Wait:
    """A train is past its activation point, and must not activate yet."""

    train: Passage
    window: Timeline
    rows: tuple[str, ...]


@dataclass
class Calls:
    openings: list[Opening]
    blockings: list[Blocking]
    activations: list[Activation] = field(default_factory=list)
    waits: list[Wait] = field(default_factory=list)
    stored: list[tuple[Activation, Interval]] = field(default_factory=list)
    """Those that the 8-minute rule puts off, each with the opening that it waits for."""
    doubts: list[Interval] = field(default_factory=list)
    """Moments at which the rules let a controller activate or not."""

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
