"""What the track circuits and sensors read, with the faults that a scenario puts into them."""

from collections import defaultdict
from collections.abc import Iterator

from rig.errors import UsageError, suggest
from rig.model.parts import Section, Sensor
from rig.model.site import Site
from rig.scenario import events
from rig.scenario.scenario import Scenario
from rig.scenario.train import Train
from rig.trace import spans
from rig.trace.spans import Spans
from rig.trace.trace import faulted
from rig.units import seconds

_SensorFault = events.StuckSensor | events.DeadSensor | events.FalsePulse | events.MissedAxles


def _sections_of(train: Train, crossing: Site) -> Iterator[Section]:
    own = crossing.side(train.from_side.track, train.from_side.name)
    others = {
        platform.section
        for platform in own.platforms + own.opposite.platforms
        if platform.number != train.platform
    }
    on_track = (each for each in crossing.sections if each.signal.startswith(f"{own.track}."))
    yield from (section for section in on_track if section not in others)


def readings(site: Site, scenario: Scenario) -> Iterator[tuple[str, Spans]]:
    """When each detector is 1, and when each fault is in. The spans may overlap."""
    pulse = int(seconds(site.file.detection.pulse_s))
    read: dict[str, Spans] = defaultdict(list)
    for train in scenario.trains:
        found: dict[str, Spans] = {}
        for each in site.crossings:
            found |= {each.terminal(s.signal): train.occupies(s) for s in _sections_of(train, each)}
            for sensor in each.sensors:
                if sensor.signal.startswith(f"{train.from_side.track}."):
                    axles = train.axles_at(sensor)
                    found[each.terminal(sensor.signal)] = [(at, at + pulse) for at in axles]
        for one_way in filter(None, (train.from_side.announcement, train.from_side.second_point)):
            found[one_way.signal] = train.occupies(one_way)[:1]  # not again, if it comes back
        for name, times in found.items():
            read[name] += times

    forced: list[tuple[str, Spans]] = []
    for event in scenario.events:
        span = (int(event.at), int(event.ends))
        if isinstance(event, events.DetectionSupplyLoss):
            forced += _without_supply(site, event, read)
            continue
        if isinstance(event, events.FalseOccupation | events.LostShunt):
            name = event.terminal(_circuit(event.crossing or site, event.section))
        elif isinstance(event, _SensorFault):
            name = event.terminal(_sensor(event.crossing or site, event.sensor))
        else:
            continue
        if isinstance(event, events.FalsePulse):
            span = (span[0], span[0] + pulse)
        elif isinstance(event, events.MissedAxles):
            missed = sorted(each for each in read[name] if span[0] <= each[0] < span[1])
            if not (missed := missed[: event.count]):
                continue
            span = (missed[0][0], missed[-1][1])
        if isinstance(event, events.FalseOccupation | events.StuckSensor | events.FalsePulse):
            forced.append((name, [span]))
        elif isinstance(event, events.LostShunt):
            read[name] = spans.intersection(tidy(read[name]), spans.complement([span]))
        else:
            read[name] = _silenced(read[name], span)
        yield faulted(name), [span]
    yield from read.items()
    yield from forced


def tidy(times: Spans) -> Spans:
    return spans.merged(sorted(times))


def _silenced(pulses: Spans, span: tuple[int, int]) -> Spans:
    return [pulse for pulse in pulses if not span[0] <= pulse[0] < span[1]]


def _without_supply(
    site: Site, loss: events.DetectionSupplyLoss, read: dict[str, Spans]
) -> list[tuple[str, Spans]]:
    start, end = int(loss.at), int(loss.ends)
    last = loss.last_to_pick_up and loss.terminal(loss.last_to_pick_up.signal)
    spread = int(seconds(site.file.values.pick_up_spread_s))
    forced = [("detection_supply.ok", [(start, end)])]
    for each in site.crossings:
        # Platform sections belong to the interlocking, which has its own supply.
        platforms = {platform.section for side in each.sides for platform in side.platforms}
        for name in (each.terminal(s.signal) for s in each.sections if s not in platforms):
            forced.append((name, [(start, end + spread * (name == last))]))
        for name in (each.terminal(sensor.signal) for sensor in each.sensors):
            read[name] = _silenced(read[name], (start, end))
    return forced


def _circuit(site: Site, section: Section) -> str:
    """Where one circuit spans both release sections, either of them names it."""
    circuits = {side.release.signal: side.release_circuit.signal for side in site.sides}
    name = circuits.get(section.signal, section.signal)
    return one_of([each.signal for each in site.sections], name, "track circuit")


def _sensor(site: Site, sensor: Sensor) -> str:
    return one_of([each.signal for each in site.sensors], sensor.signal, "sensor")


def one_of(known: list[str], name: str, kind: str) -> str:
    if name not in known:
        raise UsageError(f"unknown {kind} '{name}'. {suggest(name, known)}")
    return name
