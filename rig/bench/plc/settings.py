"""A plan as the PLC takes it: words of its state, and when each is to be set."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence, Set
from typing import NamedTuple

from rig.bench.play.plan import Change, Plan
from rig.bench.plc.layout import PROPPED, STUCK, Layout, mask
from rig.bench.plc.registers import WRAP
from rig.errors import NotVerified
from rig.scenario import events
from rig.scenario.events import Event, TerminalFault
from rig.units import SECOND, Duration, seconds

_LONGEST_TRAVEL = WRAP // 2
_FAULTS = {
    (True, False): events.TerminalLow,
    (True, True): events.TerminalHigh,
    (False, True): events.TerminalInverted,
}
"""By whether the terminal is held and whether it is flipped."""


class Setting(NamedTuple):
    at: int
    word: int
    value: int


def at_rest(layout: Layout, given: Collection[str], propped: bool) -> dict[int, int]:
    return _words(layout, _resting(layout), given, (), propped)


def forced(layout: Layout, terminals: int) -> dict[int, int]:
    """Every output is held, and the barriers stay upright while the controller starts."""
    held = layout.outputs_held.words(mask(layout.driven))
    return at_rest(layout, (), propped=True) | held | layout.outputs_flipped.words(terminals)


def timeline(layout: Layout, plan: Plan, given: Collection[str], propped: int) -> list[Setting]:
    """From rest, in order. The barriers are `propped` up until then."""
    scenario, changes = plan.scenario, defaultdict[int, list[Change]](list)
    for change in plan.stimuli:
        changes[change.at].append(change)
    for event in scenario.events:
        _require_playable(layout, event)
    bounds = (int(moment) for event in scenario.events for moment in (event.at, event.ends))
    high, words, found = _resting(layout), at_rest(layout, given, propped > 0), list[Setting]()
    for at in sorted(t for t in {*changes, *bounds, propped} if t < scenario.end):
        for change in changes.get(at, ()):
            if change.name in given:
                (high.add if change.level else high.discard)(change.name)
        present = [event for event in scenario.events if event.at <= at < event.ends]
        before, words = words, _words(layout, high, given, present, at < propped)
        found += (Setting(at, n, value) for n, value in words.items() if value != before[n])
    return found


def faults_in(layout: Layout, words: dict[int, int]) -> tuple[TerminalFault, ...]:
    """Those that the PLC has recorded as being in."""
    found = []
    for wires, held, flipped in (
        (layout.driven, layout.outputs_held.bits(words), layout.outputs_flipped.bits(words)),
        (layout.sensed, layout.inputs_held.bits(words), layout.inputs_flipped.bits(words)),
    ):
        for wire in wires if held or flipped else ():
            levels = bool(held >> wire.channel & 1), bool(flipped >> wire.channel & 1)
            if kind := _FAULTS.get(levels):
                found.append(kind(wire.signal, at=Duration(0)))
    return tuple(found)


def _require_playable(layout: Layout, event: Event) -> None:
    if isinstance(event, events.SlowBarrier) and event.travel >= _LONGEST_TRAVEL:
        most_s = _LONGEST_TRAVEL // SECOND
        raise NotVerified(f"the PLC cannot count a barrier's travel of over {most_s} s")
    if (signal := getattr(event, "signal", None)) and event.terminal(signal) in layout.reflexes:
        kind = type(event).__name__
        raise NotVerified(f"the PLC makes {signal} itself, and its program has no {kind} for it")


def _resting(layout: Layout) -> set[str]:
    return {name for name, level in layout.site.stimuli.items() if level}


def _words(
    layout: Layout, high: Set[str], given: Collection[str], present: Sequence[Event], propped: bool
) -> dict[int, int]:
    reflexes = layout.reflexes.intersection(given)
    vehicles, silent = set[str](), set[str]()
    for event in present:
        if isinstance(event, events.VehicleOnLoop | events.DeadLoop):
            kept = vehicles if isinstance(event, events.VehicleOnLoop) else silent
            kept.add(event.terminal(event.loop.occupied))
        elif isinstance(event, events.DisplacedBarrier):
            silent |= {event.terminal(event.barrier.up), event.terminal(event.barrier.down)}
    return (
        layout.stimuli.words(layout.signal_mask((high - reflexes) | (vehicles - silent)))
        | layout.answering.words(layout.signal_mask(reflexes - silent))
        | _drives(layout, present, propped)
        | _overrides(layout, (event for event in present if isinstance(event, TerminalFault)))
    )


def _drives(layout: Layout, present: Sequence[Event], propped: bool) -> dict[int, int]:
    travels = flags = 0
    for n, barrier in enumerate(layout.barriers):
        own = [
            event
            for event in present
            if isinstance(event, events.SlowBarrier | events.StuckBarrier)
            and event.terminal(event.barrier.name) == barrier.name
        ]
        slow = (int(event.travel) for event in own if isinstance(event, events.SlowBarrier))
        stuck = any(isinstance(event, events.StuckBarrier) for event in own)
        travels |= max(slow, default=int(seconds(layout.site.drives[barrier]))) << 32 * n
        flags |= (STUCK * stuck | PROPPED * propped) << 16 * n
    return layout.travel.words(travels) | layout.drive_faults.words(flags)


def _overrides(layout: Layout, faults: Iterable[TerminalFault]) -> dict[int, int]:
    """Of several faults at one terminal, the last holds."""
    last, words = {fault.terminal_name: fault for fault in faults}, dict[int, int]()
    for wires, held, flipped in (
        (layout.driven, layout.outputs_held, layout.outputs_flipped),
        (layout.sensed, layout.inputs_held, layout.inputs_flipped),
    ):
        hit = [(wire, last[wire.signal]) for wire in wires if wire.signal in last]
        words |= held.words(mask(w for w, fault in hit if fault.level(True) == fault.level(False)))
        words |= flipped.words(mask(w for w, fault in hit if fault.level(False)))
    return words
