"""The faults that the rig put in, and when a controller could notice them."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

from rig.checks.facts.closures import Closures
from rig.checks.facts.line import Line
from rig.checks.facts.overdue import Overdue, late_barriers, lost_supply
from rig.model.harness import Pair
from rig.model.signals import intact
from rig.trace.interval import NEVER, Interval, earliest
from rig.trace.timeline import Timeline, any_of
from rig.trace.trace import at_terminal, faulted

MINOR = {"mains.ok": "mains failure", "filaments.ok": "a lamp on its reserve filament"}


@dataclass(frozen=True)
class MajorFault:
    name: str
    noticeable: Interval
    """A lamp need only be watched while it is driven."""
    gone: Interval
    reaction: int
    monitor: str | None = None
    """The one input that tells of it."""


class Faults:
    def __init__(self, line: Line, closures: Callable[[], Closures]) -> None:
        self._line, self._site, self._limits = line, line.site, line.limits
        self._closures = closures

    @cached_property
    def at_barriers(self) -> Timeline:
        parts = (*self._site.barriers, *self._site.loops)
        return any_of(self._line.known(faulted(str(part))) for part in parts)

    @cached_property
    def at_detectors(self) -> Timeline:
        line, site = self._line, self._site
        names = [*site.detectors, *(side.route("locked") for side in site.sides)]
        faults = any_of(line.known(faulted(name)) for name in names)
        return faults | ~line.known("detection_supply.ok") | line.trains.detector_stuck

    def _wrong(self, terminal: str) -> Timeline:
        return Timeline.of(self._line.whole.pulses.get(at_terminal(terminal), ()))

    @cached_property
    def at_terminals(self) -> Timeline:
        """An input is wrong, and not so that it only seems a button, a switch or a broken lamp."""
        site, harness = self._site, self._site.harness

        def is_plain(terminal: str) -> bool:
            own = harness.signals[terminal]
            return bool(own) and all(
                name in site.lab_signals
                or (site.signals[name].worked_as and harness.terminals[name] == [terminal])
                for name in own
            )

        hit = (name for name in harness.inputs if at_terminal(name) in self._line.whole.pulses)
        return any_of(self._wrong(name) for name in hit if not is_plain(name))

    @cached_property
    def unlisted(self) -> Timeline:
        """A lamp is dark, or the battery is low, and the site does not count that as major."""
        line, site = self._line, self._site
        lamps = [lamp for lamp in site.lamps if lamp not in site.major_lamps]
        dark = any_of(~line.known(intact(lamp)) for lamp in lamps)
        return dark if "major-battery" in site.features else dark | ~line.known("battery.ok")

    @cached_property
    def minor_causes(self) -> Timeline:
        return any_of(~self._line.known(monitor) for monitor in MINOR)

    @cached_property
    def disagreements(self) -> dict[Pair, Timeline]:
        """When just one terminal of a pair is wrong."""
        pairs = ((pair, map(self._wrong, pair.terminals)) for pair in self._site.pairs)
        return {pair: one ^ other for pair, (one, other) in pairs}

    @cached_property
    def discrepancies(self) -> list[MajorFault]:
        """The disagreements that have lasted for too long."""
        return [
            MajorFault(f"the disagreement of {pair}", start, end, self._limits.reaction)
            for pair, when in self.disagreements.items()
            for start, end in when.held(pair.discrepancy).episodes()
        ]

    @cached_property
    def _overdue(self) -> list[Overdue]:
        if "FLT-5" not in self._site.requirements:
            return []
        return [*lost_supply(self._line), *late_barriers(self._line, self._closures())]

    @cached_property
    def overdue(self) -> list[MajorFault]:
        """What has outlasted its supervision time."""
        return [MajorFault(o.name, o.due, o.gone, self._limits.reaction) for o in self._overdue]

    @property
    def major_indication(self) -> str:
        """Without a remote indication, only the fault lamp tells of a major fault."""
        return "remote.major_fault" if "remote-indication" in self._site.features else "fault_lamp"

    @cached_property
    def major_causes(self) -> Timeline:
        line, site = self._line, self._site
        dark = any_of(~line.known(intact(lamp)) for lamp in site.major_lamps)
        found = dark | any_of(
            when.held(pair.discrepancy).soon(pair.discrepancy)
            for pair, when in self.disagreements.items()
        )
        found |= Timeline.of((each.began, each.gone) for each in self._overdue)
        return found | ~line.known("battery.ok") if "major-battery" in site.features else found

    @cached_property
    def major(self) -> list[MajorFault]:
        line, site, limits = self._line, self._site, self._limits
        found = [*self.discrepancies, *self.overdue]
        if "major-battery" in site.features:
            for start, end in (~line.known("battery.ok")).episodes():
                found.append(
                    MajorFault("the low battery", start, end, limits.reaction, "battery.ok")
                )
        for lamp in site.major_lamps:
            for start, end in (~line.known(intact(lamp))).episodes():
                while (driven := line.lamps.watched(lamp).first(start)).hi < end.lo:
                    # A white lamp stays undriven while the fault stands. So by the next closure
                    # a controller may not know that it is still broken.
                    later = (c.earliest for c in self._closures().after(driven.hi))
                    start = earliest(end, next(later, NEVER)) if lamp in site.whites else end
                    told = limits.lamp_reaction, intact(lamp)
                    found.append(MajorFault(f"dark {lamp}", driven, start, *told))
        return found

    @cached_property
    def major_may_stand(self) -> Timeline:
        """From the cause of a major fault until a passage has proved the repair."""
        causes = self.major_causes.episodes()
        return Timeline.of((start, self._closures().proved(end)) for start, end in causes).widest()
