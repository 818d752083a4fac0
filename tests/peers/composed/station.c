/* Side a as a station (§5.2), and relay FU of TM 30. */
#include "crossing.h"

/* The two route contacts need not change in the same cycle. */
#define FU_DISAGREES_MS 1000

static bool runs_through(const Crossing *c, int p)
{
    const PlatformInputs *platform = &c->in.platform[p];

    if (bug(THROUGH_PLATFORM_1_ONLY) && p == 1)
        return false;
    return platform->exit_route && (platform->entry_route || bug(THROUGH_WITHOUT_ENTRY));
}

static bool departs(const Crossing *c, int p)
{
    const PlatformInputs *platform = &c->in.platform[p];

    if (bug(ENTRY_ROUTE_ACTIVATES) && p == 1 && platform->entry_route && platform->occupied)
        return true;
    if (bug(ANY_PLATFORM_OCCUPIED) && platform->exit_route && c->in.platform[!p].occupied)
        return true;
    return platform->exit_route && platform->occupied;
}

static bool enters_to_stop(const Crossing *c, int p)
{
    const PlatformInputs *platform = &c->in.platform[p];

    return platform->entry_route && !platform->exit_route &&
           (platform->occupied || bug(EARLY_BEFORE_ENTERING));
}

static void watch_departures(Crossing *c)
{
    Side *side = &c->track[0].side[SIDE_A];
    bool arrival_expected = c->track[0].side[SIDE_B].demand;
    bool through, departing = departs(c, 0) || departs(c, 1);

    c->station.late |= ROSE(c, late);
    if (ROSE(c, early) && !bug(LATE_NOT_CANCELLED))
        c->station.late = false;
    for (int p = 0; p < PLATFORMS; p++)
        if (ROSE(c, platform[p].occupied) && side->trains > 0 &&
            (c->in.platform[p].entry_route || !arrival_expected))
            side->trains--;

    through = side->trains > 0 && !c->station.late && (runs_through(c, 0) || runs_through(c, 1));
    if (through && !side->route_due)
        activate_for(c, side);
    if (departing && !side->platform_due && !side->demand) {
        c->station.late &= bug(LATE_STICKS);
        activate_for(c, side);
    }
    side->route_due = through;
    side->platform_due = departing;
}

static void watch_early_activation(Crossing *c)
{
    Side *side = &c->track[0].side[SIDE_B];
    bool due = (side->trains > 0 || bug(EARLY_WITHOUT_SECOND)) &&
               (enters_to_stop(c, 0) || enters_to_stop(c, 1));

    if (due && !side->early_due && !side->demand)
        activate_for(c, side);
    side->early_due = due;
}

static bool waits_at(const Crossing *c, int p)
{
    const bool *arrival = c->station.arrival;

    if (bug(MEET_MISSES_PLATFORM_1) && p == 0)
        return false;
    if (bug(MEET_COUNTS_OWN_TRACK) && arrival[p])
        return true;
    return arrival[!p] && c->in.platform[p].occupied;
}

static void watch_meet(Crossing *c)
{
    const Track *track = &c->track[0];
    Station *station = &c->station;

    if (track->passage && track->from == SIDE_B && (waits_at(c, 0) || waits_at(c, 1)))
        timer_restart(&station->meet);
    if (track->side[SIDE_A].demand || !c->closure.closed)
        timer_stop(&station->meet);
    /* The route may release before the passage is complete. */
    for (int p = 0; p < PLATFORMS; p++)
        station->arrival[p] =
            c->in.platform[p].arrival_route || (station->arrival[p] && track->busy);
}

static void follow_fu(Crossing *c)
{
    Station *station = &c->station;
    bool fed = c->in.side[0][SIDE_A].locked;
    bool exit_route = c->in.platform[0].exit_route || c->in.platform[1].exit_route;
    bool cancelled = c->in.emergency_release && !bug(FU_OUTLIVES_CANCEL);
    bool activated = c->track[0].side[SIDE_A].demand || manually_activated(c);
    bool held = station->fu && activated && !c->track[0].passage && !cancelled && !bug(FU_NOT_HELD);

    station->fu = (fed && (exit_route || bug(FU_UNPROVED))) || held;
    timer_run_while(&station->fu_alone, fed && !exit_route);
    station->fu_stuck = timer_past(&station->fu_alone, FU_DISAGREES_MS) && !bug(FU_UNPROVED) &&
                        !bug(FU_STUCK_HIDDEN);
}

void station_step(Crossing *c)
{
    watch_departures(c);
    if (site->early_activation)
        watch_early_activation(c);
    if (site->shared_closure)
        watch_meet(c);
    if (site->display == TM30)
        follow_fu(c);
}

bool meet_holds(const Crossing *c)
{
    return timer_within(&c->station.meet, bug(MEET_WAIT_SHORT) ? 27000 : maker->meet_wait);
}
