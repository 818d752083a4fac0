"""The logged indications."""

from functools import partial

from rig import LowBattery, Press, Switch, seconds
from trials.editor import AT, CONTACT, LAMP, REACTION, YELLOW, S, passage, playing, trial

relay, electronic = partial(trial, site="station"), partial(trial, site="bues2000")
BY_HAND = playing(Press("b1.on", at=seconds(7)), until=480)


@relay(passage(LowBattery(**AT), side=1))
def logged_indication_is_true(t, over):
    t.on("log.s1", 30 * S, t.rise("remote.major_fault") + REACTION + over)


@relay(passage(side=1))
def logged_indication_is_true__s3(t, over):
    t.off("log.s3", 0, t.rise("remote.out_of_normal") + REACTION + over)


@relay(playing(Press("t1.a.order.late", at=seconds(7)), Press("t1.a.order.early", **AT)))
def logged_sequence_is_true__s4(t, over):
    t.on("log.s4", 30 * S, 40 * S + REACTION + over)


@relay(passage(side=1))
def logged_indication_is_true__h1(t, over):
    t.off("log.h1", 0, t.rise(CONTACT) + REACTION + over)


@relay(passage(LowBattery(**AT), side=1))
def logged_indication_is_true__h1_with_a_fault(t, over):
    t.on("log.h1", 35 * S, 40 * S + REACTION + over)


@relay(BY_HAND)
def logged_sequence_is_true__h2(t, over):
    # One reaction time for timer 1 to start, and one for the log.
    t.off("log.h2", 0, (7 + 260) * S + 2 * REACTION + over)


@relay(BY_HAND)
def logged_sequence_is_true__h2_no_sooner(t, over):
    t.on("log.h2", (7 + 255) * S - over, 270 * S)


@relay(passage(side=1))
def logged_indication_is_true__h3(t, over):
    t.on("log.h3", t.rise("barrier.1.down") - over, 40 * S)


@relay(passage(Press("b1.off", **AT), side=1))
def logged_indication_is_true__h4(t, over):
    t.off("log.h4", 0, 40 * S + REACTION + over)


@electronic()
def logged_sequence_is_true__activation(t, over):
    t.off("log.activated_by.t1.a", 0, t.train.activates + REACTION + over)


@electronic()
def logged_sequence_is_true__source(t, over):
    t.blip("log.activated_by.b1", 40 * S, over)


@electronic()
def logged_sequence_is_true__release(t, over):
    t.off("log.released_by.passage", 0)
    t.on(
        "log.released_by.passage",
        t.rise("barrier.1.raise"),
        t.rise("barrier.1.up", 1) + LAMP + REACTION + over,
    )


@electronic()
def logged_sequence_is_true__release_begun(t, over):
    t.off("log.release_begun", 0, t.train.enters + REACTION + over)


@electronic()
def logged_sequence_is_true__timer_1(t, over):
    t.off("log.timer_1", 0, t.train.activates + REACTION + over)


@electronic()
def logged_indication_is_true__yellow(t, over):
    t.on("log.t1.a.signal.yellow", 20 * S, t.fall(YELLOW) + REACTION + over)


@electronic(passage(Switch("b1.barriers_out", **AT)))
def logged_indication_is_true__automatic(t, over):
    t.on("log.automatic", 30 * S, 40 * S + REACTION + over)
