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
    unit_ms: Positive
    arm: tuple[RegisterValue, ...]
    running: RegisterValue
    disarm: tuple[Restored, ...]


class SerialPort(Model):
    baud: int = Field(default=9600, gt=0)
    data_bits: int = Field(default=8, ge=7, le=8)
    parity: Literal["N", "E", "O"] = "N"
    stop_bits: int = Field(default=1, ge=1, le=2)


class Profile(File):
    name: str
    tried_on_device: bool
    documented: str = ""
    unconfirmed: str = ""


class RackProfile(Profile):
    link: Literal["tcp", "rtu", "rtu-over-tcp"] = "tcp"
    port: Word = 502
    baud: int = Field(default=19200, gt=0)
    inputs_at: Word = 0
    outputs_at: Word = 0
    read_back_at: Word = 0
    inputs_also_at: Word | None = None
    inputs: Word | None = None
    outputs: Word | None = None
    input_delay_ms: Delay
    output_delay_ms: Delay
    single_writes: bool = False
    gap_ms: NotNegative = 0
    read_back_ms: NotNegative = 0
    watchdog: Watchdog | None = None
    identity_at: Word | None = None


class InstrumentProfile(Profile):
    kind: Literal["supply", "meter"]
    max_v: Positive
    max_a: Positive | None = None
    accuracy_v: Positive
    read_termination: str = "\n"
    write_termination: str = "\n"
    serial: SerialPort = SerialPort()
    serial_setup: tuple[str, ...] = ()
    pause_ms: NotNegative = 0
    busy_ms: NotNegative = 0
    setup: tuple[str, ...] = ()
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
