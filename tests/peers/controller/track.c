/* Turns the track circuits into events: a train arrived, a train passed the road. */
#include "controller.h"

enum {
    REARM_TIME = 2000,     /* a train this long on `outer` alone may turn back towards the road */
    SHORTEST_VISIT = 1000, /* no train enters a release section and backs out this fast */
};

/* Whether the train that armed the activation point has now passed it. */
static bool has_arrived(const struct controller *c, int side)
{
    const struct flag *inner = &c->inputs.steady[IN_INNER + side];

    if (defect(MISSES_SHORT_TRAIN))
        return is_on(c, IN_OUTER + side) && on_for(c, inner, 500);
    return inner->on;
}

static bool arrival_is_lost(const struct controller *c, const struct approach *point)
{
    return (defect(MISSES_SLOW_TRAIN) && c->now - point->since > 5000)
        || (defect(DEAF_AFTER_DEPARTURE) && point->train_left)
        || (defect(DEAF_WHILE_RISING) && c->barriers.rising)
        || defect(ACTIVATES_ON_TAIL);
}

static bool follow_approach(struct controller *c, int side)
{
    struct approach *point = &c->track.approach[side];
    bool outer = is_on(c, IN_OUTER + side), inner = is_on(c, IN_INNER + side);
    bool arrived = false;
    unsigned before = point->state;

    flag_set(&point->outer_alone, outer && !inner, c->now);
    if (!outer && !inner) {
        arrived = defect(ACTIVATES_ON_TAIL) && point->state == INBOUND;
        point->state = EMPTY;
    } else if (point->state == EMPTY) {
        point->state = inner ? OUTBOUND : ARMED;
        point->train_left |= inner;
        arrived = inner && defect(NO_DIRECTION_AT_B) && side == SIDE_B;
    } else if (point->state == ARMED) {
        if (has_arrived(c, side)) {
            arrived = !arrival_is_lost(c, point);
            point->state = INBOUND;
            point->train_left = false;
        }
    } else if (on_for(c, &point->outer_alone, REARM_TIME)) {
        point->state = ARMED;
    } else if (defect(DIRECTION_FORGOTTEN) && point->state == OUTBOUND) {
        arrived = c->now - point->since >= 30000;
        if (arrived)
            point->state = INBOUND;
    }
    if (point->state != before)
        point->since = c->now;
    return arrived;
}

/*
 * The last axle has as far to go in the far section as the first had in the near one. Unless the
 * two times agree within 20 %, the circuit may have lost a train that is still over the road.
 */
static millis clearing_time(const struct controller *c)
{
    const struct track *track = &c->track;
    millis in_near = track->time_in_near, in_far = c->now - track->since;
    bool plausible = 5 * in_far > 4 * in_near && 5 * in_far < 6 * in_near;

    if (defect(RELEASE_LATE))
        return 3300;
    if (plausible || c->maker->release_delay > SURELY_FREE)
        return c->maker->release_delay;
    return SURELY_FREE;
}

static void move_to(struct controller *c, enum passage next)
{
    if (c->track.passage != next)
        c->track.since = c->now;
    c->track.passage = next;
}

static void see_both(struct controller *c)
{
    struct track *track = &c->track;

    if (track->passage == NO_PASSAGE) {
        track->from = NO_SIDE;
        track->time_in_near = 0;
    } else if (track->passage == IN_NEAR) {
        track->time_in_near = c->now - track->since;
    }
    move_to(c, IN_BOTH);
}

static void see_one(struct controller *c, int side)
{
    struct track *track = &c->track;
    millis spent = c->now - track->since;
    bool onwards = track->passage >= IN_BOTH && side != track->from;

    if (track->passage == IN_BOTH) {
        if ((defect(LONG_PASSAGE_DROPPED) && spent >= 20000)
            || (defect(SHORT_PASSAGE_DROPPED) && spent < 400))
            onwards = false;
        track->passed = defect(onwards ? RELEASES_ON_NEAR_CLEAR : EITHER_ORDER_RELEASES);
    }
    track->from = onwards ? SIDE_A + SIDE_B - side : side;
    move_to(c, onwards ? IN_FAR : IN_NEAR);
}

static void see_neither(struct controller *c)
{
    struct track *track = &c->track;

    if (track->passage == IN_FAR) {
        track->clearing_time = clearing_time(c);
        move_to(c, CLEARING);
    }
    if (track->passage == CLEARING) {
        if (c->now - track->since < track->clearing_time)
            return;
        track->passed = true;
    } else if (track->passage == IN_NEAR) {
        track->left_near = true;
        track->misbehaved = c->now - track->since < SHORTEST_VISIT;
    }
    move_to(c, NO_PASSAGE);
}

void track_follow(struct controller *c)
{
    struct track *track = &c->track;
    bool a = is_on(c, IN_RELEASE + SIDE_A), b = is_on(c, IN_RELEASE + SIDE_B);

    track->arrival = NO_SIDE;
    track->passed = track->left_near = track->misbehaved = false;
    flag_set(&track->vacant, is_on(c, IN_SUPPLY) && !a && !b, c->now);
    if (!is_on(c, IN_SUPPLY))
        return;

    for (int side = 0; side < SIDES; side++)
        if (follow_approach(c, side))
            track->arrival = side;

    /* A passage that ended unseen, while the supply was away, does not count. */
    if (rose(c, IN_SUPPLY) && track->vacant.on)
        move_to(c, NO_PASSAGE);

    if (a && b)
        see_both(c);
    else if (a || b)
        see_one(c, a ? SIDE_A : SIDE_B);
    else
        see_neither(c);

    if (defect(RELEASES_UNDER_LONG_TRAIN) && track->passage == IN_BOTH)
        track->passed = c->now - track->since >= 15000;
}
