"""The input registers by which the simulated rack says that it is one, and how it is set up."""

import struct
import zlib
from collections.abc import Sequence
from dataclasses import dataclass

from rig.errors import BenchError

ADDRESS = 0x7000
_MAGIC = b"XRIG"
_LAYOUT = struct.Struct(">4sIdH??96s")
WORDS = _LAYOUT.size // 2


def fingerprint(driven: Sequence[str], sensed: Sequence[str]) -> int:
    return zlib.crc32(f"{' '.join(driven)}/{' '.join(sensed)}".encode())


@dataclass(frozen=True)
class Identity:
    fingerprint: int
    """Of the signal names in channel order."""
    speed: float
    instrument_port: int
    firmware: bool
    wired: int
    """One bit for each output, then one for each input."""
    plc: bool = False
    """It runs the program for `timing: plc`."""

    def words(self) -> tuple[int, ...]:
        fields = (self.fingerprint, self.speed, self.instrument_port, self.firmware, self.plc)
        return struct.unpack(f">{WORDS}H", _LAYOUT.pack(_MAGIC, *fields, self.wired.to_bytes(96)))

    @staticmethod
    def of(words: Sequence[int]) -> "Identity":
        packed = struct.pack(f">{WORDS}H", *words[:WORDS])
        magic, names, speed, port, firmware, plc, wired = _LAYOUT.unpack(packed)
        if magic != _MAGIC or not 0 < speed <= 1000:
            raise BenchError("the rack does not identify itself as one of `rig serve`")
        return Identity(names, speed, port, firmware, int.from_bytes(wired), plc)
