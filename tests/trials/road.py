"""Exit barriers, street lights and road loops."""

from functools import partial

from rig import DeadLoop, Press, Switch, VehicleOnLoop, seconds
from trials.editor import END, LAMP, REACTION, YELLOW, S, passage, playing, trial

FIRST, SECOND = "street_lights.first_message", "street_lights.second_message"
full = partial(trial, site="full-barrier")


@full()
def exit_barriers_follow(t, over):
    t.on("barrier.4.lower", t.rise("barrier.1.lower") + 7 * S - over, 35 * S)


@full(passage(Switch("b1.force_up", at=seconds(7), lasting=seconds(23))))
def exit_barriers_follow__after_forced_raising(t, over):
    entry = t.rise("barrier.1.lower")
    t.on("barrier.4.lower", entry + 7 * S - over, entry + 8 * S)


def warns_from(t, moment):
    by = moment - t.rise("bell")
    for name in (*t.site.road_lights, "bell", SECOND):
        t.shift(name, by)


@full()
def street_lights_are_told_first(t, over):
    t.off(FIRST, 0, t.train.activates + REACTION + over)
    warns_from(t, t.train.activates + 7 * S)


@full()
def street_lights_are_told_first__by_the_least_lead(t, over):
    warns_from(t, t.rise(FIRST) + 6 * S - over)


@full()
def street_lights_are_told_first__by_the_most_lead(t, over):
    warns_from(t, t.rise(FIRST) + 7 * S + over)


@full()
def street_lights_are_told_first__and_again(t, over):
    t.off(SECOND, 0, t.rise("bell") + 6 * S + REACTION + over)


@full()
def street_lights_are_told_first__and_again_no_sooner(t, over):
    # The 6 s may run from an order to warn that took the reaction time to show.
    t.on(SECOND, t.rise("bell") + 6 * S - REACTION - over, 30 * S)


@full()
def street_lights_are_left_alone_at_rest(t, over):
    t.on(SECOND, 80 * S, t.rise("barrier.1.up", 1) + LAMP + over)


@full()
def loops_are_tested(t, over):
    t.starts("loop.1.test", 0, t.rise("barrier.1.lower") + over)


@full(passage(lambda site: DeadLoop(site.loops[0], at=seconds(7))))
def loops_are_tested__and_obeyed(t, over):
    t.blip("barrier.1.lower", 25 * S, over)


@full(
    playing(
        *(
            Press(name, at=seconds(at))
            for name, at in (("b1.on", 7), ("b1.off", 50), ("b1.on", 55))
        ),
        lambda site: DeadLoop(site.loops[0], at=seconds(52)),
        until=100,
    )
)
def loops_are_tested_as_the_barriers_rise(t, over):
    t.on("barrier.1.lower", 60 * S, 62 * S + over)


def vehicle(at, lasting):
    return lambda site: VehicleOnLoop(site.loops[0], at=seconds(at), lasting=seconds(lasting))


@full(passage(vehicle(27, 5)))
def vehicle_holds_the_barriers(t, over):
    t.on("barrier.1.lower", 26 * S, 27 * S + REACTION + over)


@full(passage(vehicle(27, 5)))
def lowering_resumes(t, over):
    for barrier in t.site.barriers:
        t.off(barrier.lower, 32 * S, 32 * S + REACTION + over)


@full(passage(vehicle(55, 60)))
def loops_are_ignored_once_secured(t, over):
    t.on(YELLOW, t.train.enters - over, END)
