"""While a controller starts, any output may do anything but show secured (site value ready_s)."""

from collections.abc import Iterator

from rig.model.site import Site
from rig.trace.interval import exactly, latest
from rig.trace.timeline import ALWAYS_BEEN, Pulse, Timeline, any_of
from rig.trace.trace import LOW_SUPPLY, Trace
from rig.units import SECOND

_SETTLING = 2 * SECOND
"""A supply counts as low until it has been read back, and the controller may start before that."""


def without_start_up(site: Site, trace: Trace) -> dict[str, list[Pulse]]:
    """The channels, less the pulses of a lamp test and the like. Those that run on are kept."""
    limits, pulses = site.limits, dict(trace.pulses)
    ready = int(limits.ready + limits.reaction)
    over = min(ready, trace.end - limits.lamp_reaction)
    called = min(_first_changes(site, trace), default=over)
    for name in filter(pulses.__contains__, _dark_at_rest(site)):
        if (own := pulses[name]) and own[0][1].lo <= over:
            # What began after an input had changed, and goes on, is an answer to that.
            goes_on = any(on.lo <= over <= off.hi + limits.dark_phase for on, off in own)
            answers = called if goes_on else over
            pulses[name] = [(on, off) for on, off in own if off.lo > over or on.hi > answers]
    dips = pulses.get(LOW_SUPPLY, ())
    restarts = ((latest(low, back - _SETTLING), back + ready) for low, back in dips if back)
    starting = Timeline.of([(ALWAYS_BEEN, exactly(ready)), *restarts]).widest()

    def lit(lamps: tuple[str, ...]) -> Timeline:
        early = (_before(trace.pulses.get(lamp, []), starting) for lamp in lamps)
        return any_of(map(Timeline.of, early)).widest()

    # White beside yellow is no aspect. White in the yellow's place is secured, however short.
    for signal in site.rail_signals:
        if signal.white and (early := _inside(pulses.get(signal.white, []), starting)):
            _drop(pulses, signal.white, _inside(early, lit(signal.yellows)))
    # A lamp with no yellow shows secured by flashing, and never beside the fault lamp.
    alone = (each.indication for each in site.rail_signals if not each.yellows)
    for lamp in (*alone, "b1.lamp", "b2.lamp"):
        for start, end in starting.episodes():
            if early := _inside(pulses.get(lamp, []), Timeline.between(start, end)):
                once = len(early) == 1 and site.terminal(lamp) not in site.harness.steady
                _drop(pulses, lamp, early if once else _inside(early, lit(("fault_lamp",))))
    return pulses


def _dark_at_rest(site: Site) -> Iterator[str]:
    yield from (*site.road_lights, *site.barrier_lamps, "bell")
    yield from (barrier.lower for barrier in site.barriers)
    yield from (loop.test for loop in site.loops)
    yield from (side.on_sight_contact for side in site.sides)
    yield from (name for name in site.own_responses if name.startswith("street_lights."))


def _first_changes(site: Site, trace: Trace) -> Iterator[int]:
    for name in site.own_stimuli.keys() - site.lab_signals.keys():
        for rise, fall in trace.pulses.get(name, [])[:1]:
            yield (fall if rise == ALWAYS_BEEN else rise).lo


def _before(pulses: list[Pulse], window: Timeline) -> Iterator[Pulse]:
    for pulse in pulses:
        if pulse[0].lo > window.maybe[-1][1]:
            return
        yield pulse


def _inside(pulses: list[Pulse], window: Timeline) -> list[Pulse]:
    def is_inside(pulse: Pulse) -> bool:
        start, end = sorted((max(pulse[0].hi, 0), pulse[1].lo))
        return any(since <= start and end <= until for since, until in window.maybe)

    return list(filter(is_inside, _before(pulses, window))) if window else []


def _drop(pulses: dict[str, list[Pulse]], name: str, unwanted: list[Pulse]) -> None:
    if unwanted:
        pulses[name] = [pulse for pulse in pulses[name] if pulse not in unwanted]
