"""The single-fault matrix: each input stuck low, stuck high and blipping, in each phase."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product
from typing import Literal, get_args

from rig.model.parts import Side
from rig.model.phases import Phase, phases_of
from rig.model.site import Site
from rig.scenario.events import Event, Reset, TerminalHigh, TerminalInverted, TerminalLow
from rig.scenario.generated.phases import moment_in
from rig.scenario.train import Train
from rig.units import seconds

Kind = Literal["stuck low", "stuck high", "blip"]
KINDS: tuple[Kind, ...] = get_args(Kind)
_BLIP = seconds(0.4)
_BETWEEN = seconds(5)
_MOVED_BY_A_TRAIN = (".route.", ".platform.", ".order.early", ".announcement")


@dataclass(frozen=True)
class SingleFault:
    terminal: str
    kind: Kind
    phase: Phase
    side: Side
    """That of the train which meets the fault."""

    def __str__(self) -> str:
        return f"{self.terminal}-{self.kind}-{self.phase}-{self.side}".replace(" ", "-")

    @property
    def needs(self) -> list[str]:
        return [f"input {self.terminal}"]

    @property
    def parts(self) -> list[Train | Event]:
        """The fault is repaired when its train has gone. One train from each side follows, with
        no reset before them, since that could wipe what the fault has left behind.
        """
        site = self.side.site
        train = Train(site.traffic.usual, self.side)
        at, repaired = moment_in(self.phase, train), train.gone + _BETWEEN
        fault = {
            "stuck low": TerminalLow(self.terminal, at=at, lasting=repaired - at),
            "stuck high": TerminalHigh(self.terminal, at=at, lasting=repaired - at),
            "blip": TerminalInverted(self.terminal, at=at, lasting=_BLIP),
        }[self.kind]
        sides = [self.side, self.side.opposite]
        if (phases_of(site).index(self.phase) + KINDS.index(self.kind)) % 2:
            sides.reverse()
        second = Train(site.traffic.usual, sides[0], starts=repaired + site.limits.readiness)
        third = Train(site.traffic.usual, sides[1], starts=second.gone + _BETWEEN)
        return [train, fault, second, third, Reset(at=third.gone)]


def single_faults(site: Site) -> Iterator[SingleFault]:
    """Less those that could change nothing: a steady input, stuck at the level that it has."""
    for terminal, signals in inputs_of(site).items():
        kinds = [kind for kind in KINDS if kind != idle_kind(site, terminal)]
        sides = _meeting(site, signals)
        for turn, (phase, kind) in enumerate(product(phases_of(site), kinds)):
            yield SingleFault(
                terminal, kind, phase, sides[(turn // len(kinds) + turn % len(kinds)) % len(sides)]
            )


def _meeting(site: Site, signals: list[str]) -> list[Side]:
    """They take turns, so that one side's detector is the near one where the other's is far."""
    own = [side for side in site.sides if any(n.startswith(side.track) for n in signals)]
    if any(name in site.detectors for name in signals):
        return own
    return [s for s in own if any(n.startswith(s.label) for n in signals)] or list(site.sides)


def inputs_of(site: Site) -> dict[str, list[str]]:
    """The terminals of one crossing, with their signals. The first has those that they share."""
    harness, found = site.harness, {}
    for terminal in harness.inputs:
        signals = [name for name in harness.signals[terminal] if name not in site.lab_signals]
        owner = next((c for c in site.crossings if any(map(c.own_name, signals))), None)
        if owner is site or (site.number == 1 and not harness.signals[terminal]):
            found[terminal] = [own for name in signals if (own := site.own_name(name))]
    return found


def idle_kind(site: Site, terminal: str) -> Kind | None:
    """The fault that holds an input where an ordinary passage leaves it, if there is one."""
    moving = {name for each in site.crossings for name in _moving(each)}
    if not moving.isdisjoint(site.harness.signals[terminal]):
        return None
    at_rest = {name for name, level in site.stimuli.items() if level}
    return "stuck high" if site.harness.inputs[terminal].value(at_rest) else "stuck low"


def _moving(site: Site) -> Iterator[str]:
    yield from map(site.terminal, (*site.detectors, *(loop.occupied for loop in site.loops)))
    yield from site.contacts
    yield from (name for name in site.stimuli if any(part in name for part in _MOVED_BY_A_TRAIN))
