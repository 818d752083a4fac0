"""Routes, meets at a station, and the motorist time."""

from functools import partial

from rig import DarkLamp, EntryRoute, Press, Route, Stop, Train, seconds
from support import play
from trials.editor import (
    AT,
    CONTACT,
    DISORDER,
    LAMP,
    LIGHTS,
    REACTION,
    READY,
    RELEASE,
    S,
    passage,
    playing,
    trial,
)

ON_SIGHT = "t1.b.interlocking.on_sight"
station = partial(trial, site="station")


@station(playing(*(DarkLamp(lamp, at=seconds(7)) for lamp in DISORDER), until=20))
def on_sight_needs_secured_or_a_yellow(t, over):
    t.on(ON_SIGHT, READY, 7 * S + LAMP + over)


@trial(passage(side=1), "double-track")
def on_sight_needs_activation_for_the_track__and_an_activation(t, over):
    t.on(ON_SIGHT, t.train.nears - over, 70 * S)


@trial(passage(side=1), "double-track")
def on_sight_needs_activation_for_the_track__until_the_release(t, over):
    t.on(ON_SIGHT, 140 * S, t.train.leaves + RELEASE + REACTION + over)


@trial(passage(side=1), "double-track")
def on_sight_needs_activation_for_the_track__on_its_own_track(t, over):
    t.blip("t2.b.interlocking.on_sight", 100 * S, over)


def sighting_point(t):
    """214 m before the distant signal at 1050 m, for a train that activates at 1950 m."""
    return t.train.activates + round((1950 - 1050 - 214) * 3.6 / 100 * S)


@station(passage(side=1))
def secured_before_the_sighting_point(t, over):
    t.off(CONTACT, 0, sighting_point(t) + over)


@station(passage(side=1))
def secured_before_the_sighting_point__when_dark(t, over):
    t.on(DISORDER[0], 0, sighting_point(t) + over)


@station(passage(lambda site: Route(site.sides[1], **AT), side=1, stop=(280, 30)))
def no_activation_before_it_is_called_for(t, over):
    t.on("bell", 40 * S - over, 41 * S)


@station(passage(Press("t1.b.order.cut_out_once", at=seconds(7)), side=1, stop=(280, 30)))
def no_activation_before_it_is_called_for__when_cut_out(t, over):
    t.blip("bell", t.train.activates, over)


def meet(exit_route_after):
    """One train waits in platform 1 while another comes in over the road."""

    def scenario(site):
        (inside, line), usual = site.sides, site.traffic.usual
        waiting = Train(usual, inside, moves=[Stop(inside.at(100), seconds(200))])
        arriving = Train(usual, line, platform=2, starts=waiting.stops + seconds(10))
        out = Route(inside, 1, at=arriving.has_passed + seconds(exit_route_after))
        return play(site, waiting, EntryRoute(inside, 1, at=waiting.appears), arriving, out)

    return scenario


def arrived(t):
    return next(train.leaves for train in t.trace.passages if train.side == "b")


@station(meet(60))
def release_waits_for_a_meet(t, over):
    t.raises(arrived(t) + 28 * S - over)


@station(meet(10))
def release_waits_for_a_meet__and_for_its_second_train(t, over):
    t.blip("barrier.1.raise", arrived(t) + 40 * S, over)


@station(meet(60))
def releases_after_the_passage__and_the_wait_for_a_meet(t, over):
    t.raises_no_sooner(arrived(t) + 33 * S + RELEASE + over)


def close_behind(site):
    side, usual = site.sides[1], site.traffic.usual
    first = Train(usual, side)
    waits = Stop(side.at(280), seconds(60))
    second = Train(usual, side, starts=first.has_passed + seconds(18), moves=[waits])
    return play(site, first, second)


@station(close_behind)
def road_stays_open_for_the_motorists(t, over):
    over_at = t.rise("barrier.1.up", 1) + 30 * S
    t.on("road_light.1", over_at - over, over_at + REACTION)


@station(close_behind)
def bells_ring__after_the_motorist_time(t, over):
    up = t.rise("barrier.1.up", 1)
    for name in (*LIGHTS, "bell"):
        t.off(name, up + S, up + 36 * S + REACTION + over)
