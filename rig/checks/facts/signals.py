"""One crossing's part of a trace, as timelines of its signals."""

from bisect import bisect_left
from collections.abc import Callable
from dataclasses import replace
from functools import cached_property
from itertools import pairwise
from typing import Any, TypeVar

from rig.checks.facts.reading import bouncing_among, of_one_crossing
from rig.checks.facts.start_up import without_start_up
from rig.errors import NotApplicable, NotVerified, NotWired
from rig.model.signals import at_rest
from rig.model.site import Site
from rig.trace.interval import NEVER, Interval, exactly
from rig.trace.timeline import ALWAYS, ALWAYS_BEEN, NOTHING, Pulse, Timeline
from rig.trace.trace import LOW_SUPPLY, Sample, Trace

T = TypeVar("T")


class Signals:
    begins_at_power_on = True

    def __init__(self, site: Site, trace: Trace) -> None:
        self.site, self.whole, self.limits = site, trace, site.limits
        self.trace = of_one_crossing(site, trace)
        self.bouncing = bouncing_among(site.own_stimuli, self.trace.pulses)
        if self.bouncing:  # a controller may wait until they have settled
            limits, bounce = self.limits, self.limits.bounce
            times = limits.reaction + bounce, limits.release + bounce
            self.limits = replace(limits, reaction=times[0], release=times[1])
        if self.begins_at_power_on:
            self.trace = replace(self.trace, pulses=without_start_up(site, self.trace))
        self.end = exactly(trace.end)
        self.ready = Timeline.between(exactly(self.limits.ready + self.limits.reaction))
        """The controller has had its time to start."""
        self._levels: dict[str, Timeline] = {}
        self._derived: dict[object, Any] = {}
        self._presses: dict[tuple[str, ...], list[Interval]] = {}

    def remembered(self, key: object, make: Callable[[], T]) -> T:
        found: T | None = self._derived.get(key)
        if found is None:
            found = self._derived[key] = make()
        return found

    def pulses(self, name: str) -> list[Pulse]:
        if name not in self.trace.pulses:
            raise self._lacking(name)
        return self.trace.pulses[name]

    def _lacking(self, name: str) -> NotVerified:
        if name in self.site.own_absent:
            return NotApplicable(self.site.own_absent[name])
        for barrier in self.site.barriers:
            if barrier.by_gravity and name in (barrier.lower, barrier.raise_):
                name = barrier.hold
        return NotWired(name)

    def samples(self, name: str) -> list[Sample]:
        """Those of one of the lab's analogue signals."""
        if name not in self.trace.samples:
            raise self._lacking(name)
        return self.trace.samples[name]

    def where(self, name: str, test: Callable[[float], bool]) -> Timeline:
        """When the value of an analogue signal meets a test."""
        samples = self.samples(name)
        moments = [ALWAYS_BEEN, *(Interval(s.earliest, s.latest) for s in samples[1:]), NEVER]
        pulses: list[Pulse] = []
        for sample, (start, end) in zip(samples, pairwise(moments), strict=True):
            if test(sample.value):
                joins = pulses and pulses[-1][1] is start
                pulses.append((pulses.pop()[0] if joins else start, end))
        return Timeline.of(map(_witnessed, pulses))

    def level(self, name: str) -> Timeline:
        """A signal that the rule cannot do without."""
        if name not in self._levels:
            pulses = self.pulses(name)
            self._levels[name] = self._timeline(pulses) if pulses else NOTHING
        return self._levels[name]

    def _timeline(self, pulses: list[Pulse]) -> Timeline:
        """Lamps that flash together get one, and so share all that is derived from it."""
        edges = tuple([(rise.lo, rise.hi, fall.lo, fall.hi) for rise, fall in pulses])
        return self.remembered(edges, lambda: Timeline.of(map(_witnessed, pulses)))

    def known(self, name: str) -> Timeline:
        """A signal or truth channel that counts as at rest where the trace lacks it."""
        if name in self._levels:
            return self._levels[name]
        if name in self.trace.pulses:
            return self.level(name)
        return ALWAYS if at_rest(name) else NOTHING

    def presses(self, *buttons: str) -> list[Interval]:
        """When any of them rose, in order."""
        if buttons not in self._presses:
            pulses = (pulse for name in buttons for pulse in self.trace.pulses.get(name, ()))
            self._presses[buttons] = sorted(rise for rise, _ in pulses)
        return self._presses[buttons]

    def delivered(self, name: str, planned: int, falling: bool = False) -> Interval:
        """When an edge that was planned for a moment really reached the controller."""
        pulses = self.trace.pulses.get(name, [])
        index = bisect_left(pulses, planned, key=lambda pulse: pulse[falling].hi)
        if index < len(pulses) and pulses[index][falling].hi <= planned + self.trace.lateness:
            return pulses[index][falling]
        return Interval(planned, planned + self.trace.lateness)

    @cached_property
    def unpowered(self) -> Timeline:
        """The supply is below its range, or the controller is still starting up after that."""
        return self.known(LOW_SUPPLY).lately(self.limits.ready + self.limits.reaction)


def _witnessed(pulse: Pulse) -> Pulse:
    """A pulse that one scan saw did happen, though no single instant of it is certain."""
    rise, fall = pulse
    if rise.hi < fall.lo or rise == fall:
        return pulse
    middle = (rise.hi + fall.lo) // 2
    return Interval(min(rise.lo, middle), middle), Interval(middle + 1, max(fall.hi, middle + 1))


class Part:
    """One kind of fact, worked out from the signals."""

    def __init__(self, signals: Signals) -> None:
        self._signals, self._site, self._limits = signals, signals.site, signals.limits
