"""What a defect's logic works with: a controller's terminals, and timers as on a PLC.

Signals are named by glob patterns, such as `barrier.?.lower`. Mind that `road_light.*` would take
in the `intact` inputs too. The logic runs at every change of a signal and whenever one of its
timers runs out. What it has set holds until it runs again.
"""

from collections.abc import Sequence
from fnmatch import fnmatchcase

from rig.model.site import Site
from rig.units import FOREVER, seconds


class Box:
    def __init__(self, site: Site, names: Sequence[str]) -> None:
        self.site, self._names = site, names
        self._masks: dict[str, int] = {}
        self._levels = self._before = self._set = self._cleared = 0
        self._times: dict[str, int] = {}
        self._counts: dict[str, int] = {}
        self.now = 0
        self.next_due = FOREVER

    def begin(self, now: int, levels: int) -> None:
        self._before, self._levels = self._levels if now else levels, levels
        self.now, self.next_due, self._set, self._cleared = now, FOREVER, 0, 0

    def tampered(self) -> int:
        return self._levels & ~self._cleared | self._set

    def _mask(self, patterns: tuple[str, ...]) -> int:
        key = " ".join(patterns)
        if key not in self._masks:
            named = enumerate(self._names)
            found = (n for n, name in named if any(fnmatchcase(name, p) for p in patterns))
            self._masks[key] = sum(1 << n for n in found)
        return self._masks[key]

    def any(self, *patterns: str) -> bool:
        """Inputs read as the rig gives them, and outputs as the sound logic drives them."""
        return bool(self._levels & self._mask(patterns))

    def all(self, *patterns: str) -> bool:
        return not ~self._levels & self._mask(patterns)

    def rose(self, *patterns: str) -> bool:
        return bool(self._levels & ~self._before & self._mask(patterns))

    def fell(self, *patterns: str) -> bool:
        return bool(~self._levels & self._before & self._mask(patterns))

    def set(self, level: bool, *patterns: str) -> None:
        """For an input, what the sound logic is told. For an output, what the rig sees."""
        mask = self._mask(patterns)
        self._set = self._set | mask if level else self._set & ~mask
        self._cleared = self._cleared & ~mask if level else self._cleared | mask

    def _is_past(self, moment: int) -> bool:
        if self.now < moment:
            self.next_due = min(self.next_due, moment)
        return self.now >= moment

    def held(self, timer: str, condition: bool, time_s: float) -> bool:
        """The condition has been true without a break for so long."""
        if not condition:
            self._times.pop(timer, None)
            return False
        return self._is_past(self._times.setdefault(timer, self.now) + int(seconds(time_s)))

    def pulse(self, timer: str, trigger: bool, time_s: float) -> bool:
        """True for so long after the last time that the logic ran with the trigger true."""
        if trigger:
            self._times[timer] = self.now
        since = self._times.get(timer)
        return since is not None and not self._is_past(since + int(seconds(time_s)))

    def window(self, timer: str, trigger: bool, from_s: float, to_s: float) -> bool:
        """True between two times after a trigger. Further triggers go unheeded until then."""
        since = self._times.get(timer)
        if since is None or self._is_past(since + int(seconds(to_s))):
            if not trigger:
                return False
            since = self._times[timer] = self.now
        begun = self._is_past(since + int(seconds(from_s)))
        return not self._is_past(since + int(seconds(to_s))) and begun

    def count(self, counter: str, event: bool, reset: bool = False) -> int:
        self._counts[counter] = 0 if reset else self._counts.get(counter, 0) + event
        return self._counts[counter]

    def latch(self, flag: str, set_by: bool, reset_by: bool = False) -> bool:
        return self.count(flag, set_by, reset_by) > 0

    def flasher(self, period_s: float = 1, duty: float = 0.5) -> bool:
        period = int(seconds(period_s))
        began = self.now - self.now % period
        self._is_past(began + period)
        return not self._is_past(began + round(period * duty))
