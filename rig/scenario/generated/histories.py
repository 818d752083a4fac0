"""What came before a closure. Most defects that pass a single closure leave state behind.

The whole product of the parts would take a year on a bench. These histories cover every beginning
with every ending and next closure; every moment of an ending with every next closure; every order
and fault with every beginning, ending and next closure, and once secured after every beginning;
each before B1 "off" and a train from each side; each fault while a train waits for its route; each
of both at rest with every next closure; and each that can last, from power-on.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product
from typing import Literal

from rig.model.parts import Side
from rig.model.signals import intact
from rig.model.site import Site
from rig.scenario.events import DarkLamp, Event, Reset
from rig.scenario.generated import disturbances
from rig.scenario.generated.closures import (
    FOLLOWER,
    ORDER_AHEAD,
    Closure,
    beginnings,
    can_be,
    endings,
    moments,
    since_the_call,
)
from rig.scenario.train import Train
from rig.units import Duration, seconds

_BETWEEN = seconds(5)
_PHASES = ("secured", "pre-warning", "lowering")


@dataclass(frozen=True)
class History:
    side: Side
    first: Closure | None
    """Without one, the disturbance comes at rest."""
    then: Closure
    disturbance: str | None = None
    phase: str = "rest"
    lasts: Literal["briefly", "to-the-end", "through-the-next"] = "briefly"
    at_once: bool = False
    """The next closure is called before the crossing has come to rest."""

    def __str__(self) -> str:
        disturbed = self.disturbance and f"{self.disturbance}-in-{self.phase}"
        lasts = self.lasts != "briefly" and self.lasts
        words = self.first, disturbed, lasts, "then", self.at_once and "at-once", self.then
        return "-".join(str(word) for word in words if word)

    @property
    def needs(self) -> list[str]:
        return ["supply"] * (self.disturbance == disturbances.RESTART or self.phase == "power-on")

    @property
    def parts(self) -> list[Train | Event]:
        limits = self.side.site.limits
        run_in = self.then.played(_BETWEEN).called - _BETWEEN
        called = over = start = limits.ready + _BETWEEN + run_in * self.at_once
        found: list[Train | Event] = []
        if self.first:
            found, called, over = self.first.played(start)
        if not self.disturbance:
            if self.at_once:  # half way up, after a B1 "off"
                over += limits.release + limits.slowest_barrier * 0.3 - limits.readiness
                over -= run_in + _BETWEEN
            following, _, over = self.then.played(over + _BETWEEN)
            return [*found, *following, Reset(at=over)]
        faults = disturbances.faults(self.side)
        make = disturbances.every(self.side)[self.disturbance]
        if self.phase == "power-on":
            event = make(at=seconds(0))
            found.append(disturbances.restart(at=called))
            over += limits.ready + _BETWEEN
        else:
            event = make(at=called + since_the_call(limits, self.phase))
        if self.lasts == "to-the-end":
            event = make(at=event.at, lasting=over + limits.barrier_supervision - event.at)
        if self.first and self.first.ending == "timers" and self.lasts == "briefly":
            found += [make(at=called + since_the_call(limits, f"timer-{n}")) for n in (1, 2)]
        over = max(over, (event.ends if event.lasting else event.at) + limits.readiness)
        if self.at_once:
            over = (event.ends if event.lasting else event.at) - run_in
        following, _, over = self.then.played(over + _BETWEEN)
        if self.lasts == "through-the-next":
            event = make(at=event.at, lasting=over - event.at)
        if self.disturbance in faults or self._is_for_a_later_train:
            last, called, over = Closure(self.side).played(over + limits.readiness)
            following += last
            if self.disturbance in faults:  # the second time is to be as the first
                again = event.lasting if self.lasts == "to-the-end" else None
                following.append(self._again(make, called, again))
        return [*found, event, *following, Reset(at=over)]

    @property
    def _is_for_a_later_train(self) -> bool:
        is_order = bool(self.disturbance and self.disturbance.startswith("order."))
        is_its_train = (self.then.side, self.then.beginning) == (self.side, "train")
        return is_order and (not is_its_train or self.then.meets == ORDER_AHEAD)

    def _again(
        self, make: disturbances.Disturbance, called: Duration, lasting: Duration | None
    ) -> Event:
        limits = self.side.site.limits
        at = called + since_the_call(limits, self.phase) if self.first else called - _BETWEEN * 2
        long = limits.securing + limits.barrier_supervision
        return make(at=at, lasting=min(lasting, long)) if lasting else make(at=at)


def again_and_again(side: Side, beginning: str) -> list[Train | Event]:
    """One more closure of one kind than four bits count, with no other between them."""
    by_hand = beginning in disturbances.ACTIVATIONS
    closure = Closure(side, beginning, "b1.off" if by_hand else "passage")
    found, over = list[Train | Event](), side.site.limits.ready
    for _ in range(2**4 + 1):
        parts, _, over = closure.played(over + _BETWEEN)
        found += parts
    return [*found, Reset(at=over)]


def motorist_time_cut_short(side: Side, button: str) -> list[Train | Event]:
    """An order comes late in it. A movement ends that closure, and a train calls behind it."""
    limits = side.site.limits
    first = Closure(side).played(limits.ready + _BETWEEN)
    late = first.train.has_passed + limits.reopening + limits.motorist[0] * 0.3
    second, _, over = Closure(side, button, meets=FOLLOWER).played(late)
    return [*first.parts, *second, Reset(at=over)]


def outlasting(side: Side, name: str, comes_first: bool) -> list[Train | Event]:
    """Every other monitored fault comes and goes in a manual closure, and so does that of the first
    lamp of each kind. This one stays for two trains.
    """
    site, faults = side.site, disturbances.monitored(side)
    lamps = [*site.road_lights[:-1][:1], *site.barrier_lamps[:-1][:1]]
    found, called, over = Closure(side, "b1.on", "b1.off").played(site.limits.ready + _BETWEEN)
    at = called + since_the_call(site.limits, "secured") + seconds(2)
    found += [make(at=at) for other, make in faults.items() if other != name]
    found += [
        DarkLamp(lamp, at=at, lasting=_BETWEEN) for lamp in lamps if intact(lamp) in site.stimuli
    ]
    for _ in range(2):
        parts, _, over = Closure(side).played(over + _BETWEEN)
        found += parts
    since = at + seconds(-2 if comes_first else 2)
    return [*found, faults[name](at=since, lasting=over - since), Reset(at=over)]


def _next_closures(side: Side, turn: int = 0) -> list[Closure]:
    """Between them, they use every function that a closure has."""
    site = side.site
    others = (each for each in site.sides if each.track != side.track and each.name != side.name)
    found = [Closure(each) for each in (side, side.opposite, *others)]
    found += [
        Closure(
            side, each, "b1.off" if each == "b2.on" and "b1.off" in endings(side) else "passage"
        )
        for each in beginnings(side)
        if each not in ("train", "remote.on", "shunting")
    ]
    found += [Closure(side.opposite, "b1.on")] * ("b1.on" in beginnings(side))
    if "motorist-time" in site.features:
        found.append(Closure(side, meets=FOLLOWER))
    found += [Closure(side.opposite, "shunting")] * ("shunting" in beginnings(side.opposite))
    found += [Closure(side, ending="timers")] * ("timers" in endings(side))
    blips = [name for name in disturbances.faults(side) if name.endswith("release")]
    found += [Closure(side, meets=name) for name in blips[turn % 2 :][:1] or blips]
    at_loops = ("vehicle-on-a-loop", "dead-loop") if site.loops else ()
    return found + [Closure(side, meets=name) for name in at_loops]


def histories(site: Site) -> Iterator[History]:
    found = (*_undisturbed(site), *_disturbed(site), *_at_rest(site))
    return iter({str(each): each for each in found}.values())


def _undisturbed(site: Site) -> Iterator[History]:
    ways = {
        side: [
            *(
                (*way, "secured")
                for way in product(beginnings(side), endings(side))
                if can_be(*way)
            ),
            *moments(side),
        ]
        for side in site.sides
    }
    for n, way in enumerate(dict.fromkeys(way for each in ways.values() for way in each)):
        sides = [side for side in site.sides if way in ways[side]]
        side = sides[n % len(sides)]
        under_the_train = way[0] == "train" and way[2] != "secured"
        for turn in range(n, n + 1 + under_the_train):
            for then in _next_closures(side, turn):
                yield History(side, Closure(side, *way), then)
    side = site.sides[0]
    if site.barriers and {"b1.on", "b1.off"} <= site.own_stimuli.keys():
        for then in _next_closures(side):
            yield History(side, Closure(side, "b1.on", "b1.off"), then, at_once=True)


def _by_turns(site: Site) -> Iterator[tuple[int, str, list[Side]]]:
    """Each order and fault, with a running number and the sides that have it."""
    names = {side: list(disturbances.every(side)) for side in site.sides}
    for n, name in enumerate(dict.fromkeys(name for each in names.values() for name in each)):
        yield n, name, [side for side in site.sides if name in names[side]]


def _by_hand(side: Side, ending: str) -> Closure:
    """It begins with the site's first "on" order, where it has one."""
    return Closure(side, beginnings(side)[:2][-1], ending)


def _disturbed(site: Site) -> Iterator[History]:
    phases = _PHASES if site.barriers else _PHASES[:1]
    for n, name, sides in _by_turns(site):
        if name == "b1.cut_out":
            side = sides[0]
            first = _by_hand(side, "b1.off")
            yield History(side, first, Closure(side), name, "secured", "through-the-next")
        if name in (*disturbances.RELEASES, "b1.cut_out"):
            continue  # these are endings
        secured = set[str]()
        for k in range(max(max(len(endings(s)), len(_next_closures(s))) for s in sides)):
            side = sides[(n + k) % len(sides)]
            ends, begins, nexts = endings(side), beginnings(side), _next_closures(side, n)
            ending, beginning = ends[k % len(ends)], begins[(k + k // len(ends) + n) % len(begins)]
            first = Closure(side, beginning if can_be(beginning, ending) else "train", ending)
            then, phase = nexts[(k + n) % len(nexts)], phases[(k + n) % len(phases)]
            secured |= {first.beginning} if phase == "secured" else set()
            yield History(side, first, then, name, phase)
        side, then = sides[0], Closure(sides[0])
        for beginning in (each for each in beginnings(side) if each not in secured):
            yield History(side, Closure(side, beginning), then, name, "secured")
        if "b1.off" in endings(side):  # BOX-2: nothing carries over
            first = _by_hand(side, "b1.off")
            for each in _next_closures(side, n):
                if (each.beginning, each.ending, each.meets) == ("train", "passage", None):
                    yield History(side, first, each, name, "secured")
        waiting = (each for each in sides if "route" in beginnings(each))
        for own in {bool(each.platforms): each for each in waiting}.values():
            if name in disturbances.faults(own):
                yield History(own, Closure(own, "route"), Closure(own), name, "stored")
        if disturbances.can_last(name):
            yield History(side, then, then, name, phases[-1], "to-the-end")
            for ending in (each for each in endings(side) if each in ("b1.off", "timers")):
                lasts: Literal["to-the-end", "through-the-next"]
                lasts = "to-the-end" if ending == "timers" else "through-the-next"
                yield History(side, _by_hand(side, ending), then, name, "secured", lasts)


def _at_rest(site: Site) -> Iterator[History]:
    for n, name, sides in _by_turns(site):
        if name.endswith(("-release", "supply-blip")):
            side = sides[0]
            for button in (each for each in beginnings(side) if each in disturbances.ACTIVATIONS):
                yield History(side, Closure(side, button, meets=name), Closure(side))
        if name not in disturbances.ACTIVATIONS:  # these are beginnings
            side = sides[n % len(sides)]
            yield from (History(side, None, then, name) for then in _next_closures(side, n))
            for own in sides * (name.startswith("order.") and "b1.on" in site.own_stimuli):
                yield History(own, None, Closure(own, meets=ORDER_AHEAD), name)
            if "motorist-time" in site.features and name in disturbances.faults(side):
                yield History(side, None, Closure(side), name, at_once=True)
            if disturbances.can_last(name):  # it has no edge
                yield History(side, None, Closure(side), name, "power-on", "through-the-next")
