"""What happened at one crossing. Facts hold no opinion on what is excused."""

from functools import cached_property

from rig.checks.facts.activations import Calls
from rig.checks.facts.calls import calls
from rig.checks.facts.closures import Closures
from rig.checks.facts.faults import Faults
from rig.checks.facts.irregular import irregular_movements, unannounced_trains
from rig.checks.facts.line import Line
from rig.trace.timeline import Timeline


class Facts(Line):
    """Its parts are `lamps`, `barriers`, `road`, `trains`, `calls`, `closures` and `faults`."""

    @cached_property
    def crossings(self) -> list["Facts"]:
        """Those of all the coupled crossings, this one among them."""
        found = [self if c is self.site else type(self)(c, self.whole) for c in self.site.crossings]
        for each in found:
            each.crossings = found
        return found

    @cached_property
    def calls(self) -> Calls:
        return calls(self)

    @cached_property
    def closures(self) -> Closures:
        return Closures(self, self.calls)

    @cached_property
    def faults(self) -> Faults:
        return Faults(self, lambda: self.closures)

    @cached_property
    def irregular(self) -> Timeline:
        """A train or an order does not keep to one call and one passage for each closure."""
        return self.irregular_calls | unannounced_trains(self, self.closures)

    @cached_property
    def irregular_calls(self) -> Timeline:
        """The moments of that at which a controller may take itself to be called."""
        return irregular_movements(self, self.calls, self.closures)
