"""What the checks need and a log lacks, from the logged signals that tell the same."""

from collections.abc import Iterator

from rig.audit.channels import Channels
from rig.checks.facts.reading import add_motor_commands, inverted
from rig.model.parts import Barrier
from rig.trace.interval import earliest, exactly
from rig.trace.moments import first_of
from rig.trace.timeline import ALWAYS_BEEN, Pulse, Timeline, all_of, any_of
from rig.units import seconds


def as_states(flashes: list[Pulse], dark_phase: int) -> list[Pulse]:
    """Each run of flashes as one pulse."""
    states: list[Pulse] = []
    for rise, fall in flashes:
        if states and rise.lo - states[-1][1].hi <= dark_phase:
            states[-1] = states[-1][0], fall
        else:
            states.append((rise, fall))
    return states


def add_stand_ins(channels: Channels) -> None:
    site = channels.site
    add_motor_commands(site, channels.pulses, site.prefix)
    channels.stand_in("remote.major_fault", "log.s1", inverted(channels["log.s1"]))
    channels.stand_in("remote.minor_fault", "log.s2", inverted(channels["log.s2"]))
    channels.stand_in("remote.out_of_normal", "log.s3", channels["log.s3"])
    for signal in site.rail_signals:
        for lamp in signal.lamps:
            source = f"log.{signal}.{'white' if lamp == signal.white else 'yellow'}"
            channels.stand_in(lamp, source, channels[source])
    _detection_supply(channels)
    _copy(channels, site.road_lights)
    for barrier in site.barriers:
        _from_contacts(channels, barrier)
    for is_exit in (False, True):
        alike = [barrier for barrier in site.barriers if barrier.is_exit == is_exit]
        for part in ("up", "down", "lower", "raise"):
            _copy(channels, tuple(f"{barrier}.{part}" for barrier in alike))
    for barrier in site.barriers:
        channels.stand_in(barrier.down, "log.h3", channels["log.h3"])
        _from_commands(channels, barrier)


def _detection_supply(channels: Channels) -> None:
    """No traffic occupies every track circuit at once."""
    sides = channels.site.sides
    if "approach-circuits" in channels.site.features and "release-circuits" in sides[0].features:
        names = [part.signal for s in sides for part in (s.outer, s.inner, s.release_circuit)]
        if lost := list(all_of(map(channels.level, names)).episodes()):
            channels.stand_in("detection_supply.ok", names[0], inverted(lost))


def _copy(channels: Channels, alike: tuple[str, ...]) -> None:
    if source := next((name for name in alike if name in channels), None):
        for name in alike:
            channels.stand_in(name, source, channels[source])


def journeys(channels: Channels, leaves: str, reaches: str) -> Iterator[tuple[Pulse, bool]]:
    """From leaving one end position to reaching either, and whether it was the other one."""
    arrivals = [rise for rise, _ in channels[reaches]]
    for left, back in inverted(channels[leaves]):
        if left != ALWAYS_BEEN:
            there = first_of(arrivals, left)
            yield (left, earliest(there, back)), there.lo < back.lo or not back


def _from_contacts(channels: Channels, barrier: Barrier) -> None:
    """A barrier that comes back to where it was may have been pushed, and counts for neither."""
    for command, leaves, reaches in (
        (barrier.lower, barrier.up, barrier.down),
        (barrier.raise_, barrier.down, barrier.up),
    ):
        if channels.logged(reaches):
            moves = [move for move, whole in journeys(channels, leaves, reaches) if whole]
            channels.stand_in(command, leaves, moves)
    left = [move for move, _ in journeys(channels, barrier.up, barrier.down)]
    channels.stand_in(barrier.lower, barrier.up, left)


def _from_commands(channels: Channels, barrier: Barrier) -> None:
    """Down from the soonest that it can be, and upright again only once the lights are out."""
    site = channels.site
    if not site.barrier_set or (barrier.up in channels and barrier.down in channels):
        return
    limits, soonest = site.limits, seconds(site.barrier_set.travel_s) // 2
    lights = any_of(map(channels.level, site.road_lights)).widest()
    over = ~(lights.soon(limits.lamp_reaction) | channels.level(barrier.lower).widest())
    raises = [rise for rise, _ in channels[barrier.raise_]]
    away, down = list[Pulse](), list[Pulse]()
    for lowered, _ in channels[barrier.lower]:
        raised = first_of(raises, exactly(lowered.hi + 1))
        back = over.first(exactly(lowered.hi + 1))
        if raised:
            back = over.first(raised)
        if away and away[-1][1].hi >= lowered.lo:
            away[-1] = away[-1][0], back
            down.append((exactly(lowered.lo), exactly(min(raised.hi, back.hi))))
        else:
            away.append((lowered, back))
            down.append((exactly(lowered.lo + soonest), exactly(raised.hi if raised else back.hi)))
    if site.road_lights[0] in channels:
        channels.stand_in(barrier.up, barrier.lower, inverted(away))
    if barrier.raise_ in channels or site.road_lights[0] in channels:
        spans = Timeline.of(down).maybe
        closed = [(exactly(start), exactly(end)) for start, end in spans]
        channels.stand_in(barrier.down, barrier.lower, closed)
