"""From the controller's output terminals to the responses, and their edges."""

from collections.abc import Iterator, Mapping
from functools import lru_cache

from rig.model.expression import named
from rig.model.site import Site
from rig.plant.pulsed import pulsed_outputs
from rig.trace.builder import Edge
from rig.trace.trace import of_terminal
from rig.units import FOREVER


class Responses:
    def __init__(
        self, site: Site, seen: tuple[str, ...], delays: Mapping[str, tuple[int, int]]
    ) -> None:
        outputs = site.harness.outputs
        self._expressions = {n: outputs[n].expression if n in outputs else named(n) for n in seen}
        self._delays = dict(delays)
        self._pulsed = {name: each for name, each in pulsed_outputs(site).items() if name in seen}
        # A bell's strikes are few, and tell how long it pauses between them.
        for bell in {each.terminal("bell") for each in site.crossings} & self._pulsed.keys():
            for terminal in outputs[bell].expression.names:
                self._expressions[of_terminal(terminal)] = named(terminal)
                self._delays[of_terminal(terminal)] = delays[bell]
        self.channels = tuple(self._expressions)
        # Flashing lamps make the same few patterns over and over.
        self._decode = lru_cache(maxsize=256)(self._evaluate)
        self.terminals = self.high = self._raw = frozenset[str]()
        self.next_change = FOREVER

    def _evaluate(self, terminals: frozenset[str]) -> frozenset[str]:
        return frozenset(n for n, each in self._expressions.items() if each.value(terminals))

    def begin(self, terminals: frozenset[str]) -> None:
        self.terminals = terminals
        self.high = self._raw = self._decode(terminals)
        for name in self._pulsed.keys() & self._raw:
            self._pulsed[name].edge(True, 0, 0)
        self.next_change = min((each.due for each in self._pulsed.values()), default=FOREVER)

    def take(self, terminals: frozenset[str], since: int, asked: int, now: int) -> list[Edge]:
        """A look that was asked for at `asked` and answered at `now`. The last was at `since`."""
        raw, edges = self._decode(terminals), list[Edge]()
        for name in raw ^ self._raw:
            least, most = self._delays[name]
            if pulsed := self._pulsed.get(name):
                found = pulsed.edge(name in raw, since - most, now - least)
                edges += [(name, *edge) for edge in found]
            else:
                edges.append((name, name in raw, since - most, now - least))
        self.terminals, self._raw, self.high = terminals, raw, raw
        if self._pulsed:
            edges += self._expired(asked)
            self.high = raw ^ {n for n, each in self._pulsed.items() if each.on != each.raw}
            self.next_change = min(each.due for each in self._pulsed.values())
        return edges

    def _expired(self, asked: int) -> Iterator[Edge]:
        for name, pulsed in self._pulsed.items():
            if pulsed.due <= asked:
                yield from ((name, *edge) for edge in pulsed.expire(asked - self._delays[name][1]))
