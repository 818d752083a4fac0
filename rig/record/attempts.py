"""Makes one record of a run and its retest."""

import hashlib
import json
from collections.abc import Iterator, Sequence

from rig.model.site import Site
from rig.record.model import Attempt, CaseRecord, Change, InputFile, Record

_NOT_THE_DESIGN = {"description", "reference_controller"}
_NOT_AN_INPUT_TO_THE_CASES = ("waivers", "plan")


def is_unsettled(case: CaseRecord) -> bool:
    """It failed, or was not judged."""
    return case.verdict != "pass"


def differences_in_design(before: Site, after: Site) -> list[str]:
    """The parts of the site file by which the earlier cases were played or judged otherwise."""
    one, other = (each.file.model_dump(exclude=_NOT_THE_DESIGN) for each in (before, after))
    return [key for key in one if one[key] != other[key]]


def attempts_of(record: Record) -> list[Attempt]:
    """A copy, which has the first run as an attempt even if it is the only one."""
    first = Attempt(
        number=1,
        started=record.conditions.started,
        verdict=record.verdict,
        operator=record.identification.operator,
        played=sum(case.verdict != "skipped" or bool(case.traces) for case in record.cases),
    )
    return [
        each.model_copy(update={"superseded": [*each.superseded]})
        for each in record.attempts or [first]
    ]


def merge(
    earlier: Sequence[CaseRecord], played: Sequence[CaseRecord], attempts: Sequence[Attempt]
) -> list[CaseRecord]:
    """The cases that count after the last attempt. The others are put with their attempts.

    A failure stands until the case has been judged again: an error does not take its place.
    """
    counting = {case.id: case.model_copy(update={"attempt": case.attempt or 1}) for case in earlier}
    for case in played:
        new = case.model_copy(update={"attempt": attempts[-1].number})
        old = counting.get(case.id)
        stands = old and old.verdict == "fail" and new.verdict not in ("pass", "fail")
        counting[case.id], aside = (old, new) if old and stands else (new, old)
        if aside and (aside.verdict != "skipped" or aside.files):
            attempts[(aside.attempt or 1) - 1].superseded.append(aside)
    return list(counting.values())


def changes(before: Record, after: Record, sites: tuple[Site, Site]) -> list[Change]:
    one, other = dict(_identity(before, sites[0])), dict(_identity(after, sites[1]))
    # A record that is too old to hold a checksum cannot tell of a change.
    known = (what for what in one | other if what in one or what not in ("cases", "checks"))
    return [
        Change(what=what, before=one.get(what, _NONE)[1], after=other.get(what, _NONE)[1])
        for what in known
        if one.get(what, _NONE)[0] != other.get(what, _NONE)[0]
    ]


_NONE = None, "none"


def _identity(record: Record, site: Site) -> Iterator[tuple[str, tuple[object, str]]]:
    """Each thing that bears on a verdict, with what tells it apart, and what it is called."""
    controller, files = record.conditions.controller, record.firmware_files
    sums = [f"{word} has SHA-256 {each}" for word, each in files.items()]
    by_content = controller
    for word in sorted(files, key=len, reverse=True):  # where a file lies is no part of it
        by_content = by_content.replace(word, files[word])
    if "the reference controller" in controller or "with the defect" in controller:
        settings = json.dumps(site.source.data.get("reference_controller") or {}, sort_keys=True)
        by_content += settings
        digest = hashlib.sha256(settings.encode()).hexdigest()
        sums += [f"its settings have SHA-256 {digest}"] * (settings != "{}")
    yield "firmware", (by_content, "; ".join([record.firmware or controller, *sums]))
    if version := record.identification.firmware_version:
        yield "firmware version", (version, version)
    if image := record.flashing:
        yield "firmware image", (image.sha256, f"{image.image}, SHA-256 {image.sha256}")
    for role, each in record.inputs.items():
        if role not in _NOT_AN_INPUT_TO_THE_CASES:
            yield role, _of_a_file(each)
    own = record.inputs.get("plan")
    yield "plan", _of_a_file(own) if own else (record.plan.name, record.plan.name)
    yield "rig", (record.conditions.rig_version, record.conditions.rig_version)
    for what in ("cases", "checks"):
        if checksum := record.judged_by.get(what):
            yield what, (checksum, f"SHA-256 {checksum}")


def _of_a_file(file: InputFile) -> tuple[object, str]:
    return file.text, f"{file.name}, SHA-256 {file.sha256}"
