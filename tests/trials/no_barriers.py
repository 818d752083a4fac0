"""The branches that only a crossing without barriers takes.

Its road counts as open from the end of the dark phase after the last flash.
"""

from functools import partial

from rig import LowBattery, Press, SupplyVoltage, Switch, seconds
from trials.editor import (
    BRIEFLY,
    DARK,
    LAMP,
    LIGHTS,
    PERIOD,
    REACTION,
    RELEASE,
    WHITE,
    YELLOW,
    S,
    passage,
    standing,
    trial,
)

lights = partial(trial, site="warning-lights")


@lights()
def bells_ring__until_the_train_is_there(t, over):
    t.off("bell", t.train.enters - over)


@lights(site_edit=("  ready_s", "  bells_stop: release\n  ready_s"))
def bells_stop__with_the_lights(t, over):
    t.off("bell", t.train.leaves - DARK - over)


@lights()
def road_is_closed_for_the_train__by_lights(t, over):
    t.ends(LIGHTS, t.train.clears_road - DARK - over)


@lights()
def securing_time__of_lights(t, over):
    t.on(YELLOW, 0, t.train.activates + S + over)


@lights()
def warning_time__of_lights(t, over):
    t.off("bell", 0)
    for lamp in LIGHTS:
        t.starts(lamp, 0, t.train.reaches_road - 22 * S + over)


@lights()
def quiet_at_rest__after_the_last_flash(t, over):
    t.ends(LIGHTS, t.train.leaves + RELEASE + LAMP + over)


@lights()
def needs_road_lights__that_may_begin_dark(t, over):
    t.on(WHITE, t.rise("road_light.1") - DARK - over, t.rise(WHITE))


@lights()
def road_stays_closed_once_secured__by_lights(t, over):
    t.ends(LIGHTS, t.train.clears_road - DARK - over)


@lights()
def releases_after_the_passage__with_the_last_flash(t, over):
    t.on("road_light.1", t.train.leaves, t.train.leaves + RELEASE + PERIOD + over)


@lights()
def releases_after_the_passage__with_the_bells(t, over):
    t.on("bell", t.train.leaves, t.train.leaves + RELEASE + over)


@lights()
def no_release_without_a_passage__of_lights(t, over):
    t.ends(LIGHTS, t.fall("truth.t1.road") - DARK - over)


@lights()
def no_release_under_a_train__of_lights(t, over):
    t.ends(LIGHTS, t.fall("truth.t1.road") - DARK - over)


@lights(standing(200))
def road_stays_closed_for_timer_2__by_lights(t, over):
    t.ends(LIGHTS, t.train.nears + 360 * S - DARK - over)


@lights(standing(200))
def releases_after_timer_2__in_a_dark_phase(t, over):
    t.ends(LIGHTS, t.rise(YELLOW, 1) + 180 * S - DARK - over)


@lights(standing(200))
def releases_after_timer_2__with_the_last_flash(t, over):
    t.on("road_light.1", 370 * S, t.rise(YELLOW, 1) + 185 * S + REACTION + over)


@lights(passage(LowBattery(**BRIEFLY)))
def major_fault_stands_until_proved__by_lights(t, over):
    t.off("remote.major_fault", t.rise("road_light.1") - over)


@lights(passage(Press("b1.off", at=seconds(20)), stop=(200, 400), until=70))
def off_releases_and_resets__lights(t, over):
    t.on("road_light.1", 20 * S, 20 * S + RELEASE + PERIOD + over)


@lights(passage(Switch("b1.cut_out", at=seconds(20))))
def main_switch_stops_the_crossing__of_lights(t, over):
    t.ends(LIGHTS, 20 * S + RELEASE + LAMP + over)


@lights(passage(SupplyVoltage(28, at=seconds(20))))
def low_supply_does_not_fake_secured__with_the_lights_out(t, over):
    t.ends(LIGHTS, 20 * S)
    t.last_flash(20 * S, 20 * S + LAMP + REACTION + over)
