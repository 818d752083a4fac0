/* The road side: lights, bells, barriers, the loop test and the street lights. */
#include "state.h"

Road road;

static void enter(Phase phase)
{
    road.phase = phase;
    road.phase_t = 0;
}

static void sequence(bool forced)
{
    bool shut = closure.active || forced;
    tick(&road.phase_t);
    switch (road.phase) {
    case OPEN:
        tick(&road.open_t);
        if (shut) {
            road.rising = road.excused = false;
            enter(site.street && !forced && !closure.restored ? TELLING : WARNING);
        } else if (!road.all_up && !(in & w.i.cut_out))
            enter(RAISING);
        break;
    case TELLING:
        if (!shut)
            enter(OPEN);
        else if (forced || road.phase_t >= maker.street_delay)
            enter(WARNING);
        break;
    case WARNING:
        if (!shut) {
            road.motorist = site.station && !road.excused;
            road.open_t = 0;
            enter(RAISING);
        }
        break;
    case RAISING:
        if (shut) {
            road.rising = true;
            road.excused = false;
            if (maker.new_pre_warning || road.all_up)
                road.warned_t = 0;
            enter(WARNING);
        } else if (road.all_up) {
            road.open_t = 0;
            if (road.excused)
                road.motorist = road.excused = false;
            enter(OPEN);
        }
        break;
    }
}

static bits drive_barriers(bool forced)
{
    bits out = 0;
    bool warning = road.phase == WARNING, still = in & w.i.barriers_out;
    bool lifted = in & w.i.force_up && !forced;
    if (lifted) {
        road.rising = true;
        road.warned_t = 0;
    }
    if (!warning || lifted) {
        road.started = road.closed = false;
        road.entry_t = 0;
    }
    bool lower = warning && !lifted && !still &&
                 (forced || (road.test == PASSED && road.warned_t > maker.pre_warning &&
                             (road.closed || !(in & w.i.loop))));
    if (lower) {
        road.started = true;
        tick(&road.entry_t);
    }
    if (warning && !lifted && road.all_down && road.started)
        road.closed = true;

    road.late_barrier = false;
    for (int n = 0; n < site.barriers; n++) {
        bits position = in & (w.i.up[n] | w.i.down[n]);
        bool exit = site.full && n >= site.barriers / 2;
        bool its_turn = road.started && (!exit || road.closed || road.entry_t > maker.exit_delay);
        bool raise = !warning || (road.rising && !its_turn);
        int aim = still ? 0 : lower && its_turn ? -1 : raise ? 1 : 0;
        bool there = aim && position == (aim < 0 ? w.i.down[n] : w.i.up[n]);
        if (there || (aim && aim != road.aim[n] && road.drive_t[n] < maker.barrier_limit))
            road.drive_t[n] = 0;
        if (aim) {
            road.aim[n] = aim;
            if (!there)
                tick(&road.drive_t[n]);
            if (!there || (!maker.motor_dropped && !(in & w.i.cut_out)))
                out |= aim < 0 ? w.o.lower[n] : w.o.raise[n];
        }
        road.late_barrier |= road.drive_t[n] >= maker.barrier_limit;
    }
    return out;
}

bits work_road(bool forced)
{
    bits out = 0;
    road.all_up = road.all_down = true;
    for (int n = 0; n < site.barriers; n++) {
        bits position = in & (w.i.up[n] | w.i.down[n]);
        road.all_up &= position == w.i.up[n];
        road.all_down &= position == w.i.down[n];
    }
    sequence(forced);

    if (road.test == TESTING) {
        tick(&road.test_t);
        if (road.test_t <= maker.loop_test)
            out |= w.o.test;
        else
            road.test = in & w.i.loop ? PASSED : FAILED;
    }

    bool lit = road.phase >= WARNING;
    road.flash_t = road.lit_t ? flasher(road.flash_t) : 0;
    watch(&road.lit_t, lit);
    watch(&road.warned_t, lit);
    out |= drive_barriers(forced);

    road.lamps = lit && (!maker.lamps_with_barriers || road.started || forced || !road.all_up);
    if (lit) {
        ms half = maker.flash_period / 2;
        bool first = road.flash_t < maker.flash_on;
        bool second = maker.in_turn ? road.flash_t - half < maker.flash_on : first;
        if (first) out |= w.o.road[0];
        if (second) out |= w.o.road[1];
        if (road.lamps && (first || !maker.lamps_flash)) out |= w.o.barrier_lamps;
        if (road.lit_t > maker.second_message) out |= w.o.second;
    }
    if (road.phase == WARNING &&
        (maker.bells_to_release || forced || !site.barriers || !road.closed || !road.all_down))
        out |= w.o.bell;
    if (road.phase != OPEN) out |= w.o.first;
    if (road.phase != OPEN || !road.all_up) out |= w.o.abnormal | w.o.s3;
    if (road.all_down) out |= w.o.h3;
    return out;
}
