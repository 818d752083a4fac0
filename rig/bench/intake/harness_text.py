"""Writes a harness to start from: one terminal for each signal, under the signal's own name."""

from collections.abc import Iterator

from rig.bench.intake.bench_text import scalar
from rig.model.site import Site

_HEAD = """\
# A harness for the site {site}. Put the controller's own terminals in place of the signals'
# names: on the left under to_controller, and on the right under from_controller.
# Remove what it does not have, and look the file over with `rig harness check`.
format: 1

# terminal: an expression over signals, with not, and, or, true, false and brackets. For example
#   SI1_FRI: not t1.a.release
#   "X1:7": barrier.1.up and barrier.2.up
#   AUTO: true
to_controller:"""
_MIDDLE = """
# signal: an expression over the controller's output terminals. For example
#   road_light.1: LIGHTS
#   bell: {from: HAMMER, hold_s: 0.6}               # pulsed or dimmed
#   t1.a.signal.white: {from: SEC, steady: true}    # the flasher is outside the controller
from_controller:"""
_TAIL = """
# Inputs that the controller must cross-check (FLT-6). For example
#   - {terminals: [SI1_FRI, SI1_BESAT], kind: antivalent, discrepancy_s: 0.2}
pairs:
"""


def harness_text(site: Site) -> str:
    meanings = {name: each.meaning for name, each in site.signals.items()}
    meanings |= {name: f"analogue, in {each.unit}" for name, each in site.analogue.items()}
    inputs = [name for name in meanings if name in site.stimuli or name in site.analogue_stimuli]

    def lines(names: list[str]) -> Iterator[str]:
        return (f"  {name}: {name}  # {' '.join(meanings[name].split())}" for name in names)

    outputs = [name for name in meanings if name not in inputs]
    head = _HEAD.format(site=scalar(site.name))
    return "\n".join((head, *lines(inputs), _MIDDLE, *lines(outputs), _TAIL))
