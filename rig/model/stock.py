"""Rolling stock: where the axles are."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Self

from pydantic import Field, model_validator

from rig.errors import UsageError, suggest
from rig.files.document import Misfit
from rig.model.fields import File, Model, NotNegative, Positive


class Vehicle(Model):
    length_m: Positive
    axles_m: tuple[NotNegative, ...] = Field(min_length=2)
    """Where each axle is, from the front."""

    @model_validator(mode="after")
    def _axles_fit(self) -> Self:
        if list(self.axles_m) != sorted(set(self.axles_m)) or self.axles_m[-1] > self.length_m:
            raise Misfit("list the axles from the front, all within the length", "axles_m")
        return self


@dataclass(frozen=True)
class Consist:
    """A whole train. Distances run back from its first axle."""

    name: str
    axles_m: tuple[float, ...]
    front_overhang_m: float
    rear_overhang_m: float


class RollingStock(File):
    vehicles: dict[str, Vehicle]

    def couple(self, vehicles: str | Mapping[str, int]) -> Consist:
        counts = {vehicles: 1} if isinstance(vehicles, str) else vehicles
        axles: list[float] = []
        length = 0.0
        for name, count in counts.items():
            if name not in self.vehicles:
                raise UsageError(f"unknown vehicle '{name}'. {suggest(name, self.vehicles)}")
            for _ in range(count):
                axles += [length + axle for axle in self.vehicles[name].axles_m]
                length += self.vehicles[name].length_m
        if not axles:
            raise UsageError("a train needs at least one vehicle")
        name = " + ".join(name if n == 1 else f"{n} x {name}" for name, n in counts.items())
        return Consist(name, tuple(a - axles[0] for a in axles), axles[0], length - axles[-1])
