"""The branches that only the contact to the interlocking, or a dark disorder signal, takes."""

from rig import DarkLamp, DisplacedBarrier, LowBattery, Press, Route, SupplyVoltage, Switch, seconds
from trials.editor import AT, CONTACT, DISORDER, LAMP, REACTION, S, passage, playing, trial


def arrival(*events):
    return trial(passage(*events, side=1), "station")


def given_until(t, moment):
    t.on(CONTACT, 35 * S, moment)


def dark_until(t, moment):
    for lamp in DISORDER:
        t.off(lamp, 35 * S, moment)


def lifted(site):
    return DisplacedBarrier(site.barriers[1], **AT)


@arrival(lifted)
def needs_barriers_down__for_the_contact(t, over):
    given_until(t, 40 * S + REACTION + over)


@arrival(lifted)
def needs_barriers_down__for_a_dark_signal(t, over):
    dark_until(t, 40 * S + REACTION + over)


@arrival()
def needs_barriers_down__before_the_contact_is_made(t, over):
    t.on(CONTACT, t.rise("barrier.1.down") - over, 35 * S)


@arrival(DarkLamp("road_light.2", **AT))
def needs_road_lights__for_the_contact(t, over):
    given_until(t, 40 * S + LAMP + over)


@arrival(DarkLamp("barrier.1.lamp.1", **AT), DarkLamp("barrier.1.lamp.2", **AT))
def needs_barrier_lamps__for_the_contact(t, over):
    given_until(t, 40 * S + LAMP + over)


@arrival(LowBattery(**AT))
def needs_no_major_fault__for_the_contact(t, over):
    given_until(t, 40 * S + REACTION + over)


@arrival(LowBattery(**AT))
def needs_no_fault_indication__for_a_dark_signal(t, over):
    dark_until(t, t.rise("remote.major_fault") + REACTION + over)


@arrival(Switch("service_switch", **AT))
def service_switch__for_the_contact(t, over):
    given_until(t, 40 * S + REACTION + over)


@arrival(Switch("b1.barriers_out", **AT))
def main_switch_prevents_secured__in_a_dark_signal(t, over):
    dark_until(t, 40 * S + REACTION + over)


@arrival(Switch("b1.force_down", at=seconds(7)))
def forced_lowering_is_not_secured__in_the_contact(t, over):
    t.blip(CONTACT, 40 * S, over)


@arrival(SupplyVoltage(28, at=seconds(15)))
def low_supply_does_not_fake_secured__in_the_contact(t, over):
    t.on(CONTACT, 15 * S, 15 * S + REACTION + over)


@arrival()
def securing_time__of_the_contact(t, over):
    t.off(CONTACT, 0, t.train.activates + 23 * S + over)


@arrival()
def securing_time__of_a_dark_signal(t, over):
    t.on(DISORDER[1], 0, t.train.activates + 23 * S + over)


@arrival()
def secured_stays_while_the_timers_are_held(t, over):
    t.off(CONTACT, t.train.enters - over)


@arrival()
def road_stays_closed_once_secured__to_the_interlocking(t, over):
    t.raises(t.train.clears_road - over)


@arrival()
def steady_yellow_unless_secured__in_both_lamps(t, over):
    t.off(DISORDER[1], 40 * S, t.rise(DISORDER[0], 1) + REACTION + over)


@arrival()
def secured_only_where_it_is_meant__by_the_contact(t, over):
    t.blip("t1.a.interlocking.secured", 40 * S, over)


@trial(playing(Press("b1.on", at=seconds(7)), until=290), "station")
def secured_goes_with_timer_1__from_the_contact(t, over):
    given_until(t, t.rise("bell") + 260 * S + REACTION + over)


CANCELLED = passage(
    lambda site: Route(site.sides[1], at=seconds(8), lasting=seconds(100)),
    side=1,
    stop=(300, 400),
    until=390,
)


@trial(CANCELLED, "station")
def secured_goes_with_timer_1__after_a_route(t, over):
    # One reaction time for timer 1 to start after the route, and one for the contact.
    given_until(t, (108 + 260) * S + 2 * REACTION + over)
