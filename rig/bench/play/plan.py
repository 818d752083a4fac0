"""Fits a scenario to a bench, or says why this bench cannot play it."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass, replace
from itertools import pairwise

from rig.errors import NotVerified, TooSlow
from rig.model.site import Site
from rig.plant.schedule import Schedule, schedule
from rig.scenario import events
from rig.scenario.scenario import Scenario
from rig.trace.spans import Spans
from rig.trace.trace import Passage, faulted
from rig.units import FOREVER, MILLISECOND, Duration

_BARRIER_FAULTS = (events.SlowBarrier, events.StuckBarrier, events.DisplacedBarrier)


@dataclass(frozen=True)
class Abilities:
    """What a bench can do to a controller."""

    driven: Collection[str]
    shortest_state: int = 0
    """A level that lasts less than this may never reach the controller."""
    real_drives: bool = False
    supply_ceiling_v: float | None = None
    operator_answer: Duration | None = None
    """How long an operator has for a step; None if nobody is there."""
    unheard: Collection[str] = ()
    """Stimuli that the plant has, and the controller has no terminal for."""
    seen: Collection[str] | None = None
    terminals: Collection[str] | None = None
    """None, for these two, stands for all."""


@dataclass(frozen=True, order=True)
class Change:
    at: int
    name: str
    level: bool


@dataclass(frozen=True)
class Plan:
    scenario: Scenario
    stimuli: list[Change]
    by_hand: list[Change]
    truth: list[Change]
    truth_channels: list[str]
    voltages: list[tuple[int, float]]
    passages: list[Passage]
    shift: Duration
    """How much later than written it all happens, to give an operator time to prepare."""


def plan(site: Site, scenario: Scenario, can: Abilities) -> Plan:
    if can.operator_answer is None:
        kept = (e for e in scenario.events if not _is_a_spare_reset(e, can))
        scenario = replace(scenario, events=tuple(kept))
    planned, driven = schedule(site, scenario), {*can.driven, *can.unheard}
    _require_equipment(site, scenario, can)
    driven |= _only_left_behind(site, scenario, planned)
    unwired = [name for name in planned.stimuli if name not in driven]
    shift = Duration(0)
    if unwired:
        waits = any(event.is_waiting for event in scenario.events)
        if waits or not all(site.signals[name].worked_as for name in unwired):
            raise NotVerified(_not_wired(site, unwired))
        if can.operator_answer is None:
            raise NotVerified(f"{_not_wired(site, unwired)}, and no operator is present")
        scenario, shift = _with_time_to_prepare(site, scenario, unwired, can.operator_answer)
        planned = schedule(site, scenario)
    made = _laid_out(site, scenario, planned, driven, shift)
    _require_speed(site, made.stimuli, can.shortest_state)
    _require_lasting(scenario, can.shortest_state)
    if any(event.is_waiting for event in scenario.events):
        # Whenever their edges come, the trace must have their channels.
        at_once = tuple(e.begun(0) if e.is_waiting else e for e in scenario.events)
        more = schedule(site, replace(scenario, events=at_once)).truth
        made = replace(made, truth_channels=list(dict.fromkeys((*made.truth_channels, *more))))
    return made


def _only_left_behind(site: Site, scenario: Scenario, planned: Schedule) -> set[str]:
    """The activation points that trains only pass on their way out. Nothing is owed to those."""
    coming = {train.from_side.label for train in scenario.trains}
    sections = (
        s for side in site.sides if side.label not in coming for s in (side.outer, side.inner)
    )
    return {each.signal for each in sections if faulted(each.signal) not in planned.truth}


def _is_a_spare_reset(event: events.Event, can: Abilities) -> bool:
    return isinstance(event, events.Reset) and event.terminal(event.signal) not in can.driven


def _not_wired(site: Site, names: Iterable[str]) -> str:
    return f"{', '.join(map(site.harness.label, names))}: not wired"


def _require_wired(site: Site, names: Iterable[str], wired: Collection[str] | None) -> None:
    if wired is not None and (unwired := [name for name in names if name not in wired]):
        raise NotVerified(_not_wired(site, unwired))


def replan(site: Site, old: Plan, scenario: Scenario, driven: Collection[str]) -> Plan:
    """For a scenario whose later part has been postponed."""
    return _laid_out(site, scenario, schedule(site, scenario), driven, old.shift)


def _laid_out(
    site: Site, scenario: Scenario, planned: Schedule, driven: Collection[str], shift: Duration
) -> Plan:
    changes = _changes(planned.stimuli, site.stimuli, scenario.end)
    return Plan(
        scenario,
        [change for change in changes if change.name in driven],
        [c for c in changes if c.name not in driven and site.signals[c.name].worked_as],
        _changes(planned.truth, {}, scenario.end),
        list(planned.truth),
        _voltages(site, scenario),
        planned.passages,
        shift,
    )


def _changes(away: dict[str, Spans], at_rest: dict[str, bool], end: int) -> list[Change]:
    return sorted(
        Change(at, name, at_rest.get(name, False) != leaving)
        for name, times in away.items()
        for span in times
        for at, leaving in zip(span, (True, False), strict=True)
        if at < end
    )


def _voltages(site: Site, scenario: Scenario) -> list[tuple[int, float]]:
    steps = [event for event in scenario.events if isinstance(event, events.SupplyVoltage)]
    voltages = {int(step.ends): site.file.supply.nominal_v for step in steps}
    voltages |= {int(step.at): step.volts for step in steps}
    return sorted((at, volts) for at, volts in voltages.items() if at < scenario.end)


def _require_equipment(site: Site, scenario: Scenario, can: Abilities) -> None:
    for event in scenario.events:
        if event.after and (name := event.terminal(event.after.signal)) not in can.unheard:
            _require_wired(site, [name] * (name not in can.driven), can.seen)
        if isinstance(event, events.TerminalFault):
            _require_wired(site, [event.terminal_name], can.terminals)
            if can.real_drives and event.terminal_name not in site.harness.inputs:
                raise NotVerified("real barrier drives hear the controller past the rig's faults")
        if isinstance(event, events.SetSignal):
            _require_wired(site, [event.signal], can.driven)
        if isinstance(event, _BARRIER_FAULTS):
            if can.real_drives:
                raise NotVerified("the rig cannot put a fault into a real barrier drive")
            contacts = event.barrier.up, event.barrier.down
            _require_wired(site, map(event.terminal, contacts), can.driven)
        if isinstance(event, events.VehicleOnLoop | events.DeadLoop):
            _require_wired(site, [event.terminal(event.loop.occupied)], can.driven)
        elif isinstance(event, events.SupplyVoltage | events.MeterCurrent):
            if can.supply_ceiling_v is None:
                raise NotVerified("this bench has no supply that powers the controller")
            volts = getattr(event, "volts", 0)
            if not 0 <= volts <= can.supply_ceiling_v:
                raise NotVerified(
                    f"{volts:g} V is outside this bench's 0 to {can.supply_ceiling_v:g} V"
                )


def related(site: Site) -> dict[str, str]:
    """Groups the stimuli whose order carries meaning: the two sections of a pair."""
    groups = {name: name for name in site.stimuli}
    for side in (side for each in site.crossings for side in each.sides):
        groups[side.outer.signal] = groups[side.inner.signal] = f"{side.label}.approach"
        pair = side.site.terminal(f"{side.track} release sections")
        groups[side.site.terminal(side.release.signal)] = pair
    return groups


def _require_speed(site: Site, changes: list[Change], shortest: int) -> None:
    groups = related(site)
    ordered = sorted(changes, key=lambda change: groups[change.name])
    for before, after in pairwise(ordered):
        lasting = after.at - before.at
        if groups[before.name] == groups[after.name] and 0 < lasting < shortest:
            raise _too_slow(site.harness.label(groups[after.name]), lasting, shortest)


def _require_lasting(scenario: Scenario, shortest: int) -> None:
    """For the events that are not among the planned stimuli."""
    for event in scenario.events:
        unplanned = event.is_waiting or isinstance(event, events.TerminalFault | events.SetSignal)
        if unplanned and event.lasting and event.lasting < shortest:
            raise _too_slow(type(event).__name__, event.lasting, shortest)


def _too_slow(what: str, lasting: int, shortest: int) -> TooSlow:
    return TooSlow(
        f"{what} must hold a state for {lasting / MILLISECOND:.1f} ms, "
        f"and this bench is too slow for less than {shortest / MILLISECOND:.1f} ms"
    )


def _with_time_to_prepare(
    site: Site, scenario: Scenario, unwired: list[str], answer: Duration
) -> tuple[Scenario, Duration]:
    """Postpone everything but the lasting manual steps that come before the first train."""
    first_train = min((train.appears for train in scenario.trains), default=FOREVER)

    def prepares(event: events.Event) -> bool:
        touched = schedule(site, Scenario((), (event,), scenario.end)).stimuli
        return (
            event.lasting is None and event.at < first_train and any(n in unwired for n in touched)
        )

    early = [event for event in scenario.events if prepares(event)]
    shift = answer * len(early)
    return (
        Scenario(
            tuple(replace(train, starts=train.appears + shift) for train in scenario.trains),
            tuple(e if e in early else replace(e, at=e.at + shift) for e in scenario.events),
            scenario.end + shift,
        ),
        shift,
    )
