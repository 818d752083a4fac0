"""What a driver is given: a device's entry in the bench file, with its make's profile."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeVar

from rig.errors import UsageError
from rig.model.bench_file import Instrument, RackEntry
from rig.model.profiles import InstrumentProfile, RackProfile, SerialPort

T = TypeVar("T")


def given_or(given: T | None, of_the_profile: T) -> T:
    return of_the_profile if given is None else given


@dataclass(frozen=True)
class RackSpec:
    """All that a driver needs to open one rack."""

    name: str
    entry: RackEntry
    profile: RackProfile
    outputs: tuple[int, ...]
    inputs: tuple[int, ...]
    after_send: Callable[[], None] | None = None
    """Gives a simulated rack in this thread its turn to answer."""
    pulsed: tuple[int, ...] = ()
    """The inputs that may change faster than a scan, and so cannot be confirmed."""

    @property
    def link(self) -> str:
        return self.entry.link or self.profile.link

    @property
    def host_and_port(self) -> tuple[str, int]:
        return split_address(self.entry.address, self.profile.port)

    @property
    def place(self) -> str:
        """The same for all units on one line or behind one gateway."""
        return self.entry.address if self.link == "rtu" else "{}:{}".format(*self.host_and_port)

    @property
    def baud(self) -> int:
        return given_or(self.entry.serial.baud, self.profile.baud)

    @property
    def single_writes(self) -> bool:
        return given_or(self.entry.single_writes, self.profile.single_writes)

    @property
    def gap_ms(self) -> float:
        return given_or(self.entry.gap_ms, self.profile.gap_ms)

    @property
    def read_back_ms(self) -> float:
        return given_or(self.entry.read_back_ms, self.profile.read_back_ms)

    def __str__(self) -> str:
        return f"rack '{self.name}' at {self.entry.address}"


@dataclass(frozen=True)
class InstrumentSpec:
    entry: Instrument
    profile: InstrumentProfile

    @property
    def serial(self) -> SerialPort:
        given = self.entry.serial.model_dump(exclude_unset=True)
        return self.profile.serial.model_copy(update=given)

    @property
    def pause_ms(self) -> float:
        return given_or(self.entry.pause_ms, self.profile.pause_ms)


def split_address(address: str, default_port: int) -> tuple[str, int]:
    host, colon, port = address.rpartition(":")
    if not colon or address.endswith("]"):
        host, port = address, str(default_port)
    if not host or not port.isdecimal() or not 0 < int(port) < 65536:
        raise UsageError(f"'{address}' is not HOST:PORT")
    return host.strip("[]"), int(port)
