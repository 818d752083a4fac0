"""The way from an activation point to one road, as the fastest train runs it."""

from dataclasses import dataclass
from itertools import pairwise

from rig.checks.design import DesignRule
from rig.model.parts import Side
from rig.model.side_file import SideLayout
from rig.model.site import Site
from rig.model.site_file import SiteFile
from rig.model.speeds import Speeds, secured_by_m
from rig.model.stock import Consist
from rig.model.survey import Survey
from rig.rulebooks.sodb.design import tables
from rig.units import SECOND


@dataclass(frozen=True)
class Approach:
    """Distances are metres before this road. Those of `layout` are before the first coupled one."""

    side: Side

    @property
    def site(self) -> Site:
        return self.side.site

    @property
    def file(self) -> SiteFile:
        return self.site.file

    @property
    def layout(self) -> SideLayout:
        return self.side.layout

    @property
    def survey(self) -> Survey:
        return self.layout.survey

    @property
    def kind(self) -> str | None:
        return self.site.barrier_set.kind if self.site.barrier_set else None

    @property
    def roads_before(self) -> int:
        number = self.site.number
        return number - 1 if self.side.name == "a" else len(self.file.roads) - number

    @property
    def activation_m(self) -> float:
        return self.side.distance_m(self.side.activation_point)

    @property
    def point_m(self) -> float:
        """The activation point, from the first road."""
        return self.layout.activation_m[1][0]

    @property
    def due_m(self) -> float:
        """The marker, or where a signal must be seen to change, from the first road."""
        return secured_by_m(self.layout, self.file.line_speed_kmh)

    @property
    def run_in_m(self) -> float:
        return self.point_m - self.due_m

    @property
    def reaches_the_marker(self) -> bool:
        """A draft may have it before the activation point."""
        return self.run_in_m > 0

    @property
    def sighting_kmh(self) -> float:
        """The highest speed from the sighting point to the main signal."""
        kmh = self.speeds.highest(self.due_m, self.layout.main_signal_m or 0)
        return min(kmh, self.survey.approach_kmh or kmh)

    @property
    def stop_m(self) -> float:
        """Where a train stops at the platforms. Unless the site says, as near as it can."""
        platforms = self.layout.platforms
        return (platforms.stop_m or platforms.section_m[1]) if platforms else 0

    @property
    def speeds(self) -> Speeds:
        return self.side.speeds

    @property
    def line_kmh(self) -> float:
        return self.speeds.line_kmh

    @property
    def kmh(self) -> float:
        """The highest speed over the run-in."""
        return self.speeds.highest(self.point_m, self.due_m)

    @property
    def final_kmh(self) -> float:
        """The highest speed from there to the road."""
        return self.speeds.highest(self.due_m, 0)

    def time_s(self, run_m: float) -> float:
        """What the first axle takes to come so far past the activation point."""
        return self.speeds.running_s(self.point_m, self.point_m - run_m)

    @property
    def detection_s(self) -> float:
        """With the part of the reaction time that neither the rulebook's figures nor quick
        barriers make up for.
        """
        fitted, file = self.site.barrier_set, self.file
        gained_s = self.site.limits.slowest_barrier / SECOND - fitted.travel_s if fitted else 0
        allowed_s = max(tables.REACTION_S, gained_s)
        if declared := file.deviations.get("reaction_s"):
            allowed_s = declared.value
        return file.detection.activation_delay_s + max(file.values.reaction_s - allowed_s, 0)

    @property
    def delay_s(self) -> float:
        return self.detection_s + tables.ATC_S * self.file.atc

    @property
    def unwarned_s(self) -> float:
        """The longest from the activation point until the road lights are due."""
        return self.detection_s + self.site.limits.street_lights[1] / SECOND

    @property
    def securing_s(self) -> float:
        """A declared pre-warning or barrier travel changes it (§1.5.3)."""
        limits, (least, most) = self.site.limits, self.site.limits.street_lights
        if self.kind and "securing_s" not in self.file.deviations:
            return (limits.least_securing - least + most) / SECOND
        return max(limits.securing, limits.least_securing) / SECOND

    @property
    def beyond_m(self) -> float:
        """From this edge of the road to the end of the release section on the other side."""
        return -self.side.distance_m(self.side.opposite.release.far)

    def rule(self, row: str, clause: str, what: str, unit: str = "m") -> DesignRule:
        """For a figure that each coupled crossing has its own of."""
        crossing = f"c{self.site.number}." if self.file.coupled else ""
        return DesignRule(row, clause, crossing + self.side.label, what, unit)

    def shared_rule(self, row: str, clause: str, what: str, unit: str = "m") -> DesignRule:
        return DesignRule(row, clause, self.side.label, what, unit)

    def key(self, name: str) -> str:
        return f"tracks.{self.side.label}.survey.{name}"


def approaches(site: Site) -> list[Approach]:
    return [Approach(side) for crossing in site.crossings for side in crossing.sides]


def first_approaches(site: Site) -> list[Approach]:
    """One for each side: that to the first road, which markers and signals are measured from."""
    return sorted(
        (each for each in approaches(site) if not each.roads_before), key=lambda a: a.side.label
    )


def trains(site: Site) -> list[Consist]:
    """The usual, the shortest and the longest."""
    traffic = site.traffic
    return [site.stock.couple(each) for each in (traffic.usual, traffic.shortest, traffic.longest)]


def length_m(train: Consist) -> float:
    return train.front_overhang_m + train.axles_m[-1] + train.rear_overhang_m


def widest_axle_gap_m(train: Consist) -> float:
    return max(b - a for a, b in pairwise(train.axles_m))
