"""Chooses the simulated controller: the user's firmware, or the reference, sound or faulty."""

from collections.abc import Mapping

from rig.errors import UsageError
from rig.model.site import Site
from rig.ports import Controller, driver
from rig.sim import defects
from rig.sim.defects.register import Defect
from rig.sim.defects.tampered import Tampered
from rig.sim.reference.controller import ReferenceController
from rig.sim.reference.fitting import Fitting
from rig.sim.reference.settings import Settings


def controller_for(
    site: Site, firmware: str | None, timeout_s: float, defect: str | None = None
) -> Controller:
    if firmware is None:
        return reference(site) if defect is None else defective(site, defects.named(site, defect))
    if defect is not None:
        raise UsageError("--defect takes the place of the firmware: give one of the two")
    process: Controller = driver("controllers", "process")(firmware, timeout_s)
    return process


def settings_of(site: Site) -> Settings:
    """It takes up the habits that the site declares, unless it is set otherwise."""
    given = site.source.parse(Settings, "reference_controller").model_dump(exclude_unset=True)
    return Settings.model_validate(site.file.habits.declared | given)


def reference(site: Site, changes: Mapping[str, object] | None = None) -> Controller:
    """`changes` replace some of the settings that the site gives it."""
    settings = Settings.model_validate(settings_of(site).model_dump() | dict(changes or {}))
    return ReferenceController(settings, fitting_of(site), list(site.stimuli), site.responses)


def defective(site: Site, defect: Defect) -> Controller:
    return Tampered(reference(site, defect.settings(site)), site, defect.logic)


def fitting_of(site: Site) -> Fitting:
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
