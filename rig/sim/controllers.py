"""Chooses the simulated controller: the user's firmware, or the reference, sound or faulty."""

import os
import shlex
from collections.abc import Mapping
from contextlib import suppress
from typing import cast

from rig.errors import UsageError
from rig.model.equipment import LAB
from rig.model.features import display_of
from rig.model.parts import Side
from rig.model.site import Site
from rig.ports import Controller, Firmware, driver
from rig.sim import defects
from rig.sim.declared import terminals_of
from rig.sim.defects.register import Defect
from rig.sim.defects.tampered import Tampered
from rig.sim.gravity import GravityDrive
from rig.sim.reference.controller import ReferenceController
from rig.sim.reference.fitting import Fitting
from rig.sim.reference.settings import Settings
from rig.units import SECOND

_LAG_S = 0.25
"""More than the reference controller, as it comes, adds to the rulebook's times."""


def controller_for(
    site: Site, firmware: str | None, timeout_s: float, defect: str | None = None
) -> Controller:
    if firmware is None:
        _require_our_names(site)
        return reference(site) if defect is None else defective(site, defects.named(site, defect))
    if defect is not None:
        raise UsageError("--defect takes the place of the firmware: give one of the two")
    return firmware_for(site, firmware, timeout_s)


def firmware_for(site: Site, command: str, timeout_s: float) -> Firmware:
    if (file := _fmu_in(command)) is None:
        return cast(Firmware, driver("controllers", "process")(command, timeout_s))
    hint = (
        f"Without --harness, it needs one for each signal of site '{site.name}'. "
        "A harness gives other names, and may leave signals unwired."
    )
    if source := site.harness.source:
        hint = f"It needs one for each terminal of {source.path}."
    return cast(Firmware, driver("controllers", "fmu")(file, timeout_s, terminals_of(site), hint))


def _fmu_in(command: str) -> str | None:
    """Its path may be quoted as a word of a command, and need not be."""
    if not os.path.isfile(command):  # noqa: PTH113 - it takes any text
        with suppress(ValueError):
            words = shlex.split(command, posix=os.name != "nt")
            command = words[0].strip('"') if len(words) == 1 else ""
    return command if command.lower().endswith(".fmu") else None


def _require_our_names(site: Site) -> None:
    source = site.harness.source
    own = [name for name in site.harness.signals if name not in site.signals]
    if source and own:
        raise UsageError(
            f"{source.path} describes a maker's controller, and the reference controller has no "
            f"terminal {own[0]}: give --firmware, or a bench with racks"
        )


def settings_of(site: Site) -> Settings:
    """It takes up the habits that the site declares, unless it is set otherwise."""
    given = site.source.parse(Settings, "reference_controller").model_dump(exclude_unset=True)
    if (half_a_pulse_s := site.file.detection.pulse_s / 2) < Settings().cycle_s:
        given = {"cycle_s": half_a_pulse_s} | given  # no maker would scan slower than its sensors
    if any(_has_no_time_to_spare(side) for each in site.crossings for side in each.sides):
        given = {"activates_on": "outer"} | given  # a maker would gain the time there
    if first := [side.label for side in site.sides if side.layout.has_platforms_first]:
        given = {"platforms_first": first} | given
    return Settings.model_validate(site.file.habits.declared | given)


def _has_no_time_to_spare(side: Side) -> bool:
    limits, point = side.site.limits, side.activation_point
    secured = limits.securing + limits.before_marker * (not side.main_signal)
    return (
        side.running_s(point, side.marker) < secured / SECOND + _LAG_S
        or side.running_s(point, side.road_edge) < limits.warning / SECOND + _LAG_S
    )


def reference(site: Site, changes: Mapping[str, object] | None = None) -> Controller:
    """`changes` replace some of the settings that the site gives it."""
    return _with_its_drives(_with_motors(site, changes), site)


def _with_motors(site: Site, changes: Mapping[str, object] | None) -> Controller:
    settings = Settings.model_validate(settings_of(site).model_dump() | dict(changes or {}))
    motors = {barrier.hold: (barrier.lower, barrier.raise_) for barrier in site.drives}
    outputs = (name for signal in site.responses for name in motors.get(signal, (signal,)))
    inputs, outputs_ = (
        [name for name in names if site.harness.source or not name.startswith(LAB)]
        for names in (site.stimuli, outputs)
    )
    return ReferenceController(settings, fitting_of(site), inputs, tuple(outputs_))


def _with_its_drives(controller: Controller, site: Site) -> Controller:
    return GravityDrive(controller, site) if "gravity-drive" in site.features else controller


def defective(site: Site, defect: Defect) -> Controller:
    sound = _with_motors(site, defect.settings(site))
    return _with_its_drives(Tampered(sound, site, defect.logic), site)


def fitting_of(site: Site) -> Fitting:
    """Which functions the site has. None of its figures reach the controller."""
    file, operation = site.file, site.file.operation
    return Fitting(
        barriers=[barriers.kind if barriers else None for _, barriers in file.roads],
        by_gravity=[bool(barriers and barriers.drive == "gravity") for _, barriers in file.roads],
        rules=file.rules,
        display=display_of(file),
        full_release="limited-release" not in site.features,
        timed_release="timed-release" in site.features,
        motorist_time="motorist-time" in site.features,
        late_is_normal="late-as-a-rule" in site.features,
        shunting=operation.shunting,
        shared_closure=operation.shared_closure,
        early_activation=operation.early_activation,
        disorder_covers_following="disorder-signal-covers-following" in site.features,
        blocks_on_fault=bool(file.values.blocks_on_fault),
    )
