/* Whether the crossing is secured, and for which track and direction (§1.4.5.2). */
#include "crossing.h"

static bool conditions_hold(const Crossing *c)
{
    if (bug(LOOP_DROPS_SECURED) && c->in.loop[1])
        return false;
    return c->closure.closed && c->road.closed && !c->closure.timed_out && !c->faults.major &&
           !c->in.barriers_out && barrier_lamps_suffice(c) && battery_allows_secured(c);
}

static bool goes_at_entry(void)
{
    return maker->secured_goes_at_entry && site->release != WHEEL_SENSOR;
}

static bool train_awaited(const Crossing *c, int t, int s)
{
    return c->track[t].side[s].demand && !(goes_at_entry() && c->track[t].busy);
}

static bool anyone_awaited(const Crossing *c)
{
    bool awaited = !goes_at_entry() || manually_activated(c) || c->closure.held;

    for (int t = 0; t < track_count(); t++)
        awaited |= train_awaited(c, t, SIDE_A) || train_awaited(c, t, SIDE_B);
    return awaited;
}

/* On several tracks a manual activation clears nothing: any passage would end it (MTR-1). */
static bool concerns(const Crossing *c, int t, int s)
{
    const SideInputs *in = &c->in.side[t][s];

    return train_awaited(c, t, s) ||
           (manually_activated(c) && !site->double_track && (in->locked || in->shunting));
}

static bool k2_clears(const Crossing *c)
{
    if (bug(K2_FOR_ARRIVAL) && (c->in.platform[0].occupied || c->in.platform[1].occupied))
        return true;
    return c->station.fu && (train_awaited(c, 0, SIDE_A) || manually_activated(c) ||
                             bug(FU_UNPROVED));
}

static bool shown_towards(const Crossing *c, int t, int s)
{
    if (site->display == TM30)
        return s == SIDE_B || k2_clears(c);
    if (bug(SHOWN_ON_BOTH_TRACKS) && s == SIDE_A && concerns(c, 0, s))
        return true;
    if (bug(DIRECTION_STALE) && c->track[t].side[s].was_last && trains_demand(c))
        return true;
    if (concerns(c, t, s))
        return true;
    if (site->display == DIRECTIONAL)
        return false;
    if (trains_demand(c))
        return !maker->secured_one_way;
    return manually_activated(c) && !maker->manual_in_box_only;
}

static bool secured_contact(const Crossing *c, int t, int s)
{
    const Side *side = &c->track[t].side[s];
    bool entry_down = c->road.lowering && c->in.down[0] && c->in.down[1];
    bool unchecked = c->road.closed && !c->in.service && !c->closure.timed_out;
    bool sound = !c->faults.major && !c->in.service && !c->closure.timed_out && !c->road.forced;

    if (!c->closure.closed || !concerns(c, t, s))
        return false;
    if (bug(CONTACT_LATE) && s == SIDE_B)
        return timer_past(&c->secured_for, 7000);
    return c->secured ||
           (bug(SERVICE_SPARES_CONTACT) && s == SIDE_B && c->secured_but_for_service) ||
           (bug(CONTACT_SEALS_IN) && s == SIDE_A && side->secured_contact) ||
           (bug(CONTACT_ONE_BARRIER) && t == 1 && sound && entry_down) ||
           (bug(SHUNT_PASS_EARLY) && c->in.side[t][s].shunting && sound && c->road.lowering) ||
           (bug(X_IGNORES_FAULT) && unchecked) ||
           (bug(X_ONE_BARRIER) && sound && c->road.lowering && c->in.down[0]);
}

static void light_boxes(Crossing *c)
{
    bool b1 = maker->b1_lamp_in_service ? c->secured_but_for_service : c->secured;
    bool b2 = c->secured || (bug(B2_LAMP_EARLY) && c->road.lowering && !c->road.sealed);

    if (site->display == TM30 && !bug(B2_LAMP_WITHOUT_FU))
        b2 = c->track[0].side[SIDE_A].cleared;
    timer_run_while(&c->box_flasher, b1 || b2);
    c->b1_lamp = b1 && flash(&c->box_flasher, false);
    c->b2_lamp = b2 && flash(&c->box_flasher, false);
}

void secured_step(Crossing *c)
{
    bool ready = conditions_hold(c) && anyone_awaited(c);

    c->secured_but_for_service = ready && wsr_allows_secured(c, EITHER_SIDE);
    c->secured = c->secured_but_for_service && !c->in.service;
    timer_run_while(&c->secured_for, c->secured);
    for (int t = 0; t < track_count(); t++)
        for (int s = 0; s < SIDES; s++) {
            Side *side = &c->track[t].side[s];

            side->cleared =
                ready && !c->in.service && wsr_allows_secured(c, s) && shown_towards(c, t, s);
            side->secured_contact = secured_contact(c, t, s);
        }
    light_boxes(c);
}
