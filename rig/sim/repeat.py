"""Takes a simulated controller through a scenario that it has been through before.

The plant answers the same outputs with the same inputs. So for as long as the controller answers
as it did, at the same times, no player is needed, and the trace would be the one that was judged.
"""

from collections import deque
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Generic, TypeVar

from rig.errors import BenchError
from rig.ports import Controller, Firmware, Step, TakesSeveral

T = TypeVar("T")
_MOST_STEPS = 200_000
"""That are remembered, so that memory stays flat whatever the controller does."""
_STEADY = 20
"""Times that a scenario must have gone the same way before its inputs are sent ahead."""

Answer = tuple[int, int]
"""A time, and the outputs from then on."""


@dataclass(eq=False)
class _Way(Generic[T]):
    """One way in which a scenario went."""

    steps: list[Step]
    outcome: T


@dataclass(slots=True)
class _Fork(Generic[T]):
    until: int
    inputs: int
    answers: "dict[Answer, _Fork[T] | _Way[T]]" = field(default_factory=dict)


class Repeating(Generic[T]):
    """Stands between the cabinet and a controller that is running. `T` is what came of a play."""

    def __init__(self, controller: Controller, progress: Callable[[], None]) -> None:
        self._controller, self._progress = controller, progress
        self._known: dict[Hashable, _Fork[T]] = {}
        self._remembered = self._now = self._origin = self._outputs = 0
        self._answered = deque[Answer]()
        """What the controller has answered already, and the cabinet has yet to ask for."""
        self._steps: list[Step] = []
        self._key: Hashable = None
        self._is_unchanged = False
        self._streaks: dict[Hashable, tuple[_Way[T], int]] = {}
        self._steady = _STEADY
        self._several = controller if isinstance(controller, TakesSeveral) else None
        self._life: list[_Way[T]] = []
        """All that has been played since power-on, while inputs may be sent ahead."""

    def power_on(self) -> tuple[Sequence[str], Sequence[str]]:
        return self._controller.power_on()

    def power_off(self) -> str:
        return self._controller.power_off()

    def repeat(self, scenario: Hashable) -> T | None:
        """What came of it, if the controller has answered as before. The cabinet is then only to
        catch up. If not, it is to be played from its start, and then given to `remember`.
        """
        self._key, self._steps, self._origin = (scenario, self._outputs), [], self._now
        last, times = self._streaks.get(self._key, (None, 0))
        way = last if last and times >= self._steady and self._ahead(last) else self._in_step()
        if way is None:
            self._streaks.clear()
            return None
        self._streaks[self._key] = way, times + 1 if way is last else 1
        self._life.append(way)
        self._answered = deque([(self._origin + way.steps[-1][2], way.steps[-1][3])])
        return way.outcome

    def _next_change(self, until: int, inputs: int, outputs: int) -> Answer:
        while True:
            answer = self._controller.run(until, inputs)
            if answer[0] >= until or answer[1] != outputs:
                return answer

    def _in_step(self) -> _Way[T] | None:
        found: _Fork[T] | _Way[T] | None = self._known.get(self._key)
        origin, outputs = self._origin, self._outputs
        while isinstance(found, _Fork):
            now, outputs = answer = self._next_change(origin + found.until, found.inputs, outputs)
            self._answered.append(answer)
            found = found.answers.get((now - origin, outputs))
        return found

    def _ahead(self, way: _Way[T]) -> bool:
        """Inputs that were sent ahead are not the plant's if the controller answers otherwise.
        So it is then started anew, and taken through all that came before.
        """
        if not self._several or not self._several.can_take(way.steps):
            return False
        try:
            if self._several.answers(way.steps, self._origin):
                return True
        except BenchError:
            self._several = None
        self._steady *= 8
        self._live_again()
        return False

    def _live_again(self) -> None:
        self._controller.power_off()
        if isinstance(self._controller, Firmware):
            self._controller.erase()
        self._controller.power_on()
        origin = outputs = 0
        for way in self._life:
            if origin and self._several and self._several.can_take(way.steps):
                alike = self._several.answers(way.steps, origin)
            else:
                alike = self._answers_in_step(way.steps, origin, outputs)
            if not alike:
                raise BenchError("the firmware answers the same inputs otherwise after a restart")
            origin, outputs = origin + way.steps[-1][2], way.steps[-1][3]
            self._progress()

    def _answers_in_step(self, steps: list[Step], origin: int, outputs: int) -> bool:
        for until, inputs, now, expected in steps:
            if self._next_change(origin + until, inputs, outputs) != (origin + now, expected):
                return False
            outputs = expected
        return True

    def run(self, until: int, inputs: int) -> Answer:
        if not self._answered:
            answer = self._controller.run(until, inputs)
        elif self._answered[0][0] > until:
            answer = until, self._outputs
        else:
            answer = self._answered.popleft()
        step = until - self._origin, inputs, answer[0] - self._origin, answer[1]
        if self._steps and self._is_unchanged and self._steps[-1][1] == inputs:
            self._steps[-1] = step
        elif len(self._steps) <= _MOST_STEPS:
            self._steps.append(step)
        self._is_unchanged = answer[1] == self._outputs
        self._now, self._outputs = answer
        return answer

    def remember(self, outcome: T) -> bool:
        """False if there is no room for it."""
        if self._remembered + len(self._steps) > _MOST_STEPS:
            self._several = None
            return False
        self._remembered += len(self._steps)
        self._life.append(way := _Way(self._steps, outcome))
        fork = self._known.setdefault(self._key, _Fork(*way.steps[0][:2]))
        for step, following in pairwise(way.steps):
            known = fork.answers.setdefault(step[2:], _Fork(*following[:2]))
            if not isinstance(known, _Fork) or known.inputs != following[1]:
                return False
            fork = known
        fork.answers[way.steps[-1][2:]] = way
        return True
