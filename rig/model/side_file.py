"""The part of a site file that lays out one side of one track."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from rig.files.document import Misfit
from rig.model.fields import Model, NotNegative, Positive, Range
from rig.model.survey import Speed, Survey

Extent = tuple[float, float]
Stretch = tuple[Annotated[float, Field(gt=0, le=1e6)], Annotated[float, Field(ge=0, le=1e6)]]

_FAR_END_FIRST = "give the end that is farther from the road first"
_ONE_DETECTOR = ("circuit_m", "treadle_m", "contact_m")
_FARTHEST_M = 10_000
_SHORT_OF_THE_END_M = 20


class Platforms(Model):
    count: int = Field(ge=1, le=4)
    section_m: Extent
    """The track circuit of each platform."""
    stop_m: Positive | None = None
    """Where a train towards the road normally stops. Unless given, cases stop 20 m short of the
    section's end, and the design takes the end.
    """
    delay_s: Range[Positive] | None = None
    """A stopping train activates no sooner than this after it has occupied its platform."""
    dwell_s: NotNegative | None = None
    """The shortest stop in the timetable."""

    @property
    def stops_at_m(self) -> float:
        """Where the cases stop a train."""
        return self.stop_m or self.section_m[1] + _SHORT_OF_THE_END_M

    @model_validator(mode="after")
    def _stops_at_them(self) -> Self:
        if self.stop_m and not self.section_m[0] > self.stop_m >= self.section_m[1]:
            raise Misfit("must lie inside section_m", "stop_m")
        return self


class Halt(Model):
    """A stopping place with no signals or routes. A train stops at the end of its platform."""

    platform_m: Stretch
    dwell_s: NotNegative = 0
    """The shortest stop in the timetable."""

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if self.platform_m[0] <= self.platform_m[1]:
            raise Misfit(_FAR_END_FIRST, "platform_m")
        return self


class Restriction(Model):
    """A fixed speed restriction for the trains towards the road."""

    extent_m: Stretch
    kmh: Speed

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if self.extent_m[0] <= self.extent_m[1]:
            raise Misfit(_FAR_END_FIRST, "extent_m")
        return self


class SlowerRoute(Model):
    """A route for which the announcing signal does not change, so it can activate later."""

    delay_s: Range[Positive] | None = None
    point_m: Stretch | None = None
    """In place of a delay: a second activation point, for the trains towards the road."""
    sighting_m: Positive
    """The main signal's own least sighting distance."""

    @model_validator(mode="after")
    def _one_means(self) -> Self:
        if bool(self.delay_s) == bool(self.point_m):
            raise Misfit("give either this or point_m", "delay_s")
        return self


class SideLayout(Model):
    """Metres out from this side's road edge. A section gives its far end first."""

    line_speed_kmh: Speed | None = None
    """For this track and direction, if it is lower than the site's. Coupled crossings have all
    sides up to 75 km/h, or all above.
    """
    restrictions: tuple[Restriction, ...] = Field(default=(), max_length=20)
    """Trains brake for each, and speed up after it, by their first axle."""
    outer_m: Extent | None = None
    """The farther of the two overlapping track circuits that activate."""
    inner_m: Extent | None = None
    """The nearer one. Its far end is the activation point."""
    contact_m: Positive | None = None
    """One rail contact in their place, for a lone single-track crossing with markers. After a
    release by a passage, both contacts are dead until `values.rearming_s` after the far one was
    last hit, or until both timers have gone by.
    """
    treadle_m: Positive | None = None
    """One treadle in their place, which signals only the axles that pass towards the road. Every
    side then has one. It does not go with routes or `operation.cut_out`.
    """
    circuit_m: Extent | None = None
    """One track circuit, with the direction taken from the interlocking's routes. The contact
    `approach.direction` is 1 from when a route is set towards the road until the train has left the
    circuit. Every side then has one.
    """
    announcement_m: Extent | None = None
    """The pre-announcement, on several tracks. It must come at least the raising time and the
    motorist time before the activation. Its signal is 1 only for a train towards the road.
    """
    marker_m: Positive | None = None
    """The marker of a crossing under SODB §3. A side has this or a main signal. Both together are
    hidden dependence, which needs `installation: existing` and the deviation `hidden_dependence`
    with the value 1.
    """
    crossing_signal_m: Positive | None = None
    """The crossing signal, which goes with a marker."""
    repeater_m: Positive | None = None
    """A second crossing signal, after the first."""
    main_signal_m: Positive | None = None
    """The main signal of a signal-dependent crossing (§2). The disorder signal then has no white
    lamp, and shows secured dark.
    """
    announcing_signal_m: Positive | None = None
    """The signal that announces the main signal. Secured is due at its sighting distance; without
    one, 450 m before the main signal.
    """
    announcing_signal: Literal["distant", "main"] = "distant"
    """The kind of that signal."""
    restrictive_sighting_m: Positive | None = None
    """For a main signal with no announcing signal that changes: how far before it secured is due.
    """
    slow_route: SlowerRoute | None = None
    """While `route.slow` is 1, the activation waits. It needs an announced main signal, and no
    platforms.
    """
    disorder_signal_m: Positive | None = None
    """The disorder signal, if there is one."""
    platforms: Platforms | None = None
    """This side is a station, and its main signal is the exit signal. With a marker instead, the
    platforms end before it (§5.3.1).
    """
    halts: tuple[Halt, ...] = Field(default=(), max_length=10)
    """They count for timer 1, so leave them out of `survey.stops`. A train that has passed the road
    must clear the release before it stops (§8.3).
    """
    late_delay_s: Range[Positive] | None = None
    """How much later a train activates, if late activation is ordered for its stop at a halt."""
    siding_m: Positive | None = None
    """Where a train stops to shunt, with the activation point cut out. It lies before the marker,
    or needs `approvals.shunting_instruction`.
    """
    route_release_m: float | None = None
    """A route releases when the last axle is here. Unless given, that is when it leaves the release
    section beyond the road.
    """
    release_m: Extent
    """The release section. A negative near end reaches under the road."""
    survey: Survey = Survey()
    """What is known of the line outside this side, for the design check."""

    @property
    def activation_m(self) -> tuple[Extent, Extent]:
        """The outer and the inner section. A single detector is both."""
        single = self.circuit_m or (self.contact_m or self.treadle_m or 0,) * 2
        return self.outer_m or single, self.inner_m or single

    @property
    def activation_key(self) -> str:
        return next((key for key in _ONE_DETECTOR if getattr(self, key)), "outer_m")

    @property
    def has_routes(self) -> bool:
        return bool(self.main_signal_m or self.platforms)

    @property
    def has_a_station_before_its_marker(self) -> bool:
        return bool(
            self.platforms and self.marker_m and self.platforms.section_m[1] >= self.marker_m
        )

    @property
    def has_platforms_first(self) -> bool:
        """A train is in its platform section by the time that it comes to the activation point."""
        return bool(self.platforms and self.platforms.section_m[0] >= self.activation_m[1][0])

    @property
    def halts_on_the_way(self) -> list[Halt]:
        """Those at which a train stops after it has activated, in the order met."""
        found = (each for each in self.halts if each.platform_m[1] < self.activation_m[1][0])
        return sorted(found, key=lambda each: -each.platform_m[1])

    @model_validator(mode="after")
    def _has_one_activation_point(self) -> Self:
        single = self.activation_key
        for key in (*_ONE_DETECTOR, "outer_m", "inner_m") if single != "outer_m" else ():
            if key != single and getattr(self, key) is not None:
                raise Misfit(f"does not go with {single}: a side has one or the other", key)
        for key in ("outer_m", "inner_m") if single == "outer_m" else ():
            if getattr(self, key) is None:
                raise Misfit("is missing; or give contact_m instead", key)
        return self

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if not (self.marker_m or self.main_signal_m):
            raise Misfit("is missing; or give main_signal_m instead", "marker_m")
        for key in ("outer_m", "inner_m", "circuit_m", "announcement_m", "release_m"):
            if (extent := getattr(self, key)) and extent[0] <= extent[1]:
                raise Misfit(_FAR_END_FIRST, key)
        outer, inner = self.activation_m
        if self.outer_m and not outer[0] > inner[0] >= outer[1] > inner[1]:
            raise Misfit("must begin inside outer_m and end nearer the road", "inner_m")
        if self.circuit_m and inner[1] <= self.release_m[0]:
            raise Misfit("must end before the release section", "circuit_m")
        for key in ("marker_m", "announcing_signal_m"):
            if (metres := getattr(self, key)) and metres <= self.release_m[0]:
                raise Misfit("must lie between the activation point and the release", key)
        if self.announcement_m and self.announcement_m[1] <= outer[0]:
            raise Misfit("must lie farther out than the activation point", "announcement_m")
        if self.announcing_signal_m and not self.announcing_signal_m > (self.main_signal_m or 1e9):
            raise Misfit("must stand before a main signal (main_signal_m)", "announcing_signal_m")
        if self.restrictive_sighting_m and (self.announcing_signal_m or not self.main_signal_m):
            raise Misfit("is for a main signal with no announcing signal", "restrictive_sighting_m")
        if self.repeater_m and self.repeater_m >= (self.crossing_signal_m or 0):
            raise Misfit("must stand between crossing_signal_m and the road", "repeater_m")
        if self.route_release_m is not None and not self.has_routes:
            raise Misfit("this side has no routes", "route_release_m")
        if not -1000 < (self.route_release_m or 0) < (self.main_signal_m or self.marker_m or 0):
            raise Misfit("must lie past the signal or marker, near the road", "route_release_m")
        return self

    @model_validator(mode="after")
    def _platforms_fit(self) -> Self:
        if not self.platforms:
            return self
        (far, near), point_m = self.platforms.section_m, self.activation_m[1][0]
        way_in = self.announcing_signal_m or (self.announcement_m or (0, _FARTHEST_M))[1]
        way_out = max(self.main_signal_m or 0, self.release_m[0])
        if not way_in > far > near >= way_out:
            cause = f"must lie, far end first, between the signals at {way_in:g} and {way_out:g} m"
            raise Misfit(cause, "platforms", "section_m")
        if self.platforms.stops_at_m >= point_m:
            cause = (
                f"has its trains stop at {self.platforms.stops_at_m:g} m, before the activation "
                f"point at {point_m:g} m; a station that plays no part in the activation is left "
                "out, or given as a halt"
            )
            raise Misfit(cause, "platforms", "stop_m" if self.platforms.stop_m else "section_m")
        if self.platforms.delay_s and not self.main_signal_m:
            raise Misfit("needs a main signal, to hold the train", "platforms", "delay_s")
        return self

    @model_validator(mode="after")
    def _stops_fit(self) -> Self:
        if self.slow_route and (self.platforms or not self.announcing_signal_m):
            raise Misfit("is for an announced main signal with no platforms", "slow_route")
        second = self.slow_route and self.slow_route.point_m
        if second and not self.activation_m[1][1] > second[0] > second[1] > self.release_m[0]:
            cause = "must lie, far end first, between the first activation point and the release"
            raise Misfit(cause, "slow_route", "point_m")
        if self.late_delay_s and (self.has_routes or not self.halts_on_the_way):
            cause = (
                "is for a side with a marker and a halt after the activation point; a stopping "
                "place with routes or a main signal is given as platforms"
            )
            raise Misfit(cause, "late_delay_s")
        return self


class TrackLayout(Model):
    a: SideLayout
    b: SideLayout
