"""The controller's sense of time."""


def micros(seconds: float) -> int:
    return round(seconds * 1_000_000)


class Cycle:
    """Each timer that is consulted says when it must be looked at again.

    So the controller can sleep through the cycles in which nothing would change.
    """

    IDLE = 10**17

    def __init__(self, cycle_s: float) -> None:
        self._length = max(micros(cycle_s), 1)
        self.now = 0
        self.next = 0

    def begin(self) -> None:
        self.now, self.next = self.next, self.IDLE

    def wake_at(self, moment: int) -> None:
        self.next = min(self.next, -(-max(moment, self.now + 1) // self._length) * self._length)

    def elapsed(self, since: int | None, seconds: float) -> bool:
        if since is None:
            return False
        if self.now < (due := since + micros(seconds)):
            self.wake_at(due)
        return self.now >= due

    def flash(self, since: int, per_minute: float, duty_percent: float, shift: float = 0) -> bool:
        period = micros(60 / per_minute)
        lit = round(period * duty_percent / 100)
        phase = (self.now - since - round(shift * period)) % period
        self.wake_at(self.now - phase + (lit if phase < lit else period))
        return phase < lit
