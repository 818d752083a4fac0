"""Chooses the simulated controller: the user's firmware, or else the reference."""

from rig.model.site import Site
from rig.ports import Controller, driver
from rig.sim.reference.controller import ReferenceController
from rig.sim.reference.fitting import Fitting
from rig.sim.reference.settings import Settings


def controller_for(site: Site, firmware: str | None, timeout_s: float) -> Controller:
    if firmware is not None:
        process: Controller = driver("controllers", "process")(firmware, timeout_s)
        return process
    settings = site.source.parse(Settings, "reference_controller")
    return ReferenceController(settings, _fitting(site), list(site.stimuli), site.responses)


def _fitting(site: Site) -> Fitting:
    """Which functions the site has. None of its figures reach the controller."""
    file, operation = site.file, site.file.operation
    return Fitting(
        barriers=[barriers.kind if barriers else None for _, barriers in file.roads],
        rules=file.rules,
        display=file.display,
        timed_release="timed-release" in site.features,
        motorist_time="motorist-time" in site.features,
        late_is_normal="late-as-a-rule" in site.features,
        shunting=operation.shunting,
        shared_closure=operation.shared_closure,
        early_activation=operation.early_activation,
        disorder_covers_following=bool(
            file.coupled and file.coupled.disorder_signals_cover == "following"
        ),
        blocks_on_fault=bool(file.values.blocks_on_fault),
    )
