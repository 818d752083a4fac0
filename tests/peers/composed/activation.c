/* Which tracks and directions have a train that needs the road closed (§1.5.2, §2.5, §2.6). */
#include "crossing.h"

/* The route of a train that has just passed must not be taken for that of the next one. */
#define ROUTE_RELEASE_MS 300

void activate_for(Crossing *c, Side *side)
{
    side->demand = true;
    timer_restart(&side->demanded);
    restart_timers(c);
}

static void count_down(int *count)
{
    if (*count > 0)
        --*count;
}

static bool needs_route(int s)
{
    return side_has(s, MAIN_SIGNAL | STATION);
}

static bool overlooked(Side *side, const SideInputs *in)
{
    bool skip = side->skip_next || (in->cut_out && !(bug(CUT_OUT_LAPSES) && side->skipped));

    side->skipped = in->cut_out;
    side->skip_next &= bug(CUT_ONCE_STICKS);
    return skip;
}

static void train_approaches(Crossing *c, int t, int s)
{
    Track *track = &c->track[t];
    Side *side = &track->side[s];
    const SideInputs *in = &c->in.side[t][s];

    if (overlooked(side, in) || (bug(T2_NOT_STORED) && t == 1 && needs_route(s) && !in->locked))
        return;
    timer_restart(&side->stored);
    if (needs_route(s)) {
        side->trains++;
        return;
    }
    /* §1.4.4: a single track is activated for one train, until that one is at the road. */
    side->trains = site->double_track || track->busy ? side->trains + 1 : 1;
    count_down(&side->announced);
    if (bug(C2_STARTS_LATE) && c->index == 1)
        timer_restart(&c->late_start);
    else if (!maker->activates_at_outer || !side->demand)
        activate_for(c, side);
}

static void watch_point(Crossing *c, int t, int s)
{
    Side *side = &c->track[t].side[s];
    const SideInputs *in = &c->in.side[t][s];
    bool on_tail = bug(ACTIVATES_ON_TAIL) && s == SIDE_B;

    if (!in->outer && !in->inner) {
        if (side->point == POINT_INWARD && on_tail)
            train_approaches(c, t, s);
        side->point = POINT_FREE;
    } else if (side->point == POINT_FREE && in->inner) {
        side->point = POINT_OUTWARD;
        /* If no train has crossed the road, this is one that backs out. */
        if (!in->outer)
            count_down(side->leaving ? &side->leaving : &side->trains);
    } else if (side->point == POINT_FREE) {
        side->point = POINT_OUTER;
        if (maker->activates_at_outer && !needs_route(s) && !(bug(C2_STARTS_LATE) && c->index))
            activate_for(c, side);
    } else if (side->point == POINT_OUTER && in->inner) {
        side->point = POINT_INWARD;
        if (!on_tail)
            train_approaches(c, t, s);
    }
}

static void watch_route(Crossing *c, int t, int s)
{
    Side *side = &c->track[t].side[s];
    bool refused = c->closure.overlong && !(bug(T2_ACCEPTED_LATE) && t == 1);
    bool due;

    if (bug(STORE_EXPIRES) && !side->demand && timer_past(&side->stored, 60000))
        side->trains = 0;
    if (bug(LATE_TRAIN_LOST) && refused && !side->demand)
        side->trains = 0;
    due = side->trains > 0 && c->in.side[t][s].locked && !refused &&
          !timer_within(&side->passed, ROUTE_RELEASE_MS);
    if (due && !side->route_due && !side->demand) {
        count_down(&side->announced);
        activate_for(c, side);
    }
    side->route_due = due;
}

static void wipe_other_track(Crossing *c, int t)
{
    for (int s = 0; s < SIDES; s++) {
        Side *other = &c->track[!t].side[s];

        if (bug(RELEASE_CLEARS_T1) && t == 1)
            other->demand = false;
        if (bug(RELEASE_RACE) && timer_within(&other->demanded, 10000))
            other->demand = false;
    }
}

static void train_passed(Crossing *c, int t)
{
    Track *track = &c->track[t];
    Side *side = &track->side[track->from], *far = &track->side[!track->from];

    if ((!track->shunted || bug(SHUNT_WIPES_STORE)) && !side_has(track->from, STATION))
        count_down(&side->trains);
    if (!side->demand)
        count_down(&side->announced);
    side->demand = side->demand && side->trains > 0 && !needs_route(track->from);
    side->was_last = true;
    timer_restart(&side->passed);
    far->was_last = false;
    far->leaving += !track->shunted;
    wipe_other_track(c, t);
}

void activation_step(Crossing *c)
{
    for (int t = 0; t < track_count(); t++) {
        if (c->track[t].passage)
            train_passed(c, t);
        for (int s = 0; s < SIDES; s++) {
            Side *side = &c->track[t].side[s];

            side->skip_next |= ROSE(c, side[t][s].cut_out_once);
            if (ROSE(c, side[t][s].announcement)) {
                side->announced++;
                timer_restart(&side->announcement);
            }
            watch_point(c, t, s);
            if (side_has(s, MAIN_SIGNAL) && !side_has(s, STATION))
                watch_route(c, t, s);
        }
    }
    if (timer_past(&c->late_start, 8000)) {
        timer_stop(&c->late_start);
        activate_for(c, &c->track[0].side[SIDE_A]);
    }
}

bool trains_demand(const Crossing *c)
{
    for (int t = 0; t < track_count(); t++)
        if (c->track[t].side[SIDE_A].demand || c->track[t].side[SIDE_B].demand)
            return true;
    return false;
}

bool announcement_holds(const Crossing *c)
{
    for (int t = 0; t < track_count(); t++)
        for (int s = 0; s < SIDES; s++) {
            const Side *side = &c->track[t].side[s];

            if (bug(T2_B_UNANNOUNCED) && t == 1 && s == SIDE_B)
                continue;
            if (bug(ANNOUNCEMENT_EXPIRES) && timer_past(&side->announcement, 30000))
                continue;
            /* §2.6: after 8 minutes, a train that a signal can stop waits for the next closure. */
            if (side->announced && !(c->closure.overlong && side_has(s, MAIN_SIGNAL)))
                return true;
        }
    return false;
}
