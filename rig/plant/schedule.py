"""The part of the plant that is known beforehand: detectors, routes, lamp circuits and switches."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from math import copysign, inf

from rig.errors import NotApplicable, UsageError
from rig.model.limits import CLEARANCE_M
from rig.model.parts import Side
from rig.model.signals import intact
from rig.model.site import Site
from rig.plant.bounce import bounces_of, with_bounce
from rig.plant.detectors import one_of, readings, tidy
from rig.plant.routes import contacts
from rig.plant.terminals import cut_off
from rig.scenario import events
from rig.scenario.routes import SignalAsked, StuckRouteRelay
from rig.scenario.scenario import Scenario
from rig.scenario.train import Train
from rig.trace.spans import Spans
from rig.trace.trace import (
    Knot,
    Passage,
    at_terminal,
    bouncing,
    faulted,
    fouled,
    slowed,
    truly_occupied,
)
from rig.units import FOREVER, SECOND


@dataclass(frozen=True)
class Schedule:
    stimuli: dict[str, Spans]
    """When each stimulus is away from its level at rest."""
    truth: dict[str, Spans]
    passages: list[Passage]


def schedule(site: Site, scenario: Scenario) -> Schedule:
    found: dict[str, Spans] = defaultdict(list)
    passages = []
    for name, times in readings(site, scenario):
        found[name] += times
    for name, span in contacts(scenario):
        found[name].append(span)
    for event in scenario.events:
        for name in _touched(site, event):
            found[name].append((int(event.at), int(event.ends)))
    for train in scenario.trains:
        for each in site.crossings:
            side = each.side(train.from_side.track, train.from_side.name)
            passages.append(_passage(train, side))
            for section in side.sections + side.opposite.sections:
                found[each.terminal(truly_occupied(section.signal))] += train.occupies(section)
            found[each.terminal(fouled(side.track))] += _fouling(train, side)
    ordered = {name: tidied for name, times in found.items() if (tidied := tidy(times))}
    for name in ordered.keys() & site.stimuli.keys():
        if bounces := bounces_of(name, scenario.events):
            ordered[name] = with_bounce(ordered[name], bounces, int(site.limits.bounce))
    return Schedule(
        {name: times for name, times in ordered.items() if name in site.stimuli},
        {name: times for name, times in ordered.items() if name.startswith(("truth.", "fault."))},
        passages,
    )


def _touched(site: Site, event: events.Event) -> Iterator[str]:
    """The stimuli and truth channels that an event holds away from rest."""
    own = event.crossing or site

    def stimulus(name: str, kind: str = "signal") -> str:
        if name in own.own_absent:
            raise NotApplicable(own.own_absent[name])
        known = [n for n, each in own.own_stimuli.items() if kind in ("signal", each.worked_as)]
        return event.terminal(one_of(known, name, kind))

    if edge := event.after:
        if edge.signal in own.own_absent:
            raise NotApplicable(own.own_absent[edge.signal])
        one_of([*own.own_stimuli, *own.own_responses], edge.signal, "digital signal")
    match event:
        case events.Reset(signal) if signal in own.own_absent:
            pass
        case events.SetSignal(signal, value):
            settable = [name for name, each in site.lab_signals.items() if each.is_stimulus]
            declared = site.lab_signals[one_of(settable, signal, "signal of the lab's to set")]
            if not isinstance(value, int | float) or not declared.can_be(value):
                between = "from {:g} to {:g}" if declared.range else "{:g} or {:g}"
                raise UsageError(f"{signal} is {between.format(*declared.ends)}, not {value!r}")
            if not declared.range and value != declared.rest_value:
                yield signal
        case events.TerminalFault(terminal):
            harness = site.harness
            one_of([*harness.inputs, *harness.output_terminals], terminal, "terminal")
            if terminal not in harness.inputs:  # for an input, the player tells when it is wrong
                yield at_terminal(terminal)
                yield from map(intact, cut_off(harness, event))
        case events.Bounce(signal):
            stimulus(signal)
            if signal in (*map(str, own.sensors), *(loop.occupied for loop in own.loops)):
                raise UsageError(f"{signal} is electronic, or gives pulses, and does not bounce")
            yield event.terminal(bouncing(signal))
        case events.DarkLamp(lamp):
            yield stimulus(intact(one_of(list(own.lamps), lamp, "lamp")))
        case events.MainsFailure():
            yield stimulus("mains.ok")
        case events.LowBattery():
            yield stimulus("battery.ok")
        case events.ReserveFilament():
            yield stimulus("filaments.ok")
        case events.SupplyVoltage(volts) if volts < site.file.supply.range_v[0]:
            yield from (each.terminal("battery.ok") for each in site.crossings)
        case events.Switch(signal):
            yield stimulus(signal, "switch")
        case events.Press(signal):
            yield stimulus(signal, "button")
        case events.SlowBarrier(barrier, travel) if travel <= own.limits.slowest_barrier:
            yield event.terminal(slowed(barrier.name))
        case (
            events.SlowBarrier(barrier)
            | events.StuckBarrier(barrier)
            | events.DisplacedBarrier(barrier)
        ):
            yield event.terminal(faulted(barrier.name))
        case events.VehicleOnLoop(loop):
            yield event.terminal(truly_occupied(loop.name))
        case events.DeadLoop(loop):
            yield event.terminal(faulted(loop.name))
        case SignalAsked(side):
            yield side.route("asked")
        case StuckRouteRelay(side):
            yield from (side.route("locked"), faulted(side.route("locked")))


def _fouling(train: Train, side: Side) -> Spans:
    consist = train.consist
    return train.motion.within(
        train.along(side.road_edge) - max(CLEARANCE_M, consist.front_overhang_m),
        train.along(side.opposite.road_edge)
        + consist.axles_m[-1]
        + max(CLEARANCE_M, consist.rear_overhang_m),
    )


def _knots(train: Train) -> tuple[Knot, ...]:
    towards_b, front_m = 1 if train.from_side.name == "a" else -1, train.consist.front_overhang_m
    states = {
        round(time_s * SECOND): (at_m + front_m, copysign(speed, each.to_m - each.from_m))
        for each in train.motion.stretches
        for time_s, at_m, speed in (
            (each.start_s, each.from_m, each.from_speed),
            (each.end_s, each.to_m, each.to_speed),
        )
        if time_s < inf
    }
    return tuple(
        (moment, round(towards_b * at_m, 2), round(towards_b * speed, 3))
        for moment, (at_m, speed) in states.items()
    )


def _passage(train: Train, side: Side) -> Passage:
    beyond, nears = side.opposite, train.first_axle_at(side.outermost)
    consist, line_speed = train.consist, side.speed_kmh
    speeds = [train.speed_kmh, *(getattr(move, "to_kmh", None) for move in train.moves)]

    def first_in(times: Spans) -> int | None:
        return times[0][0] if times else None

    return Passage(
        train=str(train),
        track=side.track,
        side=side.name,
        lawful_speed=all((speed or line_speed) <= line_speed for speed in speeds),
        nears=nears,
        activates=None if nears is None else train.first_axle_at(side.activation_point),
        passes_marker=train.first_axle_at(side.marker),
        enters=first_in(train.occupies(side.release)),
        crosses=first_in(train.occupies(beyond.release)),
        reaches_road=train.first_axle_at(side.road_edge),
        clears_road=train.last_axle_at(beyond.road_edge, consist.rear_overhang_m),
        leaves=train.last_axle_at(beyond.release.far),
        departs=train.first_axle_at(beyond.inner.near),
        gone=train.last_axle_at(beyond.outer.far),
        longest_stop=max((end - start for start, end in train.motion.stops), default=0),
        crossing=side.site.number,
        announced=first_in(train.occupies(side.announcement)) if side.announcement else None,
        platform=train.platform,
        vanishes=train.motion.end if train.motion.end < FOREVER else None,
        in_platform=first_in(train.occupies(side.platforms[0].section)) if side.platforms else None,
        knots=_knots(train) if side.site.number == 1 else (),
        length_m=round(consist.front_overhang_m + consist.axles_m[-1] + consist.rear_overhang_m, 2),
    )
