/* Following movements over the activation points and the release sections. */
#include "state.h"

Side side[2];

static void follow_passage(int s, bits raw)
{
    bool near = in & w.i.release[s], far = in & w.i.release[!s];
    Passage p = side[s].passage;
    if (thawed && p >= LEAVING && !(raw & release_sections()))
        p = CLEAR; /* REL-3 */
    if (near && far) {
        if (p != CLEAR || (settling && (rose & release_sections()) == release_sections()))
            p = ACROSS;
    } else if (near)
        p = ENTERED;
    else if (far)
        p = p >= ACROSS ? LEAVING : CLEAR;
    else if (p == LEAVING) {
        p = GONE;
        side[s].gone_t = 0;
    } else if (p != GONE)
        p = CLEAR;
    side[s].passage = p;
    if (p == GONE) {
        tick(&side[s].gone_t);
        if (side[s].gone_t >= maker.release_delay && !(raw & release_sections())) {
            side[s].passage = CLEAR;
            passed(s);
        }
    }
}

static bool inbound(int s)
{
    bits outer = w.i.outer[s], inner = w.i.inner[s];
    if (rose & inner) {
        if (in & ~rose & outer)
            return true;
        side[s].unsure = settling;
    } else if (side[s].unsure && ((rose | fell) & (outer | inner)) && !settling) {
        side[s].unsure = false;
        return !(in & outer);
    }
    return false;
}

/* For a suspicious maker, a release section that acts alone, or out of turn, is a major fault. */
static void judge_detectors(void)
{
    bits now = in & release_sections(), before = (in ^ rose ^ fell) & release_sections();
    bool by_hand = either_way() || (in & (w.i.shunting[A] | w.i.shunting[B] | w.i.cut_out));
    if (now && !before) {
        fault.watching = true;
        fault.seen = 0;
        for (int s = A; s <= B; s++)
            if (now == w.i.release[!s] && side[s].train && !side[!s].train &&
                !(in & w.i.locked[!s]) && !by_hand && !settling)
                fault.detector = true;
    }
    if (settling || by_hand)
        fault.watching = false;
    fault.seen |= now;
    if (!now && fault.watching) {
        fault.watching = false;
        if (fault.seen != release_sections())
            fault.detector = true;
    }
}

void follow_trains(bits raw)
{
    if (maker.suspicious)
        judge_detectors();
    if (rose & release_sections() && closure.active && !(in & ~rose & release_sections()))
        closure.entered = true;
    for (int s = A; s <= B; s++)
        follow_passage(s, raw);
    if (!(in & release_sections()) && side[A].passage == CLEAR && side[B].passage == CLEAR)
        closure.entered = closure.shunted = false;
    for (int s = A; s <= B; s++) {
        if (!inbound(s))
            continue;
        if (!site.station)
            train_demand(s);
        else if (side[s].cut_once || (in & w.i.cut[s]))
            side[s].cut_once = false;
        else
            side[s].stored = true;
    }
}
