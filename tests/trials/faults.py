"""Faults, the remote indications and the supply."""

from rig import (
    DarkLamp,
    DetectionSupplyLoss,
    LowBattery,
    MainsFailure,
    Press,
    StuckBarrier,
    SupplyVoltage,
    seconds,
)
from rig.trace.trace import Reading
from trials.editor import AT, BRIEFLY, LAMP, REACTION, S, passage, playing, trial


@trial(passage(LowBattery(**AT)))
def major_fault_is_reported(t, over):
    t.off("remote.major_fault", 0, 40 * S + REACTION + over)


@trial(passage(LowBattery(**BRIEFLY)))
def major_fault_stands_until_proved(t, over):
    t.off("remote.major_fault", t.rise("barrier.1.down") - over)


@trial(passage(LowBattery(**BRIEFLY)))
def major_fault_clears_once_proved(t, over):
    t.on("remote.major_fault", 8 * S, t.train.leaves + 19 * S + LAMP + over)


@trial(passage(MainsFailure(**AT)))
def mains_failure_is_reported(t, over):
    t.off("remote.minor_fault", 0, 40 * S + REACTION + over)


@trial(passage(MainsFailure(**AT)))
def fault_lamp_lights(t, over):
    t.off("fault_lamp", 0, 40 * S + LAMP + over)


@trial(passage(DarkLamp("barrier.2.lamp.1", **AT)))
def fault_lamp_lights_for_other_lamps(t, over):
    t.off("fault_lamp", 0, 40 * S + LAMP + over)


@trial(passage(MainsFailure(**BRIEFLY)))
def fault_lamp_is_dark_without_a_fault(t, over):
    t.on("fault_lamp", 8 * S, 14 * S + over)


@trial()
def out_of_normal_is_true(t, over):
    t.off("remote.out_of_normal", 0, t.rise("road_light.1") + REACTION + over)


@trial()
def normal_at_rest(t, over):
    t.on("remote.out_of_normal", 0, 5 * S + REACTION + over)


@trial()
def major_fault_is_true(t, over):
    t.on("remote.major_fault", 0, 5 * S + REACTION + over)


@trial(passage(MainsFailure(**BRIEFLY)))
def minor_fault_is_true(t, over):
    t.on("remote.minor_fault", 8 * S, 14 * S + over)


@trial(passage(SupplyVoltage(0, at=seconds(40), lasting=seconds(4))))
def low_supply_does_not_open_the_road(t, over):
    t.on("barrier.1.raise", t.fall("truth.t1.road") - over, 70 * S)


@trial(passage(SupplyVoltage(28, at=seconds(15))))
def low_supply_does_not_fake_secured(t, over):
    t.last_flash(0, 15 * S + REACTION + over)


@trial(passage(MainsFailure(at=seconds(7))))
def battery_lasts(t, over):
    amps = 2.5 + over * 1e-6
    t.trace.readings = [Reading(7 * S + hour * 3600 * S, 36, amps) for hour in range(25)]


@trial(playing(DetectionSupplyLoss(at=seconds(7), lasting=seconds(10))))
def overdue_barrier_or_supply_is_reported(t, over):
    t.off("remote.major_fault", 0, 12 * S + REACTION + over)


def stuck(site):
    return StuckBarrier(site.barriers[0], at=seconds(7))


@trial(playing(Press("b1.on", at=seconds(7)), stuck, until=60))
def overdue_barrier_or_supply_is_reported__a_barrier(t, over):
    t.off("remote.major_fault", 0, t.rise("barrier.1.lower") + 30 * S + REACTION + over)
