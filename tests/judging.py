"""One scenario on the reference controller, perhaps with other logic at its terminals."""

from rig import Press, Train, seconds
from rig.api import conclude, open_crossing
from rig.sim.defects.tampered import Tampered
from support import edited


def at(start, lasting=None):
    return {"at": seconds(start), "lasting": lasting and seconds(lasting)}


def train(site, starts=10, side=0, **more):
    return Train(site.traffic.usual, site.sides[side], starts=seconds(starts), **more)


def off(moment):
    return Press("b1.off", at=seconds(moment))


def judged(parts, site="half-barrier", logic=None, **options):
    site = site if isinstance(site, str) else edited("sites", *site)
    with open_crossing(site, **options) as crossing:
        cabinet = crossing._station.setup.cabinet
        if logic:
            cabinet.controller = Tampered(cabinet.controller, crossing.site, logic)
        return conclude(crossing.play(*parts(crossing.site)))


def failed(case):
    return {check.requirement for check in case.checks if check.verdict == "fail"}
