"""The facts of a stretch of log: a `Facts` that knows how its signals were logged."""

from collections.abc import Callable
from functools import cached_property

from rig.audit.channels import Channels
from rig.audit.plant import add_plant
from rig.audit.stand_ins import add_stand_ins, as_states
from rig.audit.stretches import Stretch, rest_level
from rig.audit.trains import add_trains, was_missed
from rig.checks.exemption import Duty, exemption
from rig.checks.facts import Facts
from rig.checks.facts.barriers import Barriers
from rig.checks.facts.lamps import Lamps
from rig.checks.facts.recovery import until_reset
from rig.checks.facts.road import RoadWarning
from rig.checks.facts.signals import Signals
from rig.checks.subjects import secured_lamps
from rig.model.site import Site
from rig.rulebooks.sodb.exemptions import calls, indicated
from rig.trace.interval import NEVER, Interval, exactly
from rig.trace.moments import first_of
from rig.trace.timeline import ALWAYS, NOTHING, Timeline, any_of
from rig.trace.trace import Trace, faulted
from rig.units import FOREVER, minutes

_ON_ITS_WAY = minutes(30)
"""How long a train that has been seen once is waited for at the next detector."""
_FOR_ONE_TRAIN = (".order.late", ".order.early", ".order.cut_out_once", "remote.same_closure")


class _LoggedLamps(Lamps):
    def __init__(self, signals: Signals, are_flashed: Callable[[str], bool]) -> None:
        super().__init__(signals)
        self._are_flashed = are_flashed
        self.burning: dict[str, Timeline] = {}

    def flashing(self, lamp: str) -> Timeline:
        """A lamp that is logged as a state flashes while that state lasts."""
        if self._are_flashed(lamp):
            return super().flashing(lamp)
        on = self._signals.level(lamp).lately(self._limits.lamp_reaction)
        return on & ~self.burning.get(lamp, NOTHING)


class _LoggedBarriers(Barriers):
    def require(self) -> None:
        """A barrier that is not logged is wired all the same."""

    @cached_property
    def lowering(self) -> Timeline:
        """A command that ends in the stamp in which its contact opens has moved nothing."""
        return Timeline.of(super().lowering.episodes())

    @cached_property
    def raising(self) -> Timeline:
        return Timeline.of(super().raising.episodes())


class _LoggedRoad(RoadWarning):
    @cached_property
    def active(self) -> Timeline:
        return self.lights | Signals.known(self._signals, "bell") | ~self._barriers.all_up


class LoggedFacts(Facts):
    lamps: _LoggedLamps

    def __init__(
        self, channels: Channels, trace: Trace, flashed: set[str], past_is_unknown: bool
    ) -> None:
        # A status LED's log is cut closer to its first closure than a start-up takes.
        self.begins_at_power_on = "status_led" not in channels
        super().__init__(channels.site, trace)
        self.channels, self._flashed, self.past_is_unknown = channels, flashed, past_is_unknown
        self.lamps, self.barriers = _LoggedLamps(self, self.shows_flashes), _LoggedBarriers(self)
        self.road = _LoggedRoad(self, self.barriers)

    def shows_flashes(self, lamp: str) -> bool:
        return self.site.terminal(self.channels.stand_ins.get(lamp, lamp)) in self._flashed

    def known(self, name: str) -> Timeline:
        if name == "bell" and name not in self.channels:
            return self._perhaps_ringing
        return super().known(name)

    @cached_property
    def _perhaps_ringing(self) -> Timeline:
        """Without the bells, a first flash may have come a dark phase after the warning began."""
        if not self.shows_flashes(self.site.road_lights[0]):
            return NOTHING
        early = self.limits.dark_phase
        return Timeline.of(
            (Interval(start.lo - early, start.hi), end)
            for start, end in self.road.warning.episodes()
        )

    @cached_property
    def blackout(self) -> Interval:
        """The first time at which every logged output was off, although some should be on."""
        outputs = list(filter(self.channels.logged, self.site.own_responses))
        alive = any_of(map(self.level, outputs))
        dark = (~alive).held(self.limits.dark_phase).soon(self.limits.dark_phase)
        if not any(rest_level(name) or name == "status_led" for name in outputs):
            closures = () if self.lacks_of_the_line else self.closures
            early = self.limits.noticing + self.limits.dark_phase
            closed = Timeline.of((c.due, c.end - early) for c in closures).narrowest()
            cut_short = Timeline.of(pulse for pulse in dark.episodes() if closed.at(pulse[0]))
            dark = cut_short | (dark & ~self.barriers.all_up)
        return dark.first(exactly(alive.first().hi))

    @cached_property
    def missed_trains(self) -> Timeline:
        """While one that its activation point may have missed is on its way."""
        trains = (t for t in self.trace.passages if was_missed(self.channels, t))
        return Timeline.of(
            (exactly(t.nears or t.in_platform or 0), exactly(t.leaves) if t.leaves else NEVER)
            for t in trains
        )

    @cached_property
    def lacks_of_the_line(self) -> list[str]:
        """The signals without which trains and closures cannot be followed."""
        site = self.site
        routes = [n for n in site.own_stimuli if "route" in n or n.endswith(".announcement")]
        motors = [name for each in site.barriers for name in (each.up, each.down, each.raise_)]
        needed = (*site.detectors, *routes, site.road_lights[0], *motors)
        return [name for name in needed if name not in self.channels]

    @cached_property
    def secured(self) -> Timeline | None:
        """Whether anything shows secured. None if nothing of the kind is logged."""
        lamps = [n for n in (*secured_lamps(self.site), "log.h1") if n in self.channels]
        return any_of(map(self.level, lamps)) if lamps else None


def facts_of(
    site: Site, stretch: Stretch, resolution: int, flashed: set[str], unsettled: bool
) -> list[LoggedFacts]:
    """One for each coupled crossing. `unsettled`: an earlier stretch left something unsettled."""
    pulses, limits = dict(stretch.pulses), site.limits
    blurred = flashed if resolution >= limits.shortest_phase else set()
    # From this coarseness on, the stamp's own doubt covers a first dark phase.
    early = limits.dark_phase * (resolution < limits.dark_phase)
    for lamp in blurred & pulses.keys():
        states = as_states(pulses[lamp], limits.dark_phase)
        ahead = early * ("road_light" in lamp)
        pulses[lamp] = [(Interval(rise.lo - ahead, rise.hi), fall) for rise, fall in states]
    sensors = {each.terminal(str(sensor)) for each in site.crossings for sensor in each.sensors}
    for name in sensors & pulses.keys():  # an axle within one stamp has surely come by its end
        pulses[name] = [(r, exactly(f.hi + 1) if r == f else f) for r, f in pulses[name]]
    trace = Trace(pulses, stretch.end, real_drives=True, lateness=resolution)
    parts = [Channels(each, pulses, resolution, stretch.end) for each in site.crossings]
    for channels in parts:
        add_stand_ins(channels)
        add_plant(channels)
        if all(name in channels for name in channels.site.detectors):
            trace.passages += add_trains(channels)
        if unsettled:
            channels.mark(faulted(channels.site.sides[0].activation_signal), exactly(0), exactly(1))
    found = [LoggedFacts(channels, trace, flashed - blurred, unsettled) for channels in parts]
    for facts in found:
        facts.crossings = list(found)
        for lamp in blurred & pulses.keys():
            if own := facts.site.own_name(lamp):
                steady = [p for p in stretch.pulses[lamp] if (p[1] - p[0]).lo > limits.flash_period]
                facts.lamps.burning[own] = Timeline.of(steady).held(limits.lamp_reaction)
    return found


@exemption(
    "unknown past",
    "the log does not show what the controller has stored",
    start="the stretch begins after something that was not settled",
    end='B1 "off"',
    lifts=calls.UNHEEDED | {Duty.NO_FAULT},
)
def unknown_past(facts: Facts) -> Timeline:
    if isinstance(facts, LoggedFacts) and facts.past_is_unknown:
        return until_reset(facts, Timeline.between(exactly(0), exactly(1)))
    return NOTHING


def remembers_the_past(facts: LoggedFacts) -> bool:
    """Whether a log's first stretch may be marked by what came before it."""
    if facts.lacks_of_the_line:
        return False
    limits, start = facts.limits, exactly(facts.limits.ready)
    fault = "remote.major_fault" if "remote.major_fault" in facts.channels else "fault_lamp"
    if any(facts.known(name).at(start) for name in (fault, "log.h2")):
        return True
    if any(facts.known(name).at(start) for name in facts.site.detectors):
        return True
    has, warned = facts.site.features, facts.road.lights.first()
    if "routes" in has and all(warned.hi < (t.nears or FOREVER) for t in facts.trace.passages):
        called = any(closure.earliest.lo <= warned.hi for closure in facts.closures)
        return bool(warned) and not called  # a stored activation
    if not facts.closures or warned.lo <= (facts.closures[0].due + limits.lamp_reaction).hi:
        return False
    in_motorist_time = warned.lo < limits.ready + limits.readiness and bool(limits.motorist[1])
    blocked = facts.closures[0].due.lo < limits.timed_release and bool(limits.rearming[1])
    ordered = "cut-out" in has or ("late-activation" in has and "log.s4" not in facts.channels)
    return in_motorist_time or blocked or ordered


def is_settled(facts: LoggedFacts) -> bool:
    """Whether nothing in the stretch can bear on what follows it."""
    if facts.lacks_of_the_line:
        return True
    now, site = facts.end - 1, facts.site
    standing = [*site.detectors, *(n for n in site.own_stimuli if "route" in n)]
    standing += ["remote.major_fault", "log.h2"]
    blocked = any_of(each.perhaps for each in facts.calls.blockings)
    if (any_of(map(facts.known, standing)) | facts.faults.major_may_stand | blocked).at(now):
        return False
    for train in facts.trace.passages:
        seen = [t for t in (train.announced, train.nears, train.leaves) if t is not None]
        if seen and not (train.gone or train.vanishes) and now.lo - max(seen) < _ON_ITS_WAY:
            return False
    is_calm = not indicated.cause_for_a_fault.when(facts).at(now)
    if not facts.closures:
        return is_calm and bool(facts.road.lights)
    last = facts.closures[-1]
    orders = facts.presses(*(name for name in site.own_stimuli if name.endswith(_FOR_ONE_TRAIN)))
    if first_of(orders, last.earliest) or last.ending == "open":
        return False
    secured = ALWAYS if facts.secured is None else facts.secured
    troubles = (indicated.grounds(facts) | facts.known("service_switch")).during(last.earliest, now)
    proved = last.by_passage_alone and secured.during(last.due, last.end) and not troubles
    return bool(proved) or is_calm
