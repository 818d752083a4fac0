import pytest

from rig.model.site import load_site
from support import ROOT, build_c, run_rig


def pytest_addoption(parser):
    parser.addoption(
        "--every-peer", action="store_true", help="all makers and defects, not a sample"
    )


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
def c_example(tmp_path_factory):
    return build_c(tmp_path_factory, (ROOT / "examples/c-controller").glob("*.c"))
