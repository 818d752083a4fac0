"""The signals of one crossing, in channel order, each with what 1 means."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

from rig.model.equipment import LAB
from rig.model.parts import Side

if TYPE_CHECKING:
    from rig.model.site import Site


@dataclass(frozen=True)
class Signal:
    name: str
    meaning: str
    worked_as: Literal["button", "switch", "circuit"] | None = None
    """How an operator can give it where it is not wired."""


def intact(lamp: str) -> str:
    return f"{lamp}.intact"


def at_rest(stimulus: str) -> bool:
    """The lab's own signals have their levels in the site file."""
    return stimulus.endswith((".up", ".intact", ".ok")) and not stimulus.startswith(LAB)


_SUPPLIES = (
    Signal("mains.ok", "the mains are there", "circuit"),
    Signal("battery.ok", "the battery is healthy", "circuit"),
    Signal(
        "detection_supply.ok",
        "the detectors have their supply; without it circuits read occupied and sensors are silent",
    ),
)
_CONTROLS = (
    ("", Signal("b1.on", 'B1 "on" is pressed', "button")),
    ("", Signal("b1.off", 'B1 "off" is pressed', "button")),
    ("supervision", Signal("b1.cut_out", 'the main switch is at "cut out"', "switch")),
    ("barriers", Signal("b1.barriers_out", 'the main switch is at "barriers out"', "switch")),
    ("barriers", Signal("b1.force_down", "forced lowering is switched on", "switch")),
    ("barriers", Signal("b1.force_up", "forced raising is switched on", "switch")),
    ("supervision", Signal("service_switch", "the service switch is on", "switch")),
    ("reserve-filaments", Signal("filaments.ok", "no reserve filament is in use", "circuit")),
    ("b2", Signal("b2.on", 'B2 "on" is pressed', "button")),
    ("b2-off", Signal("b2.off", 'B2 "off" is pressed', "button")),
    ("remote-orders", Signal("remote.on", "activation is ordered, as from B2", "button")),
    ("remote-off", Signal("remote.off", "release is ordered, as from B2", "button")),
    (
        "delayed-manual-release",
        Signal("remote.delayed_off", "the delayed release is ordered", "button"),
    ),
    (
        "same-closure-order",
        Signal("remote.same_closure", "one more movement is to share this closure", "button"),
    ),
)
_INDICATIONS = (
    ("", Signal("b1.lamp", "the lamp in B1 is driven")),
    ("supervision", Signal("remote.out_of_normal", "out of normal is reported")),
    ("supervision", Signal("remote.major_fault", "a major fault is reported")),
    ("supervision", Signal("remote.minor_fault", "a minor fault is reported")),
    ("supervision", Signal("fault_lamp", "the fault lamp is driven")),
    ("status-led", Signal("status_led", "the status LED is driven")),
    ("b2", Signal("b2.lamp", "the lamp in B2 is driven")),
    ("alarm", Signal("remote.long_closure", "the road has been closed for over 8 minutes")),
    (
        "street-lights",
        Signal("street_lights.first_message", "the street lights are told of a train"),
    ),
    ("street-lights", Signal("street_lights.second_message", "the street lights must show stop")),
)
_RELAY_LOG = (
    Signal("log.s1", "no major fault"),
    Signal("log.s2", "no minor fault"),
    Signal("log.s3", "out of normal"),
    Signal("log.s4", "late activation is switched in"),
    Signal("log.h1", "secured"),
    Signal("log.h2", "timer 2 runs or has run out, or the crossing is blocked"),
    Signal("log.h3", "there are barriers, and all are down"),
    Signal("log.h4", '"off" is pressed in a box'),
)
_ELECTRONIC_LOG = (
    ("", Signal("log.automatic", "no switch in B1 is turned")),
    ("same-closure-order", Signal("log.same_closure", "the order to share the closure stands")),
    ("cut-out", Signal("log.cut_out", "an activation point is cut out")),
    ("barriers", Signal("log.barrier_lamps", "the barrier lamps are switched on")),
    ("reserve-filaments", Signal("log.filaments_ok", "no lamp burns on its reserve filament")),
    ("", Signal("log.activated_by.b1", "the activation from B1 stands")),
    ("b2", Signal("log.activated_by.b2", "the activation from B2 stands")),
    ("", Signal("log.released_by.passage", "a passage has just released")),
    ("", Signal("log.released_by.order", "an order has just released")),
    ("", Signal("log.released_by.timer", "timer 2 has just released")),
    ("", Signal("log.release_begun", "activated, with a train in a release section")),
    ("timed-release", Signal("log.timer_1", "timer 1 runs")),
    ("motorist-time", Signal("log.no_motorist_time", "the motorist time is not running")),
    ("", Signal("log.mains_ok", "the mains are there")),
    ("", Signal("log.battery_ok", "the battery is healthy")),
    ("", Signal("log.detection_ok", "no fault in the activation or release equipment")),
)


def _fitted(site: "Site", table: tuple[tuple[str, Signal], ...]) -> Iterator[Signal]:
    return (signal for feature, signal in table if not feature or feature in site.own_features)


def stimuli_of(site: "Site") -> Iterator[Signal]:
    """From the rig to the controller."""
    supervised = "supervision" in site.features
    for section in site.sections:
        yield Signal(section.signal, "occupied")
    for sensor in site.sensors:
        way = f" towards side {sensor.towards}" if sensor.towards else ""
        yield Signal(sensor.signal, f"an axle passes{way}: one pulse for each")
    for barrier in site.barriers:
        yield Signal(barrier.up, "the barrier is fully up")
        yield Signal(barrier.down, "the barrier is fully down")
    for lamp in site.lamps if supervised else ():
        yield Signal(intact(lamp), "the lamp's circuit is whole", "circuit")
    yield from _SUPPLIES if supervised else ()
    yield from _fitted(site, _CONTROLS)
    for loop in site.loops:
        yield Signal(loop.occupied, "a vehicle is on the loop, or it answers its test")
    for side in site.sides:
        yield from _from_the_line(side)
    yield from _of_the_lab(site, to_controller=True)


def _of_the_lab(site: "Site", to_controller: bool) -> Iterator[Signal]:
    for name, each in site.lab_signals.items():
        if each.is_stimulus == to_controller and not each.range:
            yield Signal(name, each.meaning or "the lab's own signal")


def _from_the_line(side: Side) -> Iterator[Signal]:
    has = side.features
    if side.announcement:
        yield Signal(side.announcement.signal, "a train towards the road is at the announcement")
    if "direction-from-routes" in has:
        meaning = "a route over the activation point is set for a train towards the road"
        yield Signal(side.outer.signal, meaning)
    if "routes" in has:
        yield Signal(side.route("locked"), "a train route from this side over the road is locked")
    if side.main_signal:
        yield Signal(side.route("asked"), "the O-marked signal is asked to clear")
    if "slow-route" in has:
        yield Signal(side.route("slow"), "the route leaves the announcing signal restrictive")
    if side.second_point:
        meaning = "a train towards the road is at the second activation point"
        yield Signal(side.second_point.signal, meaning)
    if side.main_signal and "shunting" in has:
        yield Signal(side.route("shunting"), "a shunting route over the road is locked")
    if side.platforms and "tm30" in has:
        yield Signal(side.route("emergency_release"), "the route has just been cancelled")
    for platform in side.platforms:
        yield Signal(platform.entry_route, "the route from the far end into this track is locked")
        yield Signal(platform.exit_route, "the route from this track over the road is locked")
        if "shared-closure" in has:
            meaning = "the route over the road into this track is locked"
            yield Signal(platform.arrival_route, meaning)
    if has >= {"late-stop", "late-activation"}:
        yield Signal(side.order("late"), "late activation for the next train", "button")
        yield Signal(side.order("early"), "no late activation for the next train", "button")
    if "cut-out" in has:
        meaning = "the activation point is cut out"
        yield Signal(side.order("cut_out_once"), f"{meaning} for the next train", "button")
        yield Signal(side.order("cut_out"), f"{meaning} for as long as this is 1", "switch")


def responses_of(site: "Site") -> Iterator[Signal]:
    """From the controller to the rig."""
    for lamp in site.lamps:
        yield Signal(lamp, "the lamp is driven at this instant")
    yield Signal("bell", "the bells ring")
    for barrier in site.barriers:
        role = "exit barrier" if barrier.is_exit else "barrier"
        if barrier.by_gravity:
            yield Signal(barrier.hold, f"the {role} rises or stays up; at 0 it falls")
        else:
            yield Signal(barrier.lower, f"the drive lowers the {role}")
            yield Signal(barrier.raise_, f"the drive raises the {role}")
    yield from _fitted(site, _INDICATIONS)
    for loop in site.loops:
        yield Signal(loop.test, "the loop is being tested")
    for side in site.sides:
        if side.main_signal:
            yield Signal(side.secured_contact, 'the signal may show proceed, or "pass"')
            yield Signal(
                side.on_sight_contact, 'the signal may show stop-and-proceed, or "pass with care"'
            )
        if "wheel-sensor" in side.features and side.name == "a":
            yield Signal(side.wsr_relay, "the WSR relay is up")
    yield from _logged(site)
    yield from _of_the_lab(site, to_controller=False)


def _logged(site: "Site") -> Iterator[Signal]:
    if site.file.operation.log != "none":
        yield from _RELAY_LOG
    if site.file.operation.log == "electronic":
        yield from _fitted(site, _ELECTRONIC_LOG)
        for side in site.sides:
            yield Signal(f"log.activated_by.{side.label}", "the activation by that train stands")
        for signal in site.rail_signals:
            yield Signal(f"log.{signal}.yellow", "the signal shows yellow")
            if signal.white:
                yield Signal(f"log.{signal}.white", "the signal shows white")
