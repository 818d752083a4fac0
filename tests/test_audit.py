"""Logs of the reference controller, as they are and with a fault edited in."""

import json
import re
from datetime import datetime
from functools import cache
from pathlib import Path

import pytest
import typer
from typer.testing import CliRunner

from logs import SUBSETS, audited, events, rows_with, write_log
from rig import (
    DetectionSupplyLoss,
    FalseOccupation,
    FalsePulse,
    LostShunt,
    Press,
    StuckBarrier,
    StuckSensor,
    SupplyVoltage,
    Switch,
    Train,
    seconds,
)
from rig.cli.audit import audit
from rig.model.site import load_site
from support import ROOT, play

S = 1_000_000
DAY = 86_400 * S
site_named = cache(load_site)
HALF = site_named("half-barrier")


@cache
def trace_of(name, what="train"):
    site = site_named(name)
    a, b = site.sides[:2]
    train = Train("IC3", from_side=b)
    return play(
        site,
        *{
            "train": [train],
            "glitch": [train, FalseOccupation(a.release, at=seconds(40), lasting=seconds(1))],
            "off": [train, Press("b1.off", at=seconds(35))],
            "forced": [Switch("b1.force_down", at=seconds(10), lasting=seconds(30))],
            "on": [train, Press("b1.on", at=seconds(15))],
            "timed": [Press("b1.on", at=seconds(10))],
        }[what],
        until=seconds(520) if what == "timed" else None,
    )


def rows_of(what="train", subset="all", states=True, name="half-barrier"):
    return events(site_named(name), trace_of(name, what), subset, states)


def moved(rows, by_s, *endings, level=1):
    """With the edges of some signals later or sooner."""
    shift = round(by_s * S)
    found = [
        (at + shift * bool(at and name.endswith(endings) and on == level), name, on)
        for at, name, on in rows
    ]
    return sorted(found, key=lambda row: row[0])


def repeated(rows, *starts):
    """The same closure again, after each of some times."""
    again = [(at + start, name, on) for start in starts for at, name, on in rows if at > 9 * S]
    return rows + again


def judged(rows, resolution_s=0.001, site=HALF, undisturbed=False, **when):
    return audited(site, write_log(rows, resolution_s, **when), undisturbed)


def verdict(record, row):
    return next((each.verdict for each in record.requirements if each.id == row), "not covered")


def run(*arguments):
    app = typer.Typer()
    app.command()(audit)
    return CliRunner().invoke(app, list(map(str, arguments)), catch_exceptions=False)


@pytest.mark.slow
@pytest.mark.parametrize("what", ["train", "glitch", "off", "forced"])
@pytest.mark.parametrize("subset", [name for name in SUBSETS if name != "relays"])
def test_a_correct_controller_never_fails(what, subset):
    for resolution_s, states in ((0.001, True), (0.1, False), (1, False)):
        assert not rows_with(judged(rows_of(what, subset, states), resolution_s), "fail")


@pytest.mark.slow
@pytest.mark.parametrize(
    "name",
    ["warning-lights", "bues2000", "dsb1959-wsr", "lk48", "station", "double-track", "coupled"],
)
def test_trains_are_followed_on_other_sites(name):
    rows, site = rows_of(name=name, states=False), site_named(name)
    record = judged(rows, site=site)
    assert record.verdict == "pass"
    assert {"SEQ-1", "SEQ-8"} <= rows_with(record, "pass")
    assert not rows_with(judged(rows, 1, site), "fail")


def test_only_what_was_provoked_passes():
    passed = rows_with(judged(rows_of(states=False)), "pass")
    assert {"SEQ-1", "SEQ-2", "SEQ-6", "SEQ-9", "SEC-1", "SEC-2", "SEC-3", "REL-1"} <= passed
    assert not {"REL-2", "TMO-1", "FLT-1", "FLT-4", "BOX-1", "BOX-2", "LOG-2"} & passed
    assert verdict(judged(rows_of("glitch")), "REL-2") == "pass"
    idle = judged([row for row in rows_of() if row[0] < 9 * S])
    assert (idle.exit_status, idle.requirements) == (3, [])


@pytest.mark.parametrize("subset", ["all", "commands", "contacts"])
def test_short_pre_warning_and_early_secured_are_found(subset):
    rows = rows_of(subset=subset)
    assert verdict(judged(rows), "SEQ-2") == "pass"
    short = moved(moved(rows, -1, ".lower"), -1, ".up", level=0)
    assert verdict(judged(short), "SEQ-2") == "fail"
    assert verdict(judged(moved(rows, -10, ".white")), "SEC-1") == "fail"


def test_commands_alone_cannot_show_that_a_barrier_was_down():
    record = judged(rows_of(subset="commands"))
    assert "secured shown with a barrier not down" not in {check.what for check in record.checks}


@pytest.mark.parametrize(("by_s", "expected"), [(2, "pass"), (0, "inconclusive"), (-2, "fail")])
def test_whole_seconds_are_judged_by_the_guarded_rule(by_s, expected):
    rows = moved(rows_of(subset="commands"), by_s, ".lower")
    assert verdict(judged(rows, 1), "SEQ-2") == expected


def test_an_unlogged_order_may_explain_an_opening_but_not_every_time():
    rows = [row for row in rows_of("off") if row[1] != "b1.off"]
    once = judged(rows)
    assert verdict(once, "SEC-3") == "inconclusive"
    assert "b1.off" in next(row.reason for row in once.requirements if row.id == "SEC-3")
    assert verdict(judged(rows, undisturbed=True), "SEC-3") == "fail"
    assert verdict(judged([(0, "b1.off", 0), *rows]), "SEC-3") == "fail"
    assert verdict(judged(repeated(rows, DAY // 24, DAY // 12)), "SEC-3") == "fail"


def test_the_relay_log_alone():
    site, rows = site_named("station"), rows_of("timed", "relays", name="station")
    assert rows_with(judged(rows, site=site), "pass") == {"SEC-1", "SEQ-5", "TMO-1", "TMO-2"}
    assert verdict(judged(moved(rows, -3, "h1"), site=site), "SEC-1") == "fail"
    faulty = sorted([*rows, (60 * S, "log.s1", 0)], key=lambda row: row[0])
    assert verdict(judged(faulty, site=site), "SEC-1") == "fail"
    short = moved(rows, -60, "h2", "h3", "s3", level=0)
    assert verdict(judged(short, site=site), "TMO-2") == "inconclusive"
    assert verdict(judged(repeated(short, DAY, 2 * DAY), site=site), "TMO-2") == "fail"


@pytest.mark.parametrize("without", [(".white", ".lamp"), (".white",)])
def test_a_closure_that_is_never_secured_does_not_pass(without):
    rows = [row for row in rows_of(subset="no-detectors") if not row[1].endswith(without)]
    idle = [row for row in rows if row[0] == 0 or not row[1].endswith((".down", ".lamp"))]
    assert verdict(judged(rows, undisturbed=True), "SEQ-5") in ("pass", "not covered")
    assert verdict(judged(idle), "SEQ-5") == "inconclusive"
    assert verdict(judged(idle, undisturbed=True), "SEQ-5") == "fail"


def test_a_button_does_not_restart_the_pre_warning_of_an_unlogged_train():
    rows = rows_of("on", "no-detectors")
    lit, pressed, lowered = (
        next(at for at, name, on in rows if name == signal and on)
        for signal in ("road_light.1", "b1.on", "barrier.1.lower")
    )
    assert lit + 2 * S < pressed < lowered
    assert verdict(judged(rows), "SEQ-2") == "pass"


def test_a_loss_of_power_is_no_failure_although_no_fault_was_shown():
    trace = play(HALF, SupplyVoltage(0, at=seconds(10), lasting=seconds(5)), until=seconds(30))
    rows = [row for row in events(HALF, trace) if row[1] != "battery.ok"]
    assert verdict(judged(rows), "SIG-1") == "inconclusive"
    assert verdict(judged(rows, undisturbed=True), "SIG-1") == "fail"
    one_dark = [row for row in rows if row[0] < 9 * S or row[1] == "t1.a.signal.yellow"]
    assert verdict(judged(one_dark), "SIG-1") == "fail"


def lost(*sections, lasting):
    return [LostShunt(each, at=seconds(9), lasting=seconds(lasting)) for each in sections]


UNLOGGED = {
    "forced lowering in the pre-warning": (
        "half-barrier",
        lambda _: [Switch("b1.force_down", at=seconds(14), lasting=seconds(90))],
        r"road_light\.\d|.*\.(up|down)",
        "SEQ-2",
    ),
    "power lost": (
        "lk48",
        lambda _: [SupplyVoltage(0, at=seconds(13), lasting=seconds(1))],
        ".*",
        "SEQ-1",
    ),
    "power lost, and nothing is on at rest": (
        "lk48",
        lambda _: [SupplyVoltage(0, at=seconds(16), lasting=seconds(3))],
        "(?!status_led).*",
        "SEQ-1",
    ),
    "a train first seen in the platform": (
        "tm30-station",
        lambda side: lost(side.inner, lasting=9),
        ".*",
        "SEQ-6",
    ),
    "a train on both circuits at once": (
        "half-barrier",
        lambda side: lost(side.outer, side.inner, lasting=3),
        ".*",
        "ACT-1",
    ),
}


@pytest.mark.parametrize("cause", UNLOGGED)
def test_what_an_unlogged_cause_may_explain_neither_fails_nor_passes(cause):
    name, parts, logged, row = UNLOGGED[cause]
    site = site_named(name)
    train = Train(site.traffic.usual, site.sides[0], starts=seconds(10))
    trace = play(site, train, *parts(site.sides[0]), Press("b1.off", at=seconds(150)))
    rows = [each for each in events(site, trace) if re.fullmatch(logged, each[1])]
    record = judged(rows, 0.1, site)
    assert (rows_with(record, "fail"), verdict(record, row)) == (set(), "inconclusive")
    assert verdict(judged(rows, 0.1, site, undisturbed=True), row) == "fail"


def test_a_short_pre_warning_that_recurs_is_no_forced_lowering():
    rows = [row for row in rows_of(subset="contacts") if "white" not in row[1]]
    short = moved(rows, 3, "road_light.1", "road_light.2")
    assert verdict(judged(short), "SEQ-2") == "inconclusive"
    assert verdict(judged(repeated(short, 600 * S, 1200 * S)), "SEQ-2") == "fail"


def test_a_false_axle_does_not_turn_the_train_round():
    site = site_named("bues2000")
    a, b = site.sides
    axle = FalsePulse(a.counter_in, at=seconds(40))
    trace = play(site, Train("IC3", from_side=b), axle, until=seconds(200))
    record = judged(events(site, trace), site=site)
    assert rows_with(record, "fail") == set() and verdict(record, "SEC-3") == "pass"


def test_an_unlogged_loss_of_the_detection_supply_is_no_train():
    site = site_named("coupled")
    train = Train("IC3", from_side=site.sides[1])
    loss = DetectionSupplyLoss(at=train.activates + seconds(3), lasting=seconds(0.5))
    trace = play(site, train, loss, until=train.gone + seconds(300))
    rows = [row for row in events(site, trace) if not row[1].endswith(".ok")]
    assert rows_with(judged(rows, site=site), "fail") == set()


def test_a_wheel_sensor_that_sticks_from_one_train_to_the_next_is_a_fault():
    site = site_named("dsb1959-wsr")
    first = Train("IC3", from_side=site.sides[0])
    second = Train("IC3", from_side=site.sides[0], starts=first.gone + seconds(5))
    since = first.reaches_road
    stuck = StuckSensor(site.sides[0].wheel_sensor, at=since, lasting=second.has_passed - since)
    record = judged(events(site, play(site, first, second, stuck)), site=site)
    assert rows_with(record, "fail") == set() and verdict(record, "WSR-5") == "pass"


def test_a_stuck_entry_barrier_does_not_fail_the_exit_barriers_delay():
    site = site_named("full-barrier")
    train = Train("IC3", from_side=site.sides[1])
    stuck = StuckBarrier(site.barriers[0], at=train.appears, lasting=seconds(60))
    rows = events(site, play(site, train, stuck), "no-commands")
    assert verdict(judged(rows, site=site), "SEQ-4") != "fail"


def test_timers_that_never_run_out_do_not_pass():
    def relays(closed_s):
        start = [(0, f"log.{name}", int(name == "s1")) for name in ("s1", "s3", "h1", "h2", "h3")]
        edges = [(10, "s3", 1), (30, "h3", 1), (31, "h1", 1)]
        edges += [(closed_s, "h1", 0), (closed_s + 1, "h3", 0), (closed_s + 14, "s3", 0)]
        return judged(start + [(at * S + 1000, f"log.{name}", on) for at, name, on in edges])

    assert relays(190).verdict == "pass"
    assert rows_with(relays(230), "inconclusive") == {"TMO-1"}
    assert rows_with(relays(7000), "inconclusive") == {"TMO-1", "TMO-2"}


@pytest.mark.parametrize(("name", "status"), [("barier.2.down", 3), ("cabinet temperature", 0)])
def test_a_misspelt_name_keeps_a_log_from_passing(name, status):
    rows = [(0, name, 0), *rows_of(subset="contacts")]
    assert judged(rows).exit_status == status


def test_a_clock_that_was_not_yet_set_holds_no_week():
    rows = [(at + 400 * DAY * (at > 0), name, on) for at, name, on in rows_of(subset="commands")]
    record = judged(rows)
    assert verdict(record, "LOG-2") == "not covered"
    assert any("leaps 400 days" in note for note in record.notes)


@pytest.mark.parametrize(("resolution_s", "status"), [(0.01, 0), (1, 3)])
def test_a_stated_resolution_widens_every_edge(resolution_s, status):
    log = write_log(rows_of(subset="commands"))
    assert run(log, "--resolution", resolution_s).exit_code == status


def test_a_lamp_that_stays_lit_among_flashing_ones_does_not_pass():
    rows = [row for row in rows_of(states=False) if row[1] != "b1.lamp"]
    rows += [row for row in rows_of() if row[1] == "b1.lamp"]
    assert verdict(judged(sorted(rows, key=lambda row: row[0])), "SEQ-9") == "inconclusive"


@pytest.mark.parametrize("from_s", [12, 16, 25, 45])
def test_a_log_that_begins_within_a_closure_is_judged_from_the_next(from_s):
    rows = repeated(rows_of(subset="contacts", states=False), 600 * S)
    record = judged([row for row in rows if row[0] > from_s * S])
    assert (record.verdict, verdict(record, "SEQ-2")) == ("pass", "pass")
    assert any(note.startswith("NOT JUDGED") for note in record.notes)


@pytest.mark.parametrize(
    ("start", "hours"),
    [(datetime(2025, 3, 30, 1, 59, 45), 1), (datetime(2025, 10, 26, 2, 59, 45), -1)],
)
@pytest.mark.parametrize(("by_s", "expected"), [(0, "pass"), (-1, "fail")])
def test_a_change_of_time_in_the_pre_warning(start, hours, by_s, expected):
    rows = moved(rows_of(subset="commands"), by_s, ".lower")
    rows = [(at + hours * 3600 * S * (at >= 15 * S), name, on) for at, name, on in rows]
    assert judged(rows, start=start).verdict == expected


def test_a_clock_that_is_set_back_is_named_and_fakes_nothing():
    rows = repeated(rows_of(subset="commands"), 600 * S)
    record = judged([(at - 10 * S * (at >= 15 * S), name, on) for at, name, on in rows])
    assert (verdict(record, "SEQ-2"), verdict(record, "LOG-2")) == ("pass", "inconclusive")
    assert any("the clock steps back" in note for note in record.notes)


def test_a_week_passes_log_2_and_one_bad_closure_in_it_is_located():
    good = rows_of(subset="commands")
    rows = repeated(good, *range(DAY, 8 * DAY, DAY))
    bad = repeated(moved(good, -1, ".lower"), 8 * DAY)[len(good) :]
    record = judged(rows + bad)
    check = next(check for check in record.checks if check.verdict == "fail")
    assert (verdict(record, "LOG-2"), check.counts) == ("pass", {"pass": 16, "fail": 2})
    line = Path("log.csv").read_text().splitlines()[check.line - 1]
    assert line.startswith(check.stamp) and line.startswith("2025-06-10") and ".lower" in line


def test_the_command_on_the_example():
    done = run(ROOT / "examples/event-log.csv", "--site", "half-barrier", "--out", "out")
    assert done.exit_code == 1
    assert "FAIL at line 22, 2025-06-02 07:13:46.21" in done.output
    record = json.loads(Path("out/record.json").read_text(encoding="utf-8"))
    assert record == json.loads(run(ROOT / "examples/event-log.csv", "--json").output)
    rows = {row["id"]: row["verdict"] for row in record["requirements"]}
    assert (record["format"], record["verdict"], rows["SEQ-2"]) == (1, "fail", "fail")
    assert "LOG-2" in {row["id"] for row in record["not_covered"]}
