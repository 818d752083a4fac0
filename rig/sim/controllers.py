"""Chooses the simulated controller: the user's firmware, or else the reference."""

from rig.model.site import Site
from rig.ports import Controller, driver
from rig.sim.reference.controller import ReferenceController
from rig.sim.reference.settings import Settings


def controller_for(site: Site, firmware: str | None, timeout_s: float) -> Controller:
    if firmware is not None:
        process: Controller = driver("controllers", "process")(firmware, timeout_s)
        return process
    settings = site.source.parse(Settings, "reference_controller")
    return ReferenceController(settings, list(site.stimuli), site.responses)
