/* What demands a closure, and what ends a demand. */
#include "state.h"

Closure closure;

static void activation(void)
{
    if (maker.timer_restarts || closure.timer >= timer_1() || closure.restored)
        closure.timer = 0;
    closure.meet = false;
}

static void forget_passages(void) { side[A].passage = side[B].passage = CLEAR; }

void drop_train(int s)
{
    /* An early activation that never got its route must still act when it does. */
    if (site.station && side[s].train && !side[s].routed)
        side[s].returns = true;
    side[s].train = side[s].cancelled = false;
}

void release_all(void)
{
    drop_train(A);
    drop_train(B);
    closure.manual = closure.restored = closure.shared = closure.meet = false;
    closure.entered = closure.at_once = false;
    closure.timer = 0;
    closure.arrival = 0;
}

void reset(void)
{
    release_all();
    forget_passages();
    for (int s = A; s <= B; s++)
        side[s].stored = side[s].returns = side[s].unsure = false;
    stn.under_way = fault.watching = false;
}

void train_demand(int s)
{
    if (site.station) {
        if (side[s].passage >= LEAVING && !closure.manual)
            side[s].passage = CLEAR;
        side[s].routed = side[s].cancelled = side[s].returns = false;
    } else if (side[A].passage >= ACROSS || side[B].passage >= ACROSS) {
        /* The movement now leaving must not release for the new one. */
        forget_passages();
        release_all();
    }
    activation();
    side[s].train = true;
}

void manual_demand(bool box)
{
    if (!demanded() || side[A].passage >= LEAVING || side[B].passage >= LEAVING) {
        forget_passages();
        closure.entered = false;
    }
    if (on_both())
        for (int s = A; s <= B; s++)
            if (side[s].passage == CLEAR && !demanded())
                side[s].passage = ACROSS; /* REL-5 */
    closure.from_box = box && (closure.from_box || !closure.manual);
    closure.at_once = !maker.motorist_binds_all;
    activation();
    closure.manual = true;
}

void passed(int s)
{
    bool ours = side[s].train || either_way();
    if (site.station) {
        if (s == B) {
            stn.arrived_t = 0;
            if (!side[B].train && !closure.shunted)
                side[B].stored = false;
        } else
            stn.under_way = false;
        if (!closure.shunted)
            side[s].returns = false;
    }
    if (!ours || fault.detector)
        return;
    if (!site.station) {
        release_all();
        return;
    }
    side[s].train = side[s].cancelled = closure.restored = false;
    if (side[!s].cancelled)
        drop_train(!s);
    if (closure.shared)
        closure.shared = false;
    else
        closure.manual = closure.at_once = false;
    if (s == B && closure.arrival && closure.active && !demanded() &&
        (in & w.i.platform[2 - closure.arrival])) { /* STN-4 */
        closure.meet = true;
        closure.meet_t = closure.timer = 0;
    }
    closure.arrival = 0;
}
