"""The cases that are made from a site, and what the record and the report tell of them."""

from itertools import product

import pytest

from rig import Bounce, LostShunt, Press, SetBack, Stop, TerminalLow, Train, seconds
from rig.api import conclude, open_crossing
from rig.checks.facts import Facts
from rig.checks.reaction import reactions
from rig.checks.situations import reached, situations_of
from rig.errors import UsageError
from rig.files import library
from rig.model.phases import phases_of
from rig.model.site import load_site
from rig.scenario.generated import disturbances
from rig.scenario.generated.closures import beginnings, can_be, endings
from rig.scenario.generated.histories import histories
from rig.scenario.generated.phases import moment_in
from rig.scenario.generated.single_faults import KINDS, SingleFault, idle_kind, single_faults
from rig.scenario.scenario import Scenario
from support import ROOT, edited, play


def failed(site, parts, **options):
    with open_crossing(site, **options) as crossing:
        case = conclude(crossing.play(*parts(crossing.site)))
    return {check.requirement for check in case.checks if check.verdict == "fail"}


def usual(site, *moves):
    return Train(site.traffic.usual, site.sides[0], moves=moves)


@pytest.mark.parametrize(
    ("name", "harness"),
    [
        ("half-barrier", None),
        ("warning-lights", None),
        ("coupled", None),
        ("half-barrier", str(ROOT / "tests/peers/harnessed/relay.yaml")),
    ],
)
def test_the_matrix_has_every_input_fault_and_phase_once(name, harness):
    site = load_site(name, harness=harness)
    cells = [(f.terminal, f.kind, f.phase) for c in site.crossings for f in single_faults(c)]
    whole = product(site.harness.inputs, KINDS, phases_of(site))
    assert sorted(cells) == sorted(c for c in whole if c[1] != idle_kind(site, c[0]))


@pytest.mark.parametrize("name", ["half-barrier", "station", "full-barrier", "bues2000"])
def test_a_fault_that_is_left_out_changes_no_input(name):
    site = load_site(name)
    trace = play(site, *(Train(site.traffic.usual, site.sides[0]),))
    moved = {n for n in site.stimuli if any(on.lo > 0 or off for on, off in trace.pulses[n])}
    assert moved and not any(idle_kind(site, terminal) for terminal in moved)


def test_each_moment_lies_in_its_phase(site):
    train = usual(site)
    for phase in phases_of(site):
        fault = TerminalLow("mains.ok", at=moment_in(phase, train))
        mask = reached(Facts(site, play(site, train, fault)))
        met = [each for n, each in enumerate(situations_of(site)) if mask >> n & 1]
        assert [(e.phase, e.event) for e in met if e.signal == "mains.ok"] == [
            (phase, "mains.ok falls")
        ]


@pytest.mark.parametrize(
    ("terminal", "kind", "phase", "did"),
    [
        ("mains.ok", "stuck low", "secured", ["minor fault"]),
        ("b1.on", "blip", "secured", []),
        ("b1.force_up", "stuck high", "rest", ["not secured", "road not closed"]),
        ("t1.b.release", "stuck low", "rest", ["stayed closed"]),
        ("road_light.1.intact", "blip", "lowering", ["major fault", "not secured"]),
    ],
)
def test_a_cell_tells_what_the_controller_did(site, terminal, kind, phase, did):
    parts = SingleFault(terminal, kind, phase, site.sides[0]).parts
    assert reactions(Facts(site, play(site, *parts))) == did


@pytest.mark.parametrize("name", library.named("sites"))
def test_histories_cover_what_they_promise(name):
    site = load_site(name)
    found = list(histories(site))
    ways = {(h.first.beginning, h.first.ending) for h in found if h.first and not h.disturbance}
    for side in site.sides:
        assert ways >= {way for way in product(beginnings(side), endings(side)) if can_be(*way)}
        for fault in disturbances.faults(side):
            own = [each for each in found if each.disturbance == fault]
            assert {each.first.ending for each in own if each.first} >= {"passage", "b1.off"}
            assert len({str(each.then) for each in own if not each.first}) >= 3
    assert all(Scenario.of(site, *each.parts).trains for each in found[::9] if each.then.meets)


def test_a_contact_goes_back_twice_and_is_judged_by_its_first_edge(site):
    bounces = [Bounce(name, at=seconds(0)) for name in ("t1.a.approach.inner", "barrier.1.down")]
    trace, clean = play(site, usual(site), *bounces), play(site, usual(site))
    for name in ("t1.a.approach.inner", "barrier.1.down"):
        rises = [rise.lo for rise, _ in trace.pulses[name]]
        assert len(rises) == 5 and rises[2] - rises[0] == 40_000
        assert Facts(site, trace).pulses(name) == clean.pulses[name]


def test_a_declared_filter_takes_the_exemption_for_bounce_away():
    def parts(site):
        return [usual(site), Bounce("t1.b.release", at=seconds(0))]

    filters = edited("sites", "half-barrier", "ready_s: 5", "ready_s: 5\n  bounce_s: 0.04")
    assert not failed("half-barrier", parts)
    assert "REL-1" in failed(filters, parts)


@pytest.mark.parametrize("name", ["half-barrier", "dsb1959-wsr"])
@pytest.mark.parametrize(("lasting", "fails"), [(0.5, True), (0.51, False)])
def test_a_brief_loss_of_shunt_must_be_ridden_out(name, lasting, fails):
    def parts(site):
        beyond = site.sides[1]
        train = usual(site, Stop(beyond.at(3), seconds(10), last_axle=True))
        lost = LostShunt(beyond.release, at=train.stops + seconds(2), lasting=seconds(lasting))
        return [train, lost]

    assert ("REL-4" in failed(name, parts, defect="release-without-delay")) == fails


def test_a_train_in_timer_2_must_start_the_timers_anew(site):
    train = Train(site.traffic.usual, site.sides[0], starts=seconds(350))
    trace = play(site, Press("b1.on", at=seconds(7)), train)
    unheeding = play(site, Press("b1.on", at=seconds(7)), until=seconds(trace.end / 1e6))
    trace.pulses |= {name: unheeding.pulses[name] for name in (*site.responses, *site.contacts)}
    (closure,) = Facts(site, trace).closures
    assert closure.ending == "passed" and Facts(site, trace).closures.opened(closure).at(
        closure.end
    )


def test_a_train_sets_back_only_from_a_stop(site):
    side = site.sides[0]
    train = usual(site, Stop(side.opposite.at(3), seconds(5)), SetBack(side.at(6), seconds(5)))
    assert len(train.occupies(side.opposite.release)) == 2
    with pytest.raises(UsageError, match="follows a Stop"):
        usual(site, SetBack(side.at(6), seconds(5)))


@pytest.mark.parametrize(
    ("defect", "row", "cases"),
    [
        ("bounce-cancels-the-train", "ACT-1", "bouncing_contact and a-t1.a.approach.outer"),
        ("one-event-in-a-scan", "ACT-1", "one_scan and mains-failure-activates"),
        ("service-switch-needs-its-edge", "SEC-4", "history and service_switch-in-power-on"),
        ("service-halves-the-next-closure", "TMO-2", "history and service_switch-in-rest"),
    ],
)
def test_each_kind_of_case_finds_its_kind_of_defect(rig, defect, row, cases):
    done = rig("run", "--bench", "direct", "--defect", defect, "--", "-k", cases)
    assert (done.status, done.rows[row]) == (1, "fail")


@pytest.mark.parametrize(
    ("site_name", "defect", "row", "cases"),
    [
        ("half-barrier", "restart-starts-no-timers", "TMO-5", "closure_that_a_restart_finds"),
        ("station", "off-waits-for-the-meet", "BOX-2", "off_ends_the_wait_for_a_meet"),
        ("station", "h2-outlasts-a-route", "LOG-1", "timers_are_reset and route-timer-2"),
        ("station", "shunting-route-clears-both-ways", "SIG-3", "shunting_move_releases"),
        ("full-barrier", "vehicle-answers-the-loop-test", "LOOP-1", "mains-failure and dead-loop"),
    ],
)
def test_a_defect_that_needs_two_things_to_meet_fails_its_row(rig, site_name, defect, row, cases):
    done = rig(
        "run", "--bench", "direct", "--site", site_name, "--defect", defect, "--", "-k", cases
    )
    assert (done.status, done.rows[row]) == (1, "fail")


def test_the_report_has_the_matrix_and_the_record_what_was_never_reached(rig):
    done = rig("run", "--defect", "supply-dip-releases", "--", "-k", "detection_supply.ok-blip")
    cells = {case["insertion"]["phase"]: case["verdict"] for case in done.record["cases"]}
    assert (cells["rest"], cells["secured"], len(cells)) == ("pass", "fail", 6)
    table = (done.folder / "report.html").read_text(encoding="utf-8").partition("Single faults")[2]
    assert "detection_supply.ok" in table and '<td class="fail"><a href="#case-3"' in table
    never = done.record["situations"]["never_reached"]
    assert "mains.ok falls" in never["secured"]
    assert "detection_supply.ok falls" not in never["secured"]
    assert rig("report", done.folder, "--pdf").status == 0


def test_a_bench_is_not_asked_for_what_it_cannot_drive(rig):
    listed = rig("run", "--bench", "lab-drives", "--dry-run").output
    assert "[mains.ok-blip-rest" in listed and "test_history[" in listed
    assert "[barrier.1.up-blip" not in listed and "test_races.py" not in listed


def test_a_release_at_a_second_loss_of_shunt_fails(rig, composed):
    def row(more):
        firmware = ("--bench", "direct", "--firmware", f"{composed} --site station {more}")
        cases = ("--", "-k", "losses_of_shunt and a-tail-at-the-road-far-usual")
        return rig("run", "--site", "station", *firmware, *cases).rows["REL-4"]

    assert (row("--maker ash"), row("--defect second-loss-releases")) == ("pass", "fail")
