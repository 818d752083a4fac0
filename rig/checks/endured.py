"""How far an endurance run came."""

from dataclasses import dataclass, field


@dataclass
class Endured:
    days: float = 0
    """Of the controller's own time, without a restart."""
    trains: int = 0
    """Those that passed the road."""
    scenarios: int = 0
    judged_anew: int = 0
    """In the others the controller answered, edge for edge, as in one that had been judged."""
    wraps: list[str] = field(default_factory=list)
    """The phase that the crossing was in at each wrap of a millisecond counter."""

    @property
    def sentence(self) -> str:
        return (
            f"{self.trains:,} trains in {self.days:g} days without a restart, across "
            f"{len(self.wraps)} wraps of 31- and 32-bit millisecond counters."
        )
