"""The ways in which a run breaks off."""

from collections.abc import Iterable
from difflib import get_close_matches


class RigError(Exception):
    """Carries a message that is fit to show without a traceback."""


class UsageError(RigError):
    """A wrong call or file. Exit status 2."""


class BenchError(RigError):
    """A scenario could not be played to its end. Never a pass.

    Trouble in the rig or a link is never a failure either; only `ControllerStopped` is.
    """


STOPPED = "the controller stopped"
"""What the finding of a `ControllerStopped` is called."""


class ControllerStopped(BenchError):
    """A controller that had started has crashed, hangs, or polls no more. That is its failure."""

    def __init__(self, cause: str, between: tuple[int, int] | None = None) -> None:
        super().__init__(cause)
        self.between = between
        """Microseconds, by the clock of whoever holds the error: in the end, the scenario's."""

    def shift(self, by: int) -> None:
        if self.between:
            self.between = self.between[0] + by, self.between[1] + by

    @property
    def at(self) -> int | None:
        """When it was last seen alive."""
        return self.between[0] if self.between else None

    @property
    def detail(self) -> str:
        if not self.between:
            return str(self)
        since, until = (f"{each / 1e6:.2f} s" for each in self.between)
        return f"{f'at {since}' if since == until else f'between {since} and {until}'}, {self}"


class LinkDown(BenchError):
    """A device does not answer at all. The rig waits for it, and plays the scenario again."""


class BenchBusy(RigError):
    """Another run holds the bench. Exit status 3."""


class NotVerified(RigError):
    """This bench cannot give a stimulus or see a response that is needed."""


class NotWired(NotVerified):
    """A rule reads a signal that the controller or the bench does not have."""

    def __init__(self, signal: str) -> None:
        super().__init__(f"{signal} is not wired")
        self.signal = signal


class TooSlow(NotVerified):
    """A stimulus holds a state for less time than this bench can give."""


class NotApplicable(NotVerified):
    """It needs equipment that the site declares it lacks, so no bench could verify it."""


TIMER_RUNS_OUT = "the site's timer 1 is too short for the trains of some cases"


class TimerTooShort(NotApplicable):
    """Unlike other reasons, this one never lets a whole requirement off."""

    def __init__(self) -> None:
        super().__init__(TIMER_RUNS_OUT)


def suggest(name: str, known: Iterable[str]) -> str:
    """A sentence that helps someone who typed `name` and should have typed one of `known`."""
    by_folded = {each.casefold(): each for each in known}
    if close := get_close_matches(name.casefold(), by_folded, n=1):
        return f"Did you mean '{by_folded[close[0]]}'?"
    return f"Known: {', '.join(by_folded.values()) or 'none'}."
