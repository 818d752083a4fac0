"""What is owed under a switch, and after a disturbance."""

from rig import FalseOccupation, SupplyVoltage, Switch, Train, VehicleOnLoop, seconds
from support import play
from trials.editor import AT, LAMP, LIGHTS, REACTION, READY, REOPENING, S, passage, playing, trial


@trial(passage(Switch("b1.force_down", at=seconds(7))))
def forced_lowering_holds(t, over):
    t.blip("barrier.1.raise", 40 * S, over)


@trial(passage(Switch("b1.force_up", **AT)))
def forced_raising_holds(t, over):
    t.blip("barrier.1.lower", 60 * S, over)


@trial(passage(SupplyVoltage(0, at=seconds(40), lasting=seconds(4))))
def warning_returns_after_a_restart(t, over):
    due = t.fall("fault.supply") + READY + REACTION + LAMP
    for lamp in LIGHTS:
        t.off(lamp, 40 * S, due + over)
        t.on(lamp, due + over, due + S)


def blip(site):
    return FalseOccupation(site.sides[0].outer, at=seconds(7), lasting=seconds(1))


@trial(playing(blip, until=500))
def timers_end_every_closure(t, over):
    t.on("bell", 7 * S, 8 * S + 2 * REOPENING + 370 * S + 3 * REACTION + over)


def close_behind(site):
    first = Train("IC3", site.sides[0])
    return play(site, first, Train("IC3", site.sides[0], starts=first.has_passed + seconds(13.6)))


@trial(close_behind)
def pre_warning_after_an_opening(t, over):
    second = t.trace.passages[1]
    for lamp in LIGHTS:
        t.on(lamp, t.rise("barrier.1.up", 1) - S, second.nears + S)
    t.on("barrier.1.lower", second.nears + 7 * S - over, second.nears + 9 * S)


@trial(
    passage(lambda site: VehicleOnLoop(site.loops[0], at=seconds(27), lasting=seconds(15))),
    "full-barrier",
)
def secured_follows_a_held_lowering(t, over):
    t.starts("b1.lamp", 0, max(t.rise(each.down) for each in t.site.barriers) + 2 * LAMP + over)


@trial(site="bues2000")
def detection_is_logged_as_sound(t, over):
    t.off("log.detection_ok", 0, READY + 2 * REACTION + over)


@trial()
def barrier_off_upright_is_out_of_normal(t, over):
    t.off("remote.out_of_normal", t.rise("barrier.1.up", 1) - over)
