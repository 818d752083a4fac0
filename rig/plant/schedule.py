"""The part of the plant that is known beforehand: track circuits, lamp circuits and switches."""

from collections import defaultdict
from dataclasses import dataclass

from rig.errors import UsageError, suggest
from rig.model.limits import CLEARANCE_M
from rig.model.site import BUTTONS, SWITCHES, Site, intact
from rig.scenario import events
from rig.scenario.scenario import Scenario
from rig.scenario.train import Train
from rig.trace import spans
from rig.trace.spans import Spans
from rig.trace.trace import Passage, faulted, fouled, slowed, truly_occupied
from rig.units import seconds


@dataclass(frozen=True)
class Schedule:
    stimuli: dict[str, Spans]
    """When each stimulus is away from its level at rest."""
    truth: dict[str, Spans]
    passages: list[Passage]


def schedule(site: Site, scenario: Scenario) -> Schedule:
    stimuli: dict[str, Spans] = defaultdict(list)
    truth: dict[str, Spans] = defaultdict(list)
    unshunted: dict[str, Spans] = defaultdict(list)
    forced: dict[str, Spans] = defaultdict(list)

    for train in scenario.trains:
        side = train.from_side
        for section in side.sections + side.opposite.sections:
            occupied = train.occupies(section)
            stimuli[section.signal] += occupied
            truth[truly_occupied(section.signal)] += occupied
        truth[fouled(side.track)] += _fouling(train)

    for event in scenario.events:
        span = (int(event.at), int(event.ends))
        match event:
            case events.FalseOccupation(section) | events.LostShunt(section):
                wrong = forced if isinstance(event, events.FalseOccupation) else unshunted
                wrong[section.signal].append(span)
                truth[faulted(section.signal)].append(span)
            case events.DetectionSupplyLoss(last):
                forced["detection_supply.ok"].append(span)
                for section in site.sections:
                    late = seconds(site.file.values.pick_up_spread_s) if section == last else 0
                    forced[section.signal].append((span[0], span[1] + int(late)))
            case events.DarkLamp(lamp):
                forced[intact(_one_of(site.lamps, lamp, "lamp"))].append(span)
            case events.MainsFailure():
                forced["mains.ok"].append(span)
            case events.LowBattery():
                forced["battery.ok"].append(span)
            case events.SupplyVoltage(volts) if volts < site.file.supply.range_v[0]:
                forced["battery.ok"].append(span)
            case events.Switch(signal):
                forced[_one_of(SWITCHES, signal, "switch")].append(span)
            case events.Press(signal):
                forced[_one_of(BUTTONS, signal, "button")].append(span)
            case events.SlowBarrier(barrier, travel) if travel <= site.limits.slowest_barrier:
                truth[slowed(barrier.name)].append(span)
            case (
                events.SlowBarrier(barrier)
                | events.StuckBarrier(barrier)
                | events.DisplacedBarrier(barrier)
            ):
                truth[faulted(barrier.name)].append(span)

    for name, times in unshunted.items():
        shunted = spans.complement(_tidy(times))
        stimuli[name] = spans.intersection(_tidy(stimuli[name]), shunted)
    for name, times in forced.items():
        stimuli[name] += times
    return Schedule(
        {name: _tidy(times) for name, times in stimuli.items() if times},
        {name: _tidy(times) for name, times in truth.items() if times},
        [_passage(train) for train in scenario.trains],
    )


def _tidy(times: Spans) -> Spans:
    return spans.merged(sorted(times))


def _one_of(known: tuple[str, ...], name: str, kind: str) -> str:
    if name not in known:
        raise UsageError(f"unknown {kind} '{name}'. {suggest(name, known)}")
    return name


def _fouling(train: Train) -> Spans:
    side, consist = train.from_side, train.consist
    return train.motion.within(
        train.along(side.road_edge) - max(CLEARANCE_M, consist.front_overhang_m),
        train.along(side.opposite.road_edge)
        + consist.axles_m[-1]
        + max(CLEARANCE_M, consist.rear_overhang_m),
    )


def _passage(train: Train) -> Passage:
    side, beyond = train.from_side, train.from_side.opposite
    nears = train.first_axle_at(side.outer.far)
    line_speed = side.site.file.line_speed_kmh
    speeds = [train.speed_kmh, *(getattr(move, "to_kmh", None) for move in train.moves)]
    return Passage(
        train=str(train),
        track=side.track,
        side=side.name,
        lawful_speed=all((speed or line_speed) <= line_speed for speed in speeds),
        nears=nears,
        activates=None if nears is None else train.first_axle_at(side.activation_point),
        passes_marker=train.first_axle_at(side.marker),
        enters=next((start for start, _ in train.occupies(side.release)), None),
        crosses=next((start for start, _ in train.occupies(beyond.release)), None),
        reaches_road=train.first_axle_at(side.road_edge),
        clears_road=train.last_axle_at(beyond.road_edge, train.consist.rear_overhang_m),
        leaves=train.last_axle_at(beyond.release.far),
        departs=train.first_axle_at(beyond.inner.near),
        gone=train.last_axle_at(beyond.outer.far),
        longest_stop=max((end - start for start, end in train.motion.stops), default=0),
    )
