#include "controller.h"

#define LAMP_TEST_MS 2000L
#define READY_MS 5100L       /* never secured inside the site's ready time of 5 s */
#define PRE_WARNING_MS 7100L /* at least 7 s (SEQ-2), and in time for the marker (SEC-2) */
#define TIMER_1_MS 183000L   /* the site allows 180 to 185 s for each (TMO-1, TMO-2) */
#define TIMER_2_MS 183000L
#define TRAVEL_MS 25000L     /* the site allows 30 s for a barrier to arrive (FLT-5) */
#define UNFED_MS 4000L       /* and 5 s for the detectors' supply */
#define FLASH_MS 1100L       /* 55 a minute (SEQ-9) */
#define DIMMER_MS 40L        /* 25 Hz */
#define STROKE_MS 100L
#define STROKE_PERIOD_MS 500L

#define HEAT_BELOW_C 5.0
#define HEAT_UNTIL_C 8.0
#define HEATER_AMPS 2.0

/* Both chains made at once is a wiring fault, and proves neither position. */
static bool proved_up(const Inputs *in)
{
    return in->barriers_up && !in->barriers_down;
}

static bool proved_down(const Inputs *in)
{
    return in->barriers_down && !in->barriers_up;
}

static bool overridden(const Inputs *in)
{
    return in->cut_out || in->barriers_out || in->force_down || in->force_up;
}

static bool pair_faulty(const Controller *c)
{
    return c->service.faulty || c->track.section[SIDE_A].faulty || c->track.section[SIDE_B].faulty;
}

static void start_timers(Controller *c, Cause cause)
{
    if (c->cause == NOTHING)
        c->trial = CLOSING;
    c->cause = cause;
    c->closure_ms = 0;
}

/* REL-5: the direction is unknown, and the train may be in the sections already. */
static void activate_blind(Controller *c, Cause cause)
{
    Track *track = &c->track;

    start_timers(c, cause);
    for (int s = 0; s < SIDES; s++) {
        c->due[s] = true;
        if (track->section[SIDE_A].value && track->section[SIDE_B].value)
            track->from[s] = ASTRIDE;
        else if (track->from[s] == GONE)
            track->from[s] = AWAITED;
    }
}

/* Timer 1 counts from a train's first axle (TMO-1). A train that finds it run out starts it
 * again, or the old timer 2 could open the road in front of that train. */
static void activate_by_axle(Controller *c, int side)
{
    if (c->cause != TRAIN || (c->track.treadle[side].first_axle && c->closure_ms > TIMER_1_MS))
        start_timers(c, TRAIN);
    c->due[side] = true;
    c->due[!side] = false;
    c->track.from[side] = AWAITED;
}

static void activate_or_release(Controller *c, const Inputs *in)
{
    const Track *track = &c->track;
    bool over = on_delay(&c->closure_ms, c->cause != NOTHING, TIMER_1_MS + TIMER_2_MS); /* TMO-2 */
    bool safe = track->clear && !pair_faulty(c); /* REL-4, TMO-3, FLT-6 */

    for (int s = 0; s < SIDES; s++) {
        over = over || (c->due[s] && track->from[s] == GONE); /* REL-1 */
        safe = safe && !track->treadle[s].pressed;            /* a stuck one may hide a train */
    }
    /* The keys act on their edges, so that one that sticks cannot cancel a train (BOX-2). */
    if ((over && safe) || (in->key_off && !c->key_off))
        c->cause = NOTHING;

    /* PWR-1: the barriers fall while the supply is away, and a train may have come meanwhile. */
    if (!c->started && !proved_up(in)) {
        activate_blind(c, RESTART);
        c->dropped = true;
    }
    if (in->key_on && !c->key_on)
        activate_blind(c, HAND);
    for (int s = 0; s < SIDES; s++)
        if (in->automatic && track->treadle[s].axle) /* ACT-1 */
            activate_by_axle(c, s);
    if (in->cut_out) /* BOX-3 */
        c->cause = NOTHING;

    c->started = true;
    c->key_on = in->key_on;
    c->key_off = in->key_off;
}

static void work_barriers(Controller *c, const Inputs *in)
{
    const bool wanted = c->cause != NOTHING && !in->force_up; /* BOX-5 */
    const bool warned = on_delay(&c->warning_ms, wanted && !in->barriers_out, PRE_WARNING_MS);

    /* BOX-3: a gravity drive cannot stop half way, so "barriers out" keeps the last command. */
    if (in->barriers_out && !in->cut_out)
        return;
    if (in->force_down && !in->cut_out) { /* BOX-4 */
        c->forced = c->forced || !c->dropped;
        c->dropped = true;
    } else if (!wanted) {
        c->dropped = c->forced = false;
    } else if (warned) {
        c->dropped = true;
    }
}

/* FLT-1, FLT-2: a major fault stands until the barriers have been down and up again in an
 * ordinary activation, with no fault from its start to its end. */
static void latch_major_fault(Controller *c, const Inputs *in)
{
    const bool not_down = on_delay(&c->falling_ms, c->dropped && !proved_down(in), TRAVEL_MS);
    const bool not_up = on_delay(&c->rising_ms, !c->dropped && !proved_up(in), TRAVEL_MS);
    const bool unfed = on_delay(&c->unfed_ms, !in->detectors_fed, UNFED_MS);
    const bool present = !in->road_lights_whole || !in->signals_whole[SIDE_A]
                         || !in->signals_whole[SIDE_B] || in->battery_low || pair_faulty(c)
                         || not_down || not_up || unfed;

    c->major_fault = c->major_fault || present;
    if (present || overridden(in) || c->forced) {
        c->trial = NO_TRIAL;
    } else if (c->trial == CLOSING && c->dropped && proved_down(in)) {
        c->trial = CLOSED;
    } else if (c->trial == CLOSED && c->cause == NOTHING && proved_up(in)) {
        c->trial = NO_TRIAL;
        c->major_fault = false;
    }
}

/* FLT-3, FLT-4: these light the fault lamp for as long as they last. */
static bool minor_fault(const Controller *c, const Inputs *in)
{
    return in->mains_failed || !in->booms_whole || !in->detectors_fed || !in->automatic
           || c->track.treadle[SIDE_A].stuck || c->track.treadle[SIDE_B].stuck;
}

/* SEC-1, SEC-4, BOX-3 to BOX-5. After a restart, nothing tells how long timer 1 has run. */
static bool secured(const Controller *c, const Inputs *in)
{
    return (c->cause == HAND || c->cause == TRAIN) && c->closure_ms <= TIMER_1_MS
           && c->dropped && !c->forced && proved_down(in) && in->booms_visible
           && !c->major_fault && !c->service.value && !overridden(in);
}

void controller_cycle(Controller *c, const Inputs *in, Outputs *out)
{
    const bool ready = on_delay(&c->power_ms, true, READY_MS);
    const bool lamp_test = c->power_ms <= LAMP_TEST_MS;

    track_read(&c->track, in);
    pair_read(&c->service, !in->in_traffic[0], !in->in_traffic[1]);
    activate_or_release(c, in);
    work_barriers(c, in);
    latch_major_fault(c, in);

    const bool ringing = c->cause != NOTHING || (in->force_down && !in->cut_out);
    const bool warning = ringing || !proved_up(in); /* SEQ-7 */

    out->hold = !c->dropped;
    out->secured = ready && secured(c, in);
    out->hammer = pulses(&c->hammer_ms, ringing, STROKE_MS, STROKE_PERIOD_MS);
    out->road_lights = pulses(&c->road_ms, warning, FLASH_MS / 2, FLASH_MS) || lamp_test;
    out->boom_lamps = pulses(&c->boom_ms, warning || lamp_test, DIMMER_MS / 2, DIMMER_MS);
    out->box_lamp = pulses(&c->box_ms, out->secured, FLASH_MS / 2, FLASH_MS) || lamp_test;
    out->healthy = !c->major_fault && !minor_fault(c, in) && !lamp_test;

    c->heating = in->celsius < HEAT_BELOW_C || (c->heating && in->celsius <= HEAT_UNTIL_C);
    out->heater_amps = c->heating ? HEATER_AMPS : 0.0;
    out->cabinet_light = !in->door_shut || lamp_test;
}
