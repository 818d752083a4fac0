"""The LK-48 automat."""

from functools import partial

from rig import Press, StuckSensor, seconds
from trials.editor import (
    LAMP,
    LIGHTS,
    PERIOD,
    REACTION,
    READY,
    RELEASE,
    WHITE,
    S,
    passage,
    playing,
    standing,
    trial,
)

CONTROL, FAR = "b1.lamp", "t1.b.approach.contact"
lk48 = partial(trial, site="lk48")


@lk48()
def dark_at_rest_and_flashing_when_activated(t, over):
    t.on(WHITE, 0, READY + REACTION + over)


@lk48()
def dark_at_rest_and_flashing_when_activated__in_the_box(t, over):
    t.on(CONTROL, t.train.activates - over, t.rise(CONTROL))


@lk48()
def dark_at_rest_and_flashing_when_activated__once_secured(t, over):
    t.starts(CONTROL, 0, t.train.activates + S + LAMP + over)


@lk48()
def release_rail_ends_the_warning(t, over):
    t.ends(LIGHTS, t.train.enters + RELEASE + PERIOD + over)


@lk48()
def release_rail_ends_the_warning__and_blocks(t, over):
    t.off(CONTROL, t.rise(FAR, -1) + 15 * S - over)


@lk48()
def far_contact_returns_it_to_rest(t, over):
    t.on(CONTROL, 90 * S, t.fall(FAR, -1) + 30 * S + REACTION + over)


@lk48()
def rail_contacts_are_dead_after_a_passage__of_an_lk48(t, over):
    t.blip("bell", t.rise(FAR), over)


@lk48(passage(Press("b1.off", at=seconds(20)), stop=(100, 400), until=60))
def off_key_returns_it_to_rest(t, over):
    t.ends(LIGHTS, 20 * S + RELEASE + PERIOD + over)


@lk48(playing(Press("b1.off", at=seconds(7)), until=20))
def off_key_returns_it_to_rest__and_does_nothing_there(t, over):
    t.blip(CONTROL, 7 * S, over)


@lk48(standing(100))
def warning_has_no_time_out(t, over):
    t.ends(LIGHTS, t.train.enters - LAMP - over)


@lk48()
def status_led_flashes_when_all_is_well(t, over):
    t.off("status_led", 0, READY + REACTION + over)
    t.on("status_led", READY + REACTION + over, READY + S)


STUCK = playing(
    lambda site: StuckSensor(site.sides[0].contact, at=seconds(7)),
    Press("b1.off", at=seconds(315)),
    Press("b1.on", at=seconds(325)),
    until=340,
)


@lk48(STUCK)
def status_led_tells_of_faults__by_burning_steadily(t, over):
    t.off("status_led", 300 * S, (7 + 300) * S + REACTION + over)


@lk48(STUCK)
def status_led_tells_of_faults__which_block(t, over):
    t.blip("bell", 325 * S, over)
