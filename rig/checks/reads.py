"""The groups of the controller's outputs that a rule can read."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

from rig.model.site import Site


@dataclass(frozen=True)
class Group:
    name: str
    pattern: str

    def has(self, signal: str) -> bool:
        return bool(re.fullmatch(self.pattern, signal))


ROAD_LIGHTS = Group("the road lights", r"road_light\.\d+")
BELLS = Group("the bells", "bell")
BARRIERS = Group("the barriers", r"barrier\.\d+\.(lower|raise|hold|up|down)|loop\.\d+\.\w+")
BARRIER_LAMPS = Group("the barrier lamps", r"barrier\.\d+\.lamp\.\d+")
SIGNALS = Group("the signals", r"t\d\.[ab]\.((signal|disorder)\..*|interlocking\.secured)")
ON_SIGHT = Group("the stop-and-proceed contacts", r".*\.interlocking\.on_sight")
BOX_LAMPS = Group("the lamps in B1 and B2", r"b[12]\.lamp")
FAULT_REPORTS = Group("the fault reports", r"fault_lamp|remote\.(major|minor)_fault|status_led")
REMOTE = Group("out of normal and the alarm", r"remote\.(out_of_normal|long_closure)")
STREET_LIGHTS = Group("the messages to the street lights", r"street_lights\..*")
WSR_RELAY = Group("the WSR relay", r".*\.wsr_relay")
LOG = Group("the logged indications", r"log\..*")

ROAD = (ROAD_LIGHTS, BARRIERS)
SECURED = (SIGNALS, BOX_LAMPS)


def signals_of(site: Site, reads: Iterable[Group | str], subject: object = None) -> list[str]:
    """The outputs to look at after a finding. A subject stands for its own group."""
    parts = subject if isinstance(subject, tuple) else (subject,)
    name = getattr(parts[-1], "label", None) or str(parts[-1])
    own = [each for each in site.own_responses if f"{each}.".startswith(f"{name}.")]
    found: list[str] = []
    for group in reads:
        if isinstance(group, str):
            found.append(group)
        else:
            found += [*filter(group.has, own)] or filter(group.has, site.own_responses)
    return found
