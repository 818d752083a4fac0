"""Release by a wheel sensor, and by axle counters."""

from functools import partial

from rig import FalseOccupation, FalsePulse, LostShunt, Press, Train, seconds
from support import play
from trials.editor import AT, END, REACTION, READY, RELEASE, S, passage, standing, trial

RELAY, WHEEL = "t1.wsr_relay", "t1.wheel_sensor"
wsr, counters = partial(trial, site="dsb1959-wsr"), partial(trial, site="bues2000")


@wsr()
def relay_follows_the_wheel(t, over):
    t.on(RELAY, 50 * S, t.rise(WHEEL) + REACTION + over)


@wsr()
def relay_is_up_without_a_wheel(t, over):
    t.off(RELAY, 0, READY + REACTION + over)


@wsr()
def relay_stays_down_until_the_release(t, over):
    t.on(RELAY, t.train.leaves - over, END)


@wsr()
def relay_picks_up_at_the_release(t, over):
    t.off(RELAY, t.train.leaves, t.train.leaves + RELEASE + REACTION + over)


@wsr(passage(lambda site: FalseOccupation(site.sides[0].release, **AT, lasting=seconds(2))))
def no_release_without_a_wheel(t, over):
    t.raises(t.rise(WHEEL) - over)


@wsr()
def secured_goes_with_the_wheel(t, over):
    t.last_flash(50 * S, t.rise(WHEEL) + REACTION + over)


def failed_release(site):
    side = site.sides[0]
    first = Train(site.traffic.usual, side)
    unseen = LostShunt(side.release, at=first.appears, lasting=first.has_passed)
    return play(site, first, unseen, Train(site.traffic.usual, side, starts=first.gone))


@wsr(failed_release)
def next_train_is_not_secured_with_the_relay_down(t, over):
    t.last_flash(100 * S, t.trace.passages[1].activates + REACTION + over)


def false_axle(site):
    return FalsePulse(site.sides[0].counter_in, **AT)


@counters(passage(false_axle))
def unequal_counts_do_not_release(t, over):
    t.raises(t.rise("t1.b.approach.out", -1) - over)


@counters(
    passage(false_axle, Press("b1.off", at=seconds(140))),
    site_edit=("back_release: true", "back_release: false"),
)
def unequal_counts_do_not_release__without_back_release(t, over):
    t.raises(140 * S - over)


@counters(standing(10))
def counts_are_kept_under_a_standing_train(t, over):
    t.raises(t.fall("truth.t1.road") - over)


@counters(standing(10))
def releases_after_a_stand(t, over):
    t.raises_no_sooner(t.train.leaves + RELEASE + over)
