"""Channels as blocks of bits or of registers, in as few requests as the map allows."""

from collections.abc import Iterable
from dataclasses import dataclass

from rig_drivers.modbus.link import DISCRETE_INPUTS, Link

Block = tuple[int, int]
"""The first unit and the count. A unit is a bit or a register."""


@dataclass(frozen=True)
class Area:
    """Where one kind of channel lies in the rack's address space."""

    table: int
    base: int

    @property
    def width(self) -> int:
        return 1 if self.table <= DISCRETE_INPUTS else 16

    def to_read(self, channels: Iterable[int]) -> list[Block]:
        return self._blocks(channels, 2000 if self.width == 1 else 125, across_gaps=True)

    def to_write(self, channels: Iterable[int]) -> list[Block]:
        """A write never spans a gap: the outputs there are not the rig's to switch."""
        return self._blocks(channels, 1968 if self.width == 1 else 123, across_gaps=False)

    def _blocks(self, channels: Iterable[int], most: int, across_gaps: bool) -> list[Block]:
        blocks: list[Block] = []
        for unit in sorted({channel // self.width for channel in channels}):
            first, count = blocks[-1] if blocks else (-most, 0)
            if unit - first < most and (across_gaps or unit == first + count):
                blocks[-1] = (first, unit - first + 1)
            else:
                blocks.append((unit, 1))
        return blocks

    def mask(self, block: Block) -> int:
        return ((1 << block[1] * self.width) - 1) << block[0] * self.width

    def read(self, link: Link, blocks: Iterable[Block]) -> int:
        levels = 0
        for first, count in blocks:
            if self.width == 1:
                levels |= link.read_bits(self.table, self.base + first, count) << first
            else:
                words = link.read_registers(self.table, self.base + first, count)
                levels |= sum(word << 16 * n for n, word in enumerate(words, first))
        return levels

    def write_singly(self, link: Link, block: Block, levels: int, changed: int) -> None:
        for unit in range(block[0], sum(block)):
            if not changed & self.mask((unit, 1)):
                continue
            if self.width == 1:
                link.write_bit(self.base + unit, bool(levels >> unit & 1))
            else:
                link.write_register(self.base + unit, levels >> 16 * unit & 0xFFFF)

    def write(self, link: Link, block: Block, levels: int) -> None:
        first, count = block
        if self.width == 1:
            link.write_bits(self.base + first, count, levels >> first)
        else:
            words = [levels >> 16 * n & 0xFFFF for n in range(first, first + count)]
            link.write_registers(self.base + first, words)
