"""What a trace entitles the controller to, and what it obliges it to.

The rulebook lets a controller treat more things as faults than the site lists. After such a
thing it need not secure or release, but every rule about what it must *not* do still holds.
"""

from dataclasses import dataclass
from functools import cached_property

from rig.checks.closures import Closure, closures, in_release_sections
from rig.checks.view import View
from rig.model.site import intact
from rig.trace.interval import NEVER, Interval, earliest, exactly
from rig.trace.timeline import Timeline, any_of
from rig.trace.trace import LOW_SUPPLY, faulted
from rig.units import SECOND

_LONG_STOP = 60 * SECOND
"""Some detection equipment gives up on a train that stands for longer (SODB §1.5.2)."""


@dataclass(frozen=True)
class MajorFault:
    name: str
    noticeable: Interval
    """A lamp need only be watched while it is driven."""
    gone: Interval
    reaction: int


class Story(View):
    @cached_property
    def closures(self) -> list[Closure]:
        return closures(self)

    @cached_property
    def unpowered(self) -> Timeline:
        """The supply is below its range, or the controller is still starting up after that."""
        return self.known(LOW_SUPPLY).lately(self.limits.ready + self.limits.reaction)

    @cached_property
    def working(self) -> Timeline:
        ready = Timeline.between(exactly(self.limits.ready + self.limits.reaction))
        cut_out = self.known("b1.cut_out").lately(self.limits.lamp_reaction)
        return ready & ~(cut_out | self.unpowered).widest()

    @cached_property
    def may_stand_open(self) -> Timeline:
        """An operator or the supply has taken the protection of the road from the controller."""
        return (self.known("b1.cut_out") | self.known("b1.force_up") | self.unpowered).widest()

    @cached_property
    def overridden(self) -> Timeline:
        by_hand = self.known("b1.barriers_out") | self.known("b1.force_down")
        return by_hand.widest() | self.may_stand_open

    @cached_property
    def barrier_trouble(self) -> Timeline:
        return any_of(self.known(faulted(barrier.name)) for barrier in self.site.barriers)

    @cached_property
    def detector_trouble(self) -> Timeline:
        faults = any_of(self.known(faulted(section.signal)) for section in self.site.sections)
        return faults | ~self.known("detection_supply.ok")

    @cached_property
    def oddities(self) -> Timeline:
        """Something is going on that a controller may count as a fault of its own choosing."""
        unlisted = [lamp for lamp in self.site.lamps if lamp not in self.site.major_lamps]
        dark = any_of(~self.known(intact(lamp)) for lamp in unlisted)
        if "battery" not in self.site.file.values.major_faults:
            dark |= ~self.known("battery.ok")
        trouble = self.barrier_trouble | self.detector_trouble | self.overridden
        return (trouble | dark | self._odd_movements()).widest()

    def _odd_movements(self) -> Timeline:
        occupied = in_release_sections(self)
        announced = Timeline.of((c.due, c.end + self.trace.lateness) for c in self.closures)
        moments = [
            *(t.nears for t in self.trace.passages if t.activates is None),
            *(a.due.lo for c in self.closures for a in c.activations[1:] if c.train and a.train),
            *(
                (~occupied).first(exactly(train.enters + self.trace.lateness)).lo
                for train in self.trace.passages
                if train.enters is not None and train.leaves is None
            ),
        ]
        brief = Timeline.of((exactly(t), exactly(t + 1)) for t in moments if t is not None)
        return brief | (occupied.narrowest() & ~announced.widest())

    @cached_property
    def upset(self) -> Timeline:
        """From an oddity until the crossing has been reset from B1."""
        resets = self.presses("b1.off")
        return Timeline.of(
            (start, next((r for r in resets if r.lo >= end.lo), NEVER) + self.limits.reopening)
            for start, end in self.oddities.episodes()
        ).widest()

    @cached_property
    def suspect(self) -> Timeline:
        """From the first thing about which a controller may have a fault indication standing."""
        moments = [(self.upset | self.known("service_switch")).first()]
        for closure in self.closures:
            if (expiry := closure.earliest + self.limits.timer_1[0]).lo < closure.end.hi:
                moments.append(expiry)
        stood = (t for t in self.trace.passages if t.longest_stop > _LONG_STOP)
        moments += [exactly(train.nears or 0) + _LONG_STOP for train in stood]
        return Timeline.between(earliest(*moments)).widest()

    @cached_property
    def excused(self) -> Timeline:
        """The controller need not secure, release or be at rest."""
        reported = self.known("remote.major_fault") | self.known("fault_lamp")
        return self.upset | (self.suspect & reported.around(self.limits.lamp_reaction)).widest()

    @cached_property
    def major_causes(self) -> Timeline:
        dark = any_of(~self.known(intact(lamp)) for lamp in self.site.major_lamps)
        listed = "battery" in self.site.file.values.major_faults
        return dark | ~self.known("battery.ok") if listed else dark

    @cached_property
    def major_faults(self) -> list[MajorFault]:
        found = []
        if "battery" in self.site.file.values.major_faults:
            for start, end in (~self.known("battery.ok")).episodes():
                found.append(MajorFault("the low battery", start, end, self.limits.reaction))
        for lamp in self.site.major_lamps:
            for start, end in (~self.known(intact(lamp))).episodes():
                while (driven := self.level(lamp).first(start)).hi < end.lo:
                    # A white lamp stays undriven while the fault stands. So by the next closure
                    # a controller may not know that it is still broken.
                    later = (c.earliest for c in self.closures if c.earliest.lo > driven.hi)
                    start = earliest(end, next(later, NEVER)) if lamp in self.site.whites else end
                    found.append(
                        MajorFault(f"dark {lamp}", driven, start, self.limits.lamp_reaction)
                    )
        return found

    def proving_closure(self, cause_gone: Interval) -> Closure | None:
        """The first whole passage after a repair: the latest that a major fault may last."""
        later = (c for c in self.closures if c.earliest.lo >= cause_gone.hi)
        return next((closure for closure in later if closure.ending == "passed"), None)

    @cached_property
    def major_may_stand(self) -> Timeline:
        pulses = []
        for start, end in self.major_causes.episodes():
            proving = self.proving_closure(end)
            pulses.append((start, proving.end + self.limits.reopening if proving else NEVER))
        return Timeline.of(pulses).widest()

    @cached_property
    def need_not_secure(self) -> Timeline:
        return self.excused | self.major_may_stand | self.known("service_switch").widest()

    def secured_owed_until(self, closure: Closure) -> Interval:
        """Secured may go when the train enters the release section. Timer 1 is not counted."""
        return earliest(
            closure.end,
            self.need_not_secure.first(closure.earliest),
            self._occupied.first(closure.earliest),
        )

    @cached_property
    def _occupied(self) -> Timeline:
        return in_release_sections(self)

    def settled(self, cause: Interval) -> Interval:
        """When the crossing must be at rest after a cause of release."""
        up = self.all_up.first(cause + self.limits.release)
        return earliest(up + self.limits.lamp_reaction, cause + self.limits.reopening)

    @cached_property
    def at_rest(self) -> Timeline:
        """The crossing has no reason to be anything else."""
        busy = Timeline.of((c.earliest, self.settled(c.end)) for c in self.closures)
        return self.working & ~(busy.widest() | self.excused)

    @cached_property
    def active(self) -> Timeline:
        """The road is being warned or barred in some way."""
        return self.road_lights | self.known("bell") | ~self.all_up

    def opened(self, closure: Closure) -> Timeline:
        """Within a closure: a lowered barrier is told to rise, or the road lights have stopped."""
        due, end = closure.due, closure.end + self.limits.reopening
        warned = exactly(self.road_lights.first(due).hi)
        found = (~self.warning.during(due, end)).during(warned, end)
        for barrier in self.site.barriers:
            lowered = self.level(barrier.lower).first(due)
            if self.down(barrier).at(due + self.limits.reaction):
                lowered = earliest(lowered, due + self.limits.reaction)
            found |= self.level(barrier.raise_).during(exactly(lowered.hi), end)
        return found
