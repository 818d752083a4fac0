#include "controller.h"

/* Time for which a condition has held. It stops at the limit, so it can never overflow. */
static long held_for(long ms, bool condition, long limit)
{
    if (!condition)
        return 0;
    return ms < limit ? ms + CYCLE_MS : ms;
}

/* Starts with the lamp lit, so that no time is lost before the first flash (SEQ-1, SEC-2). */
static bool flash(long *ms, bool running)
{
    const bool lit = running && *ms < FLASH_ON_MS;

    *ms = running ? (*ms + CYCLE_MS) % FLASH_PERIOD_MS : 0;
    return lit;
}

/* A barrier that reports both end positions is believed to be at neither. */
static bool all_at(const bool end[BARRIERS], const bool other_end[BARRIERS])
{
    for (int n = 0; n < BARRIERS; n++)
        if (!end[n] || other_end[n])
            return false;
    return true;
}

static bool all_up(const Inputs *in)
{
    return all_at(in->up, in->down);
}

static bool all_down(const Inputs *in)
{
    return all_at(in->down, in->up);
}

static bool forced_down(const Inputs *in)
{
    return in->force_down && !in->cut_out;
}

static bool switches_normal(const Inputs *in)
{
    return !in->cut_out && !in->barriers_out && !in->force_down && !in->force_up;
}

static bool every_barrier_has_lamps(const Inputs *in, int count)
{
    for (int n = 0; n < BARRIERS; n++)
        if (in->intact.barrier[n][0] + in->intact.barrier[n][1] < count)
            return false;
    return true;
}

/* §1.4.5.5, FLT-1 */
static bool major_fault_present(const Inputs *in)
{
    const Lamps *intact = &in->intact;
    bool healthy = in->battery_ok;

    for (int n = 0; n < ROAD_LIGHTS; n++)
        healthy = healthy && intact->road_light[n];
    for (int s = 0; s < SIDES; s++)
        healthy = healthy && intact->rail[s].signal_white && intact->rail[s].signal_yellow
                  && intact->rail[s].disorder_white && intact->rail[s].disorder_yellow[0]
                  && intact->rail[s].disorder_yellow[1];
    return !healthy;
}

/* §1.6.2, REL-2: only near, both, far, neither is a passage. One detector cannot make that. */
static Passage next_passage(Passage was, bool on_near, bool on_far)
{
    if (on_near && on_far)
        return was >= ON_NEAR ? ON_BOTH : NO_TRAIN;
    if (on_near)
        return ON_NEAR;
    if (on_far)
        return was >= ON_BOTH ? ON_FAR : NO_TRAIN;
    return was >= ON_FAR ? PASSED : NO_TRAIN;
}

/* Runs at rest too: a train may be in a release section before B1 activates (REL-5). */
static void follow_passages(Controller *c, const Inputs *in)
{
    const bool a = in->release[SIDE_A], b = in->release[SIDE_B];
    const bool trusted = in->detection_supply_ok && c->supply_ms >= SUPPLY_SETTLE_MS;

    c->supply_ms = held_for(c->supply_ms, in->detection_supply_ok, SUPPLY_SETTLE_MS);
    c->passage[SIDE_A] = trusted ? next_passage(c->passage[SIDE_A], a, b) : NO_TRAIN;
    c->passage[SIDE_B] = trusted ? next_passage(c->passage[SIDE_B], b, a) : NO_TRAIN;
    c->clear_ms = held_for(c->clear_ms, trusted && !a && !b, RELEASE_DELAY_MS + CYCLE_MS);
}

/* Restarts the timers even when active, lest an old timer 2 open the road before a new train. */
static void activate(Controller *c)
{
    if (!c->active)
        c->proof = PROOF_STARTED;
    c->active = true;
    c->active_ms = 0;
}

static void activate_by_train(Controller *c, int from)
{
    activate(c);
    for (int s = 0; s < SIDES; s++) {
        c->expected[s] = s == from;
        c->passage[s] = NO_TRAIN;
    }
}

/* §7.1.1, REL-5: the direction is unknown, and the train may already stand over the road. */
static void activate_by_hand(Controller *c, const Inputs *in)
{
    const bool over_road = in->release[SIDE_A] && in->release[SIDE_B];

    activate(c);
    for (int s = 0; s < SIDES; s++) {
        c->expected[s] = true;
        if (over_road)
            c->passage[s] = ON_BOTH;
        else if (c->passage[s] == PASSED)
            c->passage[s] = NO_TRAIN;
    }
}

/* §1.5.2: outer, then inner. A train that moves away never makes this step (ACT-1, ACT-2). */
static bool train_arrives(const Inputs *last, const Inputs *in, int side)
{
    return in->detection_supply_ok && last->outer[side] && !last->inner[side] && in->inner[side];
}

static bool may_release(const Controller *c, const Inputs *in)
{
    if (c->clear_ms <= RELEASE_DELAY_MS) /* REL-4, TMO-3 */
        return false;
    for (int s = 0; s < SIDES; s++)
        if (c->expected[s] && c->passage[s] == PASSED) /* REL-1 */
            return true;
    return c->active_ms >= TIMER_1_MS + TIMER_2_MS && !forced_down(in); /* TMO-2, TMO-5 */
}

/* The buttons act when pressed, not while held: one that sticks must not mask a train. */
static void update_activation(Controller *c, const Inputs *in)
{
    c->active_ms = held_for(c->active_ms, c->active, TIMER_1_MS + TIMER_2_MS);
    if (may_release(c, in) || (in->off && !c->last.off)) /* BOX-2 */
        c->active = false;

    /* Barriers that are not up at power-on may have been closed for a train (SEC-3). */
    if ((in->on && !c->last.on) || (!c->started && !all_up(in)))
        activate_by_hand(c, in);
    for (int s = 0; s < SIDES; s++)
        if (train_arrives(&c->last, in, s))
            activate_by_train(c, s);

    if (in->cut_out) /* BOX-3 */
        c->active = false;
}

static void drive_barriers(Controller *c, const Inputs *in, Outputs *out)
{
    /* When a switch has held the barriers back, the road gets a new pre-warning (SEQ-2). */
    const bool warning = c->active && switches_normal(in);

    if (forced_down(in)) /* BOX-4 */
        c->lowering = true;
    else if (!c->active || in->force_up) /* BOX-5 */
        c->lowering = false;
    else if (all_down(in)) /* Already closed: do not open to warn. */
        c->lowering = true;
    else if (!c->started && !all_up(in)) /* Nor if a restart finds them on their way (PWR-1). */
        c->lowering = true;
    else if (warning && c->warning_ms >= PRE_WARNING_MS)
        c->lowering = true;
    c->warning_ms = held_for(c->warning_ms, warning, PRE_WARNING_MS);

    /* "Lower" is held at the end position, so a welded contact cannot stop a barrier early. */
    for (int n = 0; n < BARRIERS; n++) {
        out->lower[n] = !in->barriers_out && c->lowering;
        out->raise[n] = !in->barriers_out && !c->lowering && !all_up(in);
    }
}

/* §1.4.5.5, FLT-5 */
static bool overdue(Controller *c, const Inputs *in, const Outputs *out)
{
    c->lowering_ms = held_for(c->lowering_ms, out->lower[0] && !all_down(in), TRAVEL_MS);
    c->raising_ms = held_for(c->raising_ms, out->raise[0], TRAVEL_MS);
    c->unsupplied_ms = held_for(c->unsupplied_ms, !in->detection_supply_ok, SUPPLY_LOSS_MS);
    return c->lowering_ms >= TRAVEL_MS || c->raising_ms >= TRAVEL_MS
           || c->unsupplied_ms >= SUPPLY_LOSS_MS;
}

/* §1.4.5.5, FLT-2: it takes a whole healthy cycle, down and up again, to clear a major fault. */
static void supervise(Controller *c, const Inputs *in, Outputs *out)
{
    const bool present = overdue(c, in, out) || major_fault_present(in);

    if (present)
        c->major_fault = true;
    if (present || !switches_normal(in)) {
        c->proof = NO_PROOF;
    } else if (c->proof == PROOF_STARTED && c->lowering && all_down(in)) {
        c->proof = PROOF_CLOSED;
    } else if (c->proof == PROOF_CLOSED && !c->active && all_up(in)) {
        c->proof = NO_PROOF;
        c->major_fault = false;
    }

    out->major_fault = c->major_fault;
    out->minor_fault = !in->mains_ok || !every_barrier_has_lamps(in, 2); /* FLT-3 */
    out->fault_lamp = out->major_fault || out->minor_fault;              /* FLT-4 */
}

static void warn_road(Controller *c, const Inputs *in, Outputs *out)
{
    const bool closing = c->active || forced_down(in);
    const bool warning = closing || !all_up(in); /* §8.4, SEQ-7 */
    const bool lit = flash(&c->road_flash_ms, warning);

    for (int n = 0; n < ROAD_LIGHTS; n++)
        out->driven.road_light[n] = lit;
    for (int n = 0; n < BARRIERS; n++)
        out->driven.barrier[n][0] = out->driven.barrier[n][1] = warning;
    out->bell = closing;
    out->out_of_normal = warning; /* RMT-1 */
}

/* §1.4.5.2, SEC-1. A dark road light is covered by the major fault. */
static bool is_secured(const Controller *c, const Inputs *in)
{
    return c->active && c->lowering && all_down(in) && every_barrier_has_lamps(in, 1)
           && !c->major_fault
           && c->active_ms < TIMER_1_MS /* TMO-1 */
           && switches_normal(in)       /* BOX-3, BOX-4, BOX-5 */
           && !in->service_switch;      /* §8.2, SEC-4 */
}

/* SIG-1, SIG-2: one condition and one flasher feed every lamp, so they cannot disagree. */
static void signal_trains(Controller *c, const Inputs *in, Outputs *out)
{
    const bool secured = is_secured(c, in);
    const bool white = flash(&c->white_flash_ms, secured);

    for (int s = 0; s < SIDES; s++) {
        out->driven.rail[s].signal_white = white;
        out->driven.rail[s].disorder_white = white;
        out->driven.rail[s].signal_yellow = !secured;
        out->driven.rail[s].disorder_yellow[0] = !secured;
        out->driven.rail[s].disorder_yellow[1] = !secured;
    }
    out->b1_lamp = white; /* BOX-1 */
}

void controller_init(Controller *c)
{
    *c = (Controller){.started = false};
}

void controller_step(Controller *c, const Inputs *in, Outputs *out)
{
    follow_passages(c, in);
    update_activation(c, in);
    drive_barriers(c, in, out);
    supervise(c, in, out);
    warn_road(c, in, out);
    signal_trains(c, in, out);
    c->last = *in;
    c->started = true;
}
