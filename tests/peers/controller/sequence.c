/* Activation, pre-warning, the two timers and release. */
#include "controller.h"

static millis prewarning(const struct controller *c)
{
    if (defect(PREWARNING_SHORT))
        return 6850;
    if (defect(PREWARNING_PADDED))
        return 7700;
    if (defect(PREWARNING_LONG))
        return 11300;
    return c->maker->prewarning;
}

static millis timer1(const struct controller *c)
{
    return defect(TIMER_1_SHORT) ? 179000 : defect(TIMER_1_LONG) ? 187000 : c->maker->timer1;
}

static millis timer2(const struct controller *c)
{
    return defect(TIMER_2_SHORT) ? 179000 : defect(TIMER_2_LONG) ? 187000 : c->maker->timer2;
}

static bool is_cut_out(const struct controller *c, int side)
{
    return is_on(c, IN_CUT_OUT) && !(defect(CUT_OUT_MISSES_B) && side == SIDE_B);
}

static bool is_forced_up(const struct controller *c)
{
    return is_on(c, IN_FORCE_UP) && !(defect(FORCE_UP_YIELDS) && c->sequence.side != NO_SIDE);
}

static bool is_forced_down(const struct controller *c)
{
    if (defect(FORCED_TIMES_OUT)
        && on_for(c, &c->inputs.steady[IN_FORCE_DOWN], timer1(c) + timer2(c)))
        return false;
    return is_on(c, IN_FORCE_DOWN) && !is_on(c, IN_CUT_OUT) && !is_on(c, IN_FORCE_UP);
}

/* The side of a train that activates in this cycle, or NO_SIDE. */
static int arriving_train(struct controller *c)
{
    struct sequence *s = &c->sequence;
    int side = c->track.arrival;

    s->supply_was_lost |= fell(c, IN_SUPPLY) && !s->active.on;
    if (defect(DEAF_AFTER_SUPPLY_LOSS) && s->supply_was_lost && side == SIDE_B)
        return NO_SIDE;
    if (defect(OPEN_TIME_ENFORCED) && s->last_release != NOT_YET) {
        if (side != NO_SIDE)
            s->deferred_side = side;
        if (c->now - s->released_at < 42000)
            return NO_SIDE;
        side = s->deferred_side;
        s->deferred_side = NO_SIDE;
    }
    return is_cut_out(c, side) ? NO_SIDE : side;
}

/* A train that finds the crossing activated keeps the warning, and starts timer 1 anew. */
static void activate(struct controller *c, int side)
{
    struct sequence *s = &c->sequence;

    if (!s->active.on) {
        s->warning_start = c->now - (defect(PREWARNING_RESUMED) ? s->warning_used : 0);
        if (c->barriers.rising && !c->maker->warns_again)
            s->warning_start = c->now - prewarning(c);
        s->was_forced = false;
        s->service_at_start = is_on(c, IN_SERVICE);
        s->closures++;
    }
    s->timer_start = c->now - (defect(TIMER_1_NOT_RESET) ? s->timer_used : 0);
    s->side = side;
    s->entered = false;
    if (side != NO_SIDE) {
        s->last_side = side;
        s->foreign_passage = c->track.passage >= IN_BOTH;
    } else {
        s->foreign_passage = c->track.passage == CLEARING
            || (defect(STANDING_TRAIN_IGNORED) && c->track.passage != NO_PASSAGE);
    }
}

static bool train_has_passed(const struct controller *c)
{
    const struct sequence *s = &c->sequence;
    const struct track *track = &c->track;
    int expected = defect(MANUAL_KEEPS_DIRECTION) ? s->last_side : s->side;

    if (track->left_near && s->side != NO_SIDE) {
        if (track->from != s->side)
            return defect(FAR_SECTION_RELEASES);
        return defect(SECTION_A_RELEASES) && s->side == SIDE_A;
    }
    return track->passed && !s->foreign_passage && (expected == NO_SIDE || expected == track->from);
}

static bool time_is_up(const struct controller *c)
{
    const struct sequence *s = &c->sequence;

    if (c->now - s->timer_start < timer1(c) + timer2(c))
        return false;
    if (defect(MANUAL_NEVER_TIMES_OUT) && s->side == NO_SIDE)
        return false;
    if (defect(TIMES_OUT_ONCE) && s->last_release == BY_TIMER)
        return false;
    if (defect(FORCED_ENDS_TIMEOUTS) && s->ever_forced)
        return false;
    if (defect(TIMEOUT_IGNORES_B))
        return !is_on(c, IN_RELEASE + SIDE_A);
    if (defect(TIMEOUT_WHEN_BLIND) && !is_on(c, IN_SUPPLY))
        return true;
    if (defect(TIMEOUT_LOOKS_ONCE) && s->vacant_at_timer1)
        return true;
    return on_for(c, &c->track.vacant, SURELY_FREE);
}

static bool off_is_obeyed(const struct controller *c)
{
    if (defect(OFF_IGNORED_IN_LOWERING))
        return !c->sequence.lowering.on || c->barriers.all_down.on;
    return !(defect(OFF_IGNORED_IN_TIMER_2) && c->sequence.timer1_out);
}

static bool fault_releases(const struct controller *c)
{
    bool down = c->barriers.all_down.on, late = c->sequence.timer1_out;

    return (defect(OPENS_ON_MAINS_LOSS) && fell(c, IN_MAINS) && c->display.secured.on)
        || (defect(OPENS_ON_MAJOR_FAULT) && c->faults.major.rose && c->display.secured.fell)
        || (defect(SUPPLY_RETURN_RELEASES) && rose(c, IN_SUPPLY))
        || (defect(SUPPLY_RELEASES_IN_TIMER_2) && rose(c, IN_SUPPLY) && late)
        || (defect(BLIP_RELEASES_IN_TIMER_2) && c->track.left_near && late)
        || (defect(BLIP_RELEASES_NEXT_TRAIN) && c->track.left_near && c->sequence.closures > 1)
        || (defect(SUPPLY_DIP_IN_LOWERING) && rose(c, IN_SUPPLY) && !down);
}

static enum release reason_to_release(const struct controller *c)
{
    if ((rose(c, IN_OFF) && off_is_obeyed(c)) || is_cut_out(c, c->sequence.side))
        return BY_HAND;
    if (fault_releases(c))
        return BY_TRAIN;
    if (c->faults.anomaly && c->maker->on_anomaly == STAYS_CLOSED)
        return NOT_YET;
    if (train_has_passed(c))
        return BY_TRAIN;
    return time_is_up(c) ? BY_TIMER : NOT_YET;
}

static void release(struct controller *c, enum release reason)
{
    struct sequence *s = &c->sequence;

    s->last_release = reason;
    s->released_at = c->now;
    s->warning_used = s->lowering.on ? 0 : c->now - s->warning_start;
    s->timer_used = reason == BY_TRAIN ? c->now - s->timer_start : 0;
    s->side = NO_SIDE;
}

/* Activates or releases, and tells whether the crossing is activated after that. */
static bool decide(struct controller *c)
{
    int side = arriving_train(c);
    bool blinded = fell(c, IN_SUPPLY) && c->maker->on_anomaly == STAYS_CLOSED;

    if (side != NO_SIDE) {
        activate(c, side);
        return true;
    }
    if (c->sequence.active.on) {
        enum release reason = reason_to_release(c);
        if (reason != NOT_YET)
            release(c, reason);
        return reason == NOT_YET;
    }
    if ((rose(c, IN_ON) || blinded) && !is_on(c, IN_CUT_OUT)) {
        activate(c, NO_SIDE);
        return true;
    }
    return false;
}

static void note_entry(struct controller *c)
{
    struct sequence *s = &c->sequence;
    bool moved_in = rose(c, IN_RELEASE + SIDE_A) || rose(c, IN_RELEASE + SIDE_B);

    if (c->track.passage == NO_PASSAGE)
        s->entered = s->foreign_passage = false;
    else if (moved_in && is_on(c, IN_SUPPLY) && !s->foreign_passage)
        s->entered = true;
}

void sequence_advance(struct controller *c)
{
    struct sequence *s = &c->sequence;
    bool active = decide(c);

    /* Barriers that are not up at power-on may have been lowered for a train. */
    if (!s->started && !c->barriers.all_up && !defect(OPENS_AT_RESTART)) {
        activate(c, NO_SIDE);
        active = s->was_forced = true;
    }
    s->started = true;
    flag_set(&s->active, active, c->now);
    flag_set(&s->forced_down, is_forced_down(c), c->now);
    note_entry(c);

    if (defect(MAINS_RESTARTS_TIMERS) && rose(c, IN_MAINS))
        s->timer_start = c->now;
    s->timer1_out = s->active.on && c->now - s->timer_start >= timer1(c);
    if (!s->timer1_out)
        s->vacant_at_timer1 = c->track.vacant.on;

    s->was_forced |= s->forced_down.on;
    s->ever_forced |= s->forced_down.on;
    if (is_forced_up(c)) {
        s->warning_start = c->now;
        s->was_forced = false;
    }
    bool warned = s->was_forced || c->now - s->warning_start >= prewarning(c);
    flag_set(&s->lowering, s->active.on && warned, c->now);
}
