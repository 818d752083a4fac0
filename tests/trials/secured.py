"""Secured and the aspects of the signals."""

from rig import DarkLamp, DisplacedBarrier, LowBattery, Switch
from trials.editor import AT, DISORDER, LAMP, REACTION, WHITE, YELLOW, S, passage, trial


@trial(passage(lambda site: DisplacedBarrier(site.barriers[1], **AT)))
def needs_barriers_down(t, over):
    t.last_flash(40 * S, 40 * S + REACTION + over)


@trial()
def needs_barriers_down__before_the_first_flash(t, over):
    t.on(WHITE, t.rise("barrier.1.down") - over, 31 * S)


@trial(passage(DarkLamp("road_light.2", **AT)))
def needs_road_lights(t, over):
    t.last_flash(40 * S, 40 * S + LAMP + over)


@trial(passage(DarkLamp("barrier.1.lamp.1", **AT), DarkLamp("barrier.1.lamp.2", **AT)))
def needs_barrier_lamps(t, over):
    t.last_flash(40 * S, 40 * S + LAMP + over)


@trial(passage(LowBattery(**AT)))
def needs_no_major_fault(t, over):
    t.last_flash(40 * S, 40 * S + REACTION + over)


@trial(passage(LowBattery(**AT)))
def needs_no_fault_indication(t, over):
    t.last_flash(40 * S, t.rise("remote.major_fault") + REACTION + over)


@trial()
def secured_before_the_marker(t, over):
    t.on(YELLOW, 0, t.train.passes_marker - S + over)


@trial()
def road_stays_closed_once_secured(t, over):
    t.on("barrier.2.raise", t.train.clears_road - over, 70 * S)


@trial(passage(Switch("service_switch", **AT)))
def service_switch(t, over):
    t.last_flash(40 * S, 40 * S + REACTION + over)


@trial()
def one_aspect_at_a_time(t, over):
    t.on(YELLOW, 0, t.rise(WHITE) + over)


@trial()
def steady_yellow_unless_secured(t, over):
    t.off(YELLOW, 50 * S, t.fall(WHITE, -1) + LAMP + over)


@trial()
def whites_flash_in_step(t, over):
    t.off(WHITE, t.rise(WHITE, 5), t.rise(WHITE, 5) + 50_000 + over)


@trial(site="bues2000")
def secured_only_where_it_is_meant(t, over):
    t.blip("t1.b.signal.white", 40 * S, over)


@trial(site="double-track")
def secured_only_where_it_is_meant__of_two_tracks(t, over):
    t.blip("t2.a.signal.white", 100 * S, over)


@trial(passage(lambda site: LowBattery(crossing=site.crossings[1], **AT)), "coupled")
def common_signal_needs_every_crossing(t, over):
    t.last_flash(40 * S, 40 * S + REACTION + over)


@trial(passage(lambda site: Switch("service_switch", crossing=site.crossings[1], **AT)), "coupled")
def common_signal_needs_every_crossing__in_service(t, over):
    t.last_flash(40 * S, 40 * S + REACTION + over)


@trial(
    passage(LowBattery(**AT), side=1),
    "coupled",
    ("  crossings:", "  disorder_signals_cover: following\n  crossings:"),
)
def common_signal_needs_every_crossing__when_dark(t, over):
    for lamp in DISORDER:
        t.off(f"c2.{lamp}", 35 * S, 40 * S + REACTION + over)
