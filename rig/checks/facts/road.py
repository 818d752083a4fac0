"""What the road users met: lights, bells and a closed road."""

from functools import cached_property
from itertools import pairwise

from rig.checks.facts.barriers import Barriers
from rig.checks.facts.signals import Part, Signals
from rig.trace.timeline import NOTHING, Timeline, all_of, any_of
from rig.trace.trace import of_terminal
from rig.units import seconds


class RoadWarning(Part):
    def __init__(self, signals: Signals, barriers: Barriers) -> None:
        super().__init__(signals)
        self._barriers = barriers

    @cached_property
    def lights(self) -> Timeline:
        """Some road light is driven."""
        wired = [lamp for lamp in self._site.road_lights if lamp in self._signals.trace.pulses]
        return any_of(map(self._signals.level, wired or self._site.road_lights))

    @cached_property
    def warning(self) -> Timeline:
        """The road lights are at work. Their end shows only when a flash stays away."""
        return self.lights.lately(self._limits.lamp_reaction)

    @cached_property
    def lights_out(self) -> Timeline:
        """Without barriers nothing else tells of a release, so it counts from the missed flash."""
        if self._site.barriers:
            return ~self.warning
        return (~self.warning).soon(self._limits.lamp_reaction - self._limits.dark_phase)

    @cached_property
    def silenced(self) -> Timeline:
        """Without barriers, the bells tell of a release before a flash is missed, and they alone
        of one that the next call ends at once.
        """
        if self._site.barriers:
            return NOTHING
        bell, gap = self._signals.known("bell"), self._limits.lamp_reaction
        return ~bell & bell.lately(gap) & (bell.soon(gap) | self.opening)

    @cached_property
    def closed(self) -> Timeline:
        """The barriers are down; without barriers, the road lights are at work."""
        return self._barriers.all_down if self._site.barriers else ~self.lights_out

    @cached_property
    def barred(self) -> Timeline:
        """Closed far enough for secured: wholly, unless the site declares an angle (§1.4.5.2)."""
        site, barriers = self._site, self._barriers
        declared = site.file.deviations.get("secured_at_degrees")
        if not declared or not site.barrier_set:
            return self.closed
        lowered = seconds(site.barrier_set.travel_s * declared.value / 90)
        return all_of(
            barriers.down(b) | ((~barriers.up(b)).held(lowered) & self._signals.level(b.lower))
            for b in site.barriers
        )

    @cached_property
    def opening(self) -> Timeline:
        """A barrier rises; without barriers, the last flash is over."""
        if self._site.barriers:
            return self._barriers.raising
        return (~self.warning).soon(self._limits.lamp_reaction)

    @cached_property
    def active(self) -> Timeline:
        """The road is being warned or barred in some way."""
        return self.lights | self._signals.known("bell") | ~self._barriers.all_up

    @cached_property
    def striker_pulled(self) -> Timeline:
        """Where one terminal works a bell's striker."""
        output = self._site.harness.outputs.get(self._site.terminal("bell"))
        pulses = self._signals.whole.pulses
        if not output or of_terminal(output.expression.name) not in pulses:
            return NOTHING
        high = Timeline.of(pulses[of_terminal(output.expression.name)])
        return high if output.expression.kind == "name" else ~high

    @cached_property
    def ringing(self) -> Timeline:
        """The bells are switched on. A striker may begin and end with one of its own pauses."""
        bell = self._signals.level("bell")
        output = self._site.harness.outputs.get(self._site.terminal("bell"))
        if not output or not output.hold:
            return bell
        channels = self._signals.whole.pulses
        strikes = (channels.get(of_terminal(name), ()) for name in output.expression.names)
        edges = sorted(moment for pulses in strikes for pulse in pulses for moment in pulse)
        gaps = (later.hi - earlier.lo for earlier, later in pairwise(edges) if earlier.lo > 0)
        return bell.around(max((gap for gap in gaps if gap <= output.hold), default=output.hold))
