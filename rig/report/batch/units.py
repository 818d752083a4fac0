"""The units of a batch, and all that speaks against taking them as one."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import UTC, datetime
from pathlib import Path

from rig.record.model import Measured, Record
from rig.report.protocol.front import flags
from rig.report.protocol.words import Words

Kind = tuple[str, str]
"""What is measured, and its limit."""


@dataclass(eq=False)
class Unit:
    folder: Path
    record: Record | None = None
    """Without its cases. Absent if the run is unfinished or does not verify."""
    trouble: str = ""
    is_unfinished: bool = False
    sha256: str = ""
    flags: Sequence[str] = ()
    """Those at the head of each page of its protocol."""
    figures: dict[Kind, dict[str, tuple[Measured, float]]] = field(default_factory=dict)
    """By case, each with its margin."""
    rows: dict[Kind, dict[str, None]] = field(default_factory=dict)

    @property
    def serial(self) -> str:
        return (self.record and self.record.identification.serial) or ""

    @property
    def order(self) -> str:
        return (self.record and self.record.identification.order) or ""

    @property
    def name(self) -> str:
        return self.serial or str(self.folder)

    @property
    def exit_status(self) -> int:
        return self.record.exit_status if self.record else 3 if self.is_unfinished else 1


def unit_of(folder: Path, record: Record, sha256: str) -> Unit:
    """Fifty records with their checks would not fit in memory."""
    unit = Unit(folder, record.model_copy(update={"cases": []}), sha256=sha256, flags=flags(record))
    for case in record.cases:
        for check in case.checks:
            if check.measured and check.margin is not None:
                kind = check.what, check.limit
                unit.figures.setdefault(kind, {})[case.id] = check.measured, check.margin
                unit.rows.setdefault(kind, {})[check.requirement] = None
    return unit


def site_of(record: Record) -> str:
    file = record.inputs.get("site")
    return record.conditions.site + (f" ({file.sha256[:8]})" if file else "")


def firmware_of(record: Record) -> str:
    sums = [*record.firmware_files.values(), *([record.flashing.sha256] if record.flashing else [])]
    files = f"({', '.join(each[:8] for each in sums)})" * bool(sums)
    return f"{record.identification.firmware_version or ''} {files}".strip()


def _last_played(unit: Unit) -> datetime:
    assert unit.record
    stamp = (unit.record.attempts[-1] if unit.record.attempts else unit.record.conditions).started
    try:
        return datetime.fromisoformat(stamp).astimezone(UTC)
    except ValueError:
        return datetime.min.replace(tzinfo=UTC)


def comparable(units: Sequence[Unit]) -> dict[tuple[str, str], list[Unit]]:
    """By site and plan, with only the latest run of each serial number."""
    groups: dict[tuple[str, str], dict[str, Unit]] = {}
    for unit in sorted((each for each in units if each.record), key=_last_played):
        assert unit.record
        groups.setdefault((site_of(unit.record), unit.record.plan.name), {})[unit.name] = unit
    return {key: list(group.values()) for key, group in groups.items()}


def warnings(say: Words, units: Sequence[Unit]) -> Iterator[str]:
    records = [(unit, unit.record) for unit in units if unit.record]
    for unit in units:
        if unit.is_unfinished:
            yield say("UNFINISHED: the run in {folder} has no record.", folder=str(unit.folder))
        elif not unit.record:
            told = {"folder": str(unit.folder), "cause": say.recorded(unit.trouble)}
            yield say("DOES NOT VERIFY: nothing is taken from {folder}: {cause}", **told)
    traits: list[tuple[str, Callable[[Record], str | None]]] = [
        (say("orders"), lambda record: record.identification.order),
        (say("sites"), site_of),
        (say("plans"), lambda record: record.plan.name),
        (say("firmware"), firmware_of),
        (say("benches"), lambda record: record.conditions.bench),
    ]
    for what, trait in traits:
        alike: dict[str, list[str]] = {}
        for unit, record in records:
            alike.setdefault(trait(record) or say("not given"), []).append(unit.name)
        if len(alike) > 1:
            groups = "; ".join(f"{value}: {', '.join(names)}" for value, names in alike.items())
            yield say("MIXED {what}: {groups}.", what=what.upper(), groups=groups)
    for serial in dict.fromkeys(unit.serial for unit, _ in records):
        folders = [str(unit.folder) for unit, _ in records if unit.serial == serial]
        if not serial:
            yield say("NO SERIAL NUMBER: {folders}.", folders=", ".join(folders))
        elif len(folders) > 1:
            yield say(
                "SERIAL NUMBER REPEATED: {serial} is in {folders}. Each run counts in the verdict, "
                "and only the latest in a spread.",
                serial=serial,
                folders=", ".join(folders),
            )
    flagged: dict[str, dict[str, None]] = {}
    for unit in units:
        for flag in unit.flags:
            flagged.setdefault(flag, {})[unit.name] = None
    for flag, names in flagged.items():
        yield f"{say.recorded(flag)}: {', '.join(names)}."
