"""The format of a bench file."""

import re
from datetime import date
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, field_validator, model_validator

from rig.files.document import Misfit
from rig.model.fields import File, Model, NotNegative, Positive, Word
from rig.model.profiles import Delay, SerialPort

SIMULATED = "simulated"
"""As an instrument's resource: the simulated instrument that belongs to the simulated rack."""
REMOTE_IO = "remote-io"
"""As a rack's driver: the rig is the rack, and listens at its address."""


class Serial(Model):
    baud: int | None = Field(default=None, gt=0)
    """Unless given, the profile's."""
    parity: Literal["N", "E", "O"] = "N"
    stop_bits: int = Field(default=1, ge=1, le=2)
    local_echo: bool = False
    """The adapter hears what it sends."""


class Registers(Model):
    """For a rack with sixteen channels to a register, the lowest in bit 0. The rig owns the whole
    of each output register.
    """

    inputs_at: Word
    inputs_in: Literal["input-registers", "holding-registers"] = "input-registers"
    outputs_at: Word
    read_back_at: Word


def _iso_date(value: Any) -> Any:
    if isinstance(value, str) and not re.fullmatch(r"\d{4}-\d\d-\d\d", value):
        raise ValueError(f"write the date as YYYY-MM-DD; found {value[:30]!r}")
    return value


Day = Annotated[date, BeforeValidator(_iso_date)]


class Device(Model):
    serial_number: str | None = None
    """For the record."""
    calibrated: Day | None = None
    calibration_due: Day | None = None
    """A run after this day says so in every output, and keeps its verdict."""

    @property
    def dates(self) -> tuple[date | None, date | None]:
        return self.calibrated, self.calibration_due


class Flash(Model):
    command: tuple[str, ...] = Field(min_length=1)
    """The program and its arguments, where `{image}` stands for the image. There is no shell."""
    image: str | None = None
    """Beside the bench file, unless `--image` names another."""
    timeout_s: Positive = 600


class RackEntry(Device):
    driver: str = "modbus"
    """An entry point of the group crossing_rig.racks."""
    profile: str
    """The make of rack: a name, or a file beside this one."""
    link: Literal["tcp", "rtu", "rtu-over-tcp"] | None = None
    """Unless given, the profile's."""
    address: str = Field(min_length=1)
    """HOST, HOST:PORT, or a serial device."""
    unit: int = Field(default=1, ge=0, le=255)
    """The Modbus unit. On RTU, 0 is a broadcast and is refused. Racks at one address share a
    connection.
    """
    serial: Serial = Serial()
    registers: Registers | None = None
    timeout_ms: Positive = 250
    """How long the rig waits for a reply."""
    watchdog_ms: Positive = 1000
    """How long the rack keeps its outputs without a request. As remote I/O, the rig takes a
    master that is silent for so long to have stopped."""
    first_poll_s: Positive = 60
    """As remote I/O, how long the rig waits for the master."""
    verify: bool = True
    """Read the outputs back, and confirm the inputs, in each scan."""
    single_writes: bool | None = None
    """One request for each output, where functions 15 and 16 lack. Unless given, the profile's."""
    gap_ms: NotNegative | None = None
    """The least time from a reply to the next request. Unless given, the profile's. On RTU it is
    3.5 characters at least.
    """
    read_back_ms: NotNegative | None = None
    """How long a written output may read back as it was. Unless given, the profile's. It adds to
    the output delay.
    """


class Terminal(Model):
    rack: str | None = None
    """Needed where there are several."""
    channel: Word
    """Counted from 0 within the rack's inputs or outputs. The profile adds its own offset."""
    inverted: bool = False
    """The channel is off when the signal's name is true, as with a relay between rack and terminal.
    """
    delay_ms: Delay | None = None
    """The least and the most that relays on this wire add."""
    label: str = ""
    """Shown in the terminal list."""

    @model_validator(mode="before")
    @classmethod
    def _bare_channel(cls, value: Any) -> Any:
        return value if isinstance(value, dict) else {"channel": value}


Count = Annotated[int, Field(ge=-0x8000, le=0xFFFF)]


class AnalogueChannel(Model):
    """An analogue output is written, but not read back."""

    rack: str | None = None
    """Needed where there are several."""
    address: Word
    """Of its Modbus register, counted from 0."""
    table: Literal["input-registers", "holding-registers"] = "input-registers"
    """Where a rack input is read. A rack output is always a holding register."""
    counts: tuple[Count, Count]
    """What the register holds at the two ends of the signal's range."""
    delay_ms: Delay = (0, 0)
    """The least and the most that the module's conversion takes."""

    @model_validator(mode="after")
    def _a_scale(self) -> Self:
        if self.counts[0] == self.counts[1] or (min(self.counts) < 0 and max(self.counts) > 0x7FFF):
            raise Misfit("give two different figures that fit one register", "counts")
        return self


class Instrument(Device):
    driver: str = "visa"
    profile: str
    resource: str
    """A VISA resource, or `simulated`."""
    timeout_ms: Positive = 2000
    serial: SerialPort = SerialPort()
    """For an ASRL resource. A key that is not given is the profile's."""
    pause_ms: NotNegative | None = None
    """The least time from one command to the next. Unless given, the profile's."""


class SupplyEntry(Instrument):
    ceiling_v: Positive | None = None
    """The rig never sends a higher voltage. Only the simulated supply can do without."""
    current_limit_a: Positive
    """It may not be above the profile's `max_a`."""
    channel: int = Field(default=1, ge=1)
    settle_s: Positive = 0.5
    """How long a new voltage takes to settle."""

    @model_validator(mode="after")
    def _limited(self) -> Self:
        if self.ceiling_v is None and self.resource != SIMULATED:
            raise Misfit("is missing", "ceiling_v")
        return self


class Simulation(Model):
    link: Literal["modbus", "direct"]
    """`modbus` goes through the driver on loopback, and `direct` leaves that out."""
    keeps_state: bool = False
    """Carry the controller from case to case."""
    firmware_timeout_s: Positive = 3
    """Firmware that is silent for so long has hung. At start-up it gets three times that."""


def _a_ring(entries: int) -> int:
    if entries & entries - 1:
        raise ValueError("give a power of two, such as 256")
    return entries


Ring = Annotated[int, Field(ge=32, le=2048), AfterValidator(_a_ring)]


class Plc(Model):
    cycle_ms: float = Field(default=1, ge=0.1, le=20)
    """The period of the task that calls the program."""
    registers_at: Word = 0
    """The Modbus address of the program's first holding register."""
    lead_s: float = Field(default=4, ge=0.2, le=60)
    """How far ahead the host keeps the queue filled."""
    queue: Ring = 256
    """Entries, of five registers each. It is a power of two."""
    record: Ring = 256
    """Entries, of six registers each. It is a power of two."""


class BenchFile(File):
    name: str
    description: str = ""
    harness: str | None = None
    """A name, or a file beside this one. With a harness, `signals` and `analogue` name its
    terminals.
    """
    simulation: Simulation | None = None
    """In place of racks: the simulated one, on the virtual clock."""
    racks: dict[str, RackEntry] = Field(default_factory=dict)
    signals: dict[str, Terminal] | None = None
    """For each signal that is wired, a channel alone or these keys. `signals: in-order` numbers
    them all on one rack.
    """
    analogue: dict[str, AnalogueChannel] = Field(default_factory=dict)
    """A register for each of the lab's analogue signals that is wired."""
    timing: Literal["host", "plc"] = "host"
    """Who times the edges: this computer, or the program of `rig bench program` on the rack."""
    plc: Plc = Plc()
    scan_ms: Positive = 5
    """The period of the real clock. With `timing: plc`, of the polls."""
    barrier_drives: Literal["emulated", "real"] = "emulated"
    """With `real` the rig listens to the end contacts, and verifies SEQ-3."""
    controller: Literal["real", "simulated"] = "real"
    """With `simulated`, every output says so."""
    supply: SupplyEntry | None = None
    """It stands in for the controller's battery."""
    meter: Instrument | None = None
    """Confirms each voltage in the supply's place."""
    flash: Flash | None = None
    """Puts the firmware into the controller before the first case."""
    operator_answer_s: Positive = 30
    """How long a prompt waits."""
    outage_s: NotNegative = 30
    """How long a link may be down before the run stops."""

    @field_validator("signals", mode="before")
    @classmethod
    def _in_order(cls, value: Any) -> Any:
        return None if isinstance(value, str) and value.lower() == "in-order" else value or {}

    @model_validator(mode="after")
    def _one_kind(self) -> Self:
        if self.simulation:
            for key in ("racks", "signals", "analogue"):
                if key in self.model_fields_set:
                    raise Misfit("a bench with 'simulation' brings its own rack", key)
        elif not self.racks:
            raise Misfit("name at least one rack, or give 'simulation'", "racks")
        elif "signals" not in self.model_fields_set:
            raise Misfit("is missing: list the channels, or write 'in-order'", "signals")
        elif self.signals is None and len(self.racks) > 1:
            raise Misfit("'in-order' fits a bench with one rack only", "signals")
        if self.meter and not self.supply:
            raise Misfit("a meter checks the supply, and this bench has none", "meter")
        for name, rack in self.racks.items():
            fits = self.timing == "host" and rack.link in (None, "tcp")
            if rack.driver == REMOTE_IO and not fits:
                raise Misfit("serves Modbus TCP only, with 'timing: host'", "racks", name, "driver")
        return self

    @model_validator(mode="after")
    def _fits_a_plc(self) -> Self:
        if self.timing == "host":
            if "plc" in self.model_fields_set:
                raise Misfit("has no effect without 'timing: plc'", "plc")
            return self
        if len(self.racks) != 1:
            raise Misfit("'plc' needs one rack, whose clock times every edge", "timing")
        if self.analogue:
            raise Misfit(
                "the PLC's program has no analogue channels: use 'timing: host'", "analogue"
            )
        ((name, rack),) = self.racks.items()
        for key in ("registers", "single_writes", "read_back_ms"):
            if getattr(rack, key):
                raise Misfit("does not go with 'timing: plc'", "racks", name, key)
        return self
