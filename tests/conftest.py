import pytest

from rig.model.site import load_site
from support import ROOT, build_c, run_rig

ONE_IN = 12
SLOW_FILES = {
    f"test_{n}"
    for n in ("bisect", "explore", "install", "live_page", "pages", "qualify", "real_time")
}


def pytest_addoption(parser):
    parser.addoption(
        "--every-peer", action="store_true", help="all makers, defects and written cases"
    )


def pytest_collection_modifyitems(items):
    """The fast tier has no test that runs the `rig` command, a browser or the real clock."""
    for item in items:
        if "rig" in item.fixturenames or item.path.stem in SLOW_FILES:
            item.add_marker("slow")


@pytest.hookimpl(wrapper=True, optionalhook=True)
def pytest_xdist_auto_num_workers():
    # The tests on the real clock mostly wait, and would leave their cores idle.
    return (yield) + 4


@pytest.fixture
def every_peer(request):
    return request.config.getoption("every_peer")


@pytest.fixture
def sample(request, every_peer):
    """Arguments, after `--`, for a sample of the cases. With --every-peer, every written one."""
    # A seed for each test, so that together they play more of the suite than one sample holds.
    seed = f"--one-in-seed={request.node.name}"
    return "-p", "one_in", f"--one-in={1 if every_peer else ONE_IN}", seed


@pytest.fixture(autouse=True)
def _in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def site():
    return load_site("half-barrier")


@pytest.fixture
def rig(tmp_path):
    return lambda *arguments, **options: run_rig(tmp_path, *arguments, **options)


@pytest.fixture(scope="session")
def composed(tmp_path_factory):
    """A controller for every shipped site, written without sight of the checks."""
    return build_c(tmp_path_factory, (ROOT / "tests/peers/composed").glob("*.c"))


@pytest.fixture(scope="session")
def debounced(tmp_path_factory):
    """Another, for four sites, that filters every input."""
    return build_c(tmp_path_factory, (ROOT / "tests/peers/debounced").glob("*.c"))


@pytest.fixture(scope="session")
def c_example(tmp_path_factory):
    return build_c(tmp_path_factory, (ROOT / "examples/c-controller").glob("*.c"))


@pytest.fixture(scope="session")
def relay_example(tmp_path_factory):
    return build_c(tmp_path_factory, (ROOT / "examples/relay-controller").glob("*.c"))
