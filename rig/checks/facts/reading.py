"""One crossing's part of a trace, in the terms that the checks are written in."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from itertools import pairwise

from rig.model.site import Site
from rig.trace.interval import NEVER, Interval
from rig.trace.timeline import ALWAYS, ALWAYS_BEEN, Pulse, Timeline
from rig.trace.trace import Trace, at_terminal, bouncing, faulted

_BOUNCING = bouncing("").rpartition(".")[2]


def of_one_crossing(site: Site, trace: Trace) -> Trace:
    pulses, passages = dict(trace.pulses), trace.passages
    for name in pulses.keys() & site.stimuli.keys():
        pulses[name] = _one_after_another(pulses[name])
    _settle(site, pulses, int(site.limits.bounce) + trace.lateness)
    if len(site.crossings) > 1:
        named = ((site.own_name(name), each) for name, each in pulses.items())
        pulses = {name: each for name, each in named if name}
        passages = [train for train in passages if train.crossing == site.number]
    add_motor_commands(site, pulses)
    for terminal, signals in site.harness.signals.items():
        if fault := trace.pulses.get(at_terminal(terminal)):
            own = filter(None, map(site.own_name, signals))
            for channel in {faulted(part) for signal in own for part in _parts(site, signal)}:
                pulses[channel] = sorted([*pulses.get(channel, ()), *fault])
    return replace(trace, pulses=pulses, passages=passages)


def _one_after_another(pulses: list[Pulse]) -> list[Pulse]:
    """In a stored trace, a barrier can touch its contact and be turned back in one instant.

    The controller has seen that state, so it lasts for a microsecond.
    """
    edges = [edge for pulse in pulses for edge in pulse]
    for n in range(1, len(edges)):
        if edges[n] and edges[n].hi <= edges[n - 1].lo:
            edges[n] = edges[n - 1] + 1
    return list(zip(edges[::2], edges[1::2], strict=True))


def bouncing_among(inputs: Iterable[str], pulses: Mapping[str, list[Pulse]]) -> list[str]:
    if not any(name.endswith(_BOUNCING) for name in pulses):
        return []
    return [name for name in inputs if bouncing(name) in pulses and name in pulses]


def _settle(site: Site, pulses: dict[str, list[Pulse]], bounce: int) -> None:
    """A change that bounces counts from its first edge, as does an output that follows it.

    That can be an output of a coupled crossing.
    """
    changes: list[Interval] = []
    for name in bouncing_among(site.stimuli, pulses):
        pulses[name] = _settled(pulses[name], bounce, ALWAYS)
        during = Timeline.of(pulses[bouncing(name)])
        changes += filter(during.at, (edge for pulse in pulses[name] for edge in pulse if edge))
    if following := Timeline.of((edge, edge + site.limits.reaction) for edge in changes):
        for name in pulses.keys() & set(site.responses):
            flashes = "road_light." in name
            pulses[name] = _settled(pulses[name], 2 * bounce, following, flashes)


def _settled(
    pulses: list[Pulse], bounce: int, when: Timeline, flashes: bool = False
) -> list[Pulse]:
    """A brief flash is kept: it may be the end of a free-running flasher's lit phase."""
    changes: list[list[Interval]] = []
    for edge in (edge for pulse in pulses for edge in pulse):
        first = changes[-1][0] if changes else NEVER
        if first and edge and edge.lo <= first.hi + bounce and when.at(first) and when.at(edge):
            changes[-1].append(edge)
        else:
            changes.append([edge])
    edges: list[Interval] = []
    for each in changes:
        if len(each) % 2:
            edges.append(each[0])
        elif flashes and len(edges) % 2 == 0:
            edges += each[0], each[-1]
    return list(zip(edges[::2], edges[1::2], strict=True))


def add_motor_commands(site: Site, pulses: dict[str, list[Pulse]], prefix: str = "") -> None:
    """A gravity drive's one output is a command to rise at 1, and to lower at 0."""
    for barrier in site.barriers:
        if barrier.by_gravity and (hold := pulses.get(prefix + barrier.hold)) is not None:
            pulses[prefix + barrier.raise_], pulses[prefix + barrier.lower] = hold, inverted(hold)


def inverted(pulses: list[Pulse]) -> list[Pulse]:
    ends = [(NEVER, ALWAYS_BEEN), *pulses, (NEVER, NEVER)]
    gaps = ((before[1], after[0]) for before, after in pairwise(ends))
    return [(start, end) for start, end in gaps if start and end != ALWAYS_BEEN]


def _parts(site: Site, signal: str) -> Iterator[str]:
    """The parts of the plant that are faulty when a terminal of this signal is."""
    from_afar = ".route.locked", ".route.emergency_release", ".announcement"
    if signal in site.detectors or signal.endswith(from_afar):
        yield signal
    if signal == "detection_supply.ok":
        yield from site.detectors
    for barrier in site.barriers:
        if signal in (barrier.up, barrier.down, *barrier.commands):
            yield barrier.name
    yield from (loop.name for loop in site.loops if signal in (loop.occupied, loop.test))
