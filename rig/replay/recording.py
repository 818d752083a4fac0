"""From a trace back to the controller's terminals, and its outputs held against that trace."""

from collections.abc import Iterator, Mapping, Sequence, Set
from dataclasses import dataclass, field
from itertools import groupby, zip_longest
from operator import itemgetter

from rig.model.harness import Harness
from rig.model.site import Site
from rig.plant.pulsed import Edge, pulsed_outputs
from rig.sim.cabinet import drop_out_v
from rig.trace.trace import Trace, at_terminal
from rig.units import FOREVER, SECOND

BEFORE = -1
"""When the inputs came that a controller has as it starts."""
_LONGEST_STRIKE = 2 * SECOND

Shown = tuple[int, frozenset[str]]
"""A moment, and the output terminals that are at 1 from then on."""


@dataclass(frozen=True)
class Inputs:
    at: int
    high: frozenset[str]
    """Terminals."""
    values: Mapping[str, float] = field(default_factory=dict)
    """By analogue signal."""


def _edges(trace: Trace, channel: str) -> Iterator[Edge]:
    for pulse in trace.pulses[channel]:
        for level, moment in zip((True, False), pulse, strict=True):
            if moment.lo < FOREVER // 2:
                yield level, max(moment.lo, BEFORE), max(moment.hi, BEFORE)


def inputs(site: Site, trace: Trace) -> list[Inputs]:
    """Each change. The first is at `BEFORE`."""
    harness = site.harness
    channels = trace.pulses.keys() & {*site.stimuli, *map(at_terminal, harness.inputs)}
    changes: list[tuple[int, str, float]] = [
        (at, name, level) for name in channels for level, _, at in _edges(trace, name)
    ]
    for name in site.analogue_stimuli.intersection(trace.samples):
        samples = enumerate(trace.samples[name])
        changes += [(each.latest if n else BEFORE, name, each.value) for n, each in samples]
    high = {name for name, level in site.stimuli.items() if level} - channels
    values: dict[str, float] = {}
    found = {BEFORE: Inputs(BEFORE, _terminals(harness, high))}
    for at, together in groupby(sorted(changes, key=itemgetter(0)), itemgetter(0)):
        for _, name, value in together:
            if name in channels:
                (high.add if value else high.discard)(name)
            else:
                values[name] = value
        found[at] = Inputs(at, _terminals(harness, high), dict(values))
    return list(found.values())


def _terminals(harness: Harness, traced: Set[str]) -> frozenset[str]:
    """The way back through `rig.plant.terminals.feed`."""
    wrong = {name for name in harness.inputs if at_terminal(name) in traced}

    def level(terminal: str) -> bool:
        expression = harness.inputs[terminal]
        for signal, helps in expression.literals() if terminal in wrong else ():
            if wrong.issuperset(harness.terminals[signal]):  # traced as the controller was told
                return (signal in traced) == helps
        return expression.value(traced) != (terminal in wrong)

    return frozenset(filter(level, harness.inputs))


def powered(site: Site, trace: Trace, end: int) -> list[tuple[int, int]]:
    """Each stretch from a start of the controller to its loss of supply."""
    moments, least_v = [0], drop_out_v(site)
    for reading in trace.readings:
        if (reading.volts < least_v) == len(moments) % 2:
            moments.append(reading.at)
    return list(zip(moments[::2], [*moments[1::2], end], strict=False))


def first_difference(site: Site, trace: Trace, shown: Sequence[Shown], until: int) -> str | None:
    """In words. It looks at the digital responses, up to `until`."""
    found: list[tuple[int, str]] = []
    for name, output in site.harness.outputs.items():
        if name not in trace.pulses:
            continue
        # The end of a pulsed output is known only some time later.
        unsettled = int(output.hold) + _LONGEST_STRIKE if output.hold and until < trace.end else 0
        horizon = min(until, trace.end) - unsettled
        then = ((level, max(lo, 0), max(hi, 0)) for level, lo, hi in _edges(trace, name))
        for old, new in zip_longest(then, _replayed(site, name, shown, min(until, trace.end))):
            if old and new and old[1] <= new[1] <= old[2]:
                continue
            at = min(old[2] if old else FOREVER, new[1] if new else FOREVER)
            if at <= horizon:
                goes = f"{site.harness.label(name)} goes to {(old or new)[0]:d}"
                if new and new[1] == at:
                    when = f"that came at {seconds_text(old[1])}" if old else "it did not"
                    found.append((at, f"{goes}, and in the recording {when}"))
                else:
                    found.append((at, f"{goes} in the recording, and not now"))
            break
    if not found:
        return None
    at = min(found)[0]
    first, *others = (text for when, text in found if when == at)
    return f"at {seconds_text(at)}: {first}" + f" (and {len(others)} more)" * bool(others)


def _replayed(site: Site, name: str, shown: Sequence[Shown], until: int) -> Iterator[Edge]:
    expression, pulsed = site.harness.outputs[name].expression, pulsed_outputs(site).get(name)
    was = False
    for at, terminals in shown:
        if at <= until and (level := expression.value(terminals)) != was:
            was = level
            yield from pulsed.edge(level, at, at) if pulsed else [(level, at, at)]
    if pulsed:
        yield from pulsed.expire(until)


def seconds_text(at: int) -> str:
    return f"{at / SECOND:.{3 if at % 1000 == 0 else 6}f} s"
