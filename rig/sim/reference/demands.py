"""Who needs the road closed, each with its own timers, and what ends their need."""

from dataclasses import dataclass

from rig.sim.reference.cycle import Cycle, micros
from rig.sim.reference.detection import RailContacts
from rig.sim.reference.fitting import Fitting, Inputs, Terminals
from rig.sim.reference.passages import AxleCounters, passage_for
from rig.sim.reference.settings import Settings
from rig.sim.reference.sides import Side

_BY_HAND = "hand"


@dataclass
class Demand:
    by: str
    """A side's label for a train; `b1` or `b2`; `restart` for a road found closed at power-on."""
    since: int
    side: Side | None = None
    accepted: bool = False
    ends_by_passage: bool = True
    passed_at: int | None = None
    passed_on: str | None = None
    entered: bool = False
    timed_out: bool = False
    cut_short: bool = False
    """The delayed release has taken the place of timer 1."""
    kept: bool = False
    """Its train has passed, but a movement with no call of its own is on another track (§6.1)."""


class Demands:
    def __init__(
        self, settings: Settings, fitting: Fitting, terminals: Terminals, cycle: Cycle
    ) -> None:
        self._settings, self._fitting, self._cycle = settings, fitting, cycle
        tracks = terminals.tracks
        self.sides = [
            Side(settings, fitting, terminals, cycle, f"{t}.{s}") for t in tracks for s in "ab"
        ]
        self.multi_track = "t1.a.announcement" in terminals.inputs
        """More than one train can be on its way."""
        self.passages = {track: passage_for(terminals, track, cycle) for track in tracks}
        self._contacts = None
        if "t1.a.approach.contact" in terminals.inputs:
            self._contacts = RailContacts(settings, cycle, timed=True)
        self._routes = frozenset(n for side in self.sides for n in (side.locked, side.shunting))
        self._holding = self._routes | {f"{side.label}.route.asked" for side in self.sides}
        self._was_held = False
        self._free_since: int | None = None
        self.standing: dict[str, Demand] = {}
        """By track, and one for the manual activations."""
        self.same_closure = False
        self.ended: list[tuple[Demand, str]] = []
        """Those of this cycle, each with its cause."""

    @property
    def occupied(self) -> bool:
        return any(passage.occupied for passage in self.passages.values())

    def restart(self) -> None:
        """A train may be on its way, on several tracks more than one, and counts are lost."""
        first = self.passages["t1"]
        follows = not self.multi_track and not isinstance(first, AxleCounters)
        self.standing[_BY_HAND] = Demand("restart", self._cycle.now, None, True, follows)

    def update(self, inputs: Inputs, hold: bool) -> None:
        self.ended = []
        passed = {
            track: passage.completed_from(inputs, self._is_activated(track))
            for track, passage in self.passages.items()
        }
        if self.occupied or self._free_since is None:
            self._free_since = None if self.occupied else self._cycle.now
        for side in self.sides:
            if passed[side.track] == side.name and side.shunting not in inputs.high:
                side.stored &= side.track in self.standing  # it was let over by hand
        earlier = dict(self.standing)
        self._take_calls(inputs)
        self.same_closure |= "remote.same_closure" in inputs.risen
        self._take_releases(inputs)
        held = not self._holding.isdisjoint(inputs.high)
        for key, demand in list(self.standing.items()):
            # A passage that ends in the cycle of a call is that of the train ahead.
            self._follow(demand, passed if demand is earlier.get(key) else dict.fromkeys(passed))
            if held or self._was_held or not demand.accepted:
                demand.since = self._cycle.now
            if (cause := self._is_over(demand, inputs)) and not hold:
                self._end(key, cause)
        self._was_held = held
        self.same_closure &= bool(self.standing or self.ended)

    def _is_activated(self, track: str) -> bool:
        return track in self.standing or _BY_HAND in self.standing

    def _take_calls(self, inputs: Inputs) -> None:
        now, standing, alone = self._cycle.now, self.standing, not self.multi_track
        hit = self._contacts.hit_from(inputs) if self._contacts else None
        for side in self.sides:
            if side.calls(inputs) or (hit == side.name and side.track not in standing):
                replaced = list(standing) if alone else [side.track]
                earlier = [standing.pop(key) for key in replaced if key in standing]
                unfinished = any(d.side and d.accepted and d.passed_at is None for d in earlier)
                standing[side.track] = Demand(side.label, now, side, unfinished)
        for button, by in (("b1.on", "b1"), ("b2.on", "b2"), ("remote.on", "b2")):
            waiting = [d for d in standing.values() if d.accepted and d.passed_at is None]
            if button in inputs.risen and not (waiting and (alone or _BY_HAND in standing)):
                # A BUES 2000 takes the direction from the release section (SODB §8.3).
                knows = not self._is_limited or self.occupied == (by == "b1")
                standing[_BY_HAND] = Demand(by, now, None, True, knows)

    @property
    def _is_limited(self) -> bool:
        return self._fitting.rules == "bues-2000" and not self._fitting.full_release

    def _take_releases(self, inputs: Inputs) -> None:
        high, risen = inputs.high, inputs.risen
        reset = "b1.off" in high or "b1.cut_out" in high
        from_afar = "b2.off" in risen or ("remote.off" in risen and not self.occupied)
        if from_afar and self._is_limited:
            from_afar = all(demand.by == "b2" for demand in self.standing.values())
        if reset or (from_afar and self._routes.isdisjoint(high)):
            for key in list(self.standing):
                self._end(key, "order")
        if reset:
            for side in self.sides:
                side.forget()
            for passage in self.passages.values():
                passage.reset()
            if self._contacts:
                self._contacts.free()
        if "remote.delayed_off" in risen:
            for demand in self.standing.values():
                demand.cut_short |= not demand.timed_out
                demand.since = self._cycle.now if demand.cut_short else demand.since

    def _follow(self, demand: Demand, passed: dict[str, str | None]) -> None:
        side = demand.side
        for track in [side.track] if side else self.passages:
            passage, came_from = self.passages[track], passed[track]
            if came_from and demand.ends_by_passage and (not side or came_from in (side.name, "?")):
                if self.same_closure and not side and self._fitting.shunting:
                    self.same_closure, demand.entered, demand.since = False, False, self._cycle.now
                    return
                demand.passed_at, demand.passed_on = self._cycle.now, track
            elif passage.occupied and track == demand.passed_on:  # it had only lost its shunt
                demand.passed_at = None
            # A train that stood in the section at a manual activation has not just entered it.
            demand.entered |= passage.on_the_road or (passage.occupied and bool(side))
        was_kept, others = demand.kept, self.passages.keys() - {demand.passed_on, *self.standing}
        demand.kept = demand.passed_at is not None and any(
            self.passages[track].occupied for track in others
        )
        if was_kept and not demand.kept and demand.passed_at is not None:
            demand.passed_at = self._cycle.now

    def _is_over(self, demand: Demand, inputs: Inputs) -> str | None:
        settings, cycle = self._settings, self._cycle
        if not demand.kept and cycle.elapsed(demand.passed_at, settings.release_delay_s):
            return "passage"
        if not (demand.cut_short or self._fitting.timed_release):
            return None
        expiry = demand.since + (0 if demand.cut_short else micros(settings.timer_1_s))
        demand.timed_out = cycle.elapsed(expiry, 0)
        blocked = demand.passed_at is not None
        blocked |= not cycle.elapsed(self._free_since, settings.release_delay_s + settings.cycle_s)
        blocked |= not self._holding.isdisjoint(inputs.high)
        return "timer" if cycle.elapsed(expiry, settings.timer_2_s) and not blocked else None

    def _end(self, key: str, cause: str) -> None:
        demand = self.standing.pop(key)
        self.ended.append((demand, cause))
        if self._contacts and cause == "passage":
            self._contacts.block(demand.side.name if demand.side else None)
