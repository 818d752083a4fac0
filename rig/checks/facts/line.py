"""The signals, and the facts that follow from them directly. Closures are worked out from these."""

from rig.checks.facts.barriers import Barriers
from rig.checks.facts.lamps import Lamps
from rig.checks.facts.road import RoadWarning
from rig.checks.facts.signals import Signals
from rig.checks.facts.trains import Trains
from rig.model.site import Site
from rig.trace.trace import Trace

SWITCHES = ("b1.cut_out", "b1.barriers_out", "b1.force_down", "b1.force_up")
RESETS = ("b1.off", "b1.cut_out", "b2.off", "remote.off")


class Line(Signals):
    def __init__(self, site: Site, trace: Trace) -> None:
        super().__init__(site, trace)
        self.lamps = Lamps(self)
        self.barriers = Barriers(self)
        self.road = RoadWarning(self, self.barriers)
        self.trains = Trains(self)
