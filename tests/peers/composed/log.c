/* The logged indications that are no plain copy of some other state (§7.3.2). */
#include "crossing.h"

#define LEAST_PULSE_MS 100

void log_step(Crossing *c)
{
    const Inputs *in = &c->in;
    const Closure *closure = &c->closure;
    Log *log = &c->log;
    Cause cause = bug(LOG_TIMER_AS_ORDER) && closure->cause == BY_TIMER ? BY_ORDER : closure->cause;
    bool fresh = timer_within(&closure->released, LEAST_PULSE_MS);

    log->s1 = !c->faults.major;
    log->s2 = !c->faults.minor;
    log->h2 = closure->timer_2.running;
    log->h3 = bug(H3_ONE_BARRIER) ? in->down[0] : all_down(c);
    log->h4 = in->b1_off || (in->b2_off && !bug(H4_MISSES_B2));
    log->automatic = !in->cut_out && !in->barriers_out && !in->force_down && !in->force_up;
    log->release_begun = closure->closed && c->track[0].occupied;
    log->timer_1 = closure->timer_1.running && !closure->timed_out;
    for (int s = 0; s < SIDES; s++)
        log->activated_by[s] = c->track[0].side[bug(LOG_SIDES_SWAPPED) ? !s : s].demand;
    for (int i = 0; i < CAUSES; i++)
        log->released_by[i] =
            i == (int)cause && !closure->closed && (fresh || (log->released_by[i] && !all_up(c)));
}
