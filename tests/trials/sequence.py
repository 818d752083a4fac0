"""Activation, the warning sequence and the flashing."""

from rig import Switch, seconds
from rig.trace.interval import exactly
from trials.editor import LAMP, LIGHTS, REACTION, WHITE, YELLOW, S, passage, trial


@trial()
def road_lights_flash(t, over):
    t.starts("road_light.2", 0, t.train.activates + LAMP + over)


@trial()
def bells_start(t, over):
    t.off("bell", t.train.activates + 7 * S - over)


@trial()
def bells_ring(t, over):
    t.off("bell", 0, t.train.activates + REACTION + over)


@trial()
def bells_ring__until_a_barrier_is_down(t, over):
    t.off("bell", t.rise("barrier.1.down") - over)


@trial()
def road_is_closed_for_the_train(t, over):
    t.off("barrier.2.down", 0, t.train.reaches_road + over)


@trial()
def departing_train_does_not_activate(t, over):
    t.on("bell", t.train.departs - S, t.train.departs + over)


@trial()
def pre_warning(t, over):
    t.on("barrier.2.lower", t.rise("road_light.1") + 7 * S - over, 20 * S)


@trial(passage(Switch("b1.cut_out", at=seconds(7), lasting=seconds(13))))
def pre_warning__after_a_cut_out(t, over):
    back = t.fall("b1.cut_out")
    for name in (*LIGHTS, "bell", "barrier.1.lower", "barrier.2.lower"):
        t.off(name, 0)
    t.on("road_light.1", back, back + 10 * S)
    t.on("barrier.2.lower", back + 7 * S - over, back + 8 * S)


@trial()
def pre_warning__of_a_flasher_that_begins_dark(t, over):
    for lamp in LIGHTS:
        t.off(lamp, 0, t.fall(lamp))
    t.off("bell", 0, t.rise("bell") + REACTION)
    t.off("barrier.1.lower", 0, t.rise("bell") + 7 * S - over)
    t.off("barrier.2.lower", 0)
    t.on("barrier.1.up", 0, t.rise("barrier.1.lower"))


@trial()
def barrier_travel(t, over):
    t.trace.real_drives = True
    t.off("barrier.1.down", 0, t.rise("barrier.1.lower") + 16 * S + over)


@trial()
def securing_time(t, over):
    t.on(YELLOW, 0, t.train.activates + 23 * S + over)


@trial()
def warning_time(t, over):
    t.off("bell", 0)
    for lamp in LIGHTS:
        t.starts(lamp, 0, t.train.reaches_road - 27 * S + over)


@trial()
def lights_until_barriers_are_up(t, over):
    last = t.rise("barrier.1.up", 1) - 720_000 - over
    t.on("road_light.1", last - 1000, last)
    t.off("road_light.1", last)


@trial()
def barriers_at_rest(t, over):
    t.off("barrier.1.up", S, 5 * S + REACTION + over)


@trial()
def quiet_at_rest(t, over):
    up = t.rise("barrier.1.up", 1)
    t.on("road_light.1", up, up + LAMP + over)


def flash(t, period, lit, lamp="b1.lamp"):
    t.trace.pulses[lamp] = [(exactly(n * period), exactly(n * period + lit)) for n in range(9, 18)]


@trial()
def rate_and_duty(t, over):
    flash(t, 1_200_000 + 2000 * over, 600_000, "road_light.1")


@trial()
def flashing_lamps_do_not_burn(t, over):
    t.off("road_light.2", 0)
    t.on("road_light.2", 20 * S, 20 * S + LAMP + over)


@trial()
def white_is_never_steady(t, over):
    t.off(WHITE, 0)
    t.on(WHITE, 40 * S, 40 * S + LAMP + over)


@trial()
def rate_and_duty_of_secured__slowest(t, over):
    flash(t, 1_200_000 + 2000 * over, 600_000)


@trial()
def rate_and_duty_of_secured__fastest(t, over):
    flash(t, 857_143 - 1000 * over, 430_000)


@trial()
def rate_and_duty_of_secured__shortest(t, over):
    flash(t, S, 400_000 - 1000 * over)


@trial()
def rate_and_duty_of_secured__longest(t, over):
    flash(t, S, 600_000 + 1000 * over)


@trial(site_edit=("  ready_s", "  bells_stop: barriers-down\n  ready_s"))
def bells_stop(t, over):
    t.on("bell", 20 * S, t.rise("barrier.1.down") + REACTION + over)


@trial(site_edit=("  ready_s", "  bells_stop: release\n  ready_s"))
def bells_stop__at_the_release(t, over):
    t.on("bell", 20 * S, t.train.leaves - over)
