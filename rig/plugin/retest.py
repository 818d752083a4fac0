"""A run that plays again what an earlier one failed or did not judge, and joins its record."""

from collections.abc import Collection
from pathlib import Path

from rig.errors import UsageError
from rig.model.site import Site
from rig.plugin.options import Options
from rig.record import assemble, attempts, retest_folder
from rig.record.journal import Journal
from rig.record.model import Attempt, Record
from rig.record.stored import open_run

_CUT_OFF = "INCOMPLETE: the run was interrupted"
"""The cases that it did not come to speak for themselves."""


class Retest:
    def __init__(self, options: Options, site: Site) -> None:
        self._options, self._site = options, site
        self._before = open_run(Path(str(options.earlier)))
        self.earlier = old = self._before.record
        self._cases = {case.id: case for case in old.cases + old.cases_not_applicable}
        given = options.resume or options.out
        self.work = Path(given).resolve() if given else None
        """None in a dry run."""
        serial = options.identification.serial
        if old.identification.serial not in (None, serial):
            cause = f"the run is of serial number {old.identification.serial}, and not of {serial}"
            raise UsageError(f"{cause}: another unit needs a run of its own")
        if other := attempts.differences_in_design(self._before.site, site):
            raise UsageError(
                f"the site differs from that of the run in {', '.join(other)}, so the cases that "
                "passed do not speak for it. Make a new run, or try `rig judge --site`."
            )
        self._cut_off = list(self._attempts_cut_off())

    def _attempts_cut_off(self) -> list[Attempt]:
        """Retests that were never resumed. What they found is kept, and none of it counts."""
        work, found = self.work, []
        for each in retest_folder.unfinished(retest_folder.home_of(work)) if work else ():
            attempt = retest_folder.noted(each)
            if attempt and each != work and attempt.number > len(self.earlier.attempts or ()):
                cases = (entry.case for entry in Journal(each).entries())
                attempt.superseded = [
                    c.model_copy(update={"attempt": attempt.number}) for c in cases
                ]
                attempt.played = len(attempt.superseded)
                found.append(attempt)
        return found

    def has(self, case_id: str) -> bool:
        return case_id in self._cases

    def to_play_again(self, collected: Collection[str]) -> set[str]:
        every = self._options.replays_all
        again = {c.id for c in self.earlier.cases if every or attempts.is_unsettled(c)}
        again |= {c.id for a in self._cut_off for c in a.superseded if attempts.is_unsettled(c)}
        if lost := sorted(again.difference(collected)):
            raise UsageError(f"the run's case {lost[0]} is not among those that are at hand")
        return again

    def newly_owed(self, collected: Collection[str], plan: str) -> set[str]:
        """A run that was narrowed stays so, unless it is given another plan."""
        is_whole = not self.earlier.cases_left_out or plan != self.earlier.plan.name
        return {name for name in collected if is_whole and not self.has(name)}

    def attempt(self, new: Record) -> Attempt:
        """As far as it is known before the cases are played."""
        assert self.work
        return Attempt(
            number=retest_folder.number_of(self.work),
            started=new.conditions.started,
            verdict="fail" if self.earlier.verdict == "fail" else "incomplete",
            reason=str(self._options.reason),
            operator=new.identification.operator,
            played=len(new.cases),
            changes=attempts.changes(self.earlier, new, (self._before.site, self._site)),
        )

    def joined(self, new: Record, why_left_out: dict[str, str]) -> Record:
        """`new` has the cases that were played, and no others."""
        assert self.work
        old, last = self.earlier, self.attempt(new)
        every = [*attempts.attempts_of(old), *self._cut_off, last]
        played = new.cases + new.cases_not_applicable
        cases = attempts.merge(list(self._cases.values()), played, every)
        is_all_new = all(case.attempt == last.number for case in cases if case.applies)
        notes = old.notes + [note for note in new.notes if note not in old.notes]
        troubles = [
            f"INCOMPLETE: {n} has changed." for n in retest_folder.changed_traces(self.work)
        ]
        for trouble in old.troubles:
            if is_all_new or trouble.startswith(("WARNING", _CUT_OFF)):
                notes.append(f"Before attempt {last.number}: {trouble}")
            else:
                troubles.append(trouble)
        for each in self._cut_off:
            notes.append(f"Attempt {each.number} was cut off, and its cases do not count.")
            failed = {c.id for c in each.superseded if c.verdict == "fail"} - {c.id for c in played}
            troubles += [
                f"INCOMPLETE: {c.id} failed in attempt {each.number}, and was not played again."
                for c in cases
                if c.id in failed and c.verdict != "fail"
            ]
        asked = [row.id for row in old.requirements if row.verdict == "not-verified"]
        found = assemble.conclusions(
            self._site, cases, why_left_out, asked, troubles + new.troubles
        )
        simulated = new.conditions.simulated or (old.conditions.simulated and not is_all_new)
        conditions = {"started": old.conditions.started, "simulated": simulated}
        used = [(each.role, each.make, each.identity) for each in new.equipment]
        retired = [e for e in old.equipment if (e.role, e.make, e.identity) not in used]
        waivers = {role: each for role, each in old.inputs.items() if role == "waivers"}
        return new.model_copy(
            update=found
            | {
                "conditions": new.conditions.model_copy(update=conditions),
                "equipment": new.equipment + retired,
                "inputs": new.inputs | waivers,
                "notes": notes,
                "wall_seconds": round(old.wall_seconds + new.wall_seconds, 3),
                "attempts": every,
            }
        )
