"""Crossings over several tracks."""

from functools import partial

from rig import Stop, Train, seconds
from support import play
from trials.editor import CONTACT, LAMP, LIGHTS, REACTION, S, passage, trial

ALARM = "remote.long_closure"
double = partial(trial, site="double-track")


def on_the_next_track(starts):
    return lambda site: Train(site.traffic.usual, site.side("t2", "a"), starts=seconds(starts))


@double(passage(on_the_next_track(30)))
def release_on_one_track_does_not_open_for_another(t, over):
    t.raises(t.fall("truth.t2.road") - over)


def move_that_stands_on_the_road(site):
    side = site.side("t2", "a")
    stands = Stop(side.opposite.at(1), seconds(80))
    return Train(site.traffic.shortest, side, None, [stands], seconds(100), side.at(60))


@double(passage(move_that_stands_on_the_road))
def no_release_under_a_movement_on_another_track(t, over):
    t.raises(t.fall("truth.t2.road") - over)


@double(passage(on_the_next_track(100)))
def announced_train_holds_the_road(t, over):
    raised = t.trace.passages[1].activates + 2 * REACTION - over
    t.raises(raised)
    # The motorist time, and so the second train's closure, is counted from these contacts.
    for barrier in t.site.barriers:
        t.on(barrier.up, raised + 12 * S, raised + 13 * S)


LONG_STAND = passage(stop=(15, 485))


@double(LONG_STAND)
def long_closure_gives_the_alarm(t, over):
    t.off(ALARM, 0, t.train.activates + 485 * S + REACTION + over)


@double(LONG_STAND)
def long_closure_gives_the_alarm__and_no_sooner(t, over):
    # The 8 minutes run from the activation, which the slowest lawful warning follows by so much.
    for name in (*LIGHTS, "bell"):
        t.shift(name, REACTION)
    t.on(ALARM, t.train.activates + 480 * S - over, t.train.leaves)


@double(LONG_STAND)
def long_closure_gives_the_alarm__and_no_longer(t, over):
    t.on(ALARM, t.train.leaves, t.fall("road_light.1", -1) + LAMP + REACTION + over)


@double(LONG_STAND, site_edit=("alarm_by: controller", "alarm_by: remote-centre"))
def long_closure_gives_the_alarm__at_the_remote_centre(t, over):
    t.off("remote.out_of_normal", 0, t.rise("bell") + REACTION + over)


def too_late(site):
    side, other, usual = site.side("t1", "b"), site.side("t2", "b"), site.traffic.usual
    first = Train(usual, other, moves=[Stop(other.at(15), seconds(515))])
    starts = first.activates + seconds(490)
    return play(
        site, first, Train(usual, side, starts=starts, moves=[Stop(side.at(280), seconds(90))])
    )


@double(too_late)
def late_trains_are_stored(t, over):
    t.blip(CONTACT, t.trace.passages[1].activates + 5 * S, over)
