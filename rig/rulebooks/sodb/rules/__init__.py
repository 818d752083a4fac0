"""The rules, one module for each topic of the catalogue."""

from rig.checks.rule import rules_in
from rig.rulebooks.sodb.rules import (
    activation,
    boxes,
    counters,
    coupled,
    faults,
    flashing,
    interlocking,
    log,
    orders,
    pairs,
    power,
    release,
    remote,
    road,
    road_habits,
    secured,
    sequence,
    signal_habits,
    signals,
    timers,
    tm30,
    tracks,
    wheel_sensor,
)

RULES = rules_in(
    *(activation, boxes, counters, coupled, faults, flashing),
    *(interlocking, log, orders, pairs, power, release),
    *(remote, road, road_habits, secured, sequence, signal_habits),
    *(signals, timers, tm30, tracks, wheel_sensor),
)
