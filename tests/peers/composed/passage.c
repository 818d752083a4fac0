/* Telling that a train has passed the road (§1.6.2, §1.6.4). */
#include "crossing.h"

/* Axles that follow the supply's return this closely may belong to a half-counted train. */
#define HALF_COUNTED_MS 3000

static void follow_two_circuits(Track *track, const SideInputs *in)
{
    bool near, far;
    Sequence seen;

    if (track->sequence == SEQ_FREE)
        track->from = in[SIDE_A].release ? SIDE_A : SIDE_B;
    near = in[track->from].release;
    far = in[!track->from].release;
    seen = near && far ? SEQ_BOTH : near ? SEQ_NEAR : far ? SEQ_FAR : SEQ_FREE;

    /* The sections overlap, so a real train never skips a step, whichever way it moves. */
    track->passage = seen == SEQ_FREE && track->sequence == SEQ_FAR;
    if (seen == SEQ_FREE)
        track->sequence = SEQ_FREE;
    else if (track->sequence != SEQ_BROKEN) {
        int step = (int)seen - (int)track->sequence;

        track->sequence = step >= -1 && step <= 1 ? seen : SEQ_BROKEN;
    }
    track->occupied = track->busy = near || far;
}

static void follow_one_circuit(Crossing *c, Track *track)
{
    bool needs_wheel = site->release == WHEEL_SENSOR;

    if (bug(WSR_SKIPPED_FROM_B) && track->side[SIDE_B].demand)
        needs_wheel = false;
    /* A wheel under a circuit that reads free shows that the circuit is not to be believed. */
    if (c->in.wheel)
        track->wheel_seen = c->in.circuit;
    if (!c->closure.closed && !bug(WSR_HIT_STALE))
        track->wheel_seen = false;

    track->from = EITHER_SIDE;
    track->occupied = c->in.circuit;
    track->busy |= c->in.circuit;
    timer_run_while(&track->quiet, track->busy && !c->in.circuit && !c->blind);
    if (timer_past(&track->quiet, maker->settling)) {
        track->busy = false;
        track->passage = track->wheel_seen || !needs_wheel;
        c->dsb.failed |= !track->passage;
    }
}

void passage_reset_counts(Track *track)
{
    for (int s = 0; s < SIDES; s++)
        track->axles[s] = track->back[s] = 0;
    track->miscounted = false;
}

static void count_axles(Crossing *c, Track *track)
{
    for (int s = 0; s < SIDES; s++) {
        bool empty = !track->axles[SIDE_A] && !track->axles[SIDE_B];
        bool entered = ROSE(c, side[0][s].count_in);
        /* At rest, axles that leave an empty section are the rest of a train reset from B1. */
        bool left = ROSE(c, side[0][s].count_out) && (!empty || c->closure.closed);

        if (entered || left) {
            if (empty)
                passage_reset_counts(track);
            track->axles[s] += entered - left;
            track->back[SIDE_A] = track->back[SIDE_B] = 0;
            track->miscounted |= timer_within(&c->supplied, HALF_COUNTED_MS) && c->closure.closed;
            timer_restart(&track->quiet);
        }
        if (ROSE(c, side[0][s].count_back) && !empty) {
            track->back[s]++;
            timer_restart(&track->back_quiet);
        }
    }
    if (!c->in.detection_supply && track->occupied)
        track->miscounted = true;
}

/* Counts are compared only once they stand still: a train with one axle too few counted in makes
   them equal for a moment. */
static bool counted_past(const Track *track, int from)
{
    int in = track->axles[from], out = -track->axles[!from], back = track->back[!from];
    bool equal = in == out || (bug(COUNT_TOLERATES_ONE) && out > 0 && in == out + 1);
    bool confirmed = back == in || back == out || bug(BACK_COUNT_UNCHECKED);

    if (in < 0 || out < 0 || !timer_past(&track->quiet, maker->settling))
        return false;
    if (in > 0 && equal && !track->miscounted)
        return true;
    return back > 0 && confirmed && timer_past(&track->back_quiet, maker->settling);
}

static void follow_counters(Crossing *c, Track *track)
{
    count_axles(c, track);
    if (bug(COUNTS_EXPIRE) && timer_past(&track->quiet, 60000))
        passage_reset_counts(track);
    if (bug(COUNTS_LOST_AT_TIMER_1) && timer_within(&c->closure.timer_2, 100))
        passage_reset_counts(track);
    for (int s = 0; s < SIDES; s++)
        if (counted_past(track, s)) {
            track->passage = true;
            track->from = s;
            passage_reset_counts(track);
        }
    track->occupied = track->axles[SIDE_A] + track->axles[SIDE_B] != 0;
    track->busy = track->axles[SIDE_A] || track->axles[SIDE_B];
}

void passage_step(Crossing *c)
{
    for (int t = 0; t < track_count(); t++) {
        Track *track = &c->track[t];
        const SideInputs *in = c->in.side[t];

        track->passage = false;
        if (!track->busy)
            track->shunted = in[SIDE_A].shunting || in[SIDE_B].shunting;
        if (site->release == TWO_CIRCUITS)
            follow_two_circuits(track, in);
        else if (site->release == AXLE_COUNTERS)
            follow_counters(c, track);
        else
            follow_one_circuit(c, track);
    }
}

bool sections_occupied(const Crossing *c)
{
    return c->blind || c->track[0].occupied || c->track[1].occupied;
}
