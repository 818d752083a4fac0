"""Wiring faults between the rack and a correct controller: stuck, inverted and swapped."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from rig.model.site import Site
from rig.qualify.results import WiringResult
from rig.qualify.suite import failed_rows, suite_of
from rig.sim.controllers import reference
from rig.sim.defects.box import Box
from rig.sim.defects.tampered import Tampered

# Each pattern is matched against "SIGNAL FAULT".
_REASONS = {
    r"\.intact swapped with .*\.intact$": (
        "A controller that watches every lamp at all times gives the same report for either."
    ),
    r"^(c\d\.)?(road_light\.\d|.*\.(lamp\.\d|yellow(\.1)?|test|white)) swapped": (
        "A correct controller may drive the two alike, and this one does."
    ),
    r"^(c\d\.)?(loop\.\d\.occupied|b2\.on|.*approach\.contact) swapped": (
        "A correct controller may treat the two alike, and this one does."
    ),
    r"b1\.off swapped with .*b1\.cut_out$": (
        "Without barriers, both end the warning and keep it off for as long as they are on."
    ),
    r"route\.locked swapped with .*route\.asked$": (
        "The two come together, and without an order to release, either only holds the timers."
    ),
    r"(same_closure|approach\.out) inverted": (
        "The controller counts edges. It gets one for each pulse still, as the pulse ends."
    ),
    r"detection_supply\.ok stuck at 1": (
        "The detectors show the loss themselves, and the site does not have it supervised."
    ),
    r"log\.s4 stuck at 0": "S4 tells of late activation, which this site does not have.",
    r"on_sight stuck at 0": "No requirement has it given, unless the site declares that habit.",
}


@dataclass(frozen=True)
class WiringFault:
    signal: str
    kind: str
    neighbour: str | None = None

    def __str__(self) -> str:
        return f"{self.kind} with {self.neighbour}" if self.neighbour else self.kind

    def __call__(self, box: Box) -> None:
        own = box.any(self.signal)
        if self.neighbour:
            box.set(box.any(self.neighbour), self.signal)
            box.set(own, self.neighbour)
        else:
            box.set(not own if self.kind == "inverted" else self.kind == "stuck at 1", self.signal)


def wiring_faults(site: Site) -> Iterator[WiringFault]:
    """Neighbours are those of the terminal list."""
    for names in (site.stimuli, site.responses):
        for name in names:
            yield from (WiringFault(name, k) for k in ("stuck at 0", "stuck at 1", "inverted"))
        yield from (WiringFault(one, "swapped", other) for one, other in pairwise(names))


def try_wiring(site: str, fault: WiringFault) -> WiringResult:
    suite, result = suite_of(site), WiringResult(signal=fault.signal, fault=str(fault))
    differed = False
    for played in suite.trials(Tampered(reference(suite.site), suite.site, fault), suite.cases):
        differed = True
        if played.verdict == "fail":
            result.case, result.requirements = played.id, failed_rows(played)
            return result
    result.reason = reason_for(suite.site, fault, differed)
    return result


def reason_for(site: Site, fault: WiringFault, differed: bool) -> str | None:
    """Why no case can find it, if that is so. `differed` is whether it changed an output."""
    text = f"{fault.signal} {fault}"
    # A swap or a log signal that changes an output and passes is a gap in the suite.
    # So is an unnoticed supply, where the site has it supervised.
    watched = "detection_supply" in fault.signal and "supply-supervision" in site.features
    if differed and (fault.neighbour or "log." in fault.signal or watched):
        return None
    return next((why for sort, why in _REASONS.items() if re.search(sort, text)), None)
