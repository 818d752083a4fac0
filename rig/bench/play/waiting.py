"""The events that wait for an edge of a signal."""

from collections import Counter
from collections.abc import Iterator

from rig.model.site import Site
from rig.scenario.events import Edge, Event
from rig.scenario.scenario import Scenario
from rig.trace import builder


class Waiting:
    def __init__(self, site: Site, scenario: Scenario) -> None:
        self._ready = site.limits.ready
        self.events = {n: event for n, event in enumerate(scenario.events) if event.is_waiting}
        """By their places in the scenario."""
        self.came: dict[Edge, int] = {}
        """When each edge that was waited for was seen."""
        self._counts = Counter[tuple[str, bool]]()
        self._seen: dict[tuple[str, bool, int], int] = {}

    def see(self, edge: builder.Edge) -> None:
        """What a controller does while it starts up does not count."""
        name, level, _, latest = edge
        if self.events and latest >= self._ready:
            self._counts[name, level] += 1
            self._seen[name, level, self._counts[name, level]] = latest

    def begun(self, now: int) -> Iterator[tuple[int, Event]]:
        """Those whose edge has come since the last call, each with its time filled in."""
        seen, self._seen = self._seen, {}
        for index, event in list(self.events.items()) if seen else ():
            edge = event.after
            assert edge
            if (at := seen.get((event.terminal(edge.signal), edge.level, edge.count))) is not None:
                self.came[edge] = at
                del self.events[index]
                yield index, event.begun(at, not_before=now + 1)
