"""Tries one defect of the catalogue: against the suite, and against the search alone."""

from rig.files import library
from rig.qualify.results import DefectResult, SearchResult
from rig.qualify.search import search
from rig.qualify.suite import REAL_DRIVES, Suite, failed_rows, suite_of
from rig.sim import defects
from rig.sim.controllers import defective

_NEEDS_REAL_DRIVES, _NEEDS_ENDURANCE = "SEQ-3", "END-1"


def try_defect(site: str, name: str, every_case: bool) -> DefectResult:
    """Until a case catches it. Those that were written for its requirement come first."""
    defect = defects.catalogue()[name]
    row = defect.requirement
    result = DefectResult(name=name, requirement=row, text=defect.text)
    if row == _NEEDS_ENDURANCE:  # too long to be compared with the reference controller first
        suite = Suite(site, library.DIRECT, "endurance")
        for case in suite.cases:
            result.cases[case.id] = failed_rows(suite.play(case, defective(suite.site, defect)))
        return result
    suite = suite_of(site, REAL_DRIVES) if row == _NEEDS_REAL_DRIVES else suite_of(site)
    controller = defective(suite.site, defect)
    for case in sorted(suite.cases, key=lambda case: row not in case.verifies):
        if result.caught_by and not every_case:
            break
        if played := next(suite.trials(controller, [case]), None):
            result.cases[case.id] = failed_rows(played)
        else:
            result.same.append(case.id)
    return result


def search_for(site: str, name: str, seed: int, budget: int) -> SearchResult:
    suite: Suite = suite_of(site)
    suite.fit(defective(suite.site, defects.catalogue()[name]))
    outcome = search(suite.station, seed, budget, shrink=False)
    row = outcome.find.requirement if outcome.find else None
    return SearchResult(name=name, found=bool(row), scenarios=outcome.played, requirement=row)
