/* Rail contacts that cannot tell direction (§1.5.2), and the WSR relay. */
#include "crossing.h"

/* A longer gap between two axles means another train. */
#define NEXT_TRAIN_MS 30000

static bool rearmed(const Dsb1959 *dsb)
{
    Ms timer_1 = site->least_timer_1 + maker->timer_1_margin;
    bool early = bug(REARMS_EARLY) && dsb->near_side == SIDE_B;

    if (dsb->far_hit.running)
        return timer_past(&dsb->far_hit, early ? 36000 : maker->rearming);
    if (bug(REARMS_NEVER))
        return false;
    return timer_past(&dsb->blocked, timer_1 + (bug(REARMS_AFTER_TIMER_1) ? 0 : maker->timer_2));
}

static void contact_hit(Crossing *c, int s)
{
    Dsb1959 *dsb = &c->dsb;
    Side *side = &c->track[0].side[s];
    bool next_train = !timer_within(&side->contact_hit, NEXT_TRAIN_MS);

    timer_restart(&side->contact_hit);
    if (bug(WSR_RESET_BY_TRAIN) && next_train)
        dsb->dropped = dsb->failed = false;
    if (dsb->blocked.running) {
        if (s != dsb->near_side)
            timer_restart(&dsb->far_hit);
    } else if (!trains_demand(c) || (side->demand && next_train)) {
        activate_for(c, side);
    }
}

void contacts_step(Crossing *c)
{
    Dsb1959 *dsb = &c->dsb;
    Side *side = c->track[0].side;

    if (c->track[0].passage && c->closure.closed) {
        dsb->near_side = side[SIDE_A].demand ? SIDE_A : side[SIDE_B].demand ? SIDE_B : EITHER_SIDE;
        side[SIDE_A].demand = side[SIDE_B].demand = false;
        timer_restart(&dsb->blocked);
        timer_stop(&dsb->far_hit);
    }
    if (dsb->blocked.running && (rearmed(dsb) || ROSE(c, b1_off)))
        timer_stop(&dsb->blocked);
    for (int s = 0; s < SIDES; s++)
        if (ROSE(c, side[0][s].contact))
            contact_hit(c, s);
}

void wsr_step(Crossing *c)
{
    Dsb1959 *dsb = &c->dsb;
    bool closed = c->closure.closed;
    bool holding = closed || (bug(WSR_PICKS_UP_LATE) && !all_up(c));
    bool hit = c->in.wheel && (closed || !bug(WSR_DEAF_AT_REST));

    if (ROSE(c, wheel))
        timer_restart(&dsb->wheel);
    if (bug(WSR_DOWN_AFTER_RESET))
        dsb->jammed = !closed && (dsb->jammed || ROSE(c, b1_off));
    dsb->failed &= closed;
    dsb->dropped = holding && (dsb->dropped || (bug(WSR_PICK_UP_UNPROVED) ? ROSE(c, wheel) : hit));
    dsb->relay_up = !hit && !dsb->dropped && !dsb->jammed;
    if (bug(WSR_HOLD_EXPIRES) && !hit && timer_past(&dsb->wheel, 2000))
        dsb->relay_up = true;
    timer_run_while(&dsb->relay_down, dsb->dropped);
}

bool wsr_allows_secured(const Crossing *c, int side)
{
    const Dsb1959 *dsb = &c->dsb;

    if (dsb->failed)
        return false;
    if (bug(WSR_SPARES_SIDE_B) && side == SIDE_B)
        return true;
    return !timer_past(&dsb->relay_down, bug(WSR_SECURED_LINGERS) ? 1200 : 0);
}
