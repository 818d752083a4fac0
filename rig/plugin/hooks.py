"""The plugin's options, markers and fixtures."""

import pytest

from rig.bench.crossing import Crossing
from rig.model.limits import Limits
from rig.model.site import Site
from rig.plugin.options import Options, add_options
from rig.plugin.runner import Runner

_RUNNER = pytest.StashKey[Runner]()

MARKERS = (
    "verifies(*ids): the requirements that the case is written to provoke",
    "smoke: one ordinary passage, for a first look at a bench",
    "generated: made from the site's inputs, phases and timers; these run last",
    "endurance: belongs to --plan endurance, and to no other",
    "routine: the routine plan always has it",
    "condenses(*names): in the routine plan, it stands in for the cases of these functions",
    "long: takes hours in real time, and runs there only with --long",
    "needs(*what): real-drives, supply, virtual-clock or a feature of the site; else left out",
    "unless(*features): left out on a site, or a side, that has one of these features",
)


def pytest_addoption(parser: pytest.Parser) -> None:
    add_options(parser)


def pytest_configure(config: pytest.Config) -> None:
    for marker in MARKERS:
        config.addinivalue_line("markers", marker)
    expects_cases = config.option.site is not None or config.option.bench is not None
    config.stash[_RUNNER] = runner = Runner(config, Options.of(config), expects_cases)
    config.pluginmanager.register(runner, "crossing-rig-runner")
    runner.spread_if_asked()


@pytest.fixture
def coupled_crossing() -> None:
    """On a site with several crossings, each case is parametrised by this."""


@pytest.fixture
def crossing(request: pytest.FixtureRequest, coupled_crossing: object) -> Crossing:
    """The crossing under test."""
    return request.config.stash[_RUNNER].crossing(request.node)


@pytest.fixture
def site(crossing: Crossing) -> Site:
    """Its parts and its traffic."""
    return crossing.site


@pytest.fixture
def limits(crossing: Crossing) -> Limits:
    """Its figures."""
    return crossing.site.limits
