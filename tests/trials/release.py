"""Release by a passage, and by the timers."""

from rig import DetectionSupplyLoss, Press, Route, seconds
from trials.editor import END, REACTION, WHITE, YELLOW, S, passage, playing, standing, trial


@trial()
def releases_after_the_passage(t, over):
    t.off("barrier.2.raise", 0, t.train.leaves + 3 * S + over)


@trial()
def no_release_without_a_passage(t, over):
    t.on("barrier.1.raise", t.fall("truth.t1.road") - over, 70 * S)


@trial(passage(DetectionSupplyLoss(at=seconds(40), lasting=seconds(2))))
def no_release_by_the_detection_supply(t, over):
    t.on("barrier.1.raise", t.fall("truth.t1.road") - over, 70 * S)


@trial()
def no_release_under_a_train(t, over):
    seven_metres = t.train.reaches_road + round((8 + 7 + 55.79) * 3.6 / 100 * S)
    assert abs(t.fall("truth.t1.road") - seven_metres) <= 1
    t.on("barrier.1.raise", t.fall("truth.t1.road") - over, 70 * S)


@trial(standing(200))
def secured_lasts_for_timer_1(t, over):
    t.on(YELLOW, t.train.activates + 180 * S - over, END)


@trial(standing(200))
def secured_lasts_for_timer_1__and_no_longer(t, over):
    gone = t.rise("road_light.1") + 185 * S + REACTION + over
    t.on(WHITE, 190 * S, gone)
    t.off(YELLOW, 190 * S, gone)


@trial(standing(200))
def secured_goes_with_timer_1(t, over):
    t.last_flash(190 * S, t.rise("road_light.1") + 185 * S + REACTION + over)


@trial(standing(200))
def road_stays_closed_for_timer_2(t, over):
    t.on("barrier.1.raise", t.train.nears + 360 * S - over, 380 * S)
    t.off("barrier.1.up", 20 * S, 380 * S)


@trial(standing(200))
def releases_after_timer_2(t, over):
    t.on("barrier.1.raise", t.rise(YELLOW, 1) + 180 * S - over, 380 * S)


@trial(standing(200))
def releases_after_timer_2__and_no_later(t, over):
    for barrier in t.site.barriers:
        t.off(barrier.raise_, 0, t.rise(YELLOW, 1) + 185 * S + REACTION + over)


@trial(standing(15))
def no_timed_release_under_a_train(t, over):
    t.on("barrier.1.raise", t.train.leaves - over, t.train.leaves + 5 * S)


@trial(site="dsb1959-wsr")
def rail_contacts_are_dead_after_a_passage(t, over):
    armed = t.rise("t1.b.approach.contact", -1) + 38 * S
    t.on("bell", armed - over, armed + S)


def route(at, lasting):
    return lambda site: Route(site.sides[1], at=seconds(at), lasting=seconds(lasting))


@trial(playing(Press("b1.on", at=seconds(7)), route(100, 10), until=580), "station")
def routes_reset_the_timers(t, over):
    t.raises((110 + 255 + 180) * S - over)


@trial(playing(Press("b1.on", at=seconds(7)), route(100, 400), until=520), "station")
def no_timed_release_under_a_train__or_with_a_route(t, over):
    t.raises(500 * S - over)
