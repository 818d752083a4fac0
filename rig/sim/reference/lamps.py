"""What a cycle decides about the outputs. The flasher does the rest."""

from dataclasses import dataclass, field


@dataclass
class Lamps:
    steady: list[str] = field(default_factory=list)
    flashing: list[str] = field(default_factory=list)
    in_turn: list[str] = field(default_factory=list)
    """They flash half a period after the others."""

    def add_road_lights(self, names: list[str], in_turn: bool) -> None:
        self.flashing += names[::2] if in_turn else names
        self.in_turn += names[1::2] if in_turn else []
