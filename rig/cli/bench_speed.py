"""Which cases a bench is too slow for: a dry run of the suite, planned for the scan as timed."""

import io
from collections.abc import Generator
from contextlib import redirect_stdout

import pytest

from rig.bench.crossing import Crossing
from rig.bench.station import Station
from rig.errors import TooSlow, UsageError
from rig.plugin.arguments import suite_arguments
from rig.plugin.outcome import case_id


class _Planner:
    def __init__(self, station: Station) -> None:
        self._station = station
        self.planned = 0
        self.too_slow: dict[str, str] = {}

    @pytest.hookimpl(wrapper=True)
    def pytest_runtest_call(self, item: pytest.Item) -> Generator[None]:
        if isinstance(item, pytest.Function) and (
            isinstance(given := item.funcargs.get("crossing"), Crossing)
        ):
            item.funcargs["crossing"] = Crossing(self._station, given.site, dry_run=True)
            self.planned += 1
        try:
            return (yield)
        except TooSlow as error:
            self.too_slow[case_id(item)] = str(error).partition(", and this bench")[0]
            raise


def too_slow_cases(station: Station, site: str, bench: str, harness: str | None) -> dict[str, str]:
    """With what each needs."""
    planner = _Planner(station)
    named = [f"--site={site}", f"--bench={bench}", *([f"--harness={harness}"] if harness else [])]
    with redirect_stdout(io.StringIO()):
        pytest.main([*named, "--dry-run", "--long", *suite_arguments(site=site)], plugins=[planner])
    if not planner.planned:
        raise UsageError("the cases cannot be planned; `rig run --dry-run` says why")
    return planner.too_slow
