"""The summary of a batch, for the console and for paper."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from rig.report.batch.spread import FEWEST, Spread, spreads
from rig.report.batch.units import Unit, comparable, firmware_of, warnings
from rig.report.protocol import names
from rig.report.protocol.front import plan_name
from rig.report.protocol.sheet import RED, WIDTH, Cell, Sheet, Text, small, verdict
from rig.report.protocol.words import Words, capital

_GRAVEST_FIRST = (
    *("does not verify", "fail", "unfinished", "incomplete"),
    *("partial pass with waivers", "partial pass", "pass with waivers", "pass"),
)


@dataclass(frozen=True)
class Table:
    title: str
    head: Sequence[str]
    widths: Sequence[float]
    rows: list[list[Cell]]


def verdict_of(unit: Unit) -> str:
    if unit.record:
        return unit.record.headline
    return "unfinished" if unit.is_unfinished else "does not verify"


def worst(units: Sequence[Unit]) -> Unit:
    return min(units, key=lambda unit: _GRAVEST_FIRST.index(verdict_of(unit)))


def _units(say: Words, units: Sequence[Unit]) -> Table:
    rows: list[list[Cell]] = []
    for unit in units:
        result = verdict(verdict_of(unit), say=say)
        if not (record := unit.record):
            rows.append(["", "", "", result, "", "", str(unit.folder)])
            continue
        used = dict.fromkeys(each.reference for each in record.waivers or () if each.findings)
        plan, attempts = plan_name(say, record.plan.name), len(record.attempts or [record])
        told = (str(attempts), ", ".join(used), str(unit.folder))
        rows.append([unit.serial, firmware_of(record), plan, result, *told])
    head = say.each("Serial number", "Firmware", "Plan", "Verdict", "Attempts", "Waivers", "Folder")
    return Table(say("Units"), head, (25, 26, 22, 33, 16, 24, 30), rows)


def _quantity(say: Words, spread: Spread, value: float) -> str:
    return f"{say.number(round(value, 3) + 0.0)} {spread.unit}"


def _spreads(say: Words, title: str, found: Sequence[Spread]) -> Table:
    rows: list[list[Cell]] = []
    for each in found:
        figures = (each.least, each.median, each.greatest, each.margin)
        *spread, margin = (_quantity(say, each, value) for value in figures)
        what = capital(say.recorded(each.what)) + " *" * bool(each.outliers)
        cells = (each.rows[0], what, str(each.units), *spread, say.recorded(each.limit), margin)
        rows.append([Text(cell, bold=bool(each.outliers), size=8) for cell in cells])
    head = say.each("ID", "Figure", "Units", "Least", "Median", "Greatest", "Limit", "Margin")
    return Table(title, head, (14, 50, 14, 17, 17, 17, 31, 16), rows)


def _tables(say: Words, units: Sequence[Unit]) -> Iterator[Table | str]:
    yield _units(say, units)
    for (site, plan), group in comparable(units).items():
        found, of = spreads(group), {"site": site, "plan": plan_name(say, plan)}
        odd: list[list[Cell]] = [
            [
                *(name, each.rows[0], capital(say.recorded(each.what))),
                *(_quantity(say, each, figure) for figure in (value, each.median)),
            ]
            for each in found
            for name, value in each.outliers
        ]
        yield _spreads(say, say("Spread: {site}, {plan}", **of), found)
        if odd:
            head = say.each("Unit", "ID", "Figure", "Observed", "Median")
            yield Table(say("Outliers: {site}, {plan}", **of), head, (36, 15, 79, 24, 22), odd)
        elif len(group) < FEWEST:
            yield say("Outliers are looked for only among {n} units or more.", n=FEWEST)
        else:
            yield say("No unit stands out.")


def _totals(say: Words, units: Sequence[Unit]) -> str:
    return f"{say('{n} runs', n=len(units))} ({names.counts(say, map(verdict_of, units))})"


def lines(say: Words, units: Sequence[Unit], left_out: Sequence[str]) -> Iterator[str]:
    for table in _tables(say, units):
        if isinstance(table, str):
            yield from (table, "")
            continue
        texts = [[c if isinstance(c, str) else c.words for c in row] for row in table.rows]
        widths = [max(map(len, column)) for column in zip(table.head, *texts, strict=True)]
        yield table.title
        for row in (table.head, *texts):
            yield "  " + "  ".join(map(str.ljust, row, widths)).rstrip()
        yield ""
    yield from (*left_out, *warnings(say, units))
    yield f"{say.key(verdict_of(worst(units))).upper()}: {_totals(say, units)}"


def lay_out(say: Words, units: Sequence[Unit], left_out: Sequence[str]) -> Sheet:
    sheet, gravest = Sheet(say), verdict_of(worst(units))
    given = [unit.record.identification for unit in units if unit.record]
    orders = ", ".join(dict.fromkeys(each.order for each in given if each.order))
    customers = ", ".join(dict.fromkeys(each.customer for each in given if each.customer))
    sheet.paragraph(Text(say("Batch summary"), bold=True, size=24))
    sheet.fact(say("Customer"), customers)
    sheet.fact(say("Order"), orders)
    sheet.fact(say("Worst verdict"), sheet.verdict(gravest, 12))
    sheet.fact(say("Units"), _totals(say, units))
    sheet.y += 2
    for warning in (*left_out, *warnings(say, units)):
        sheet.paragraph(Text(warning, bold=True, colour=RED, size=9))
    for table in _tables(say, units):
        if isinstance(table, str):
            sheet.paragraph(table)
            continue
        sheet.heading(table.title)
        sheet.table_head((table.widths, table.head))
        for row in table.rows:
            sheet.row(table.widths, row)
            sheet.rule()
    _method(sheet, units)
    subject = f"{say('Batch summary')} {orders}".rstrip()
    flags = dict.fromkeys(say.recorded(flag) for unit in units for flag in unit.flags)
    sheet.stamp(
        subject, sheet.verdict(gravest), list(flags), say("Each unit has its own protocol.")
    )
    sheet.pdf.set_title(subject)
    return sheet


def _method(sheet: Sheet, units: Sequence[Unit]) -> None:
    say = sheet.say
    sheet.heading(say("Method and records"))
    sheet.paragraph(
        say(
            "A unit's figure is its measurement nearest to the limit, or its median where there "
            "are two limits, in the cases in which every unit has one. The margin is the least of "
            "all. An outlier (*) is further from the median than the scatter of the units and the "
            "uncertainty of the measurement explain. It does not count in the verdict."
        )
    )
    for unit in (unit for unit in units if unit.record):
        digest = small(say("SHA-256 of record.json: {sum}", sum=unit.sha256))
        sheet.row([50, WIDTH - 50], [unit.name, digest])
