"""The control boxes, and orders from the remote centre."""

from rig import FalseOccupation, Press, Switch, seconds
from trials.editor import (
    AT,
    CONTACT,
    LAMP,
    REACTION,
    RELEASE,
    WHITE,
    S,
    passage,
    playing,
    standing,
    trial,
)


@trial()
def b1_lamp_flashes_when_secured(t, over):
    t.starts("b1.lamp", 0, t.rise(WHITE) + LAMP + over)


@trial(passage(Press("b1.off", **AT)))
def off_releases_and_resets(t, over):
    t.off("barrier.1.raise", 0, 43 * S + over)


@trial(passage(Switch("b1.barriers_out", **AT)))
def main_switch_prevents_secured(t, over):
    t.last_flash(40 * S, 40 * S + REACTION + over)


@trial(passage(Switch("b1.barriers_out", at=seconds(22))))
def main_switch_stops_the_crossing(t, over):
    t.on("barrier.1.lower", 20 * S, 22 * S + REACTION + over)


@trial(passage(Switch("b1.cut_out", at=seconds(7))))
def main_switch_stops_the_crossing__when_cut_out(t, over):
    t.on("bell", 7 * S, 10 * S + LAMP + over)


@trial(passage(Switch("b1.force_down", at=seconds(7))))
def forced_lowering(t, over):
    t.off("barrier.2.lower", 0, 7 * S + REACTION + over)


@trial(passage(Switch("b1.force_down", at=seconds(7))))
def forced_lowering_is_not_secured(t, over):
    t.last_flash(0, 7 * S + REACTION + over)


@trial(passage(Switch("b1.force_up", **AT)))
def forced_raising(t, over):
    t.off("barrier.2.raise", 0, 40 * S + REACTION + over)


@trial(passage(side=1), "station")
def b2_lamp_flashes_when_secured(t, over):
    t.starts("b2.lamp", 0, t.rise(CONTACT) + LAMP + over)


@trial(playing(Press("b2.on", at=seconds(7)), Press("b2.off", **AT)), "station")
def b2_off_releases_when_it_may(t, over):
    t.raises_no_sooner(40 * S + RELEASE + over)


@trial(passage(Press("b2.off", **AT), side=1), "station")
def b2_off_does_not_release_otherwise(t, over):
    t.blip("barrier.1.raise", 41 * S, over)


@trial(passage(Press("remote.off", **AT), side=1), "station")
def one_order_does_not_open_before_a_train(t, over):
    t.blip("barrier.1.raise", 41 * S, over)


DELAYED = Press("remote.delayed_off", at=seconds(110))


@trial(standing(200, DELAYED), "double-track")
def one_order_does_not_open_before_a_train__until_the_delay_is_over(t, over):
    t.raises((110 + 180) * S - over)


@trial(standing(200, DELAYED), "double-track")
def delayed_release_withdraws_secured(t, over):
    t.last_flash(110 * S, 110 * S + REACTION + over)


@trial(standing(200, DELAYED), "double-track")
def delayed_release_takes_its_time(t, over):
    t.raises((110 + 180) * S - over)


@trial(standing(200, DELAYED), "double-track")
def delayed_release_comes(t, over):
    t.raises_no_sooner((110 + 185) * S + REACTION + over)


@trial(standing(15, DELAYED), "double-track")
def delayed_release_takes_its_time__under_a_train(t, over):
    t.raises(t.train.leaves - over)


def faulty_section(site):
    return FalseOccupation(site.sides[0].release, at=seconds(35), lasting=seconds(15))


@trial(playing(Press("b1.on", at=seconds(7)), faulty_section, Press("b1.off", **AT)))
def off_releases_during_a_detector_fault(t, over):
    t.raises_no_sooner(43 * S + over)


@trial(passage(Switch("b1.barriers_out", at=seconds(7))))
def train_releases_with_the_barriers_out(t, over):
    t.on("bell", 40 * S, t.train.leaves + 3 * S + LAMP + over)
