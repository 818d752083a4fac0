"""What a run sets out to play, and what it leaves out of its plan."""

from collections.abc import Collection, Sequence

import pytest

from rig.bench.station import Station
from rig.checks.rulebook import rulebook_of
from rig.errors import UsageError
from rig.model.site import Site
from rig.plugin import case_ids, selection
from rig.plugin.options import Options
from rig.plugin.outcome import case_id
from rig.plugin.owed import OwedCase, owed_cases
from rig.plugin.plans import TestPlan
from rig.plugin.retest import Retest
from rig.plugin.sketch import Sketch


class Scope:
    def __init__(self, site: Site, options: Options) -> None:
        self._site, self._options = site, options
        self.plan = TestPlan("type" if options.plan is None else options.plan, site)
        self.asked = [site.catalogue.known(row) for row in options.requirements]
        if foreign := next((row for row in self.asked if row not in site.requirements), None):
            why = f": {site.not_applicable[foreign]}" if foreign in site.not_applicable else ""
            raise UsageError(f"{foreign} does not apply to site '{site.name}'{why}")
        self._selection = selection.Selection()
        self._owed: dict[str, OwedCase] | None = None

    @property
    def why_left_out(self) -> dict[str, str]:
        """By requirement."""
        return self._selection.why_left_out

    def select(
        self, items: Sequence[pytest.Item], station: Station, retest: Retest | None
    ) -> selection.Selection:
        site, plan, options = self._site, self.plan, self._options
        to_look_through = items if plan.is_a_choice or options.cases or retest else ()
        fitting = {case_id(item): item for item in to_look_through if selection.fits(site, item)}
        if plan.is_a_choice:
            cases = filter(selection.is_case, fitting.values())
            plan.choose({case_id(item): OwedCase.of(site, item) for item in cases})
            self._owed = plan.owed
            items = sorted(items, key=lambda item: not item.get_closest_marker("routine"))

        def why_not(item: pytest.Item) -> str | None:
            if retest and retest.has(case_id(item)):
                return None  # whatever the plan is by now
            return plan.why_not(case_id(item), [mark.name for mark in item.iter_markers()])

        found = {each: self._named(each, fitting, why_not) for each in options.cases}
        named = {names[0] for names in found.values() if len(names) == 1}
        wanted = {name for names in found.values() for name in names} if found else None
        if retest and wanted is None:
            named = retest.to_play_again(fitting)
            wanted = named | retest.newly_owed(fitting, plan.name)
        wish = selection.Wish(
            why_not, self.asked, options.with_long or plan.is_a_choice, named, wanted
        )
        self._selection = selection.select(items, station, wish)
        return self._selection

    def _named(
        self, pattern: str, items: dict[str, pytest.Item], why_not: selection.WhyNot
    ) -> list[str]:
        if not (found := case_ids.matching(pattern, items)):
            cause = f"no case is '{pattern}' on site '{self._site.name}'."
            raise UsageError(f"{cause} {case_ids.suggestion(pattern, items)}")
        if all(why_not(items[name]) for name in found):
            raise UsageError(f"{pattern}: {why_not(items[found[0]])}")
        return found

    def narrow_to(self, items: Sequence[pytest.Item]) -> None:
        """What is left when -k and -m have had their say."""
        if not any(map(selection.is_case, items)):
            of_design = any(row in rulebook_of(self._site).design for row in self.asked)
            why = (self.why_left_out.get(row, "") for row in self.asked)
            hints = ["see `rig site check`"] * of_design + [w for w in why if "plan" in w]
            raise UsageError("; ".join(["no case is selected", *hints]))
        for item in set(self._selection.kept) - set(items):
            self._selection.unselected.add(case_id(item))
            for row in selection.verifies(self._site, item):
                self.why_left_out.setdefault(row, "not selected")

    def sketches(self, names: Collection[str]) -> dict[str, Sketch]:
        """Of those among the cases that can be sketched."""
        owed = self._owed
        if owed is None or any(n in owed and not owed[n].sketch for n in names):
            try:
                owed = self._owed = owed_cases(self._site, lambda name, _: name in names)
            except UsageError:  # the record will tell of it
                return {}
        return {n: sketch for n in names if n in owed and (sketch := owed[n].sketch)}

    def left_out(self, station: Station, planned: set[str]) -> tuple[set[str], str | None]:
        """What the plan has and this bench can play, less what the run set out to play.

        With it, why that may not be all.
        """
        left = self._selection.unselected - planned
        try:
            owed = self._owed or owed_cases(self._site)
        except UsageError as error:
            return left, str(error)
        beyond = selection.limits_of_the_bench(station)
        reasons: dict[str, set[str]] = {}
        for name in sorted(owed.keys() - planned):
            case = owed[name]
            outside = self.plan.why_not(name, case.markers)
            why = outside or beyond(case.needs)
            left |= set() if why else {name}
            for row in case.verifies:
                self.why_left_out.setdefault(row, why or "not selected")
                reasons.setdefault(row, set()).update(() if outside else [why or "not selected"])
        if self.plan.is_a_choice:  # the cases that it has tell more than those that it has not
            self.why_left_out.update({row: min(why) for row, why in reasons.items() if why})
        return left, None
