"""Records made by hand, and the commands that read them, called in this process."""

import sys
from pathlib import Path

import pytest

from rig.cli.main import main
from rig.record import model as m


def check(low=7.1, high=None, verdict=None, row="SEQ-2", what="pre-warning", least=7):
    high = low if high is None else high
    verdict = verdict or ("pass" if low >= least else "fail" if high < least else "inconclusive")
    limit, measured = f"must be at least {least} s", m.Measured(low, high, "s")
    message = f"{row} {what}: {low} s, {limit}."
    margin = round(low - least, 6)
    return m.CheckRecord(row, verdict, what, message, measured, f"{low} s", limit, margin, 16.0)


def gravest(verdicts):
    return next((each for each in ("fail", "inconclusive") if each in verdicts), "pass")


def case(name, *checks, verdict=None, **more):
    verdict = verdict or gravest([each.verdict for each in checks])
    return m.CaseRecord(id=name, verdict=verdict, verifies=["SEQ-2"], checks=list(checks), **more)


def record(*cases, conditions=None, **more):
    found = {}
    for each in (each for one in cases for each in one.checks):
        found.setdefault(each.requirement, []).append(each.verdict)
    rows = [
        m.RequirementRecord(id=row, verdict=gravest(v), text="Text.", source="§1", cases=len(v))
        for row, v in found.items()
    ]
    verdicts = {each.verdict for each in cases}
    usual = {
        "rig_version": "1",
        "started": "2026-01-01T01:00:00+01:00",
        "site": "half-barrier",
        "site_values": {},
        "deviations": [],
        "decision_rule": "guarded",
        "simultaneous_seconds": 0.2,
        "tolerances_seconds": {},
        "bench": "lab",
        "clock": "real",
        "simulated": False,
        "controller": "a unit",
        "racks": [],
        "instruments": [],
    }
    fields = {
        "verdict": "fail"
        if "fail" in verdicts
        else "incomplete"
        if verdicts - {"pass"}
        else "pass",
        "conditions": usual | (conditions or {}),
        "wall_seconds": 1,
        "cases_left_out": 0,
        "troubles": [],
        "requirements": rows,
        "not_covered": [],
        "cases": cases,
    }
    return m.Record(**fields | more)


def stored(name, made):
    Path(name).mkdir(exist_ok=True)
    Path(name, "record.json").write_text(made.model_dump_json(), encoding="utf-8")
    return name


@pytest.fixture
def call(monkeypatch, capsys):
    """Gives the exit status, and all that was printed."""

    def calling(*arguments):
        monkeypatch.setattr(sys, "argv", ["rig", *map(str, arguments)])
        monkeypatch.setattr("signal.signal", lambda *_: None)
        with pytest.raises(SystemExit) as ended:
            main()
        return ended.value.code, "".join(capsys.readouterr())

    return calling
