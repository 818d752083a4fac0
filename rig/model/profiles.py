"""The formats of rack and instrument profiles: what a make of device is like."""

from typing import Literal

from pydantic import Field, field_validator

from rig.model.fields import File, Model, NotNegative, Positive, Range, Word

Delay = Range[NotNegative]
RegisterValue = tuple[Word, Literal["time"] | Word]
"""A holding register and its value; `time` stands for the watchdog time in the rack's unit."""
Restored = tuple[Word, Literal["time", "found"] | Word]
"""Here `found` stands for what the register held before the rig armed the watchdog."""


class Watchdog(Model):
    """Each entry is a holding register and its value, where `time` stands for the bench's
    `watchdog_ms` in steps of `unit_ms`. The watchdog must be one that reads feed.
    """

    unit_ms: Positive
    arm: tuple[RegisterValue, ...]
    running: RegisterValue
    """What the rack shows while it runs."""
    disarm: tuple[Restored, ...]
    """Here `found` writes back what the register held before."""


class SerialPort(Model):
    baud: int = Field(default=9600, gt=0)
    data_bits: int = Field(default=8, ge=7, le=8)
    parity: Literal["N", "E", "O"] = "N"
    stop_bits: int = Field(default=1, ge=1, le=2)


class Profile(File):
    name: str
    tried_on_device: bool
    documented: str = ""
    """The facts that the maker's documents give."""
    unconfirmed: str = ""
    """Those that are assumed."""


class RackProfile(Profile):
    link: Literal["tcp", "rtu", "rtu-over-tcp"] = "tcp"
    port: Word = 502
    baud: int = Field(default=19200, gt=0)
    inputs_at: Word = 0
    outputs_at: Word = 0
    read_back_at: Word = 0
    """Where the outputs are read back."""
    inputs_also_at: Word | None = None
    """Input registers that hold the inputs too. The driver confirms its readings there."""
    inputs: Word | None = None
    """The number of channels. A bench with a channel beyond it is refused."""
    outputs: Word | None = None
    """The same for the outputs."""
    input_delay_ms: Delay
    """The least and the most from the terminal until a read shows it."""
    output_delay_ms: Delay
    """The least and the most from a write until the terminal has it."""
    single_writes: bool = False
    """The rack has no function 15 or 16, so each changed output is written by itself."""
    gap_ms: NotNegative = 0
    """It misses a request that comes sooner than this after a reply."""
    read_back_ms: NotNegative = 0
    """It shows a written output this late."""
    watchdog: Watchdog | None = None
    identity_at: Word | None = None
    """Where the rack of `rig serve` tells its signals and its speed."""


class InstrumentProfile(Profile):
    kind: Literal["supply", "meter"]
    max_v: Positive
    max_a: Positive | None = None
    """A supply has this, `measure_amps`, and the commands that set and switch."""
    accuracy_v: Positive
    read_termination: str = "\n"
    write_termination: str = "\n"
    serial: SerialPort = SerialPort()
    """For an instrument on RS-232."""
    serial_setup: tuple[str, ...] = ()
    """Commands that are sent first on RS-232."""
    pause_ms: NotNegative = 0
    """It drops a command that comes sooner than this after another."""
    busy_ms: NotNegative = 0
    """It is silent for so long while it settles. This adds to the time-out."""
    setup: tuple[str, ...] = ()
    """Commands that are sent when it is opened."""
    measure_volts: str
    measure_amps: str | None = None
    set_volts: str | None = None
    set_amps: str | None = None
    output_on: str | None = None
    output_off: str | None = None
    error_query: str | None = None

    @field_validator("set_volts", "set_amps")
    @classmethod
    def _takes_a_value(cls, command: str | None) -> str | None:
        if command is not None and "{value}" not in command:
            raise ValueError("must contain {value}")
        return command
