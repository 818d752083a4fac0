"""Intervals, decision rules, and what a scanning clock does to a verdict."""

from pathlib import Path

import pytest

from rig import FalseOccupation, Train, seconds
from rig.bench.play.clocks import RealClock
from rig.bench.station import Played
from rig.checks.facts import Facts
from rig.checks.finding import Finding, Limit, decide
from rig.checks.judge import judge
from rig.errors import BenchError, NotVerified
from rig.model.site import load_site
from rig.scenario.scenario import Scenario
from rig.trace.interval import Interval
from sampled import SampledClock
from support import edited, play, station


@pytest.mark.parametrize(
    ("low", "high", "guarded", "simple"),
    [
        (700, 710, "pass", "pass"),
        (699, 710, "inconclusive", "pass"),
        (690, 700, "inconclusive", "fail"),
        (690, 699, "fail", "fail"),
    ],
)
def test_decision_rules(low, high, guarded, simple):
    finding = Finding("x", Interval(low, high), Limit(least=700), 0)
    assert [decide(finding, finding.limit, rule) for rule in ("guarded", "simple")] == [
        guarded,
        simple,
    ]


def with_controller(settings, more=""):
    text = f"reference_controller: {{{settings}}}\n{more}"
    return load_site(edited("sites", "half-barrier", more=text))


def pre_warning(site, trace):
    return next(r for r in judge(Facts(site, trace)) if r.requirement == "SEQ-2")


def test_a_failure_reads_well():
    site = with_controller("pre_warning_s: 6.8")
    assert pre_warning(site, play(site, Train("IC3", site.sides[0]))).message(site) == (
        "SEQ-2 (SODB §1.5.3) pre-warning: 6.80 s, must be at least 7 s.\n"
        "Road lights started at 11.08 s; barrier 1 started down at 17.88 s. "
        "Train: IC3 from a, 100 km/h."
    )


@pytest.mark.parametrize(
    "more",
    [
        "decision: {tolerances_s: {SEQ-2: 0.2}}",
        "deviations: {pre_warning_s: {value: 6.8, reason: built in 1985}}",
    ],
)
def test_a_site_can_move_a_limit_and_no_further(more):
    for setting, verdict in (("6.8", "pass"), ("6.79", "fail")):
        site = with_controller(f"pre_warning_s: {setting}", more)
        assert pre_warning(site, play(site, Train("IC3", site.sides[0]))).verdict == verdict


def scanned(site, *events, **clock):
    with station(site) as opened:
        opened.setup.clock = SampledClock(opened.setup.cabinet, **clock)
        played = Played(Path("trace.jsonl.gz"))
        trace = opened.play(Scenario.of(site, Train("IC3", site.sides[0]), *events), played)
        return trace, played.scans


@pytest.mark.parametrize(
    ("setting", "on_time", "late"),
    [("7.1", "pass", "inconclusive"), ("6.9", "fail", "inconclusive"), ("7.3", "pass", "pass")],
)
def test_a_late_scan_widens_the_interval_and_never_turns_the_verdict(setting, on_time, late):
    site = with_controller(f"pre_warning_s: {setting}")
    true = round(float(setting) * 1e6)
    stall = {11_080_000 + true - 140_000: 280_000}
    for stalls, verdict in (({}, on_time), (stall, late)):
        trace, scans = scanned(site, period=5000, stalls=dict(stalls))
        result = pre_warning(site, trace)
        assert result.measured.lo <= true <= result.measured.hi
        assert (result.verdict, scans.late) == (verdict, len(stalls))


def test_a_stall_that_could_hide_a_flash_is_an_error(site):
    with pytest.raises(BenchError, match="stalled"):
        scanned(site, stalls={40_000_000: 400_000})


def test_a_stimulus_that_the_bench_is_too_slow_for_is_refused(site):
    blip = FalseOccupation(site.sides[0].release, at=seconds(40), lasting=seconds(0.03))
    with pytest.raises(NotVerified, match=r"30\.0 ms.*too slow"):
        scanned(site, blip)


@pytest.mark.parametrize("late", [100_000, 250_000], ids=["cut-short", "swallowed"])
def test_a_stimulus_that_a_late_scan_spoils_is_an_error(site, late):
    blip = FalseOccupation(site.sides[0].release, at=seconds(40), lasting=seconds(0.1))
    with pytest.raises(BenchError, match="late scan could not give"):
        scanned(site, blip, period=5000, stalls={39_970_000: late})


def test_a_wrong_output_that_one_scan_saw_fails(site):
    trace, _ = scanned(site)
    blip = Interval(7_000_000, 7_008_000), Interval(7_002_000, 7_013_000)
    trace.pulses["t1.b.signal.white"].insert(0, blip)
    assert "SEC-1" in {r.requirement for r in judge(Facts(site, trace)) if r.verdict == "fail"}


def test_the_real_clock_keeps_its_grid_and_skips_missed_ticks():
    wall = [0]
    clock = RealClock(
        10_000, 2, lambda: wall[0], lambda s: wall.__setitem__(0, wall[0] + round(s * 1e9))
    )
    ticks = []
    for busy_ms in (1, 3, 12, 1):
        wall[0] += busy_ms * 1_000_000
        ticks.append(clock.wait(0))
    assert ticks == [10_000, 20_000, 50_000, 60_000]
