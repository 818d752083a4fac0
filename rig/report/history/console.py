"""A comparison in words."""

from collections.abc import Iterator
from textwrap import fill, indent

from rig.report.history.compare import Comparison, Heading
from rig.report.history.outcomes import Failure, Loss
from rig.report.history.timings import Move, Range
from rig.report.history.worst import short
from rig.report.leads import Lead
from rig.units import counted

_SHOWN = 12
"""Groups under one heading. New failures are never cut short."""


def told(comparison: Comparison) -> Iterator[str]:
    yield from _heading("OLD", comparison.old)
    yield from _heading("NEW", comparison.new)
    yield from (f"DIFFERS: {each}" for each in comparison.differences)
    yield ""
    fresh, still = _by_row(comparison.new_failures), _by_row(comparison.still_failing)
    for each in comparison.new_findings:
        before = [failure for row in each.requirements for failure in still.get(row, ())]
        already = f"; the row already failed in {_count(before)}" if before else ""
        yield f"NEW FAILURE of {_where(each)}{already}"
        yield each.details()
    yield from _capped(list(_losses(comparison.lost)), "losses")
    yield from _capped([_move(each) for each in comparison.moved], "moved timings")
    for each in comparison.fixed_findings:
        rest = ", but the row still fails" if set(each.requirements) & {*still, *fresh} else ""
        yield f"FIXED: {_where(each)}{rest}{_with(each)}"
    for each in comparison.standing_findings:
        yield f"STILL FAILING: {_where(each)}{_with(each)}"
        yield indent(each.message.partition("\n")[0], "  ")
        if each.waiver:
            yield f"  waived:  {each.waiver}"
    moved = f"Timings that moved: {len(comparison.moved) or 'none'}."
    if fresh:
        yield f"WORSE: new failures of {', '.join(fresh)}. {moved}"
    elif comparison.lost:
        yield f"COVERAGE LOST: nothing fails anew, but less was judged. {moved}"
    else:
        yield f"NO WORSE: the new run's own verdict is {comparison.new.headline}. {moved}"


def _heading(label: str, run: Heading) -> Iterator[str]:
    firmware = f", firmware {run.firmware_version}" if run.firmware_version else ""
    cases = f"{counted(run.cases, 'case')} of the {run.plan}"
    yield f"{label}: {run.started}{firmware}, {cases}, {run.headline}"
    yield from (f"     {line}" for line in (run.order, *run.caveats) if line)


def _where(lead: Lead) -> str:
    return f"{', '.join(lead.requirements) or 'no requirement'} in {lead.where}"


def _with(lead: Lead) -> str:
    rows = dict.fromkeys(row for each in lead.follows for row in each.requirements)
    return f" (and what follows, of {', '.join(rows)})" if rows else ""


def _by_row(failures: list[Failure]) -> dict[str, list[Failure]]:
    rows: dict[str, list[Failure]] = {}
    for each in failures:
        rows.setdefault(each.requirement, []).append(each)
    return rows


def _count(found: list[Failure]) -> str:
    return counted(len({each.case for each in found}), "case")


def _cases(found: list[Loss]) -> str:
    first, *others = dict.fromkeys(each.case for each in found)
    return f"{first} and {len(others)} more" if others else f"{first}"


def _capped(groups: list[str], what: str) -> Iterator[str]:
    yield from (group + "\n" for group in groups[:_SHOWN])
    if len(groups) > _SHOWN:
        yield f"--json has {len(groups) - _SHOWN} more {what}.\n"


def _losses(lost: list[Loss]) -> Iterator[str]:
    groups: dict[tuple[bool, bool, str], list[Loss]] = {}
    for each in lost:
        groups.setdefault((bool(each.requirement), bool(each.case), each.now), []).append(each)
    for (of_row, of_case, now), found in groups.items():
        rows = ", ".join(dict.fromkeys(each.requirement or "" for each in found))
        places = [rows] * of_row + [_cases(found)] * of_case
        was = " or ".join(dict.fromkeys(each.was for each in found))
        head = f"LOST: {' in '.join(places) or 'the run'}: {f'was {was}, ' if was else ''}now {now}"
        lines = fill(head, 100, subsequent_indent="  ", break_on_hyphens=False)
        yield f"{lines}\n{indent(found[0].reason, '  ')}".rstrip()


def _move(move: Move) -> str:
    def span(each: Range) -> str:
        return " to ".join(dict.fromkeys((short(each.min), short(each.max)))) + f" {move.unit}"

    old, new = span(move.old), span(move.new)
    change = f"was {old}, is {new}" if old != new else f"in some cases, within {old}"
    return (
        f"MOVED: {', '.join(move.requirements)} {move.what}: {change}\n"
        f"  The margin was {short(move.old.margin)}, and is {short(move.new.margin)} {move.unit}. "
        f"It moved in {move.cases_moved} of {move.cases} cases,\n"
        f"  most ({short(move.largest_shift, '+')} {move.unit}) in {move.case}"
    )
