"""How far a train has come at each moment: stretches of constant acceleration."""

from dataclasses import dataclass
from math import inf, sqrt

from rig.errors import UsageError
from rig.trace import spans
from rig.trace.spans import Spans
from rig.units import FOREVER, SECOND

ACCELERATION = 0.6  # m/s²
BRAKING = 0.87  # m/s², the multiple unit of SODB §3.4.3


@dataclass(frozen=True)
class Stretch:
    start_s: float
    end_s: float
    from_m: float
    to_m: float
    from_speed: float
    to_speed: float

    def time_at(self, position_m: float) -> float:
        if position_m == self.to_m:
            return self.end_s
        covered, length = abs(position_m - self.from_m), abs(self.to_m - self.from_m)
        speed = sqrt(
            self.from_speed**2 + (self.to_speed**2 - self.from_speed**2) * covered / length
        )
        return self.start_s + (2 * covered / (self.from_speed + speed) if covered else 0)


class Motion:
    """Positions are those of the first axle, and grow in the train's first direction."""

    def __init__(self, start_s: float, position_m: float, speed: float) -> None:
        self.stretches: list[Stretch] = []
        self.time_s, self.position_m, self.speed = start_s, position_m, speed
        self.halting: tuple[int, int] | None = None
        """After `halt_at`: when it begins to brake, and when it stands."""

    def _add(self, duration_s: float, to_m: float, to_speed: float) -> None:
        end_s = self.time_s + duration_s
        self.stretches.append(
            Stretch(self.time_s, end_s, self.position_m, to_m, self.speed, to_speed)
        )
        self.time_s, self.position_m, self.speed = end_s, to_m, to_speed

    def stand(self, duration_s: float) -> None:
        self._add(duration_s, self.position_m, 0)

    def run_to(self, target_m: float, cruise: float, arrival: float = inf) -> None:
        """Go as fast as `cruise` allows, and arrive no faster than `arrival` (both in m/s)."""
        distance = abs(target_m - self.position_m)
        sign = 1 if target_m >= self.position_m else -1
        if (needed := (self.speed**2 - arrival**2) / (2 * BRAKING)) > distance + 1e-6:
            raise UsageError(
                f"the train needs {needed:.0f} m to brake and has {distance:.0f} m: start it slower"
            )
        flat_out = self.speed**2 + 2 * ACCELERATION * distance
        turning = (BRAKING * flat_out + ACCELERATION * arrival**2) / (ACCELERATION + BRAKING)
        peak = max(self.speed, sqrt(min(cruise**2, flat_out, turning)))
        final = min(arrival, peak)
        gaining = (peak**2 - self.speed**2) / (2 * ACCELERATION)
        losing = (peak**2 - final**2) / (2 * BRAKING)
        for to_m, speed in (
            (self.position_m + sign * gaining, peak),
            (target_m - sign * losing, peak),
            (target_m, final),
        ):
            if (length := sign * (to_m - self.position_m)) > 1e-9:
                self._add(2 * length / (self.speed + speed), to_m, speed)
        self.position_m, self.speed = target_m, final

    def halt_at(self, position_m: float) -> bool:
        """Give up the run from the last point at which braking stops it at a position.

        False if it never comes so far.
        """
        for index, stretch in enumerate(self.stretches):
            before, after = (
                2 * BRAKING * (position_m - at_m) - speed**2
                for at_m, speed in (
                    (stretch.from_m, stretch.from_speed),
                    (stretch.to_m, stretch.to_speed),
                )
            )
            if after < 0 <= before and stretch.from_m < stretch.to_m:
                at_m = stretch.from_m + (stretch.to_m - stretch.from_m) * before / (before - after)
                speed = sqrt(2 * BRAKING * (position_m - at_m))
                del self.stretches[index:]
                self.time_s, self.position_m = stretch.start_s, stretch.from_m
                self.speed = stretch.from_speed
                self._add(stretch.time_at(at_m) - stretch.start_s, at_m, speed)
                self.halting = _micros(self.time_s), _micros(self.time_s + speed / BRAKING)
                self._add(speed / BRAKING, position_m, 0)
                return True
        return False

    def within(self, from_m: float, to_m: float) -> Spans:
        """When the first axle is between two positions."""
        found = []
        for stretch in self.stretches:
            low = max(from_m, min(stretch.from_m, stretch.to_m))
            high = min(to_m, max(stretch.from_m, stretch.to_m))
            if low > high:
                continue
            if stretch.from_m == stretch.to_m:
                times = [stretch.start_s, stretch.end_s]
            else:
                times = sorted((stretch.time_at(low), stretch.time_at(high)))
            found.append((_micros(times[0]), _micros(times[1])))
        return spans.merged(found)

    def reaches(self, position_m: float) -> int | None:
        """When the first axle first comes to a position from behind."""
        for stretch in self.stretches:
            if stretch.from_m <= position_m <= stretch.to_m and stretch.from_m < stretch.to_m:
                return _micros(stretch.time_at(position_m))
        return None

    def crossings(self, position_m: float, forwards: bool) -> list[int]:
        """Each time that the first axle goes past a position in one direction."""
        sign = 1 if forwards else -1
        return [
            _micros(stretch.time_at(position_m))
            for stretch in self.stretches
            if sign * stretch.from_m <= sign * position_m < sign * stretch.to_m
        ]

    @property
    def stops(self) -> Spans:
        standing = (s for s in self.stretches if s.from_m == s.to_m and s.end_s > s.start_s)
        return [(_micros(stretch.start_s), _micros(stretch.end_s)) for stretch in standing]

    @property
    def end(self) -> int:
        return _micros(self.time_s)


def _micros(time_s: float) -> int:
    return FOREVER if time_s == inf else round(time_s * SECOND)
