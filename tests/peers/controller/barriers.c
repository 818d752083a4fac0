/* Where the barriers are, and their drives. */
#include "controller.h"

/* A barrier that has not arrived after this long is stuck. */
enum { LONGEST_TRAVEL = 20000 };

static void locate(struct controller *c, int n)
{
    struct barrier *barrier = &c->barriers.each[n];
    bool up = is_on(c, IN_UP + n), down = is_on(c, IN_DOWN + n);

    /* With both contacts closed, the one that disagrees with the order is the faulty one. */
    if (up && down && !barrier->up_contact_stuck && !barrier->down_contact_stuck) {
        barrier->up_contact_stuck = c->barriers.wanted_down.on;
        barrier->down_contact_stuck = !c->barriers.wanted_down.on;
    }
    barrier->up_contact_stuck &= up;
    barrier->down_contact_stuck &= down;
    barrier->up = up && !barrier->up_contact_stuck;
    barrier->down = down && !up && !barrier->down_contact_stuck;
}

void barriers_locate(struct controller *c)
{
    struct barriers *set = &c->barriers;
    bool all_down = true, stuck = false;

    set->all_up = true;
    for (int n = 0; n < BARRIERS; n++) {
        locate(c, n);
        set->all_up &= set->each[n].up;
        all_down &= set->each[n].down;
        stuck |= on_for(c, &set->each[n].travelling, LONGEST_TRAVEL);
    }
    flag_set(&set->all_down, all_down, c->now);
    flag_set(&set->stuck, stuck, c->now);
}

static bool should_be_down(const struct controller *c, int n)
{
    const struct sequence *s = &c->sequence;
    bool prewarning = s->active.on && !s->lowering.on && !is_on(c, IN_FORCE_UP);

    if (defect(BARRIER_2_EARLY) && n == 1 && prewarning)
        return c->now - s->warning_start >= 6000;
    if (defect(LOWER_BLIP) && n == 0 && prewarning)
        return changed_within(c, &s->active, 150);
    if (defect(RAISE_BLIP) && n == 0 && s->entered && changed_within(c, &c->track.vacant, 300))
        return false;
    return c->barriers.wanted_down.on;
}

static void drive(struct controller *c, int n)
{
    struct barrier *barrier = &c->barriers.each[n];
    bool down = should_be_down(c, n);
    bool arrived = down ? barrier->down : barrier->up;
    bool holds = down ? c->maker->holds_lower : c->maker->holds_raise && !is_on(c, IN_CUT_OUT);
    bool runs = !arrived || holds;

    if (is_on(c, IN_BARRIERS_OUT) && !(defect(BARRIERS_OUT_MISSES_2) && n == 1))
        runs = false;
    if (defect(DRIVE_CUT_EARLY) && !arrived && on_for(c, &c->barriers.wanted_down, 14000))
        runs = false;

    bool reverses = c->out[(down ? OUT_RAISE : OUT_LOWER) + n];
    flag_set(&barrier->travelling, runs && !arrived && !reverses, c->now);
    c->out[OUT_LOWER + n] = runs && down;
    c->out[OUT_RAISE + n] = runs && !down;
}

void barriers_drive(struct controller *c)
{
    struct barriers *set = &c->barriers;
    bool forced = on_for(c, &c->sequence.forced_down, defect(FORCED_WAITS) ? 7000 : 0);

    flag_set(&set->wanted_down, c->sequence.lowering.on || forced, c->now);
    set->rising = (set->rising || set->wanted_down.fell) && !set->wanted_down.on && !set->all_up;
    for (int n = 0; n < BARRIERS; n++)
        drive(c, n);
}
