"""The plugin's options, markers and fixtures."""

import pytest

from rig.model.limits import Limits
from rig.model.site import Site
from rig.plugin.crossing import Crossing
from rig.plugin.runner import Runner
from rig.plugin.session import Options

_RUNNER = pytest.StashKey[Runner]()

_MARKERS = (
    "verifies(*ids): the requirements that the case is written to provoke",
    "smoke: one ordinary passage, for a first look at a bench",
    "long: takes hours in real time, and runs there only with --long",
    "needs(*what): real-drives, supply, or a feature of the site; left out without it",
    "unless(*features): left out on a site, or a side, that has one of these features",
)


def pytest_addoption(parser: pytest.Parser) -> None:
    add = parser.getgroup("crossing-rig").addoption
    add("--site", metavar="NAME|FILE", help="the crossing (default: half-barrier)")
    add("--bench", metavar="NAME|FILE", help="how to reach it (default: virtual)")
    add("--firmware", metavar="COMMAND", help="a controller built for the PC")
    add("--defect", metavar="NAME", help="a faulty controller from the catalogue")
    add("--rack", metavar="HOST:PORT", help="another address for the bench's rack")
    add("--out", metavar="DIR", help="where to write (default: a new folder under reports/)")
    add("--requirement", metavar="ID", action="append", help="only the cases for this requirement")
    add("--long", action="store_true", help="in real time, also run the long cases")
    add(
        "--operator", action="store_true", help="prompt on the console for steps that are not wired"
    )
    add("--dry-run", action="store_true", help="list the cases and their time, and touch nothing")


def pytest_configure(config: pytest.Config) -> None:
    for marker in _MARKERS:
        config.addinivalue_line("markers", marker)
    given = config.option
    options = Options(
        site="half-barrier" if given.site is None else given.site,
        bench="virtual" if given.bench is None else given.bench,
        firmware=given.firmware,
        rack=given.rack,
        out=given.out,
        requirements=[row.strip() for rows in given.requirement or () for row in rows.split(",")],
        with_long=given.long,
        dry_run=given.dry_run,
        defect=given.defect,
    )
    expects_cases = given.site is not None or given.bench is not None
    if expects_cases and getattr(given, "numprocesses", None):
        given.dist = "no"  # the runner refuses it, and workers would wait for ever
    config.stash[_RUNNER] = Runner(config, options, expects_cases)
    config.pluginmanager.register(config.stash[_RUNNER], "crossing-rig-runner")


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
