"""The cases of the suite as plain calls, so that each can be played a thousand times."""

import io
from collections.abc import Sequence
from contextlib import redirect_stderr, redirect_stdout
from dataclasses import dataclass
from itertools import zip_longest
from typing import Any

import pytest

from rig.errors import UsageError
from rig.model.site import Site
from rig.plugin.arguments import suite_arguments
from rig.plugin.outcome import case_id
from rig.plugin.selection import is_case, verifies
from rig.record.case_ids import function_of


@dataclass(frozen=True, eq=False)
class Case:
    item: pytest.Function
    arguments: dict[str, Any]
    """Its fixtures are made once. Only `crossing` is new each time."""
    site: Site
    verifies: list[str]

    @property
    def id(self) -> str:
        return case_id(self.item)

    @property
    def kind(self) -> str:
        return function_of(self.id)


class _Collector:
    def __init__(self) -> None:
        self.cases: list[Case] = []

    @pytest.hookimpl(tryfirst=True)
    def pytest_pyfunc_call(self, pyfuncitem: pytest.Function) -> bool:
        given: dict[str, Any] = pyfuncitem.funcargs
        if is_case(pyfuncitem) and "crossing" in given:
            names = pyfuncitem._fixtureinfo.argnames
            site = given["crossing"].site
            arguments = {name: given[name] for name in names}
            self.cases.append(Case(pyfuncitem, arguments, site, verifies(site, pyfuncitem)))
        return True


def collect(site: str, bench: str, selection: Sequence[str] = ()) -> list[Case]:
    """Unlike cases come first, then the generated ones, and the long ones last."""
    collector, said = _Collector(), io.StringIO()
    arguments = [f"--site={site}", f"--bench={bench}", "--dry-run", "--timeout=0", "-q"]
    with redirect_stdout(io.StringIO()), redirect_stderr(said):
        pytest.main([*arguments, *suite_arguments(site=site), *selection], [collector])
    if not collector.cases:
        raise UsageError(said.getvalue().strip().removeprefix("rig: ") or "there are no cases")
    return sorted(in_turns(collector.cases), key=_order)


def in_turns(cases: Sequence[Case]) -> list[Case]:
    """One of each kind, then the second of each, and so on."""
    alike: dict[str, list[Case]] = {}
    for case in cases:
        alike.setdefault(case.kind, []).append(case)
    return [case for turn in zip_longest(*alike.values()) for case in turn if case]


def _order(case: Case) -> int:
    places = {"long": 3, "generated": 2, "smoke": 0}
    return next((n for mark, n in places.items() if case.item.get_closest_marker(mark)), 1)
