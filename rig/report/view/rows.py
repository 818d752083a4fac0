"""Which channels a timing diagram shows, and how."""

from collections.abc import Iterator
from typing import NamedTuple

from rig.model.site import Site
from rig.trace.trace import Trace, fouled, of_terminal, routed

_COLOURS = (("road_light", "red"), (".lamp.", "red"), ("yellow", "yellow"))


class Row(NamedTuple):
    channel: str
    label: str
    style: str


def rows_of(site: Site, trace: Trace) -> Iterator[Row]:
    """Every response, and the stimuli and faults that ever left their level at rest."""
    roads = {
        each.terminal(fouled(track)): f", {each.prefix}{track}"
        for each in site.crossings
        for track in site.file.tracks
    }
    signals = {routed(side.label, "proceed"): side.label for side in site.sides}
    for name, pulses in trace.pulses.items():
        if name.startswith("fault.") and pulses:
            part = name.removeprefix("fault.")
            label = site.harness.label(part.removeprefix("terminal."))
            yield Row(
                name, f"fault {'at' if part.startswith('terminal.') else 'in'} {label}", "fault"
            )
        elif name in roads:
            yield Row(name, f"train at the road{roads[name] * (len(roads) > 1)}", "train")
        elif name in signals:
            yield Row(name, f"main signal {signals[name]} at proceed", "train")
    for name, at_rest in site.stimuli.items():
        pulses = trace.pulses.get(name, [])
        unmoved = len(pulses) == at_rest and all(r.lo < 0 and not f for r, f in pulses)
        if name in trace.pulses and not unmoved:
            yield Row(name, trace.label(name), "given")
    for name in site.responses:
        if name in trace.pulses:
            colour = (c for part, c in _COLOURS if part in name and name not in site.lab_signals)
            yield Row(name, trace.label(name), next(colour, "seen"))
    for terminal in site.harness.output_terminals:
        if of_terminal(terminal) in trace.pulses:
            yield Row(of_terminal(terminal), f"strikes of {terminal}", "seen")


class Curve(NamedTuple):
    channel: str
    label: str
    style: str
    unit: str
    least: float
    most: float
    """The values at the foot and the top of its row."""


def curves_of(site: Site, trace: Trace) -> Iterator[Curve]:
    """The lab's analogue signals, each drawn between its own extremes."""
    for name, declared in site.analogue.items():
        if values := [sample.value for sample in trace.samples.get(name, ())]:
            style = "given" if declared.is_stimulus else "seen"
            yield Curve(
                name, trace.label(name), style, declared.unit or "", min(values), max(values)
            )
