"""Between the controller's terminals and the channels of the racks."""

from collections.abc import Collection, Iterable, Mapping, Set
from functools import lru_cache

from rig.errors import UsageError
from rig.model.analogue import AnalogueWire
from rig.model.bench import Wire
from rig.ports import AnalogueRack, Rack


class Wiring:
    def __init__(
        self,
        wires: Iterable[Wire],
        racks: Mapping[str, Rack],
        analogue: Iterable[AnalogueWire] = (),
        absent: Collection[str] = (),
    ) -> None:
        self.absent = absent
        """The terminals that the controller is known not to have."""
        self.analogue = tuple(analogue)
        self._converters: dict[str, AnalogueRack] = {}
        for name in {wire.rack for wire in self.analogue}:
            if not isinstance(rack := racks[name], AnalogueRack):
                raise UsageError(f"the driver of rack '{name}' has no analogue channels")
            self._converters[name] = rack
        self.wires = {wire.signal: wire for wire in wires}
        self.racks = racks
        self.driven = tuple(name for name, wire in self.wires.items() if wire.driven)
        self.sensed = tuple(name for name, wire in self.wires.items() if not wire.driven)
        self._outputs = self._by_rack(self.driven)
        self._inputs = self._by_rack(self.sensed)
        # Flashing lamps make the same few patterns over and over.
        self._names = lru_cache(maxsize=256)(self._decode)
        self._levels = lru_cache(maxsize=256)(self._encode)

    def _by_rack(self, names: tuple[str, ...]) -> list[tuple[Rack, list[Wire]]]:
        return [
            (rack, [self.wires[name] for name in names if self.wires[name].rack == rack_name])
            for rack_name, rack in self.racks.items()
        ]

    def write(self, high: Set[str]) -> None:
        """Bring the named terminals to 1, and all others to 0."""
        for rack, levels in self._levels(frozenset(high)):
            rack.write(levels)

    def _encode(self, high: frozenset[str]) -> list[tuple[Rack, int]]:
        return [
            (rack, sum(1 << w.channel for w in wires if (w.signal in high) != w.inverted))
            for rack, wires in self._outputs
        ]

    def read(self) -> frozenset[str]:
        """The controller's outputs that are at 1."""
        return self._names(*[rack.read() for rack in self.racks.values()])

    def _decode(self, *levels: int) -> frozenset[str]:
        return frozenset(
            wire.signal
            for bits, (_, wires) in zip(levels, self._inputs, strict=True)
            for wire in wires
            if bool(bits >> wire.channel & 1) != wire.inverted
        )

    def write_value(self, wire: AnalogueWire, value: float) -> None:
        self._converters[wire.rack].write_word(wire.address, wire.word(value))

    def read_value(self, wire: AnalogueWire) -> float:
        return wire.value(self._converters[wire.rack].read_word(wire.address, wire.holding))

    def verify(self) -> None:
        for rack in self.racks.values():
            rack.verify()
