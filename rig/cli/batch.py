"""`rig batch`."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from rig.cli.records import unvouched
from rig.errors import UsageError
from rig.record import checksums
from rig.record.model import Language
from rig.record.stored import open_run
from rig.record.writing import write_bytes

if TYPE_CHECKING:
    from rig.report.batch.units import Unit


def batch(
    runs: Annotated[
        list[Path], typer.Argument(metavar="DIR...", help="Runs' folders, or folders of them.")
    ],
    order: Annotated[str | None, typer.Option(help="Leave out the units of other orders.")] = None,
    out: Annotated[
        Path | None, typer.Option(metavar="FILE.pdf|DIR", help="Also write it as a PDF.")
    ] = None,
    language: Annotated[Language, typer.Option(case_sensitive=False)] = "en",
) -> None:
    """Sum up the units of an order: their verdicts, the spread of each time, and the outliers.

    Exit status: 1 a unit failed or its folder does not verify, else 3 one is incomplete, else 0.

    A unit's figure is its measurement nearest the limit, or the median if there are two limits,
    over the cases that all units share. Among 3 units or more, an outlier is one whose whole
    interval is further from the median than each of these: 3.5 n/(n-2) robust standard deviations
    (1.4826 MAD), 0.1 of its unit, 1 % of the median, two scans, and a flash period for a time that
    ends on a last flash. Outliers change no verdict.

    Mixed orders, sites, plans, firmware and benches are told. Of runs with one serial number, all
    count in the verdict and the latest in the spread.
    """
    from rig.report.batch import summary
    from rig.report.protocol.words import Words

    say, units = Words(language), list(map(_unit, _folders(runs)))
    orders = sorted({unit.order for unit in units} - {""})
    if order and order not in orders:
        known = ", ".join(orders) or "none"
        raise UsageError(f"no run that verifies is of the order '{order}'. Orders found: {known}.")
    others = [unit for unit in units if order and unit.order not in ("", order)]
    told = [
        say("LEFT OUT: {folder} is of the order {order}.", folder=str(u.folder), order=u.order)
        for u in others
    ]
    units = [unit for unit in units if unit not in others]
    target = _target(out) if out else None
    print("\n".join(summary.lines(say, units, told)))
    if target:
        sheet = summary.lay_out(say, units, told)
        try:
            target.parent.mkdir(parents=True, exist_ok=True)
            write_bytes(target, [bytes(sheet.pdf.output())])
        except OSError as error:
            raise UsageError(f"{target}: cannot write there: {error.strerror}") from None
        print(f"{sheet.warning}\nWrote {target}.".strip())
    raise typer.Exit(summary.worst(units).exit_status)


def _target(out: Path) -> Path:
    if out.suffix.lower() in (".html", ".htm"):
        raise UsageError(f"{out}: the summary is a PDF")
    target = out if out.suffix.lower() == ".pdf" else out / "batch.pdf"
    if target.name.casefold() == "protocol.pdf":
        raise UsageError(f"{target}: that is the name of a unit's own protocol")
    return target


def _is_a_run(folder: Path) -> bool:
    return any((folder / name).exists() for name in ("record.json", "journal", checksums.NAME))


def _folders(given: Sequence[Path]) -> Iterator[Path]:
    seen = set[Path]()
    for path in given:
        path = path.parent if path.name == "record.json" else path
        found = [path] if _is_a_run(path) else sorted(filter(_is_a_run, path.glob("*")))
        if not found:
            raise UsageError(f"{path}: {'holds no run' if path.exists() else 'no such folder'}")
        yield from (folder for folder in found if folder.resolve() not in seen)
        seen.update(folder.resolve() for folder in found)


def _unit(folder: Path) -> "Unit":
    from rig.report.batch.units import Unit, unit_of

    if (folder / "journal").is_dir() and not (folder / "record.json").exists():
        return Unit(folder, is_unfinished=True)
    try:
        sums = checksums.read(folder)
        for name, how in unvouched(folder, sums):
            return Unit(folder, trouble=f"{name} is {how}.")
        return unit_of(folder, open_run(folder).record, sums["record.json"])
    except UsageError as error:
        return Unit(folder, trouble=str(error))
