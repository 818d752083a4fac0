"""A trace as timelines, and the two ways of holding one to a rule: `never` and `within`."""

from bisect import bisect_left
from functools import cached_property

from rig.checks.finding import NOT_AT_ALL, Finding, Limit
from rig.errors import NotVerified
from rig.model.parts import Barrier, RailSignal
from rig.model.site import Site, intact
from rig.trace.interval import NEVER, Interval, exactly
from rig.trace.timeline import ALWAYS, NOTHING, Pulse, Timeline, all_of, any_of
from rig.trace.trace import Trace
from rig.units import FOREVER, SECOND, seconds


class View:
    def __init__(self, site: Site, trace: Trace) -> None:
        self.site, self.trace, self.limits = site, trace, site.limits
        self.end = exactly(trace.end)
        self._timelines: dict[tuple[str, str], Timeline] = {}
        self._simultaneous = seconds(site.file.decision.simultaneous_s)

    def pulses(self, name: str) -> list[Pulse]:
        if name not in self.trace.pulses:
            raise NotVerified(f"{name} is not wired")
        return self.trace.pulses[name]

    def level(self, name: str) -> Timeline:
        """A signal that the check cannot do without."""
        if ("level", name) not in self._timelines:
            self._timelines["level", name] = Timeline.of(map(_witnessed, self.pulses(name)))
        return self._timelines["level", name]

    def known(self, name: str) -> Timeline:
        """A signal or truth channel that counts as at rest where the trace lacks it."""
        if name in self.trace.pulses:
            return self.level(name)
        return ALWAYS if self.site.stimuli.get(name) else NOTHING

    def presses(self, button: str) -> list[Interval]:
        return [rise for rise, _ in self.trace.pulses.get(button, ())]

    def delivered(self, name: str, planned: int, falling: bool = False) -> Interval:
        """When an edge that was planned for a moment really reached the controller."""
        pulses = self.trace.pulses.get(name, [])
        index = bisect_left(pulses, planned, key=lambda pulse: pulse[falling].hi)
        if index < len(pulses) and pulses[index][falling].hi <= planned + self.trace.lateness:
            return pulses[index][falling]
        return Interval(planned, planned + self.trace.lateness)

    def lit(self, lamp: str) -> Timeline:
        if ("lit", lamp) not in self._timelines:
            whole = self.known(intact(lamp)) if lamp in self.site.lamps else ALWAYS
            self._timelines["lit", lamp] = self.level(lamp) & whole
        return self._timelines["lit", lamp]

    def flashing(self, lamp: str) -> Timeline:
        """Driven both on and off within the last reaction time plus flash period."""
        if ("flashing", lamp) not in self._timelines:
            driven, gap = self.level(lamp), self.limits.lamp_reaction
            self._timelines["flashing", lamp] = driven.lately(gap) & (~driven).lately(gap)
        return self._timelines["flashing", lamp]

    def yellow(self, signal: RailSignal) -> Timeline:
        return any_of(self.level(lamp) for lamp in signal.yellows)

    def showing_secured(self, signal: RailSignal) -> Timeline:
        """The aspect, which may begin and end in a dark phase of the white lamp."""
        if ("aspect", signal.name) not in self._timelines:
            white = self.lit(signal.white).around(self.limits.dark_phase)
            self._timelines["aspect", signal.name] = white & ~self.yellow(signal)
        return self._timelines["aspect", signal.name]

    def require_barriers(self) -> None:
        """With a wire of a barrier missing, no controller could close the road or secure it."""
        for needed in self.site.motors + self.site.contacts:
            self.pulses(needed)

    def _contact(self, name: str) -> Timeline:
        self.require_barriers()
        return self.level(name)

    def up(self, barrier: Barrier) -> Timeline:
        return self._contact(barrier.up)

    def down(self, barrier: Barrier) -> Timeline:
        return self._contact(barrier.down)

    @cached_property
    def all_up(self) -> Timeline:
        return all_of(map(self.up, self.site.barriers))

    @cached_property
    def all_down(self) -> Timeline:
        return all_of(map(self.down, self.site.barriers))

    @cached_property
    def lowering(self) -> Timeline:
        return any_of(self.level(b.lower) & ~self.down(b) for b in self.site.barriers)

    @cached_property
    def raising(self) -> Timeline:
        return any_of(self.level(b.raise_) & ~self.up(b) for b in self.site.barriers)

    @cached_property
    def road_lights(self) -> Timeline:
        """Some road light is driven."""
        wired = [lamp for lamp in self.site.road_lights if lamp in self.trace.pulses]
        return any_of(map(self.level, wired or self.site.road_lights))

    @cached_property
    def warning(self) -> Timeline:
        """The road lights are at work. Their end shows only when a flash stays away."""
        return self.road_lights.lately(self.limits.lamp_reaction)

    def never(self, what: str, wrong: Timeline, window: Timeline, note: str = "") -> Finding | None:
        """None if the window never opened.

        Edges in one scan cannot be put in order, so doubt that lasts no longer than the site's
        `simultaneous_s` is not held against the controller. What surely happened always is.
        """
        window = window.during(exactly(0), self.end)
        if not window.sure:
            return None
        found = wrong & window
        sure, maybe = (sum(end - start for start, end in s) for s in (found.sure, found.maybe))
        if not sure and all(end - start <= self._simultaneous for start, end in found.maybe):
            return Finding(what, exactly(0), NOT_AT_ALL, window.sure[0][0], note)
        at = (found.sure or found.maybe)[0][0]
        detail = f"First at {at / SECOND:.2f} s. {note}".strip()
        return Finding(what, Interval(sure, maybe), NOT_AT_ALL, at, detail)

    def within(
        self,
        what: str,
        trigger: Interval,
        response: Timeline,
        limit: int,
        until: Interval = NEVER,
        note: str = "",
    ) -> Finding | None:
        """None if the trigger never came, or if the demand lapsed (`until`) before it fell due."""
        if trigger.lo > self.end.hi or until.lo < trigger.lo:
            return None
        came = response.first(trigger)
        if came.hi > min(trigger.lo + limit, self.end.hi) and until.lo <= trigger.hi + limit:
            return None
        if came.hi > self.end.hi:
            came = Interval(min(came.lo, self.end.hi), FOREVER)
        detail = f"Counted from {trigger}. {note}".strip()
        return Finding(what, (came - trigger).at_least(0), Limit(most=limit), trigger.lo, detail)


def _witnessed(pulse: Pulse) -> Pulse:
    """A pulse that one scan saw did happen, though no single instant of it is certain."""
    rise, fall = pulse
    if rise.hi < fall.lo or rise == fall:
        return pulse
    middle = (rise.hi + fall.lo) // 2
    return Interval(min(rise.lo, middle), middle), Interval(middle + 1, max(fall.hi, middle + 1))
