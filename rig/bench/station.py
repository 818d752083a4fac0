"""An open bench: plays one scenario after another, each from rest. It works without pytest."""

import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Protocol, Self

from rig.bench import recovery
from rig.bench.play.operator import Operator, instruction, wait_for
from rig.bench.play.plan import Abilities, Plan, plan
from rig.bench.play.player import Player, ScanStatistics
from rig.bench.play.reach import Reach, reach
from rig.bench.play.side_tasks import OperatorTask, SideTask, SupplyTask
from rig.bench.plc.setup import PlcSetup
from rig.bench.setup import Setup
from rig.bench.simulated import SimulatedSetup
from rig.bench.watchdog import WatchdogFeeder
from rig.bench.wired import WiredSetup
from rig.errors import BenchError, ControllerStopped, LinkDown, NotVerified, UsageError
from rig.model.bench import Bench
from rig.model.parts import Side
from rig.plant.barriers import Drives
from rig.scenario.events import Edge, Event, MeterCurrent, SupplyVoltage
from rig.scenario.scenario import Scenario
from rig.trace.builder import TraceBuilder, Tracing
from rig.trace.file import KeptTrace, TraceWriter
from rig.trace.trace import Trace
from rig.units import SECOND, Duration, seconds

_MOST_OUTAGES = 2
"""In one scenario. A link that fails each time may be failed by what is played."""
_RETRY_S = 0.25


@dataclass
class Played:
    """Filled in as the scenario goes, so that it also tells of one that broke off."""

    path: Path | None = None
    """Of its trace. Without one, the trace stays in memory."""
    train_time: int = 0
    actual: Callable[[Duration], Duration] = Duration
    """When a moment of the scenario came, after waits for an operator or a signal."""
    scans: ScanStatistics | None = None
    recovery: tuple[str, ...] = ()
    recovery_time: int = 0
    edges: dict[Edge, int] = field(default_factory=dict)
    """When each edge came that an event waited for."""
    still_waiting: list[Event] = field(default_factory=list)
    outages: list[str] = field(default_factory=list)
    """What broke off each earlier attempt."""
    earlier_paths: list[Path] = field(default_factory=list)

    def broke_off(self, cause: LinkDown) -> None:
        self.outages.append(f"{cause}, {self.train_time / SECOND:.1f} s into it")
        self.train_time = 0
        if self.path and self.path.exists():
            name = self.path.name.replace(".jsonl", f".attempt-{len(self.outages)}.jsonl")
            self.earlier_paths.append(self.path.replace(self.path.with_name(name)))


class Watcher(Protocol):
    def watch(self, player: Player, tracing: Tracing, simulated: bool) -> Tracing:
        """A scenario is about to play. Returns what the player is to trace into."""


def setup_for(bench: Bench, firmware: str | None, defect: str | None = None) -> Setup:
    if bench.file.simulation:
        return SimulatedSetup(bench, firmware, defect)
    if defect is not None:
        raise UsageError(f"--defect needs a simulated bench, and '{bench.name}' has racks")
    if firmware is not None:
        raise UsageError(
            f"--firmware needs a simulated bench, and '{bench.name}' has racks. "
            "For real time, give it to `rig serve`."
        )
    return wired_setup(bench)


def wired_setup(bench: Bench) -> WiredSetup:
    return PlcSetup(bench) if bench.file.timing == "plc" else WiredSetup(bench)


def _has(planned: Plan, kind: type[Event]) -> bool:
    return any(isinstance(event, kind) for event in planned.scenario.events)


class Station:
    def __init__(self, setup: Setup, operator: Operator | None = None) -> None:
        self.setup, self.site, self.bench = setup, setup.site, setup.bench
        self.operator = operator
        self.watcher: Watcher | None = None
        self.progress: Callable[[], None] = lambda: None
        """Called now and then while a scenario is getting on."""
        self.watches_supply = isinstance(setup, WiredSetup)
        self.measured_scan = 0
        """How long a scan really takes, if someone has timed it."""
        self._connected = self._live = self._off_nominal = False
        self.link_is_lost = False
        self._feeder: WatchdogFeeder | None = None
        self._drives: Drives | None = None
        self._quiet = Duration(0)
        """For how long the road has been open."""
        self._left_waiting: list[Side] = []
        self._left_by_hand: dict[str, bool] = {}

    def connect(self) -> None:
        if not self._connected:
            self.setup.connect()
            self._connected = True

    def _reach(self) -> tuple[Reach, tuple[str, ...], list[str]]:
        """With the digital terminals that are wired, and the analogue signals."""
        site, bench = self.site, self.bench
        if bench.file.simulation and not self._connected:
            found = reach(site, bench.driven, bench.sensed)
            return found, bench.driven + bench.sensed, list(site.harness.analogue)
        wiring = self.setup.wiring
        found = reach(site, wiring.driven, wiring.sensed, wiring.absent)
        return found, tuple(wiring.wires), [wire.signal for wire in wiring.analogue]

    def abilities(self) -> Abilities:
        """Before the bench is connected, these are what its file promises."""
        bench, setup = self.bench, self.setup
        reached, terminals, analogue = self._reach()
        wires = setup.wiring.wires.values() if self._connected else bench.wires
        jitter = max((wire.delay[1] - wire.delay[0] for wire in wires if wire.driven), default=0)
        answer = seconds(bench.file.operator_answer_s * setup.speed)
        return Abilities(
            frozenset((*reached.given, *self.site.analogue_stimuli.intersection(analogue))),
            shortest_state=2 * max(setup.scan, self.measured_scan) + jitter,
            real_drives=bench.real_drives,
            supply_ceiling_v=bench.ceiling_v if bench.supply else None,
            operator_answer=answer if self.operator and setup.clock.period else None,
            unheard=reached.unheard,
            seen=reached.seen,
            terminals=terminals,
        )

    def play(self, scenario: Scenario, played: Played) -> Trace:
        """From rest. If a link goes down and comes back, the scenario is played again."""
        while True:
            try:
                return self._play_once(scenario, played)
            except LinkDown as error:
                if not self._connected or len(played.outages) >= _MOST_OUTAGES:
                    raise
                self.link_is_lost = True
                if not self._comes_back():
                    raise
                self.link_is_lost = False
                played.broke_off(error)

    def _comes_back(self) -> bool:
        """If so, the bench is in its safe state."""
        deadline = time.monotonic() + self.bench.file.outage_s
        while time.monotonic() < deadline:
            self.progress()
            with suppress(BenchError):
                self.setup.reconnect()
                self.make_safe()
                return True
            time.sleep(_RETRY_S)
        return False

    def _play_once(self, scenario: Scenario, played: Played) -> Trace:
        written = TraceWriter if self.setup.clock.period else KeptTrace
        tracing = written(played.path) if played.path else TraceBuilder()
        try:
            self.connect()
            planned = plan(self.site, scenario, self.abilities())
            if _has(planned, MeterCurrent) and not self.setup.powers_controller:
                raise NotVerified("firmware on the host draws no current to meter")
            self._prepare(played)
            self._run(planned, played, tracing)
        except BaseException as error:
            if self._feeder is None or isinstance(error, BenchError):
                self.make_safe_after(error)
            raise
        if not self.setup.keeps_state:
            self.make_safe()
        elif self.setup.clock.period:
            self._feeder = WatchdogFeeder(self.setup.wiring)
        trace = tracing.trace()
        if self.setup.keeps_state:
            self._quiet = recovery.quiet_for(self.site, trace, self._quiet)
            self._left_waiting = recovery.left_waiting(self.site, trace)
        return trace

    def _prepare(self, played: Played) -> None:
        self._undo_manual_steps()
        if not self._stop_feeder():
            self._live = False
        afresh = False
        if not self._live:
            self._live = True
            self._drives = None if self.bench.real_drives else Drives(self.site)
            afresh = self.setup.start()
        if self._off_nominal:
            self._off_nominal = False
            self.setup.set_supply(self.site.file.supply.nominal_v)
        if self.setup.keeps_state:
            try:
                self._recover(played, afresh)
            except ControllerStopped as error:
                raise ControllerStopped(f"on the way to rest before the case, {error}") from None

    def _recover(self, played: Played, afresh: bool) -> None:
        site = self.site

        def attempt(scenario: Scenario) -> Trace:
            alone = replace(self.abilities(), operator_answer=None)
            tracing = TraceBuilder()
            self._run(plan(site, scenario, alone), Played(), tracing)
            played.recovery_time += scenario.end
            trace = tracing.trace()
            self._quiet = recovery.quiet_for(site, trace, self._quiet)
            return trace

        steps = []
        for side in () if afresh else self._left_waiting:
            attempt(recovery.passage(site, side))
            steps.append(f"a passage from {side}")
        self._left_waiting = []
        steps += recovery.bring_to_rest(site, attempt, self.setup.power_cycle, afresh)
        if (left := site.limits.motorist[1] - self._quiet) > 0:
            attempt(Scenario.of(site, until=left))
            steps.append("the motorist time")
        played.recovery = tuple(steps)

    def _run(self, planned: Plan, played: Played, tracing: Tracing) -> None:
        setup, tasks = self.setup, list[SideTask]()
        metered, varied = _has(planned, MeterCurrent), _has(planned, SupplyVoltage)
        if varied or metered or (self.bench.supply and self.watches_supply):
            self._off_nominal = varied
            tasks.append(SupplyTask(self.site, planned, setup.supply(), not setup.clock.period))
        if planned.by_hand:
            patience = self.abilities().operator_answer
            assert self.operator and patience
            tasks.append(
                OperatorTask(self.site, planned, self.operator, patience, self._left_by_hand)
            )
        player = setup.player(planned, self._drives, tasks, self.progress)
        actual, shift = player.interlocking.actual, planned.shift
        played.actual = lambda moment: actual(moment + shift)
        if self.watcher:
            tracing = self.watcher.watch(player, tracing, setup.simulated)
        try:
            player.play(tracing)
        except ControllerStopped as error:
            error.shift(-player.origin)
            error.between = error.between or (player.now, player.now)
            raise
        finally:
            played.train_time, played.edges = player.now, player.waiting.came
            played.still_waiting = list(player.waiting.events.values())
            played.scans = player.scans if setup.clock.period else None

    @property
    def to_put_back(self) -> dict[str, str]:
        """For each signal that the operator has changed, the instruction that undoes it."""
        left, at_rest = self._left_by_hand.items(), self.site.stimuli
        return {
            name: instruction(self.site, name, not level)
            for name, level in left
            if level != at_rest[name]
        }

    def _undo_manual_steps(self) -> None:
        for name, undo in self.to_put_back.items():
            assert self.operator
            if not wait_for(self.operator, undo, self.bench.file.operator_answer_s):
                raise BenchError(f"{name} may still be as the operator left it in a past case")
            del self._left_by_hand[name]

    def _stop_feeder(self) -> bool:
        feeder, self._feeder = self._feeder, None
        return feeder.stop() if feeder else True

    def make_safe(self) -> None:
        self._stop_feeder()
        self._live = False
        self.setup.make_safe()

    def make_safe_after(self, error: BaseException) -> None:
        """If that fails too, say so on the first error: it is the cause."""
        try:
            self.make_safe()
        except BenchError as failure:
            error.add_note(f"Also, {failure}")

    def close(self) -> None:
        try:
            self.make_safe()
        finally:
            self.setup.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()
