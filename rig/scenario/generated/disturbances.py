"""Each order and each kind of fault that a site can have."""

from collections.abc import Callable
from functools import partial

from rig.model.parts import Side
from rig.model.signals import intact
from rig.scenario import events
from rig.scenario.events import Event
from rig.scenario.routes import SignalAsked
from rig.units import seconds

Disturbance = Callable[..., Event]
"""It takes `at`."""

RELEASES = ("b1.off", "b2.off", "remote.off", "remote.delayed_off")
ACTIVATIONS = ("b1.on", "b2.on", "remote.on")
_A_WHILE = seconds(6)
_BLIP = seconds(0.5)
RESTART = "restart"
restart = partial(events.SupplyVoltage, 0, lasting=seconds(2))


def orders(side: Side) -> dict[str, Disturbance]:
    """Those for one side only are left out for the others."""
    site, found = side.site, dict[str, Disturbance]()
    for name, signal in site.own_stimuli.items():
        if ".order." in name and not name.startswith(side.label):
            continue
        if signal.worked_as == "button":
            found[name.removeprefix(f"{side.label}.")] = partial(events.Press, name)
        elif signal.worked_as == "switch" and name not in site.lab_signals:
            switch = partial(events.Switch, name, lasting=site.limits.slowest_barrier + _A_WHILE)
            found[name.removeprefix(f"{side.label}.")] = switch
    if side.main_signal:
        found["signal-asked"] = partial(SignalAsked, side, lasting=_A_WHILE)
    return found


def faults(side: Side) -> dict[str, Disturbance]:
    return {**_of_the_supplies(side), **_of_the_road(side), **_of_the_detectors(side)}


def every(side: Side) -> dict[str, Disturbance]:
    return {**orders(side), **faults(side), RESTART: restart}


def monitored(side: Side) -> dict[str, Disturbance]:
    """The faults that have a contact of their own, and that trains can run beside."""
    return {name: each for name, each in _of_the_supplies(side).items() if "supply" not in name}


def can_last(name: str) -> bool:
    """Whether trains go on running beside it."""
    lasting = ("service", "b1.barriers", "b1.force", "mains", "low", "dark", "stuck", "dead")
    return name.startswith(lasting) or name.endswith("cut_out")


def _of_the_supplies(side: Side) -> dict[str, Disturbance]:
    site, limits = side.site, side.site.limits
    lasting = limits.supply_supervision + limits.lamp_reaction
    spread = {"two-release-circuits", "pick-up-spread"} <= site.features
    dip, loss = (
        partial(events.DetectionSupplyLoss, each.release if spread else None)
        for each in (side, side.opposite)
    )
    kinds: list[tuple[str, str, Disturbance]] = [
        ("mains-failure", "mains.ok", partial(events.MainsFailure, lasting=_A_WHILE)),
        ("low-battery", "battery.ok", partial(events.LowBattery, lasting=_A_WHILE)),
        ("reserve-filament", "filaments.ok", partial(events.ReserveFilament, lasting=_A_WHILE)),
        ("supply-blip", "detection_supply.ok", partial(dip, lasting=_BLIP)),
        (
            "supply-loss",
            "detection_supply.ok",
            partial(loss, lasting=lasting),
        ),
    ]
    lamps = {
        "road-light": site.road_lights[-1:],
        "barrier-lamp": site.barrier_lamps[-1:],
        "yellow": [lamp for signal in side.signals for lamp in signal.yellows][:1],
        "white": [signal.white for signal in side.signals if signal.white][:1],
    }
    kinds += [
        (f"dark-{kind}", intact(lamp), partial(events.DarkLamp, lamp, lasting=_A_WHILE))
        for kind, one in lamps.items()
        for lamp in one
    ]
    return {name: event for name, monitor, event in kinds if monitor in site.own_stimuli}


def _of_the_road(side: Side) -> dict[str, Disturbance]:
    site, found = side.site, dict[str, Disturbance]()
    for barrier in site.barriers[-1:]:
        found["stuck-barrier"] = partial(events.StuckBarrier, barrier, lasting=_A_WHILE)
        found["displaced-barrier"] = partial(events.DisplacedBarrier, barrier, lasting=_A_WHILE)
    for loop in site.loops[-1:]:
        found["vehicle-on-a-loop"] = partial(events.VehicleOnLoop, loop, lasting=_A_WHILE)
        found["dead-loop"] = partial(events.DeadLoop, loop, lasting=_A_WHILE)
    return found


def _of_the_detectors(side: Side) -> dict[str, Disturbance]:
    site, beyond = side.site, side.opposite
    sections = {side.outer: "outer", side.inner: "inner", beyond.outer: "far-outer"}
    sections |= {beyond.release_circuit: "far-release", side.release_circuit: "release"}
    found: dict[str, Disturbance] = {
        f"blip-in-{name}": partial(events.FalseOccupation, section, lasting=_BLIP)
        for section, name in sections.items()
        if section in site.sections
    }
    for sensor in site.sensors:
        if sensor.signal.startswith(side.track) and not sensor.signal.startswith(beyond.label):
            name = sensor.signal.removeprefix(side.label).removeprefix(side.track)
            found[f"false-pulse-at-{name[1:]}"] = partial(events.FalsePulse, sensor)
    return found
