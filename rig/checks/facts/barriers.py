"""Where the barriers were, and where they were told to go."""

from functools import cached_property

from rig.checks.facts.signals import Part
from rig.model.parts import Barrier
from rig.trace.timeline import Timeline, all_of, any_of
from rig.trace.trace import truly_occupied


class Barriers(Part):
    @cached_property
    def signals(self) -> list[str]:
        barriers = self._site.barriers
        motors = [name for each in barriers for name in (each.lower, each.raise_)]
        loops = [name for each in self._site.loops for name in (each.test, each.occupied)]
        return motors + [name for each in barriers for name in (each.up, each.down)] + loops

    def require(self) -> None:
        """With a wire of a barrier or a loop missing, no controller could close the road."""
        for lacking in self._unwired:
            self._signals.pulses(lacking)

    @cached_property
    def _unwired(self) -> list[str]:
        return [name for name in self.signals if name not in self._signals.trace.pulses]

    def up(self, barrier: Barrier) -> Timeline:
        return self._signals.level(barrier.up)

    def down(self, barrier: Barrier) -> Timeline:
        self.require()
        return self._signals.level(barrier.down)

    @cached_property
    def vehicles(self) -> Timeline:
        """One stands on a road loop."""
        return any_of(self._signals.known(truly_occupied(loop.name)) for loop in self._site.loops)

    def told_to_rise(self, barrier: Barrier) -> Timeline:
        """But not just to keep it from falling, where its drive cannot stand (BOX-3, LOOP-2)."""
        signals, reaction = self._signals, self._limits.reaction
        told = signals.level(barrier.raise_)
        if not self._site.cannot_stop(barrier):
            return told

        def in_earnest() -> Timeline:
            stop = (self.vehicles | signals.known("b1.barriers_out")).lately(reaction).widest()
            on_its_way = ~self.down(barrier).held(reaction)
            lifts = (rise for rise, _ in signals.pulses(barrier.raise_))
            stops = (rise for rise in lifts if stop.at(rise) and on_its_way.at(rise))
            delay = self._limits.exit_delay * barrier.is_exit
            waits = ((rise, (~stop).first(rise) + delay + reaction) for rise in stops)
            return told & ~Timeline.of(waits).widest()

        return signals.remembered(("told to rise", barrier.name), in_earnest)

    def rising(self, barrier: Barrier) -> Timeline:
        return self.told_to_rise(barrier) & ~self.up(barrier)

    @cached_property
    def all_up(self) -> Timeline:
        return all_of(map(self.up, self._site.barriers))

    @cached_property
    def all_down(self) -> Timeline:
        return all_of(map(self.down, self._site.barriers))

    @cached_property
    def any_down(self) -> Timeline:
        return any_of(map(self.down, self._site.barriers))

    @cached_property
    def lowering(self) -> Timeline:
        return any_of(self._signals.level(b.lower) & ~self.down(b) for b in self._site.barriers)

    @cached_property
    def raising(self) -> Timeline:
        return any_of(map(self.rising, self._site.barriers))
