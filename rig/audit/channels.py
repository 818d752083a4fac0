"""One crossing's part of a stretch, by its own names, with what is worked out from the log."""

from dataclasses import dataclass, field
from functools import cached_property

from rig.model.site import Site
from rig.trace.interval import Interval, exactly
from rig.trace.timeline import Pulse, Timeline, any_of


@dataclass(frozen=True)
class Channels:
    site: Site
    pulses: dict[str, list[Pulse]]
    """By terminal, and shared between coupled crossings."""
    resolution: int
    end: int
    stand_ins: dict[str, str] = field(default_factory=dict)
    """Each signal that is not logged but worked out, with the logged one that it comes from."""

    def __contains__(self, name: str) -> bool:
        return self.site.terminal(name) in self.pulses

    def __getitem__(self, name: str) -> list[Pulse]:
        return self.pulses.get(self.site.terminal(name), [])

    def logged(self, name: str) -> bool:
        return name in self and name not in self.stand_ins

    def level(self, name: str) -> Timeline:
        return Timeline.of(self[name])

    def put(self, name: str, pulses: list[Pulse]) -> None:
        self.pulses[self.site.terminal(name)] = pulses

    def stand_in(self, name: str, source: str, pulses: list[Pulse]) -> None:
        if name not in self and source in self:
            self.put(name, pulses)
            self.stand_ins[name] = self.stand_ins.get(source, source)

    def mark(self, channel: str, start: Interval, end: Interval) -> None:
        """Add to a truth channel, with the doubt at both ends."""
        span = exactly(start.lo), exactly(max(end.hi, start.lo + 1))
        self.pulses.setdefault(self.site.terminal(channel), []).append(span)

    @cached_property
    def warning(self) -> Timeline:
        """When the road may have been warned. To be asked once the stand-ins are in."""
        names = (*self.site.road_lights, "remote.out_of_normal")
        return any_of(map(self.level, names)).widest().lately(self.site.limits.lamp_reaction)
