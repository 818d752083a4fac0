/* Major and minor faults (§1.4.5.5, §1.4.5.6, §7.4). */
#include "crossing.h"

/* How long a closure must have worked before it counts as proof of a repair. */
#define PROOF_MS 1500
/* FLT-5 */
#define TRAVEL_MS 29500
#define UNSUPPLIED_MS 4900

static bool dark(Lamp *lamp)
{
    lamp->dark = !lamp->intact && (lamp->dark || lamp->on || !maker->lamps_watched_while_on);
    return lamp->dark;
}

static bool signal_lamp_dark(Side *side, int s)
{
    bool found = false;

    if (side_has(s, CROSSING_SIGNAL)) {
        found |= dark(&side->white);
        found |= dark(&side->yellow);
    }
    if (side_has(s, DISORDER_SIGNAL)) {
        bool first = dark(&side->disorder_yellow[0]);
        bool second = dark(&side->disorder_yellow[1]) && !bug(K1_LAMP_2_UNPROVED);

        found |= bug(K1_LAMPS_PARALLEL) ? first && second : first || second;
        if (!side_has(s, MAIN_SIGNAL))
            found |= dark(&side->disorder_white);
    }
    return found;
}

static bool on_reserve(const Crossing *c)
{
    return site->reserve_filaments && !c->in.filaments;
}

static bool overdue(Crossing *c)
{
    Faults *faults = &c->faults;
    bool found;

    timer_run_while(&faults->unsupplied, !c->in.detection_supply);
    found = timer_past(&faults->unsupplied, UNSUPPLIED_MS);
    for (int i = 0; i < barrier_count(); i++) {
        timer_run_while(&faults->lowering[i], c->road.lower[i] && !c->in.down[i]);
        timer_run_while(&faults->raising[i], c->road.raise[i] && !c->in.up[i]);
        found |= timer_past(&faults->lowering[i], TRAVEL_MS);
        found |= timer_past(&faults->raising[i], TRAVEL_MS);
    }
    return found;
}

static bool major_cause(Crossing *c)
{
    bool found = !c->in.battery || c->station.fu_stuck || (bug(RESERVE_IS_MAJOR) && on_reserve(c));

    found |= overdue(c);
    for (int i = 0; i < site->lights; i++)
        if (!(bug(LIGHT_2_NOT_VITAL) && i == 1 && c->secured))
            found |= dark(&c->road.light[i]);
    for (int t = 0; t < track_count(); t++)
        for (int s = 0; s < SIDES; s++)
            found |= signal_lamp_dark(&c->track[t].side[s], s);
    return found;
}

static bool barrier_lamp_dark(Crossing *c)
{
    bool found = false;

    for (int i = 0; i < barrier_count(); i++)
        for (int k = 0; k < barrier_lamp_count(); k++)
            found |= dark(&c->road.lamp[i][k]);
    return found;
}

bool barrier_lamps_suffice(const Crossing *c)
{
    for (int i = 0; i < barrier_count(); i++) {
        int lit = 0;

        for (int k = 0; k < barrier_lamp_count(); k++)
            lit += c->road.lamp[i][k].intact;
        if (lit < (barrier_lamp_count() == 3 ? 2 : 1))
            return false;
    }
    return true;
}

bool battery_allows_secured(const Crossing *c)
{
    if (bug(BATTERY_HOURS))
        return !timer_past(&c->faults.on_battery, 20 * 3600 * 1000);
    return !(bug(BATTERY_PASSAGES) && c->faults.closures_on_battery > 64);
}

static void latch_major(Crossing *c, bool cause, bool just_activated)
{
    Faults *faults = &c->faults;
    bool ended = !c->closure.closed || c->track[0].passage || c->track[1].passage;

    /* Only an activation that began after the repair is proof of it. */
    faults->proving = !cause && c->closure.closed && (faults->proving || just_activated);
    timer_run_while(&faults->working, faults->proving && c->road.closed);
    faults->proved = !cause && (faults->proved || timer_past(&faults->working, PROOF_MS));
    if (cause)
        faults->major = true;
    else if (faults->proved && (ended || !maker->clears_fault_late))
        faults->major = false;
}

void faults_step(Crossing *c)
{
    Faults *faults = &c->faults;
    bool just_activated = timer_within(&c->road.activated, CYCLE_MS);
    bool barrier_lamp = barrier_lamp_dark(c);

    latch_major(c, major_cause(c), just_activated);
    faults->minor =
        !c->in.mains || on_reserve(c) || (barrier_lamp && !maker->barrier_lamp_unreported);
    faults->lamp = faults->major || faults->minor || barrier_lamp;
    timer_run_while(&faults->on_battery, !c->in.mains);
    faults->closures_on_battery = c->in.mains ? 0 : faults->closures_on_battery + just_activated;
}
