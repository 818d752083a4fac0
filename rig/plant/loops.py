"""Road loops: they read vehicles, and answer the controller's test."""

from collections.abc import Container, Sequence

from rig.model.site import Site
from rig.scenario.events import DeadLoop, Event, VehicleOnLoop
from rig.units import FOREVER


class Loops:
    def __init__(self, site: Site, events: Sequence[Event]) -> None:
        self.tests = {
            each.terminal(loop.test): each.terminal(loop.occupied)
            for each in site.crossings
            for loop in each.loops
        }
        self.follow(events)
        self._tested: set[str] = set()

    def follow(self, events: Sequence[Event]) -> None:
        self._events = [event for event in events if isinstance(event, DeadLoop | VehicleOnLoop)]
        self.next_change = 0 if self.tests else FOREVER

    def command(self, now: int, high: Container[str]) -> None:
        self._tested = {loop for test, loop in self.tests.items() if test in high}
        self.next_change = now if self.tests else FOREVER

    def advance(self, now: int) -> dict[str, bool]:
        present = {
            (type(event), event.terminal(event.loop.occupied))
            for event in self._events
            if event.at <= now < event.ends
        }
        changes = (int(t) for event in self._events for t in (event.at, event.ends) if t > now)
        self.next_change = min(changes, default=FOREVER)
        return {
            loop: (loop in self._tested or (VehicleOnLoop, loop) in present)
            and (DeadLoop, loop) not in present
            for loop in self.tests.values()
        }
