/* Finding faults, clearing them, and reporting to the fault lamp and the remote centre. */
#include "controller.h"

static bool is_proved(int lamp)
{
    return !(defect(LIGHT_2_UNPROVED) && lamp == OUT_ROAD_LIGHT + 1)
        && !(defect(YELLOW_B2_UNPROVED) && lamp == RAIL_LAMP(SIDE_B, DISORDER_YELLOW_2));
}

static void prove_lamps(struct controller *c)
{
    for (int lamp = 0; lamp < PROVED_LAMPS; lamp++) {
        if (is_on(c, IN_INTACT + lamp))
            c->faults.dark[lamp] = false;
        else if (c->out[lamp] || !c->maker->proves_only_driven)
            c->faults.dark[lamp] = is_proved(lamp);
    }
}

static int count_dark(const struct faults *faults, int first, int count)
{
    int dark = 0;
    for (int lamp = first; lamp < first + count; lamp++)
        dark += faults->dark[lamp];
    return dark;
}

static void watch_for_anomalies(struct controller *c)
{
    const struct track *track = &c->track;
    int side = c->sequence.side;
    bool wrong_end = track->passage == IN_NEAR && side != NO_SIDE && track->from != side;

    if (c->maker->on_anomaly == CARRIES_ON || rose(c, IN_OFF))
        c->faults.anomaly = false;
    else if (wrong_end || track->misbehaved || fell(c, IN_SUPPLY) || c->barriers.stuck.rose)
        c->faults.anomaly = true;
}

static void find_causes(struct controller *c)
{
    struct faults *faults = &c->faults;
    bool battery_read = !(defect(BATTERY_UNREAD_WHEN_CLOSED) && c->display.lights.on);
    bool supply_is_lost = !is_on(c, IN_SUPPLY) && c->now - c->inputs.steady[IN_SUPPLY].since >= 4500;

    faults->major_cause = (battery_read && !is_on(c, IN_BATTERY))
        || count_dark(faults, OUT_ROAD_LIGHT, ROAD_LIGHTS) > 0
        || count_dark(faults, OUT_RAIL_LAMP, SIDES * RAIL_LAMPS) > 0
        || c->barriers.stuck.on || supply_is_lost
        || (faults->anomaly && c->maker->on_anomaly == STAYS_CLOSED);

    faults->barrier_lamp_dark = faults->barrier_unlit = false;
    for (int n = 0; n < BARRIERS; n++) {
        int dark = count_dark(faults, BARRIER_LAMP(n, 0), LAMPS_PER_BARRIER);
        faults->barrier_lamp_dark |= dark > 0;
        faults->barrier_unlit |= dark == LAMPS_PER_BARRIER;
    }
}

/* An activation has worked if it brought the barriers down, with no major cause since its start. */
static bool activation_has_worked(struct controller *c)
{
    struct faults *faults = &c->faults;
    const struct sequence *s = &c->sequence;

    if (s->active.rose) {
        faults->trial_clean = true;
        faults->trial_passed = faults->cleared_in_this_closure = false;
    }
    if (faults->major_cause || s->forced_down.on)
        faults->trial_clean = faults->trial_passed = false;
    if (faults->trial_clean && s->lowering.on && c->barriers.all_down.on && !faults->barrier_unlit)
        faults->trial_passed = true;
    return faults->trial_passed && (c->maker->major_fault != CLEARS_AT_RELEASE || s->active.fell);
}

void faults_judge(struct controller *c)
{
    struct faults *faults = &c->faults;

    prove_lamps(c);
    watch_for_anomalies(c);
    find_causes(c);

    bool clears = activation_has_worked(c) || defect(MAJOR_NOT_LATCHED)
        || (defect(MAJOR_CLEARED_BY_OFF) && rose(c, IN_OFF))
        || (defect(MAJOR_CLEARED_BY_MAINS) && rose(c, IN_MAINS))
        || (defect(MAJOR_CLEARED_BARRIERS_OUT) && is_on(c, IN_BARRIERS_OUT)
            && c->sequence.lowering.on)
        || (defect(MAJOR_LATCHED_ONCE) && faults->ever_cleared)
        || (defect(MAJOR_CLEARED_UNPROVED) && c->sequence.active.rose);
    flag_set(&faults->major, faults->major_cause || (faults->major.on && !clears), c->now);
    faults->cleared_in_this_closure |= faults->major.fell;
    faults->ever_cleared |= faults->major.fell;
}

void faults_report(struct controller *c)
{
    const struct faults *faults = &c->faults;
    bool no_mains = !is_on(c, IN_MAINS);

    c->out[OUT_FAULT_LAMP] = (defect(FAULT_LAMP_NOT_LATCHED) ? faults->major_cause
                                                             : faults->major.on)
        || (no_mains && !defect(FAULT_LAMP_MISSES_MAINS))
        || faults->barrier_lamp_dark || faults->anomaly || !is_on(c, IN_SUPPLY);
    c->out[OUT_MAJOR] = faults->major.on && !(defect(SERVICE_HIDES_MAJOR) && is_on(c, IN_SERVICE));
    c->out[OUT_MINOR] = (no_mains && !defect(MAINS_UNREPORTED))
        || (faults->barrier_lamp_dark && !c->maker->barrier_lamp_unreported)
        || (defect(MINOR_STICKS) && c->out[OUT_MINOR]);
    c->out[OUT_NOT_NORMAL] = c->sequence.active.on || c->sequence.forced_down.on
        || (!c->barriers.all_up && !defect(NORMAL_WHILE_RISING));
}
