"""Judges the stored traces of a run again."""

import shutil
import zlib
from collections.abc import Collection
from dataclasses import replace
from datetime import datetime
from importlib.metadata import version
from pathlib import Path
from typing import Any

from rig.checks.facts import Facts
from rig.checks.judge import assess
from rig.checks.result import of_scenarios
from rig.errors import STOPPED, UsageError
from rig.model.site import Site
from rig.record import assemble, checksums, provenance, waivers
from rig.record.model import CaseRecord, CheckRecord, Record
from rig.record.stored import StoredRun
from rig.trace.file import read_trace
from rig.units import counted

_ONLY_JUDGING: dict[str, Any] = dict.fromkeys(
    ("name", "description", "atc", "values", "habits", "decision", "deviations"), True
) | {
    "reference_controller": True,
    "installation": True,
    "supply": {"battery_ah"},
    "road": {"most_closure_s"},
    "traffic": {"usual_kmh"},
    "tracks": {"__all__": {"a": {"survey"}, "b": {"survey"}}},
}
_UNREADABLE = (OSError, EOFError, ValueError, LookupError, TypeError, zlib.error)


def require_the_same_signals(run: StoredRun, site: Site) -> None:
    if "site" in run.record.inputs and (other := site.signals.keys() ^ run.site.signals.keys()):
        cause = f"site '{site.name}' has other signals than the run had, such as {min(other)}"
        raise UsageError(f"{run.folder}: {cause}")


def _stimuli(site: Site) -> dict[str, object]:
    """What in a site decides the trains, faults and voltages that a controller meets."""
    return site.file.model_dump(exclude=_ONLY_JUDGING) | {
        "pick_up_spread_s": site.file.values.pick_up_spread_s,
        "barrier_travel_s": site.limits.slowest_barrier,
        "bounce_s": site.limits.bounce,
        "shunt_loss_s": site.limits.shunt_loss,
        "speeds": [(side.speed_kmh, side.restriction_kmh) for side in site.sides],
    }


def judged_again(
    run: StoredRun, site: Site, folder: Path, now: datetime, newly_owed: Collection[str] = ()
) -> Record:
    """The traces are copied to `folder`. `newly_owed` are cases that only this site asks for."""
    old, inputs = run.record, provenance.site_inputs(site)
    same = "site" not in old.inputs or old.inputs["site"].sha256 == inputs["site"].sha256
    cases = [_case(run, site, case, folder, same) for case in old.cases]
    cases += [_case(run, site, case, folder, same) for case in old.cases_not_applicable]
    troubles = list(old.troubles)
    if old.endurance:
        troubles.append("INCOMPLETE: an endurance run keeps one trace, and cannot be judged again.")
    if not same:
        played = _stimuli(run.site)
        if other := [key for key, value in _stimuli(site).items() if value != played[key]]:
            troubles.append(
                f"INCOMPLETE: the cases were played by the earlier site's {', '.join(other)}."
            )
    if unplayed := sorted(set(newly_owed) - {case.id for case in cases}):
        troubles.append(
            f"INCOMPLETE: this site asks for {counted(len(unplayed), 'case')} that the run did "
            f"not play, such as {unplayed[0]}."
        )
    why_left_out = {row.id: row.reason for row in old.not_covered}
    asked = [row.id for row in old.requirements if row.verdict == "not-verified"]
    note = (
        f"JUDGED AGAIN at {now.isoformat(timespec='seconds')}, under "
        f"{'the same' if same else 'another'} site file. What the cases expected, and what checks "
        "found that are not at hand, is taken over from the record "
        f"{checksums.digest(run.folder / 'record.json')[:16]}."
    )
    judged = assemble.site_conditions(site) | {"rig_version": version("crossing-rig")}
    for name in old.files:
        (folder / "traces").mkdir(exist_ok=True)
        if not (folder / name).exists():  # those that a retest has superseded are not judged
            shutil.copyfile(run.folder / name, folder / name)
    new = old.model_copy(
        update=assemble.conclusions(site, cases, why_left_out, asked, troubles)
        | {
            "conditions": old.conditions.model_copy(update=judged),
            "inputs": old.inputs | inputs,
            "notes": [*old.notes, note],
        }
    )
    return waivers.apply(new, old.waivers) if old.waivers else new


def _case(run: StoredRun, site: Site, old: CaseRecord, folder: Path, same: bool) -> CaseRecord:
    for name in old.files:
        (folder / "traces").mkdir(exist_ok=True)
        shutil.copyfile(run.folder / name, folder / name)
    if not old.checks or any(check.what == STOPPED for check in old.checks):
        return old
    try:
        traces = [read_trace(folder / name) for name in old.traces]
    except _UNREADABLE as error:
        cause = f"a trace cannot be read: {error}"
        return old.model_copy(update={"verdict": "error", "message": cause, "checks": []})
    found = [assess(Facts(site, trace)) for trace in traces]
    results = of_scenarios([each.results for each in found])
    made = {(result.requirement, result.what) for result in results}
    by_the_lab = {(result.requirement, result.what) for result in results if result.own}

    def is_own(check: CheckRecord) -> bool:
        """An old record does not say so of a case's checks, and a later one not of a lab's."""
        unsaid = not run.record.inputs or (not run.record.judged_by and check.verdict == "fail")
        unknown = unsaid and (check.requirement, check.what) not in made
        if (check.requirement, check.what) in by_the_lab:
            return False  # it has just been made again
        return bool(check.own or (unknown and check.what != "not provoked"))

    kept = [_kept(check, same) for check in old.checks if is_own(check)]
    rows = [row for row in old.verifies if row in site.requirements]
    new = assemble.judged_case(site, old.id, rows, results, kept)
    fields = {name: getattr(new, name) for name in ("verdict", "verifies", "message", "checks")}
    lacking = (old.not_applicable or {}) | (new.not_applicable or {})
    case = old.model_copy(update=fields | {"not_applicable": lacking or None})
    return assemble.add_judgements(case, [(each.coverage, each.observations) for each in found])


def _kept(check: CheckRecord, same_site: bool) -> CheckRecord:
    if same_site or check.verdict != "fail":
        return check
    message = f"{check.message}\nThat was by the earlier site's figures: play the case again."
    return replace(check, verdict="inconclusive", message=message)
