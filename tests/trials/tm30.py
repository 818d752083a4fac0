"""The direction-dependent display. Side a is the station, with K2; side b has K1."""

from functools import partial

from rig import DarkLamp, Press, Route, StuckRouteRelay, seconds
from trials.editor import (
    DISORDER,
    END,
    LAMP,
    REACTION,
    REOPENING,
    WHITE,
    YELLOW,
    S,
    passage,
    playing,
    trial,
)

INDICATIONS = ("fault_lamp", "remote.major_fault", "remote.minor_fault", "remote.out_of_normal")
tm30 = partial(trial, site="tm30-station")


@tm30()
def display_follows_the_table(t, over):
    t.on(DISORDER[0], t.train.enters - over, END)


@tm30()
def display_follows_the_table__after_the_route_has_released(t, over):
    assert t.fall("t1.a.route.locked") < t.train.enters - over
    t.on(YELLOW, t.train.enters - over, END)


@tm30()
def display_follows_the_table__in_b1(t, over):
    t.ends(["b1.lamp"], t.train.enters - LAMP - over)


@tm30()
def display_follows_the_table__in_b2(t, over):
    t.ends(["b2.lamp"], t.train.enters - LAMP - over)


@tm30(passage(side=1))
def no_secured_without_an_exit_route(t, over):
    t.blip(WHITE, 40 * S, over)


@tm30(passage(side=1))
def no_secured_without_an_exit_route__in_b2(t, over):
    t.blip("b2.lamp", 40 * S, over)


@tm30(
    playing(
        Press("b1.on", at=seconds(9)),
        lambda site: Route(site.sides[0], at=seconds(7), lasting=seconds(33)),
        until=60,
    )
)
def no_secured_without_an_exit_route__once_it_is_cancelled(t, over):
    t.last_flash(40 * S, 40 * S + REACTION + over)


def stuck_fu(site):
    return StuckRouteRelay(site.sides[0], at=seconds(9))


@tm30(passage(stuck_fu, side=1))
def stuck_fu_gives_no_secured(t, over):
    t.blip(WHITE, 40 * S, over)


@tm30(passage(stuck_fu))
def stuck_fu_is_revealed(t, over):
    for name in INDICATIONS:
        t.off(name, t.train.leaves)
    t.on("fault_lamp", t.train.leaves + REOPENING + over, END)


@tm30(playing(DarkLamp(DISORDER[1], at=seconds(7)), until=20))
def each_k1_lamp_is_proved(t, over):
    for name in INDICATIONS:
        t.off(name, 0, 7 * S + LAMP + over)
