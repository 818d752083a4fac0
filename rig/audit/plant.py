"""What a log shows of the plant: barrier faults, road loops, routes and a dead supply."""

from rig.audit.channels import Channels
from rig.audit.stand_ins import journeys
from rig.model.parts import Barrier, Loop, Side
from rig.trace.interval import earliest, exactly
from rig.trace.timeline import Timeline, any_of
from rig.trace.trace import LOW_SUPPLY, faulted, routed, slowed, truly_occupied
from rig.units import SECOND, seconds

_ROUTE_RELAYS = 2 * SECOND
"""The most by which two contacts of one route are taken to differ."""


def add_plant(channels: Channels) -> None:
    for barrier in channels.site.barriers:
        if channels.logged(barrier.up) and channels.logged(barrier.down):
            _barrier(channels, barrier)
    for loop in channels.site.loops:
        _loop(channels, loop)
    for side in channels.site.sides:
        if "routes" in side.features:
            _routes(channels, side)
    _supply(channels)


def _mark(channels: Channels, channel: str, when: Timeline) -> None:
    for start, end in when.maybe:
        channels.mark(channel, exactly(start), exactly(end))


def _barrier(channels: Channels, barrier: Barrier) -> None:
    site, doubt = channels.site, channels.resolution
    assert site.barrier_set
    usual, limit = int(seconds(site.barrier_set.travel_s)), int(site.limits.slowest_barrier)
    fault = faulted(barrier.name)
    for command, leaves, reaches in (
        (barrier.lower, barrier.up, barrier.down),
        (barrier.raise_, barrier.down, barrier.up),
    ):
        told = channels.level(command).widest()
        for (left, ended), whole in journeys(channels, leaves, reaches):
            unbidden = not told.at(left) if channels.logged(command) else not whole
            if unbidden:
                channels.mark(fault, left, ended)
        driven = told & ~channels.level(reaches).narrowest()
        for start, end in driven.maybe:
            took = min(end, channels.end) - start
            stays = channels.level(leaves).narrowest().at(exactly(start + 2 * SECOND + 2 * doubt))
            if took > limit + 2 * doubt or (stays and took > 2 * SECOND + 2 * doubt):
                channels.mark(fault, exactly(start), exactly(end))
            elif took > usual + 2 * doubt:
                channels.mark(slowed(barrier.name), exactly(start), exactly(end))


def _loop(channels: Channels, loop: Loop) -> None:
    reaction, occupied = channels.site.limits.reaction, channels.level(loop.occupied)
    tested = channels.level(loop.test).widest().lately(reaction)
    for rise, fall in channels[loop.occupied]:
        if Timeline.between(rise, fall).narrowest() & ~tested or not tested.at(rise):
            name = truly_occupied(loop.name)
            channels.put(name, [*channels[name], (rise, fall)])
    limits, unwarned = channels.site.limits, ~channels.warning
    lead = limits.street_lights[1] + limits.lamp_reaction
    for rise, fall in channels[loop.test] if loop.occupied in channels else ():
        if not occupied.during(rise, fall + reaction):
            # It may have died at any time since the closure before.
            since = max(channels.warning.last(exactly(unwarned.last(rise).lo - 1)), exactly(0))
            until = earliest(occupied.first(fall), unwarned.first(fall + lead))
            channels.mark(faulted(loop.name), since, until)


def _routes(channels: Channels, side: Side) -> None:
    locked = side.route("locked")
    truth = channels[locked]
    if side.platforms:
        truth = sorted(pulse for each in side.platforms for pulse in channels[each.exit_route])
        set_ = Timeline.of(truth).widest() | channels.level(side.route("shunting")).widest()
        stuck = channels.level(locked).narrowest() & ~set_.around(_ROUTE_RELAYS)
        _mark(channels, faulted(locked), stuck.soon(_ROUTE_RELAYS))
    channels.put(routed(side.label), truth)
    channels.put(routed(side.label, "cancelled"), channels[side.route("emergency_release")])


def _supply(channels: Channels) -> None:
    """With a low battery and every signal dark, the controller itself may be without power."""
    site = channels.site
    if "battery.ok" not in channels:
        return
    alive = any_of(channels.level(lamp) for lamp in (*site.signal_lamps, "remote.major_fault"))
    dead = ~alive.narrowest().lately(site.limits.reaction)
    for start, end in (~channels.level("battery.ok")).widest().episodes():
        if dead.during(start, end + site.limits.reaction):
            channels.mark(LOW_SUPPLY, start, end)
