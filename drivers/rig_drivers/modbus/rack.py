"""An I/O rack on Modbus: outputs that are read back, inputs that are confirmed, a watchdog."""

import time
from collections.abc import Iterable, Sequence

from rig.errors import BenchError
from rig.model.bench import RackSpec
from rig.model.profiles import Restored
from rig.ports import with_a_second_try
from rig_drivers.modbus import link
from rig_drivers.modbus.blocks import Area, Block

_VERIFY_EVERY_S = 0.1
_CONFIRMATIONS = 4
_IDENTITY_WORDS = 64


class ModbusRack:
    def __init__(self, spec: RackSpec) -> None:
        self._spec, profile, packed = spec, spec.profile, spec.entry.registers
        self._link = link.Link(spec)
        if packed:
            holding = packed.inputs_in == "holding-registers"
            table = link.HOLDING_REGISTERS if holding else link.INPUT_REGISTERS
            self._inputs = Area(table, packed.inputs_at)
            self._outputs = Area(link.HOLDING_REGISTERS, packed.outputs_at)
            self._read_back = Area(link.HOLDING_REGISTERS, packed.read_back_at)
        else:
            self._inputs = Area(link.DISCRETE_INPUTS, profile.inputs_at)
            self._outputs = Area(link.COILS, profile.outputs_at)
            self._read_back = Area(link.COILS, profile.read_back_at)
        self._input_blocks = self._inputs.to_read(spec.inputs)
        self._second_look = self._inputs, _shifted(self._input_blocks)
        if profile.inputs_also_at is not None and not packed:
            mirror = Area(link.INPUT_REGISTERS, profile.inputs_also_at)
            self._second_look = mirror, mirror.to_read(spec.inputs)
        self._output_blocks = self._outputs.to_write(spec.outputs)
        self._read_back_blocks = self._read_back.to_read(spec.outputs)
        self._input_mask = sum(1 << channel for channel in spec.inputs)
        self._output_mask = sum(1 << channel for channel in spec.outputs)
        self._pulsed = sum(1 << channel for channel in spec.pulsed)
        self._words_written: set[int] = set()
        self._written: int | None = None
        self._seen: int | None = None
        self._fed: float | None = None
        self._verified = 0.0
        self._settling: list[tuple[float, int]] = []
        """Until when some outputs may still read back as they were."""
        self._found: dict[int, int] | None = None
        """The watchdog's settings from before the rig touched them."""

    def connect(self) -> None:
        self._link.connect()

    def close(self) -> None:
        self._link.close()

    def identity(self) -> Sequence[int] | None:
        address = self._spec.profile.identity_at
        if address is None:
            return None
        return self._link.read_registers(link.INPUT_REGISTERS, address, _IDENTITY_WORDS)

    def arm(self) -> None:
        self._written = self._seen = self._fed = None
        if watchdog := self._spec.profile.watchdog:
            self._set_registers(watchdog.arm)
            self._fed = time.monotonic()

    def write(self, outputs: int) -> None:
        self._require_fed()
        changed = self._output_mask if self._written is None else self._written ^ outputs
        if changed and self._spec.entry.verify:
            # A rack that has zeroed its outputs without a word would be healed by this write.
            self._require_outputs_hold()
        for block in self._output_blocks:
            if self._spec.single_writes:
                self._outputs.write_singly(self._link, block, outputs, changed)
            elif changed & self._outputs.mask(block):
                self._outputs.write(self._link, block, outputs)
        self._written = outputs
        if changed and self._spec.read_back_ms:
            self._settling.append((time.monotonic() + self._spec.read_back_ms / 1000, changed))

    def read(self) -> int:
        self._require_fed()
        levels = self._read_inputs(self._inputs, self._input_blocks)
        if self._spec.entry.verify:
            periodic = time.monotonic() - self._verified > _VERIFY_EVERY_S
            if (periodic or levels != self._seen) and not self._link.has_checksum:
                levels = self._confirmed(levels)
            if periodic:
                self._require_watchdog_runs()
            self._require_outputs_hold()
        self._seen = levels
        return levels

    def rehearse(self, with_edges: bool) -> None:
        verifies, watchdog = self._spec.entry.verify, self._spec.profile.watchdog
        reads = [(self._inputs, self._input_blocks)]
        reads += [(self._read_back, self._read_back_blocks)] * verifies * (1 + with_edges)
        if with_edges:
            reads.append((self._read_back, self._output_blocks[:1]))  # stands in for the write
            reads += [self._second_look] * (verifies and not self._link.has_checksum)
        for area, blocks in reads:
            area.read(self._link, blocks)
        if with_edges and verifies and watchdog:
            self.read_word(watchdog.running[0], holding=True)

    def read_registers(self, address: int, count: int) -> Sequence[int]:
        return self._link.read_registers(link.HOLDING_REGISTERS, address, count)

    def write_registers(self, address: int, words: Sequence[int]) -> None:
        self._link.write_registers(address, words)

    def read_word(self, address: int, holding: bool) -> int:
        table = link.HOLDING_REGISTERS if holding else link.INPUT_REGISTERS
        return self._link.read_registers(table, address, 1)[0]

    def write_word(self, address: int, word: int) -> None:
        self._words_written.add(address)
        self._link.write_register(address, word)

    def verify(self) -> None:
        self._require_fed()
        self._require_watchdog_runs()
        self._require_outputs_settle()

    def _require_watchdog_runs(self) -> None:
        self._verified = time.monotonic()
        if self._fed is not None and (watchdog := self._spec.profile.watchdog):
            address, running = watchdog.running[0], self._value(watchdog.running)
            (found,) = self._link.read_registers(link.HOLDING_REGISTERS, address, 1)
            if found != running:
                raise self._link.broken(
                    f"its watchdog has tripped or stopped: register {address:#x} holds {found}"
                )

    def make_safe(self) -> None:
        with_a_second_try(self._switch_off)

    def _switch_off(self) -> None:
        self._link.connect()
        self._written = self._fed = None
        watchdog = self._spec.profile.watchdog
        try:
            self.write(0)
        except BenchError:
            if not watchdog:
                raise
            # A tripped rack refuses writes until its watchdog is cleared. Otherwise the
            # watchdog is stopped last, so that it still acts if the link fails half way.
            self._link.connect()
            self._set_registers(watchdog.arm)
            self.write(0)
        self._require_outputs_settle()
        for address in sorted(self._words_written):
            self._link.write_register(address, 0)
        if watchdog:
            self._set_registers(watchdog.disarm)

    def _value(self, setting: Restored) -> int:
        watchdog, value = self._spec.profile.watchdog, setting[1]
        assert watchdog
        if value == "found":
            assert self._found
            return self._found[setting[0]]
        return round(self._spec.entry.watchdog_ms / watchdog.unit_ms) if value == "time" else value

    def _set_registers(self, settings: Iterable[Restored]) -> None:
        if self._found is None and (watchdog := self._spec.profile.watchdog):
            kept = (address for address, value in watchdog.disarm if value == "found")
            self._found = {address: self.read_word(address, holding=True) for address in kept}
        for setting in settings:
            self._link.write_register(setting[0], self._value(setting))

    def _require_fed(self) -> None:
        if self._fed is not None:
            now = time.monotonic()
            starved_ms, self._fed = (now - self._fed) * 1000, now
            if starved_ms >= self._spec.entry.watchdog_ms:
                raise self._link.broken(f"its watchdog went unfed for {starved_ms:.0f} ms")

    def _require_outputs_settle(self) -> None:
        while self._settling and (left_s := self._settling[-1][0] - time.monotonic()) > 0:
            time.sleep(left_s)
        self._require_outputs_hold()

    def _require_outputs_hold(self) -> None:
        if self._written is None:
            return
        asked, firm = time.monotonic(), self._output_mask
        self._settling = [each for each in self._settling if each[0] > asked]
        for _, outputs in self._settling:
            firm &= ~outputs
        found = self._read_back.read(self._link, self._read_back_blocks) & self._output_mask
        if wrong := (found ^ self._written) & firm:
            cause = "a reply was altered, or another client writes to it"
            raise self._link.broken(
                f"output {wrong.bit_length() - 1} does not read back as written: "
                f"{cause if found else 'all are off, as after a watchdog trip'} "
                "(if it is only slow to show a write, raise read_back_ms)"
            )

    def _read_inputs(self, area: Area, blocks: Iterable[Block]) -> int:
        return area.read(self._link, blocks) & self._input_mask

    def _confirmed(self, levels: int) -> int:
        """Read again with the bits at other places in the reply, until two readings agree.

        Modbus TCP has no checksum of its own, so a gateway can spoil a bit unseen. A true change
        between two readings stays; one that goes back at once cannot be told from a spoilt one.
        """
        looks = (self._second_look, (self._inputs, self._input_blocks))
        changed = 0 if self._seen is None else levels ^ self._seen
        pulses, levels = levels & self._pulsed, levels & ~self._pulsed
        for attempt in range(_CONFIRMATIONS):
            again = self._read_inputs(*looks[attempt % 2]) & ~self._pulsed
            if again == levels:
                return levels | pulses
            if changed & (again ^ levels):
                break
            changed |= again ^ levels
            levels = again
        raise self._link.broken(
            "a second reading of the inputs contradicts the first: a reply was altered, "
            "or the controller gave a pulse shorter than a scan"
        )


def _shifted(blocks: Iterable[Block]) -> list[Block]:
    parts = (part for first, count in blocks for part in ((first, 1), (first + 1, count - 1)))
    return [part for part in parts if part[1]]
