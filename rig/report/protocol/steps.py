"""Each case: what the rig did and when, and what was expected and observed."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from rig.errors import UsageError
from rig.record import waivers
from rig.record.case_ids import function_of
from rig.record.model import CaseRecord, CheckRecord, Record
from rig.record.stored import StoredRun
from rig.report.history.export import open_trace
from rig.report.protocol import names
from rig.report.protocol.sheet import INK, LEFT, PALE, QUIET, WIDTH, Sheet, Text, colour_of, small
from rig.report.protocol.words import Words, capital
from rig.report.single_faults import LETTERS
from rig.trace.trace import Passage, Trace
from rig.units import SECOND

ALL_IN_FULL = 200
"""Cases in a run. Beyond that, a test with many variants is summed up."""
MANY_VARIANTS = 16
MOST_EXTRA = 60
"""Variants that did not pass and are given in full, though their test is summed up."""

_MOST_STEPS = 30
_TIME, _ID, _VERDICT = 15, 15, 46
_COLUMNS = (_TIME, _ID, 71, 32, 26, 17)
_SIZE = 8
_WHEN = re.compile(r" at (\d+\.\d\d) s")
_LASTING = re.compile(r"(?<= for )\d+\.\d+(?= s)")


@dataclass(frozen=True)
class _Step:
    at_s: float | None
    words: str
    check: CheckRecord | None = None


def cases(sheet: Sheet, run: StoredRun) -> None:
    say, record = sheet.say, run.record
    sheet.heading(say("Cases, step by step"), room=60)
    sheet.paragraph(
        say(
            "Times count from the start of the scenario. A line marked “Rig” is what the rig did. "
            "The others are the checks of the requirements that the case was written for, and any "
            "that did not pass. A check that was made several times shows its worst result; one "
            "without a time was watched for as long as it applied."
        )
    )
    titles = say.each("Time", "ID", "Step or check", "Expected", "Observed", "Margin")
    sheet.table_head((_COLUMNS, titles))
    families: dict[str, list[tuple[int, CaseRecord]]] = {}
    for number, case in enumerate(record.cases, 1):
        families.setdefault(function_of(case.id), []).append((number, case))
    extra = _extra(record)
    for variants in families.values():
        is_summed = len(record.cases) > ALL_IN_FULL and len(variants) > MANY_VARIANTS
        rest = []
        for place, (number, case) in enumerate(variants):
            if place and is_summed and case.id not in extra:
                rest.append(case)
            else:
                _case(sheet, run, number, case)
        if rest:
            _summed_up(sheet, rest)


def _extra(record: Record) -> set[str]:
    """First those that show a finding which no case before them does."""
    seen, new, others = set[tuple[str, str]](), list[str](), list[str]()
    for case in (case for case in record.cases if case.verdict not in ("pass", "skipped")):
        kinds = {(c.requirement, c.what) for c in case.checks if c.verdict == case.verdict}
        (others if kinds <= seen else new).append(case.id)
        seen |= kinds
    return set((new + others)[:MOST_EXTRA])


def _verdict(case: CaseRecord) -> str:
    return "waived" if waivers.is_waived(case) else case.verdict


def _title(sheet: Sheet, number: str, title: str, verdict: Text, under: str) -> None:
    sheet.y += 1.5
    sheet.need(22)
    sheet.box(LEFT, sheet.y - 0.4, WIDTH, 4.7, PALE)
    cells = [Text(number, True), Text(title, True), verdict]
    sheet.row([_TIME, WIDTH - _TIME - _VERDICT + 3, _VERDICT - 3], cells)
    sheet.y += 0.6
    sheet.indented(_TIME, Text(under, colour=QUIET, size=6.5))


def _summed_up(sheet: Sheet, rest: Sequence[CaseRecord]) -> None:
    say, first = sheet.say, rest[0]
    title = say("{title}: {n} more variants", title=names.family_title(say, first.id), n=len(rest))
    _title(sheet, "", title, Text(""), function_of(first.id))
    sheet.indented(_TIME, Text(capital(names.counts(say, map(_verdict, rest))), size=_SIZE))
    for case in (case for case in rest if case.verdict not in ("pass", "skipped")):
        rows = dict.fromkeys(c.requirement for c in case.checks if c.verdict == case.verdict)
        told = f"{say.key(_verdict(case))} {', '.join(rows)}  [{case.id.partition('[')[2]}"
        sheet.indented(_TIME, Text(told, colour=colour_of(_verdict(case)), size=6.5))


def _case(sheet: Sheet, run: StoredRun, number: int, case: CaseRecord) -> None:
    say = sheet.say
    attempt = f"  ·  {say('Attempt {number}', number=case.attempt)}" if case.attempt else ""
    verdict = sheet.verdict(_verdict(case))
    _title(sheet, str(number), names.title(say, case), verdict, case.id + attempt)
    shown = [check for check in case.checks if _is_shown(case, check)]
    for step in _steps(say, run, case, shown):
        _step(sheet, run.record, step)
    if case.message and all(check.verdict == "pass" for check in shown):
        sheet.indented(_TIME + _ID, Text(say.recorded(case.message), size=_SIZE))
    told = []
    if case.insertion and (reactions := case.insertion.reactions) is not None:
        seen = ", ".join(say.recorded(LETTERS[each][1]) for each in reactions)
        told.append(say("The controller {did}.", did=seen or say("worked as usual")))
    if more := sum(c.verdict == "pass" and not _is_shown(case, c) for c in case.checks):
        told.append(say("{n} further checks passed.", n=more))
    sheet.indented(_TIME + _ID, small(" ".join(told)))


def _steps(
    say: Words, run: StoredRun, case: CaseRecord, checks: Sequence[CheckRecord]
) -> Iterator[_Step]:
    several = len(case.traces) > 1
    timed = [c for c in checks if not _is_watch(c) and (c.trace is not None or not several)]
    for place, name in enumerate(case.traces):
        if several:
            yield _Step(None, say("Scenario {number}:", number=place + 1))
        try:
            played = _played(say, open_trace(run.folder / name), in_full=case.verdict != "pass")
        except UsageError:
            told = say("The steps are not known: {name} cannot be read.", name=name)
            played = [_Step(None, told)]
        own = [check for check in timed if (check.trace or 0) == place]
        yield from sorted([*played, *_checked(say, own)], key=_in_time)
    placed = [check for check in timed if (check.trace or 0) < len(case.traces)]
    yield from _checked(say, [c for c in checks if c not in placed and not _is_watch(c)])
    watched: dict[str, list[CheckRecord]] = {}
    first = {check.what: check for check in reversed(checks) if _is_watch(check)}
    for check in (c for c in checks if c is first.get(c.what)):
        watched.setdefault(check.requirement, []).append(check)
    for same in watched.values():
        yield _Step(None, "; ".join(say.recorded(each.what) for each in same), same[0])


def _is_shown(case: CaseRecord, check: CheckRecord) -> bool:
    """A case that was written for no requirement shows every time that it measured."""
    if check.own or check.verdict in ("fail", "inconclusive"):
        return True
    is_time = check.margin is not None and check.limit.endswith(" s")
    return check.requirement in case.verifies if case.verifies else is_time


def _is_watch(check: CheckRecord) -> bool:
    """It is for something that must not happen, and did not."""
    return check.verdict == "pass" and check.measured is not None and check.margin is None


def _in_time(step: _Step) -> tuple[float, bool]:
    untimed = float("inf") if step.check else -1
    return untimed if step.at_s is None else round(step.at_s, 2), step.check is not None


def _checked(say: Words, checks: Sequence[CheckRecord]) -> Iterator[_Step]:
    """One measurement that serves several requirements is one line."""
    alike: dict[object, list[CheckRecord]] = {}
    for c in checks:
        alike.setdefault((c.what, c.reading, c.limit, c.verdict, c.waiver), []).append(c)
    for same in alike.values():
        check = replace(same[0], requirement=" ".join(each.requirement for each in same))
        yield _Step(check.at_seconds, say.recorded(check.what), check)


def _played(say: Words, trace: Trace, in_full: bool) -> list[_Step]:
    steps = [_train(say, each, trace.end) for each in trace.passages if each.crossing == 1]
    for event in trace.events:
        when = _WHEN.search(event)
        words = _LASTING.sub(
            lambda found: f"{round(float(found[0]), 3):g}", _WHEN.sub("", event, 1)
        )
        steps.append(_Step(when and float(when[1]), say.recorded(words)))
    steps.sort(key=_in_time)
    if len(steps) > _MOST_STEPS + 1 and not in_full:
        rest = say("… and {n} more trains and events.", n=len(steps) - _MOST_STEPS)
        return [*steps[:_MOST_STEPS], _Step(steps[_MOST_STEPS].at_s, rest)]
    return steps or [_Step(0, say("No train and no order: the crossing is left at rest."))]


def _train(say: Words, passage: Passage, end: int) -> _Step:
    def time(moment: int) -> str:
        return f"{say.number(f'{moment / SECOND:.2f}')} s"

    told = []
    if passage.activates is not None and passage.activates <= end:
        told.append(say("passes the activation point at {time}", time=time(passage.activates)))
    if 0 < passage.longest_stop < end:
        told.append(say("stands for {time}", time=time(passage.longest_stop)))
    if passage.reaches_road is None or passage.reaches_road > end:
        told.append(say("does not come to the road"))
    else:
        told.append(say("is at the road at {time}", time=time(passage.reaches_road)))
    if passage.clears_road is not None and passage.clears_road <= end:
        told.append(say("clears it at {time}", time=time(passage.clears_road)))
    if passage.longest_stop >= end:
        told.append(say("stops for good"))
    moments = (passage.activates, passage.nears, passage.in_platform, passage.enters)
    first = next((each for each in moments if each is not None), None)
    if first is None:
        first = passage.knots[0][0] if passage.knots else passage.reaches_road or 0
    train = say("Train: {train}, {does}", train=say.recorded(passage.train), does=", ".join(told))
    return _Step(max(first, 0) / SECOND, train)


def _step(sheet: Sheet, record: Record, step: _Step) -> None:
    say, check = sheet.say, step.check
    time = small("" if step.at_s is None else f"{say.number(f'{step.at_s:.2f}')} s")
    if check is None:
        cells = [time, Text(say("Rig"), False, QUIET, _SIZE), Text(capital(step.words), size=_SIZE)]
        sheet.row([_TIME, _ID, WIDTH - _TIME - _ID], cells)
        return
    is_pass = check.verdict == "pass"
    colour = INK if is_pass else colour_of(check.verdict)
    words = (check.requirement, capital(step.words), *names.figures(say, check))
    cells = [time, *(Text(each, not is_pass, colour, _SIZE) for each in words)]
    sheet.row(_COLUMNS, cells, room=0 if is_pass else 7)
    if not is_pass:
        told = f"{capital(say.key(check.verdict))}. {names.detail(say, check)}".strip()
        if check.waiver is not None and record.waivers:
            reference = record.waivers[check.waiver].reference
            told += " " + say("Waived: {reference}.", reference=reference)
        sheet.indented(_TIME + _ID, Text(told, colour=colour, size=7.5))
