/* Whether the crossing is secured, and how the signals and the B1 lamp show it. */
#include "controller.h"

static bool barriers_proved(const struct controller *c)
{
    const struct flag *down = &c->barriers.all_down;

    if (defect(BARRIER_2_UNPROVED))
        return c->barriers.each[0].down;
    if (defect(SECURED_BLIP) && changed_within(c, &c->sequence.lowering, 300))
        return true;
    if (defect(SECURED_LATE_FROM_B) && c->sequence.side == SIDE_B)
        return on_for(c, down, 4500);
    return down->on;
}

static bool faults_allow_secured(const struct controller *c)
{
    const struct faults *faults = &c->faults;

    if (defect(MAINS_PREVENTS_SECURED) && !is_on(c, IN_MAINS))
        return false;
    if (faults->cleared_in_this_closure && c->maker->major_fault == CLEARS_UNSECURED)
        return false;
    return !faults->major.on && !faults->anomaly && !faults->barrier_unlit;
}

static bool is_secured(const struct controller *c)
{
    const struct sequence *s = &c->sequence;

    if (!s->lowering.on || s->timer1_out || is_on(c, IN_BARRIERS_OUT))
        return false;
    if (s->was_forced && !defect(FORCED_SECURES))
        return false;
    if (s->entered && c->maker->secured_ends_on_entry)
        return false;
    return barriers_proved(c) && faults_allow_secured(c);
}

static bool in_service(const struct controller *c)
{
    return defect(SERVICE_READ_ONCE) ? c->sequence.service_at_start : is_on(c, IN_SERVICE);
}

static bool is_meant_for(const struct controller *c, int side)
{
    if (c->sequence.side == NO_SIDE)
        return !c->maker->manual_in_box_only;
    return c->sequence.side == side || !c->maker->shows_one_side;
}

static millis white_flash_start(const struct controller *c)
{
    return c->maker->whites_share_flasher ? road_flash_start(c) : c->display.secured.since;
}

static void show_crossing_signal(struct controller *c, int side)
{
    const struct flag *shown = &c->display.shown[side];
    bool blanked = (defect(DARK_IN_TIMER_2) && c->sequence.timer1_out)
        || (defect(YELLOW_RETURNS_LATE) && side == SIDE_B && changed_within(c, shown, 2500));

    c->out[RAIL_LAMP(side, SIGNAL_WHITE)] = shown->on && flash_lit(c, white_flash_start(c));
    c->out[RAIL_LAMP(side, SIGNAL_YELLOW)] = !shown->on && !blanked;
}

static void show_disorder_signal(struct controller *c, int side)
{
    bool shown = c->display.shown[side].on;
    millis start = white_flash_start(c);

    if (defect(SERVICE_MISSES_DISORDER_B) && side == SIDE_B)
        shown = c->display.secured.on && is_meant_for(c, side);
    if (defect(WHITES_IN_TURN) && side == SIDE_B)
        start += flash_period(c) / 2;
    if (defect(WHITE_LAGS) && side == SIDE_A)
        start += 200;

    c->out[RAIL_LAMP(side, DISORDER_WHITE)] = shown && flash_lit(c, start);
    c->out[RAIL_LAMP(side, DISORDER_YELLOW_1)] = !shown;
    c->out[RAIL_LAMP(side, DISORDER_YELLOW_2)] =
        !shown || (defect(YELLOW_WITH_WHITE) && side == SIDE_A);
}

static bool b1_lamp(const struct controller *c)
{
    if (defect(B1_LAMP_EARLY) && c->sequence.lowering.on && !c->barriers.all_down.on)
        return flash_lit(c, c->sequence.lowering.since);
    if (!c->display.secured.on || (in_service(c) && !c->maker->b1_lamp_in_service))
        return false;
    return defect(B1_LAMP_STEADY) || flash_lit(c, white_flash_start(c));
}

void aspects_show(struct controller *c)
{
    flag_set(&c->display.secured, is_secured(c), c->now);
    for (int side = 0; side < SIDES; side++) {
        bool shown = c->display.secured.on && !in_service(c) && is_meant_for(c, side);
        flag_set(&c->display.shown[side], shown, c->now);
        show_crossing_signal(c, side);
        show_disorder_signal(c, side);
    }
    c->out[OUT_B1_LAMP] = b1_lamp(c);
}
