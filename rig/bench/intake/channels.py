"""From the addresses of one rack to its channels, on evidence or on the user's word.

A channel counts from 0 within the inputs or the outputs. Its Modbus address is that plus the
profile's `inputs_at` or `outputs_at`.
"""

from collections.abc import Collection
from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

from rig.bench.intake.address import Address
from rig.bench.intake.io_list import Entry
from rig.bench.intake.notes import Notes
from rig.model.profiles import RackProfile


class Numbers(StrEnum):
    CHANNELS = "channels"
    ADDRESSES = "addresses"


@dataclass(frozen=True)
class Counting:
    """What the user says where the list cannot."""

    base: int | None = None
    numbers: Numbers | None = None
    bits: int = 8
    mirror: bool = False


class _Point(NamedTuple):
    line: int
    address: Address
    driven: bool | None
    """None where the row has no signal."""


def _first_of_its_kind_is_1(points: list[_Point]) -> _Point | None:
    """Inputs and outputs are often numbered apart. A spare row may belong to either."""
    for one in (p for p in points if p.address.number == 1 and p.driven is not None):
        if not any(p.address.number == 0 and p.driven in (one.driven, None) for p in points):
            return one
    return None


@dataclass(frozen=True)
class Numbering:
    profile: RackProfile
    counting: Counting
    notes: Notes

    def channels(self, entries: list[Entry], driven: Collection[str]) -> dict[int, int]:
        """By line. An address that cannot be settled is left out, and noted as a problem."""
        points = [
            _Point(entry.line, entry.address, entry.signal in driven if entry.signal else None)
            for entry in entries
            if entry.address
        ]
        numbers, references, bits = (
            [point for point in points if point.address.notation == notation]
            for notation in ("number", "modicon", "iec")
        )
        stripped = self._stripped(numbers, references)
        numbers = [point for point in numbers if point not in stripped]
        found = self._bits(bits) | self._references(references + stripped) | self._numbers(numbers)
        return {
            point.line: found[point.line]
            for point in points
            if point.driven is not None and point.line in found and self._fits(point, found)
        }

    def _stripped(self, numbers: list[_Point], references: list[_Point]) -> list[_Point]:
        """The coils of a Modicon list, after a spreadsheet has made 1 of 00001."""
        if not any(point.address.is_output is False for point in references):
            return []
        inputs = [p for p in numbers if p.driven == self.counting.mirror]
        if inputs or not numbers or not all(p.address.written.isdecimal() for p in numbers):
            return []
        self.notes.remark(
            "Beside inputs such as 10001, a bare 1 is the coil 00001 without its leading zeros."
        )
        return numbers

    def _bits(self, points: list[_Point]) -> dict[int, int]:
        width = self.counting.bits
        unit = "byte" if width == 8 else "word"
        for point in points:
            if point.address.bit >= width:
                hint = ". If the list counts in words, give --bits 16" * (width == 8)
                cause = f"{point.address.written}: a {unit} has bits 0 to {width - 1}{hint}"
                self.notes.problem(point.line, cause)
        if points:
            self.notes.remark(f"IEC addresses are read as {unit} and bit: I1.0 is channel {width}.")
        valid = (point for point in points if point.address.bit < width)
        return {point.line: point.address.number * width + point.address.bit for point in valid}

    def _references(self, points: list[_Point]) -> dict[int, int]:
        if not points:
            return {}
        zero = next((point for point in points if point.address.number == 0), None)
        if zero and self.counting.base != 0:
            cause = "Modicon references count from 1. If all of these count from 0, give --base 0"
            self.notes.problem(zero.line, f"{zero.address.written}: {cause}")
            return {}
        if not zero and self.counting.base == 0:
            cause = "is a Modicon reference, and those count from 1; leave out --base 0"
            self.notes.problem(points[0].line, f"{points[0].address.written} {cause}")
            return {}
        base = 0 if zero else 1
        self.notes.remark(f"Modicon references count from {base}: 1000{base} is Modbus address 0.")
        return self._less(points, base, offsets=not self.counting.mirror)

    def _numbers(self, points: list[_Point]) -> dict[int, int]:
        if not points or (base := self._base(points)) is None:
            return {}
        channels, addresses = (self._less(points, base, offsets) for offsets in (False, True))
        if channels == addresses:
            return channels
        readings = {Numbers.CHANNELS: channels, Numbers.ADDRESSES: addresses}
        if self.counting.numbers:
            return readings[self.counting.numbers]
        fitting = [
            name
            for name, found in readings.items()
            if all(0 <= found[p.line] < self._count(p) for p in points if p.driven is not None)
        ]
        profile = self.profile
        starts = (
            f"{profile.name} has its inputs from Modbus address {profile.inputs_at} "
            f"and its outputs from {profile.outputs_at}"
        )
        if len(fitting) == 1:
            self.notes.remark(f"{starts}; the numbers fit it only as {fitting[0]}.")
            return readings[fitting[0]]
        cause = f"{starts}, and the numbers fit it {'both' if fitting else 'neither'} as channels"
        hint = "as addresses. Give --numbers channels or --numbers addresses"
        self.notes.problem(points[0].line, f"{cause} {'and' if fitting else 'nor'} {hint}")
        return {}

    def _base(self, points: list[_Point]) -> int | None:
        lowest = min(points, key=lambda point: point.address.number)
        written = lowest.address.written
        if lowest.address.number > 0:
            if self.counting.base is None:
                cause = f"the lowest address is {written}, so the list may count from 0 or from 1"
                self.notes.problem(
                    lowest.line,
                    f"the address base is ambiguous: {cause}. Give --base 0 or --base 1",
                )
            return self.counting.base
        if self.counting.base == 1:
            self.notes.problem(lowest.line, f"the address {written} contradicts --base 1")
            return None
        if self.counting.base is None and (one := _first_of_its_kind_is_1(points)):
            kind, other = ("outputs", "inputs") if one.driven else ("inputs", "outputs")
            cause = f"the {other} begin at 0, and the {kind} at {one.address.written}"
            hint = "Give --base 0 if both count from 0; else renumber them alike"
            self.notes.problem(one.line, f"the address base is ambiguous: {cause}. {hint}")
            return None
        self.notes.remark(
            f"The numbers count from 0: line {lowest.line} has the address {written}."
        )
        return 0

    def _less(self, points: list[_Point], base: int, offsets: bool) -> dict[int, int]:
        starts = {True: self.profile.outputs_at, False: self.profile.inputs_at, None: 0}
        return {p.line: p.address.number - base - starts[p.driven] * offsets for p in points}

    def _count(self, point: _Point) -> int:
        profile = self.profile
        count = profile.outputs if point.driven else profile.inputs
        start = profile.outputs_at if point.driven else profile.inputs_at
        return 0x10000 - start if count is None else count

    def _fits(self, point: _Point, found: dict[int, int]) -> bool:
        channel, count = found[point.line], self._count(point)
        if not 0 <= channel < count:
            kind = "output" if point.driven else "input"
            self.notes.problem(
                point.line,
                f"{point.address.written} would be {kind} channel {channel}, "
                f"but {self.profile.name} has {count} {kind}s, counted from 0",
            )
        return 0 <= channel < count
