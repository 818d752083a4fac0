/* The crossing's logic: closures, barriers, faults and secured. */
#include "controller.h"

enum {
    PRE_WARNING = 7100, /* SEQ-2; SEC-2 leaves 7.3 s with a 16 s barrier */
    TIMER_1 = 182500,
    TIMER_2 = 182000,
    STILL_RISING = 10000, /* so long after the hold returns, no barrier can be up yet */
    TRAVEL = 28000,       /* FLT-5 */
    UNSUPPLIED = 3000,
};

/* Everything here ends with the release (BOX-2). */
static struct closure {
    bool active, by_hand, entered;
    bool switched;   /* a B1 switch has been turned, so it is never secured (BOX-3, BOX-4) */
    bool unknown;    /* found at power-on (PWR-1) */
    bool faultless;  /* no cause of a major fault has been seen since the activation */
    bool proved;     /* and the barriers have been down (FLT-2) */
    unsigned exits;  /* the sides by which a train may release */
    millis timer_from;
} closure;

static struct {
    bool equipment, pair, odd;
    millis pair_since;
} faults;

static struct {
    bool on, off, pair_faulty, barriers_out, warning, hold;
} before = {.hold = true};

static millis warning_since, lowering_due, rising_until, secured_until;

bool is_active(void)
{
    return closure.active;
}

static void activate(millis now, unsigned exits, bool by_hand)
{
    /* The inner section must not restart the timer that the outer one started. */
    if (!maker->activates_at_outer || !closure.active || closure.entered
        || now - closure.timer_from > TIMER_1 / 2)
        closure.timer_from = now;
    closure.exits = closure.by_hand ? exits : closure.exits | exits;
    closure.by_hand = by_hand;
    closure.active = closure.faultless = true;
    closure.entered = false;
    restart_passage(by_hand);
}

static void clear_major_faults(bool pairs_too)
{
    faults.equipment = false;
    if (pairs_too && defect != DISCREPANCY_NEVER_CLEARED)
        faults.pair = false;
}

/* A channel that is stuck at its rest level shows only under a train, so pairs clear here. */
static void release(void)
{
    if (closure.proved)
        clear_major_faults(true);
    closure = (struct closure){0};
}

static void open_and_close(millis now, const bool *in, const struct pairs *pairs,
                           struct trains trains)
{
    bool pair_fails = pairs->any_faulty && !before.pair_faulty;
    bool held = (pairs->any_faulty && maker->pair_fault != CARRIES_ON)
                || (faults.odd && maker->oddity == ODD_STAYS_CLOSED);
    millis timer_2 = defect == TIMER_2_SHORT ? TIMER_2 / 2 : TIMER_2;
    bool timed_out = closure.active && now - closure.timer_from >= TIMER_1 + timer_2;

    if (!held && ((trains.left_by & closure.exits) || (timed_out && !trains.occupied)))
        release();
    if (defect == DISCREPANCY_RELEASES && pair_fails)
        release();
    if (pairs->value[OFF_BUTTON] && !before.off) {
        release();
        restart_passage(true);
        faults.odd = false;
        if (defect == DISCREPANCY_CLEARED_BY_OFF)
            faults.pair = false;
    }

    /* Barriers that are not up at power-on may have been lowered for a train. */
    if (now == 0 && !in[BOMME_OPPE]) {
        activate(now, BOTH_SIDES, true);
        closure.unknown = true;
    }
    if (!closure.active && in[TAEND] && !before.on && in[AFBRUDT_N])
        activate(now, BOTH_SIDES, true);
    if (!closure.active && pair_fails && maker->pair_fault == CLOSES_ROAD)
        activate(now, BOTH_SIDES, false);
    for (int side = 0; side < SIDE_COUNT; side++)
        if (trains.coming_from >> side & 1)
            activate(now, BOTH_SIDES ^ 1u << side, false);

    if (closure.active) {
        closure.entered |= trains.entered;
        closure.switched |= !in[AFBRUDT_N] || in[U_BOMME] || in[TVANG_NED] || in[TVANG_OP];
    }
    before.on = in[TAEND];
    before.off = pairs->value[OFF_BUTTON];
    before.pair_faulty = pairs->any_faulty;
}

static bool is_overdue(millis now, const bool *in, bool down)
{
    static millis arrived, supplied;
    static bool held = true;

    if (before.hold != held || (before.hold ? in[BOMME_OPPE] : down))
        arrived = now;
    if (in[SPOR_FORSYNING])
        supplied = now;
    held = before.hold;
    return now - arrived >= TRAVEL || now - supplied >= UNSUPPLIED;
}

static void watch_faults(millis now, const bool *in, const struct pairs *pairs, bool down)
{
    bool coded_for_this_site = in[KODE_1] && !in[KODE_0];
    bool broken = !in[VEJLYS_HELE] || !in[SIGNAL_A_HELT] || !in[SIGNAL_B_HELT] || !in[BATTERI_OK]
                  || !coded_for_this_site;

    broken |= is_overdue(now, in, down);
    if (!faults.pair)
        faults.pair_since = now;
    faults.equipment |= broken;
    faults.pair = pairs->any_faulty || (faults.pair && defect != DISCREPANCY_NOT_LATCHED);

    if (broken || pairs->any_faulty)
        closure.faultless = closure.proved = false;
    closure.proved |= closure.faultless && !closure.switched && down && !before.hold;
    if (closure.proved && !maker->clears_at_release)
        clear_major_faults(false);
}

static void start_warning(millis now, const bool *in)
{
    /* The pre-warning counts from the first flash and the first stroke. */
    millis wait = maker->free_running ? maker->flash_period - maker->flash_on : 0;
    bool turns = maker->lowers_at_once && !in[BOMME_OPPE] && now < rising_until;
    warning_since = now;
    lowering_due = now + wait + (defect == HOLD_DROPS_EARLY ? 5000 : PRE_WARNING);
    if (turns || closure.unknown || !before.hold)
        lowering_due = now;
}

/* One output cannot stop a barrier half way, so BOX-3 is met by giving no further command. */
static bool hold_barriers(millis now, const bool *in, bool down)
{
    if (!in[AFBRUDT_N])
        return maker->cut_out_opens || before.hold;
    if (in[U_BOMME])
        return before.hold || (maker->barriers_out_turns_up && !before.barriers_out && !down);
    if (in[TVANG_OP] || in[TVANG_NED])
        return in[TVANG_OP];
    return !closure.active || now < lowering_due;
}

static bool is_secured(millis now, const bool *in, const struct pairs *pairs, bool down)
{
    if (defect == SECURED_ON_ONE_BARRIER)
        down = pairs->value[DOWN_1];
    bool closed = closure.active && !before.hold && down && !in[BOMME_OPPE] && in[BOM1_LYSER]
                  && in[BOM2_LYSER];
    bool faulty = faults.equipment || faults.odd || closure.unknown
                  || (faults.pair && defect != SECURED_DESPITE_DISCREPANCY);
    bool in_service = !pairs->value[NOT_IN_SERVICE] && defect != SERVICE_SWITCH_IGNORED;
    bool secured = closed && !faulty && !in_service && !closure.switched
                   && now - closure.timer_from < TIMER_1
                   && (!closure.entered || maker->secured_until_release);

    if (secured && defect == RELAY_DROPS_LATE)
        secured_until = now + 2000;
    return secured || now < secured_until;
}

static void report_faults(millis now, const bool *in, struct orders *orders)
{
    bool pair = faults.pair && defect != DISCREPANCY_UNREPORTED
                && (defect != DISCREPANCY_REPORTED_LATE || now - faults.pair_since >= 3000);
    bool as_minor = defect == DISCREPANCY_REPORTED_AS_MINOR;

    orders->major = faults.equipment || (pair && !as_minor);
    orders->minor = in[NETFEJL] || !in[SPOR_FORSYNING] || faults.odd || closure.unknown
                    || (pair && as_minor);
    orders->fault_lamp = orders->major || orders->minor || !in[BOMLYGTER_HELE];
}

struct orders decide(millis now, const bool *in, const struct pairs *pairs, struct trains trains)
{
    struct orders orders;
    bool up = in[BOMME_OPPE], down = pairs->value[DOWN_1] && pairs->value[DOWN_2];

    faults.odd |= trains.odd && maker->oddity != ODD_IGNORED;
    open_and_close(now, in, pairs, trains);
    watch_faults(now, in, pairs, down);

    /* Trains are followed while cut out too, so that switching in warns for one that is near. */
    bool warning = (closure.active || in[TVANG_NED]) && in[AFBRUDT_N];
    if (warning && !before.warning)
        start_warning(now, in);
    orders.hold = hold_barriers(now, in, down);
    if (orders.hold && !before.hold)
        rising_until = now + STILL_RISING;
    before.warning = warning;
    before.hold = orders.hold;
    before.barriers_out = in[U_BOMME];

    bool lit_until_up = (in[AFBRUDT_N] || maker->cut_out_opens) && defect != LIGHTS_STOP_AT_RELEASE;
    orders.lights = warning || (!up && lit_until_up);
    orders.bells =
        warning && (maker->bells_until_release || !down || now - warning_since < PRE_WARNING);
    orders.secured = is_secured(now, in, pairs, down);
    orders.out_of_normal = warning || !up;
    report_faults(now, in, &orders);
    return orders;
}
