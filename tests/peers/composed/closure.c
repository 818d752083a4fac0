/* When the crossing is activated and released: orders, timers and motorist time (§1.6, §1.7). */
#include "crossing.h"

/* A barrier that never comes up must not put off the next warning for good. */
#define RAISING_LIMIT_MS 20000

bool manually_activated(const Crossing *c)
{
    return c->closure.by_b1 || c->closure.by_b2;
}

void restart_timers(Crossing *c)
{
    timer_stop(&c->closure.timer_1);
    timer_stop(&c->closure.timer_2);
    c->closure.delayed = false;
    if (bug(ALARM_RESTARTS))
        timer_stop(&c->closure.alarm_age);
}

static bool route_from(const Crossing *c, int t, int s)
{
    const SideInputs *in = &c->in.side[t][s];

    return in->locked || in->asked || in->shunting;
}

static bool route_on(const Crossing *c, int t)
{
    return route_from(c, t, SIDE_A) || route_from(c, t, SIDE_B);
}

static bool any_route(const Crossing *c)
{
    return route_on(c, 0) || route_on(c, 1);
}

static void release(Crossing *c, Cause cause)
{
    Closure *closure = &c->closure;

    for (int t = 0; t < track_count(); t++)
        for (int s = 0; s < SIDES; s++) {
            Side *side = &c->track[t].side[s];

            side->demand = false;
            /* A train that waits at a signal stays stored until it gets a route (ILK-3). */
            if (!side_has(s, MAIN_SIGNAL | STATION))
                side->trains = 0;
            if (cause != BY_PASSAGE)
                side->announced = 0;
        }
    closure->by_b1 = closure->by_b2 = closure->manual_stays = false;
    if (!closure->closed)
        return;
    closure->closed = false;
    closure->cause = cause;
    closure->motorists_waiting = is_station() || site->double_track;
    timer_restart(&closure->released);
    timer_stop(&closure->open);
    restart_timers(c);
}

static void reset(Crossing *c)
{
    release(c, BY_ORDER);
    for (int t = 0; t < track_count(); t++) {
        passage_reset_counts(&c->track[t]);
        for (int s = 0; s < SIDES; s++)
            c->track[t].side[s].trains = 0;
    }
}

static void switch_on(Crossing *c, bool *source, bool section_suits)
{
    Closure *closure = &c->closure;

    /* §7.1.1, §8.3: a BUES 2000 releases by itself only if the section was as that box needs. */
    if (site->rules == BUES_2000)
        closure->manual_stays = !section_suits && (!closure->closed || closure->manual_stays);
    if (bug(SAME_CLOSURE_STICKS) && closure->was_shared)
        closure->shared = true;
    *source = true;
    restart_timers(c);
}

static void b2_off(Crossing *c)
{
    Closure *closure = &c->closure;

    if (site->rules != BUES_2000) {
        if (!(bug(B2_OFF_MISSES_ROUTE) ? route_from(c, 0, SIDE_A) : any_route(c)))
            release(c, BY_ORDER);
        return;
    }
    if (bug(B2_OFF_DEAD))
        return;
    if (!maker->releases_in_full && (closure->by_b1 || trains_demand(c)))
        closure->by_b2 = false;
    else
        release(c, BY_ORDER);
}

static void take_orders(Crossing *c)
{
    Closure *closure = &c->closure;
    bool occupied = c->track[0].occupied;
    bool routed = bug(REMOTE_OFF_MISSES_ROUTE) ? route_from(c, 0, SIDE_B) : any_route(c);

    if (ROSE(c, b1_on) && !c->in.cut_out)
        switch_on(c, &closure->by_b1, occupied || maker->releases_in_full);
    if ((ROSE(c, b2_on) || ROSE(c, remote_on)) && !c->in.cut_out)
        switch_on(c, &closure->by_b2, !occupied || maker->releases_in_full);
    closure->shared = manually_activated(c) && (closure->shared || ROSE(c, same_closure));
    closure->was_shared |= closure->shared;

    if (ROSE(c, b1_off))
        reset(c);
    if (ROSE(c, b2_off))
        b2_off(c);
    if (ROSE(c, remote_off) && !routed && !sections_occupied(c))
        release(c, BY_ORDER);
    if (ROSE(c, delayed_off) && bug(DELAYED_OFF_AT_ONCE) && !routed)
        release(c, BY_ORDER);
    if (ROSE(c, delayed_off) && closure->closed)
        closure->delayed = true;
}

static void note_passage(Crossing *c, const Track *track)
{
    Closure *closure = &c->closure;
    bool stays = closure->manual_stays || closure->shared;

    if (bug(SHUNT_FROM_B_STAYS) && track->shunted && track->from == SIDE_B)
        stays = true;
    if (!stays)
        closure->by_b1 = closure->by_b2 = false;
    closure->shared = false;
    /* The other kinds of detection have already waited for their detectors to settle. */
    closure->release_delay = site->release == TWO_CIRCUITS ? maker->release_delay : 0;
    if (bug(RELEASE_SLOW_FROM_B) && track->from == SIDE_B)
        closure->release_delay = 3800;
    timer_restart(&closure->passage);
}

static bool motorists_served(Crossing *c)
{
    Closure *closure = &c->closure;
    const Side *t2 = c->track[1].side;

    if (!closure->motorists_waiting)
        return true;
    if (bug(MOTORIST_SKIPPED_ON_T2) && (t2[SIDE_A].demand || t2[SIDE_B].demand))
        return true;
    timer_run_while(&closure->open, all_up(c) || bug(MOTORIST_FROM_RELEASE) ||
                                        timer_past(&closure->released, RAISING_LIMIT_MS));
    return timer_past(&closure->open, bug(MOTORIST_SHORT) ? 29000 : maker->motorist);
}

static void run_timers(Crossing *c)
{
    Closure *closure = &c->closure;
    bool held = bug(T2_ROUTE_HOLDS_NOTHING) ? route_on(c, 0) : any_route(c);
    bool occupied = sections_occupied(c), expired;
    Ms timer_2 = bug(DELAYED_RELEASE_SHORT) && closure->delayed ? 178000 : maker->timer_2;

    if (bug(TIMER_2_NOT_RESET) && closure->timer_2.running)
        held = false;
    if (bug(TIMEOUT_MISSES_SECTION))
        occupied = c->in.side[0][SIDE_A].release;
    /* REL-4: a section that has only just cleared may have lost its shunt. */
    timer_run_while(&closure->vacant, !occupied);
    occupied = !timer_past(&closure->vacant, 600);
    timer_run_while(&closure->timer_1, closure->closed && !held);
    expired = timer_past(&closure->timer_1, site->least_timer_1 + maker->timer_1_margin);
    timer_run_while(&closure->timer_2, !held && (expired || closure->delayed));
    closure->timed_out = expired || (closure->delayed && !bug(DELAYED_KEEPS_SECURED));
    if (timer_past(&closure->timer_2, timer_2) && !occupied && !any_route(c))
        release(c, BY_TIMER);
}

static void watch_length(Closure *closure)
{
    timer_run_while(&closure->age, closure->closed && site->double_track);
    timer_run_while(&closure->alarm_age, closure->age.running);
    closure->overlong = timer_past(&closure->age, maker->long_closure);
    closure->alarm =
        timer_past(&closure->alarm_age, bug(ALARM_LATE) ? 487000 : maker->long_closure);
}

void closure_step(Crossing *c)
{
    Closure *closure = &c->closure;
    bool wanted;

    for (int t = 0; t < track_count(); t++)
        if (c->track[t].passage)
            note_passage(c, &c->track[t]);
    /* REL-4: a section that is occupied again in the delay had only lost its shunt. */
    if (sections_occupied(c) && timer_within(&closure->passage, closure->release_delay) &&
        !bug(SECOND_LOSS_RELEASES))
        timer_restart(&closure->passage);
    take_orders(c);

    wanted = trains_demand(c) || manually_activated(c);
    closure->held = closure->closed && (announcement_holds(c) || meet_holds(c));
    if (!closure->closed)
        closure->closed = motorists_served(c) && wanted;
    else if (!wanted && !closure->held && !sections_occupied(c) &&
             !timer_within(&closure->passage, closure->release_delay))
        release(c, BY_PASSAGE);
    run_timers(c);
    watch_length(closure);
}
