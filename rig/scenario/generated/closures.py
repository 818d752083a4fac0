"""Each way in which a closure can begin and end."""

from dataclasses import dataclass
from typing import NamedTuple

from rig.model.limits import Limits
from rig.model.parts import Place, Side
from rig.model.site import Site
from rig.scenario.events import Event, LostShunt, Press, SlowBarrier, Switch
from rig.scenario.generated.disturbances import ACTIVATIONS, RELEASES, faults
from rig.scenario.routes import EntryRoute, Route, ShuntingRoute
from rig.scenario.train import BackOut, Stop, Train
from rig.units import Duration, seconds

_SETTLING = seconds(12)
"""A closure stands secured for this long before anything ends it."""
_ROUTE_AHEAD = seconds(2)
_AT_THE_ROAD = ("on-the-road", "tail-at-the-road")
FOLLOWER = "a-train-behind"
_BACKED_OUT = "backed-off-the-road"
_PAST_ITS_ROUTE = "past-its-route"
ORDER_AHEAD = "an-order-ahead"


def beginnings(side: Side) -> list[str]:
    buttons = [name for name in ACTIVATIONS if name in side.site.own_stimuli]
    shunting = side.features >= {"shunting", "interlocking", "b2"}
    return ["train", *buttons, *["route"] * _waits_for_a_route(side), *["shunting"] * shunting]


def _waits_for_a_route(side: Side) -> bool:
    return bool(side.main_signal or side.platforms)


def endings(side: Side) -> list[str]:
    site = side.site
    orders = [name for name in (*RELEASES, "b1.cut_out") if name in site.own_stimuli]
    timers = ["timers"] * ("timed-release" in site.features)
    cancellation = ["cancellation"] * (bool(timers) and _waits_for_a_route(side))
    return ["passage", *orders, *timers, *cancellation]


def can_be(beginning: str, ending: str) -> bool:
    """Only a train has a route to cancel."""
    return ending != "cancellation" or beginning in ("train", "route")


def moments(side: Side) -> list[tuple[str, str, str]]:
    """Beginnings and endings, each with a moment of the ending other than the usual one."""
    site, has = side.site, side.site.own_stimuli
    timed = "timed-release" in site.features
    closing = ["pre-warning", "lowering"] * bool(site.barriers)
    phases = closing + ["timer-1", "timer-2"] * timed
    phases += ["street-lights"] * bool(site.limits.street_lights[1])
    found = [("b1.on", "b1.off", phase) for phase in phases]
    found += [("b1.on", "passage", "timer-2")] * timed
    found += [("train", "b1.off", place) for place in (*_AT_THE_ROAD, _BACKED_OUT)]
    found += [("train", "b1.off", "timer-2")] * (timed and "routes" not in side.features)
    if timed and side.platforms and "early-route-release" in side.features:
        found.append(("train", "timers", _PAST_ITS_ROUTE))
    if "cancellation" in endings(side):
        found += [("route", "cancellation", phase) for phase in closing]
    return found if {"b1.on", "b1.off"} <= has.keys() else []


def since_the_call(limits: Limits, phase: str) -> Duration:
    warned = limits.street_lights[1]
    return {
        "rest": Duration(0),
        "stored": _SETTLING * -1,
        "street-lights": limits.street_lights[0] * 0.6,
        "pre-warning": warned + limits.pre_warning * 0.85,
        "lowering": warned + limits.pre_warning + limits.slowest_barrier * 0.3,
        "secured": limits.securing + seconds(2),
        "timer-1": limits.timer_1[0] * 0.8,
        "timer-2": limits.timer_1[1] + limits.timer_2[0] * 0.5,
    }[phase]


class Played(NamedTuple):
    parts: list[Train | Event]
    called: Duration
    over: Duration
    """A correct controller is ready for the next closure by then."""

    @property
    def train(self) -> Train:
        return next(part for part in self.parts if isinstance(part, Train))


@dataclass(frozen=True)
class Closure:
    side: Side
    beginning: str = "train"
    ending: str = "passage"
    ends_in: str = "secured"
    meets: str | None = None
    """A fault that it has to withstand, an "on" order before its train, or a train that calls in
    the motorist time after it.
    """

    def __str__(self) -> str:
        has_a_train = self.beginning not in ACTIVATIONS or self.ending == "passage"
        words = [self.beginning, *[self.side] * has_a_train, "to", self.ending]
        words += ["in", self.ends_in] * (self.ends_in != "secured")
        return "-".join(map(str, words + ["with", self.meets] * bool(self.meets)))

    def played(self, start: Duration) -> Played:
        """It sets its own routes, so all that is played with it from its side must do the same."""
        by_hand = self.beginning in (*ACTIVATIONS, "shunting")
        found = self._by_hand(start) if by_hand else self._by_a_train(start)
        if self.meets == FOLLOWER:
            return self._followed(found)
        if self.meets == ORDER_AHEAD:
            found.parts.append(Press("b1.on", at=start - _ROUTE_AHEAD * 2))
        elif self.meets:
            found.parts.extend(self._withstood(self.meets, found.called))
        return found

    def _followed(self, first: Played) -> Played:
        """The second train has no announcement, and one barrier is quicker than the others."""
        side, site, ahead = self.side, self.side.site, first.train
        limits, siding = site.limits, side.at(side.distance_m(side.outer.far) + 5)
        waits = [Stop(short_of_the_road(side), limits.motorist[1] + limits.securing)]
        starts = ahead.has_passed + limits.reopening
        train = Train(site.traffic.usual, side, None, waits, starts, siding)
        travel, rises = limits.slowest_barrier * 0.3, ahead.has_passed - _ROUTE_AHEAD
        quick = [
            SlowBarrier(b, travel, at=rises, lasting=limits.reopening) for b in site.barriers[:-1]
        ]
        parts = [*first.parts, *quick, train, *_routes(train, starts)]
        return Played(parts, first.called, train.gone + limits.readiness)

    @property
    def _loses_its_shunt(self) -> bool:
        """After a blip in a release circuit, the train does so with its tail at the road."""
        return bool(self.meets and self.meets.endswith("release"))

    def _withstood(self, name: str, called: Duration) -> list[Event]:
        limits, fault = self.side.site.limits, faults(self.side)[name]
        if name == "dead-loop":
            dead = fault(at=called - seconds(1), lasting=limits.securing + limits.motorist[1])
            vehicle = faults(self.side)["vehicle-on-a-loop"]
            return [dead, vehicle(at=dead.ends + seconds(1), lasting=seconds(2))]
        if name == "vehicle-on-a-loop":  # one holds the lowering, and the next one stops it
            first = fault(at=called + since_the_call(limits, "pre-warning"))
            return [first, fault(at=first.ends + seconds(3), lasting=seconds(3))]
        if self.beginning in ACTIVATIONS:  # it passes for a train that stood there at the order
            return [fault(at=called - seconds(2), lasting=limits.securing + seconds(4))]
        return [fault(at=called + since_the_call(limits, "secured"))]

    def _moves(self, stands: Duration) -> list[Stop | BackOut]:
        side, limits = self.side, self.side.site.limits
        if self.ends_in in _AT_THE_ROAD:
            tail = self.ends_in == _AT_THE_ROAD[1]
            return [Stop(side.opposite.at(3), stands + seconds(3), last_axle=tail)]
        if self.ends_in == _BACKED_OUT:
            return [BackOut(side.opposite.at(3), stands)]
        if self.ends_in == _PAST_ITS_ROUTE:
            return [BackOut(side.at(_clear_m(side)), limits.timed_release + limits.readiness)]
        if self._loses_its_shunt:
            return [Stop(side.opposite.at(0.5), limits.release + seconds(3), last_axle=True)]
        if self.ending == "passage":
            return [Stop(short_of_the_road(side), stands)] if self.beginning == "route" else []
        return [BackOut(short_of_the_road(side), stands + limits.reopening)]

    def _by_a_train(self, start: Duration) -> Played:
        side, ending, site = self.side, self.ending, self.side.site
        limits, waits = site.limits, self.beginning == "route"
        stands = limits.securing + _SETTLING if waits else _SETTLING
        if self.ends_in == "timer-2":
            stands = limits.timer_1[1]
        moves = self._moves(stands)
        platform = len(side.platforms or side.opposite.platforms) if waits else 1
        train = Train(site.traffic.usual, side, moves=moves, starts=start, platform=platform or 1)
        called = train.stops + seconds(2) if waits else train.activates
        locks, gone = called if waits else start - _ROUTE_AHEAD, train.gone + limits.readiness
        if ending == "passage":
            parts: list[Train | Event] = [train, *_routes(train, locks)]
            if self._loses_its_shunt:
                at, lasting = train.stops + seconds(2), limits.shunt_loss * 0.9
                parts.append(LostShunt(side.opposite.release_circuit, at=at, lasting=lasting))
            return Played(parts, called, gone)
        ends = train.stops + stands
        if self.ends_in == _BACKED_OUT:
            ends = train.gone + seconds(2)
        elif ending == "cancellation" and self.ends_in != "secured":
            ends = called + since_the_call(limits, self.ends_in)
        routes = _routes(train, locks, ends - locks if ending == "cancellation" else None)
        calls_again = side.contact in site.sensors and not side.contact.towards
        calls_again &= isinstance(moves[0], BackOut)
        if calls_again or (routes and ending not in ("b1.off", "b1.cut_out", "cancellation")):
            ends = train.gone + seconds(2)  # its route is cancelled when it has gone
        order, over = _end(site, ending, ends, ends if routes or calls_again else called)
        return Played([train, *routes, *order], called, max(over, gone))

    def _by_hand(self, start: Duration) -> Played:
        side, site, shunts = self.side, self.side.site, self.beginning == "shunting"
        on: list[Train | Event] = [Press("b2.on" if shunts else self.beginning, at=start)]
        ends = start + since_the_call(site.limits, self.ends_in)
        ends += _SETTLING * (self.ends_in == "secured")
        if self.ending != "passage":
            cancelled = ends - _ROUTE_AHEAD
            if shunts:
                on.append(ShuntingRoute(side, at=start, lasting=cancelled - start))
            order, over = _end(site, self.ending, ends, cancelled if shunts else start)
            return Played([*on, *order], start, over)
        vehicles, place = site.traffic.usual, side.at(_clear_m(side))
        if shunts and side.main_signal:
            on.append(ShuntingRoute(side, at=start))
            vehicles, place = site.traffic.shortest, side.at(side.distance_m(side.main_signal) + 5)
        train = Train(vehicles, side, standing_at=place, starts=ends)
        over = train.gone + site.limits.readiness
        if "limited-release" in site.features:
            over = max(over, _end(site, "timers", ends, start)[1])
        return Played([*on, train], start, over)


def _routes(train: Train, at: Duration, lasting: Duration | None = None) -> list[Event]:
    side, ahead = train.from_side, train.appears - _ROUTE_AHEAD
    if "routes" not in side.features:
        return []
    found: list[Event] = [Route(side, train.platform, at=at, lasting=lasting)]
    if side.platforms:
        found.append(EntryRoute(side, train.platform, at=ahead))
    if "late-as-a-rule" in side.features and side.order("early") in side.site.stimuli:
        found.append(Press(side.order("early"), at=ahead))
    return found


def short_of_the_road(side: Side) -> Place:
    if side.platforms:
        return side.at(side.distance_m(side.platforms[0].section.near) + 20)
    if side.main_signal:
        return side.at(side.distance_m(side.main_signal) + 20)
    return side.at(max(min(200, side.distance_m(side.marker) / 2), _clear_m(side)))


def _clear_m(side: Side) -> float:
    return side.distance_m(side.release.far) + 10


def _end(site: Site, ending: str, at: Duration, timers: Duration) -> tuple[list[Event], Duration]:
    limits = site.limits
    if ending in ("timers", "cancellation"):
        return [], timers + limits.timed_release + limits.readiness
    if ending == "b1.cut_out":
        switch = Switch(ending, at=at, lasting=seconds(10))
        return [switch], switch.ends + limits.ready + limits.readiness + seconds(2)
    may_wait = ending in ("remote.delayed_off", "remote.off") or (
        ending == "b2.off" and "limited-release" in site.features
    )
    return [Press(ending, at=at)], at + limits.timed_release * may_wait + limits.readiness
