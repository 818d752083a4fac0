"""Habits that the rulebook allows, and that the reference controller does not have."""

import pytest

from judging import at, failed, judged, off, train
from rig import BackOut, FalsePulse, Press, Route, SlowBarrier, Switch, Train, seconds
from rig.model.site import load_site
from rig.scenario.events import TerminalHigh


def test_secured_may_outlast_a_cancelled_route_in_a_manual_closure():
    def keeps_it(box):
        if box.latch("routed", box.any("t1.b.route.locked"), box.any("b1.off")):
            box.set(True, "t1.b.route.locked")

    def parts(site):
        return [Press("b1.on", at=seconds(7)), Route(site.sides[1], **at(50, 10)), off(120)]

    assert not failed(judged(parts, "double-track", keeps_it))


def test_forced_lowering_may_start_the_timers_again():
    def restarts(box):
        box.set(box.any("b1.force_down", "t1.b.route.asked"), "t1.b.route.asked")

    def parts(_):
        return [Press("b1.on", at=seconds(7)), Switch("b1.force_down", **at(60, 300)), off(400)]

    assert not failed(judged(parts, "station", restarts))


def test_a_train_may_go_unheeded_while_its_route_reads_as_cancelled():
    def heeds_it(box):
        if box.any("t1.a.route.emergency_release"):
            box.set(False, "t1.a.platform.?.exit_route", "t1.a.route.locked")

    def parts(site):
        return [train(site), TerminalHigh("t1.a.route.emergency_release", **at(7, 120)), off(150)]

    assert not failed(judged(parts, "tm30-station", heeds_it))


@pytest.mark.parametrize(("pre_warning_s", "rows"), [(7.1, set()), (7.6, {"ILK-4"})])
def test_a_plan_with_no_margin_leaves_the_reaction_time_and_no_more(pre_warning_s, rows):
    def parts(site):
        slow = (SlowBarrier(each, site.slowest_travel, **at(0)) for each in site.barriers)
        return [train(site), *slow]

    own = f"reference_controller:\n  activates_on: inner\n  pre_warning_s: {pre_warning_s}"
    assert failed(judged(parts, ("ovk-02-02", "reference_controller:", own))) == rows


@pytest.mark.parametrize(("name", "travel_s"), [("ovk-02-02", 15.5), ("station", 16), ("halt", 16)])
def test_only_a_tight_plan_makes_the_slowest_barrier_quicker(name, travel_s):
    assert load_site(name).slowest_travel == pytest.approx(seconds(travel_s), abs=1000)


@pytest.mark.parametrize(("dark_s", "passes"), [(0.4, True), (5, False)])
def test_secured_may_return_with_a_road_light_in_its_dark_phase(dark_s, passes):
    def stays_closed_when_cut_out(box):
        cut_out = box.any("b1.cut_out")
        box.set(False, "b1.cut_out")
        if cut_out:
            box.set(False, "road_light.?", "bell", "b1.lamp", "t?.?.*.white")
            box.set(True, "t?.?.*.yellow*")
        if box.pulse("in turn", box.fell("b1.cut_out"), dark_s):
            box.set(False, "road_light.2")

    def parts(_):
        return [Press("b1.on", at=seconds(7)), Switch("b1.cut_out", **at(40, 10)), off(70)]

    assert ("SEC-1" not in failed(judged(parts, logic=stays_closed_when_cut_out))) == passes


@pytest.mark.parametrize(("route_at", "passes"), [(50.1, True), (51, False)])
def test_b2_off_may_be_refused_as_a_route_comes(route_at, passes):
    def parts(site):
        orders = Press("b1.on", at=seconds(7)), Press("b2.off", at=seconds(50))
        return [*orders, Route(site.sides[1], **at(route_at, 30)), off(90)]

    case = judged(parts, "station", lambda box: box.set(False, "b2.off"))
    assert ("BOX-6" not in failed(case)) == passes


def deaf_to_the_release(site, *before):
    """Its axle counters see nothing."""
    return judged(
        lambda own: [*before, train(own, 40, standing_at=own.sides[0].at(100)), off(150)],
        site,
        lambda box: box.set(False, "t1.?.counter.*", "t1.?.approach.*"),
    )


@pytest.mark.parametrize(("second", "passes"), [("b1.on", True), ("b2.on", False)])
def test_a_second_order_may_take_the_direction_from_a_bues_2000(second, passes):
    case = deaf_to_the_release(
        "bues2000", Press("b2.on", at=seconds(7)), Press(second, at=seconds(35))
    )
    assert ("REL-5" not in failed(case)) == passes


def test_a_miscount_may_be_indicated_when_its_closure_ends():
    def indicates_it(box):
        if box.latch("miscount", box.fell("barrier.1.down"), box.any("b1.off")):
            box.set(True, "fault_lamp", "remote.major_fault")

    def parts(site):
        return [train(site), FalsePulse(site.sides[0].counter_in, **at(8)), off(500)]

    case = judged(parts, "bues2000", indicates_it)
    assert not failed(case) & {"FLT-4", "RMT-1"}


@pytest.mark.parametrize(("cleared_m", "passes"), [(1, True), (-1, False)])
def test_a_vehicle_that_clears_the_near_section_and_returns_has_passed(cleared_m, passes):
    def releases_when_both_are_free(box):
        over = box.any("t1.?.release")
        if box.pulse("free", box.latch("crossed", box.any("t1.b.release"), False) and not over, 1):
            box.set(True, "b1.off")

    def parts(site):
        side, short = site.sides[0], site.traffic.shortest
        length_m = site.stock.couple(short).axles_m[-1]
        backs = BackOut(side.release.near.out("b", length_m + cleared_m), seconds(5))
        vehicle = Train(short, side, None, [backs], seconds(40), side.at(60))
        return [Press("b1.on", at=seconds(7)), vehicle, off(150)]

    rows = failed(judged(parts, logic=releases_when_both_are_free))
    assert not rows if passes else "REL-2" in rows
