"""Each exemption is recorded, ends, and lifts no more than it says."""

import pytest

from judging import at, failed, judged, off, train
from rig import (
    Bounce,
    DarkLamp,
    DeadLoop,
    DetectionSupplyLoss,
    FalseOccupation,
    FalsePulse,
    LostShunt,
    LowBattery,
    MainsFailure,
    Press,
    Route,
    Stop,
    StuckBarrier,
    SupplyVoltage,
    Switch,
    Train,
    VehicleOnLoop,
    seconds,
)
from rig.api import Duty
from rig.rulebooks import sodb
from rig.scenario.events import TerminalHigh
from rig.sim.defects import lawful


def blip(site, start=7):
    return FalseOccupation(site.sides[0].inner, **at(start, 0.5))


def wary(since, until="b1.off", shown=True):
    """From a moment, it withholds secured, and perhaps says so."""

    def logic(box):
        if box.latch("wary", box.window("once", box.now == 0, since, since + 1), box.any(until)):
            box.set(True, "t?.?.*.yellow*", *["fault_lamp", "remote.major_fault"] * shown)
            box.set(False, "t?.?.*.white", "b?.lamp")

    return logic


def switched(name, start=20, lasting=5):
    return lambda site: [train(site), Switch(name, **at(start, lasting)), off(150)]


def unseen(site):
    return [train(site), LostShunt(site.sides[0].inner, **at(9, 9)), off(150)]


def move_that_loses_its_shunt(site):
    """For 3 s, on the road, when the train on the other track has passed."""
    passing, side = train(site, moves=[Stop(site.sides[0].at(300), seconds(60))]), site.sides[2]
    stands = Stop(side.opposite.at(1), passing.gone - passing.stops)
    move = Train(site.traffic.shortest, side, None, [stands], passing.stops, side.at(60))
    lost = LostShunt(side.opposite.release, at=passing.has_passed + seconds(4), lasting=seconds(3))
    return [passing, move, lost, Press("b1.off", at=move.gone)]


def routed_twice(site):
    side = site.sides[1]
    waits = train(site, side=1, moves=[Stop(side.at(280), seconds(200))])
    cancelled = Route(side, **at(10, 80))
    return [waits, cancelled, Press("b2.off", at=seconds(100)), Route(side, **at(200)), off(600)]


def standing(site):
    return [train(site, moves=[Stop(site.sides[0].at(200), seconds(200))]), off(400)]


def on_in_a_false_call(site):
    call = FalseOccupation(site.sides[0].outer, **at(7, 3)), blip(site, 8)
    return [*call, Press("b1.on", at=seconds(100)), off(500)]


def blocks(since, shown=True):
    """No train activates it until B1 "off"."""

    def logic(box):
        if box.latch("blocked", box.window("once", box.now == 0, since, 8), box.any("b1.off")):
            box.set(False, "t?.?.approach.*")
            box.set(shown, "fault_lamp", "remote.major_fault")

    return logic


def declaring(value):
    return "half-barrier", "ready_s: 5", f"ready_s: 5\n  {value}"


HALF, BLOCKS = "half-barrier", declaring("blocks_on_fault: true")
SITUATIONS = {
    "cut out": (HALF, switched("b1.cut_out"), None),
    "loss of supply": (HALF, lambda s: [train(s), SupplyVoltage(0, **at(40, 2)), off(150)], None),
    "forced raising": (HALF, switched("b1.force_up"), None),
    "barriers out": (HALF, switched("b1.barriers_out"), None),
    "barriers out of upright": (HALF, switched("b1.barriers_out", 40, 40), None),
    "return to service": (HALF, switched("b1.barriers_out"), None),
    "forced lowering": (HALF, switched("b1.force_down"), None),
    "after forced lowering": (HALF, switched("b1.force_down"), None),
    "two switches at once": (
        HALF,
        lambda _: [Switch(name, **at(7, 9)) for name in ("b1.force_up", "b1.force_down")],
        None,
    ),
    "service switch": (HALF, switched("service_switch"), None),
    "major fault": (HALF, lambda s: [LowBattery(**at(7, 1)), train(s), train(s, 150)], None),
    "fault memory": (
        HALF,
        lambda s: [LowBattery(**at(7, 1)), SupplyVoltage(0, **at(20, 2)), train(s, 50)],
        None,
    ),
    "false call": (HALF, lambda s: [Press("b1.on", at=seconds(7)), off(40), blip(s, 41)], None),
    "dark lamp": (HALF, lambda s: [DarkLamp(s.barrier_lamps[0], **at(20, 5)), train(s)], None),
    "vehicle on a loop": (
        "full-barrier",
        lambda s: [train(s), VehicleOnLoop(s.loops[0], **at(27, 5))],
        None,
    ),
    "barrier fault": (HALF, lambda s: [train(s), StuckBarrier(s.barriers[0], **at(9, 20))], None),
    "after a barrier fault": (
        HALF,
        lambda s: [train(s), StuckBarrier(s.barriers[0], **at(9, 20))],
        None,
    ),
    "failed loop test": (
        "full-barrier",
        lambda s: [train(s), DeadLoop(s.loops[0], **at(7, 30)), off(150)],
        None,
    ),
    "detector fault": (HALF, lambda s: [blip(s), train(s, 30)], None),
    "unseen vehicle": ("double-track", move_that_loses_its_shunt, None),
    "bouncing detector": (HALF, lambda s: [train(s), Bounce("t1.b.release", **at(0))], None),
    "unfinished closure": (HALF, lambda s: [blip(s), train(s, 30)], None),
    "irregular movement": (HALF, unseen, None),
    "faulty activation point": (HALF, unseen, None),
    "stored call": ("station", lambda s: [blip(s), off(30), train(s, 90)], None),
    "miscount": (
        "bues2000",
        lambda s: [FalsePulse(s.sides[0].counter_in, at=seconds(7)), off(30), train(s, 90)],
        None,
    ),
    "false announcement": (
        "double-track",
        lambda s: [TerminalHigh("t1.a.announcement", **at(7, 0.4)), train(s, 90, side=2)],
        None,
    ),
    "cause for a fault": (HALF, lambda s: [blip(s), train(s, 30), train(s, 170)], None),
    "indicated fault": (HALF, lambda s: [blip(s), train(s, 30), off(170)], wary(7.2)),
    "indicated delay": (HALF, standing, wary(195)),
    "uncleared fault": (HALF, lambda s: [blip(s), off(12), train(s, 40)], wary(7.2, "*.b.release")),
    "train from before": (
        HALF,
        lambda s: [
            blip(s),
            Press("b1.on", at=seconds(20)),
            off(60),
            train(s, 200, standing_at=s.sides[1].marker),
        ],
        None,
    ),
    "blocked rail contact": (
        "dsb1959-wsr",
        lambda s: [FalsePulse(s.sides[0].wheel_sensor, at=seconds(7)), train(s, 30), off(250)],
        None,
    ),
    "new route": ("station", routed_twice, None),
    "train ahead": (HALF, lambda s: [train(s), off(20), train(s, 45), off(200)], None),
    "blocking": (BLOCKS, lambda s: [blip(s), train(s, 30), off(170)], blocks(7.2)),
    "timers already running": (HALF, on_in_a_false_call, None),
    "call against an order": (HALF, lambda s: [train(s), off(10.8), off(150)], None),
}


def test_every_row_of_the_table_is_tried():
    assert {each.terms.name for each in sodb.RULEBOOK.exemptions} == SITUATIONS.keys()


@pytest.mark.parametrize("name", SITUATIONS)
def test_it_is_recorded_with_what_it_lifted(name):
    site, parts, logic = SITUATIONS[name]
    case = judged(parts, site, logic)
    assert case.verdict == "pass", case.message
    own = [each for each in case.exemptions if each.name == name]
    assert own and all(each.requirements and 6 < each.start_s < each.end_s for each in own)
    assert all(case.coverage[row][1] > 0 for each in own for row in each.requirements)


def test_an_ordinary_passage_has_none():
    case = judged(lambda site: [train(site)])
    assert (case.exemptions, case.trains.detectable, case.trains.not_owed_warning) == ([], 1, 0)
    assert {exempted for _, exempted in case.coverage.values()} == {0}


def test_a_controller_that_stops_its_own_barrier_earns_none():
    def gives_up(box):
        if box.held("given up", True, 25):
            box.set(False, "barrier.1.lower")

    case = judged(lambda site: [train(site)], logic=gives_up)
    assert "SEC-2" in failed(case)
    assert "major fault" not in {each.name for each in case.exemptions}


def test_no_fault_lifts_the_warning():
    lifting = [each for each in sodb.RULEBOOK.exemptions if Duty.WARN in each.lifts]
    assert [each.terms.name for each in lifting] == [
        *("cut out", "loss of supply", "forced raising"),
        *("faulty activation point", "blocked rail contact", "call against an order"),
        *("new route", "train ahead", "timers already running", "blocking"),
    ]


def test_an_order_in_a_false_call_holds_the_road_until_the_timers_of_that_call_have_run():
    def opens_at(moment):
        return lambda box: box.held("dark", True, moment) and box.set(False, "road_light.?")

    assert "SEQ-1" in failed(judged(on_in_a_false_call, logic=opens_at(360)))
    assert failed(judged(on_in_a_false_call)) == set()


def test_a_blip_is_over_once_the_crossing_has_stayed_at_rest():
    case = judged(lambda site: [blip(site), train(site, 30)])
    lifted = {each.name: (each.start_s, each.end_s) for each in case.exemptions}
    assert lifted.keys() == {"detector fault", "unfinished closure", "cause for a fault"}
    assert (lifted["detector fault"], lifted["unfinished closure"]) == ((7, 7.5), (7.5, 9.2))


@pytest.mark.parametrize(("shown", "rows"), [(True, set()), (False, {"SEQ-5", "SEC-2"})])
def test_secured_may_be_withheld_only_while_a_fault_is_indicated(shown, rows):
    assert failed(judged(lambda s: [blip(s), train(s, 30)], logic=wary(7.2, shown=shown))) == rows


@pytest.mark.parametrize(
    ("site", "cause", "shown"), [(HALF, True, True), (BLOCKS, False, True), (BLOCKS, True, False)]
)
def test_blocking_must_be_declared_caused_and_reported(site, cause, shown):
    case = judged(lambda s: [*[blip(s)] * cause, train(s, 30)], site, blocks(7.2, shown))
    assert "ACT-1" in failed(case)


@pytest.mark.parametrize(
    ("duty", "lamp", "rows"),
    [
        ("every-fault", "road_light.1", {"FLT-4"}),
        ("reduced", "road_light.1", set()),
        ("reduced", "barrier.1.lamp.1", set()),
        ("reduced", "t1.a.signal.yellow", {"FLT-4"}),
    ],
)
def test_a_reduced_fault_lamp_must_still_show_a_dark_yellow(duty, lamp, rows):
    def parts(site):
        return DarkLamp(lamp, **at(7)), train(site)

    site = declaring(f"fault_lamp: {duty}")
    assert failed(judged(parts, site, lambda box: box.set(False, "fault_lamp"))) == rows


def test_a_type_that_does_not_supervise_the_supply_may_say_so():
    def parts(_):
        return [DetectionSupplyLoss(**at(7, 10)), off(30)]

    def silent(box):
        box.set(False, "fault_lamp", "remote.major_fault")

    assert "FLT-5" in failed(judged(parts, logic=silent))
    assert failed(judged(parts, declaring("supply_supervision_s: unsupervised"), silent)) == set()


@pytest.mark.parametrize(
    "logic", [None, lawful.b2_releases_b1_activation, lawful.b1_activation_always_released]
)
def test_limited_release_is_no_duty(logic):
    def parts(site):
        shunter = train(site, 140, standing_at=site.sides[0].at(150))
        presses = (("b1.on", 7), ("b2.off", 40), ("b1.off", 80), ("b1.on", 110), ("b1.off", 230))
        return [shunter, *(Press(name, at=seconds(moment)) for name, moment in presses)]

    # The logic releases by way of B1 "off", and so the log names the wrong cause.
    assert failed(judged(parts, "bues2000", logic)) <= {"LOG-1"}


def test_an_indication_without_a_cause_earns_nothing():
    assert failed(judged(lambda s: [train(s, 30)], logic=wary(7.2))) >= {"SEQ-5", "RMT-1"}


@pytest.mark.parametrize("defect", ["deaf-after-a-blip", "deaf-with-a-fault-shown"])
def test_a_controller_that_goes_deaf_fails(defect):
    assert failed(judged(lambda s: [blip(s), train(s, 30)], defect=defect)) >= {"ACT-1", "SEQ-1"}


def test_barriers_that_stay_up_with_a_dark_lamp_fail():
    def parts(site):
        return DarkLamp(site.barrier_lamps[0], **at(7)), train(site)

    assert failed(judged(parts, defect="barriers-stay-up-with-a-dark-lamp")) == {"ACT-1"}


def test_a_train_under_forced_raising_is_counted():
    trains = judged(switched("b1.force_up", 7, 100)).trains
    assert (trains.detectable, trains.not_owed_warning) == (1, 1)


def lights_out(since, shown_until=None):
    """With a fault indicated, which lets it off nothing here."""

    def logic(box):
        if box.held("dark", True, since):
            box.set(False, "road_light.?")
            box.set(True, "fault_lamp", "remote.major_fault")
        if shown_until and box.held("yellow", True, shown_until):
            box.set(False, "t?.?.*.white")
            box.set(True, "t?.?.*.yellow*")

    return logic


@pytest.mark.parametrize(("shown_until", "verdict"), [(43, "pass"), (45, "fail"), (None, "fail")])
def test_the_driver_must_be_told_while_the_train_can_still_stop(shown_until, verdict):
    """At 100 km/h it stops in 527 m, and is that far from the road at 43.4 s."""
    case = judged(lambda s: [blip(s), train(s)], logic=lights_out(55, shown_until))
    assert [check.verdict for check in case.checks if check.requirement == "HAZ-1"] == [verdict]


def test_the_monitor_accepts_an_order_and_records_it():
    case = judged(lambda site: [train(site), off(45)])
    (own,) = (each for each in case.exemptions if "HAZ-1" in each.requirements)
    assert (case.verdict, own.name) == ("pass", "opened by order")


@pytest.mark.slow
def test_the_next_train_does_not_excuse_a_release_that_never_came():
    def deaf_to_the_first_passage(box):
        if not box.held("first", True, 150):
            box.set(False, "t1.wheel_sensor")

    case = judged(lambda s: [train(s), train(s, 170)], "dsb1959-wsr", deaf_to_the_first_passage)
    assert "REL-1" in failed(case)
    assert case.trains.not_owed_warning == 0


@pytest.mark.slow
def test_the_next_train_does_not_excuse_a_timed_release_that_is_overdue():
    def parts(site):
        return Press("b1.on", at=seconds(10)), train(site, 395)

    slow = "format: 1\nreference_controller: {timer_2_s: 600}"
    assert "TMO-2" not in failed(judged(parts))
    assert "TMO-2" in failed(judged(parts, ("half-barrier", "format: 1", slow)))


@pytest.mark.slow
@pytest.mark.parametrize(("mains_fail", "shown"), [(False, False), (True, False), (True, True)])
def test_the_lamp_for_a_minor_fault_does_not_indicate_another(mains_fail, shown):
    def parts(site):
        false = FalseOccupation(site.sides[1].release, **at(7, 0.5))
        return [false, *[MainsFailure(**at(90, 150))] * mains_fail, train(site, 100), off(260)]

    def logic(box):
        wary(7.2, shown=False)(box)
        if shown and box.latch("lit", box.window("lamp", box.now == 0, 7.2, 8), box.any("b1.off")):
            box.set(True, "fault_lamp")

    assert ("SEC-2" in failed(judged(parts, logic=logic))) != shown


def test_an_announcement_may_stand_when_a_fault_has_masked_the_activation():
    def parts(site):
        first = train(site)
        masked = LostShunt(
            site.sides[0].inner, at=first.appears, lasting=first.gone - first.appears
        )
        return [first, masked, train(site, 250, side=2), off(700)]

    own = (e for e in judged(parts, "double-track").exemptions if e.name == "false announcement")
    assert any("REL-1" in each.requirements for each in own)
