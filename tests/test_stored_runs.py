"""`rig verify`, `rig report` and `rig judge`."""

import json
import shutil
from pathlib import Path

import pytest
from typer.testing import CliRunner

from rig.cli.main import app
from rig.errors import UsageError
from support import edited, run_rig

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def made(tmp_path_factory):
    """Under a site file that allows too little time for the release."""
    folder = tmp_path_factory.mktemp("stored")
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(folder)
        site = edited("sites", "half-barrier", "release_s: 3", "release_s: 0.9")
    chosen = "ordinary_passage or (works_as_usual and a-after-briefly)"
    done = run_rig(folder, "run", "--site", site, "--bench", "direct", "--", "-k", chosen)
    assert done.verdicts == ["fail", "fail"], done.output
    return done.folder


@pytest.fixture
def run(made):
    return Path(shutil.copytree(made, "run"))


def rig(*arguments):
    done = CliRunner().invoke(app, list(map(str, arguments)), catch_exceptions=False)
    return done.exit_code, done.output


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_any_changed_or_missing_file_is_noticed(run):
    assert rig("verify", run)[0] == 0
    for path, content in contents(run).items():
        name = path.relative_to(run).as_posix()
        if name != "SHA256SUMS":
            path.write_bytes(content + b" ")
            assert rig("verify", run) == (
                1,
                f"CHANGED: {name}\nFAIL: the checksums do not vouch for 1 file.\n",
            )
            path.unlink()
            assert f"MISSING: {name}" in rig("verify", run)[1]
            path.write_bytes(content)


def test_a_trace_cannot_be_dropped_with_its_checksum(run):
    trace, sums = next((run / "traces").iterdir()), run / "SHA256SUMS"
    trace.unlink()
    lines = sums.read_text().splitlines(keepends=True)
    sums.write_text("".join(line for line in lines if trace.name not in line))
    assert rig("verify", run)[0] == 1


def test_outputs_are_written_again_but_not_from_an_edited_record(run):
    before = contents(run)
    (run / "report.html").unlink()
    assert rig("report", run)[0] == 0
    assert contents(run) == before

    record = run / "record.json"
    record.write_bytes(record.read_bytes().replace(b'"fail"', b'"pass"'))
    for command in ("report", "judge"):
        with pytest.raises(UsageError, match=r"record\.json is changed"):
            rig(command, run)

    (run / "SHA256SUMS").unlink()
    assert "UNCHECKED" in rig("report", run)[1]
    assert "UNCHECKED" in (run / "report.html").read_text(encoding="utf-8")


def checks(folder):
    cases = json.loads((folder / "record.json").read_text(encoding="utf-8"))["cases"]
    return [sorted(c["message"] for c in case["checks"]) for case in cases], [
        c["verdict"] for c in cases
    ]


def test_judging_again_under_the_same_and_a_corrected_site(run):
    before = contents(run)
    assert rig("judge", run, "--out", "same")[0] == 1
    assert checks(Path("same")) == checks(run)

    status, said = rig("judge", run, "--site", "half-barrier", "--out", "mended")
    # The first case has an expectation of its own, which was made with the wrong figure.
    assert (status, checks(Path("mended"))[1]) == (3, ["inconclusive", "pass"])
    assert "JUDGED AGAIN" in said and rig("verify", "mended")[0] == 0
    assert contents(run) == before


@pytest.mark.parametrize(
    ("old", "new", "key"),
    [
        ("range_v: [31, 43]", "range_v: [20, 45]", "supply"),
        ("usual: {IC3: 1}", "usual: {MR: 1}", "traffic"),
        ("ready_s: 5", "ready_s: 5\n  shunt_loss_s: 0.8", "shunt_loss_s"),
        ("stops: 0", "stops: 0\n        restriction_kmh: 60", "speeds"),
        ("battery_ah: 60", "battery_ah: 200", None),
    ],
)
def test_a_site_that_would_have_been_played_otherwise_cannot_pass(run, old, new, key):
    site = edited("sites", "half-barrier", "release_s: 3", "release_s: 0.9", old, new)
    said = rig("judge", run, "--site", site, "--out", "j")[1]
    assert f"played by the earlier site's {key}." in said if key else "played by" not in said


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [(["--site", "station"], "other signals"), (["--out", "run"], "would change the original")],
)
def test_judging_is_refused(run, arguments, cause):
    with pytest.raises(UsageError, match=cause):
        rig("judge", run, *arguments)
