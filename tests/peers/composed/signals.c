/* The rail-facing signals, and stop-and-proceed (§1.4.3, §3.2, §3.3, §3.7). */
#include "crossing.h"

static void set_steady(Lamp *lamp, bool on)
{
    lamp->on = lamp->driven = on;
}

/* §3.7.2: a crossing signal also covers the crossing that follows. */
static bool crossing_signal_clear(Crossing *crossings, int index, int t, int s)
{
    Side *side = &crossings[index].track[t].side[s];
    bool followed = site->coupled && index == (s == SIDE_A ? 0 : 1);
    bool next = !followed || crossings[!index].track[t].side[s].cleared;

    if (bug(C2_SIGNAL_COPIES_C1) && index == 1)
        return crossings[0].track[t].side[s].cleared;
    side->cover_seen = side->cleared && (next || (bug(COVER_SEALS_IN) && side->cover_seen));
    return side->cover_seen || (bug(COMMON_SIGNAL_ALONE) && side->cleared);
}

static bool disorder_signal_clear(const Crossing *crossings, int index, int t, int s)
{
    if (bug(DISORDER_COPIES_C2))
        index = 1;
    if (bug(DISORDER_COVERS_BOTH) && !crossings[0].track[t].side[s].cleared)
        return false;
    return crossings[index].track[t].side[s].cleared;
}

static bool on_sight(const Crossing *c, int t, int s)
{
    const Side *side = &c->track[t].side[s];
    bool unproved = c->in.side[t][s].shunting ? bug(SHUNT_CARE_UNPROVED) : bug(ON_SIGHT_UNPROVED);
    bool activated = bug(ON_SIGHT_ANY_TRACK) ? trains_demand(c) : side->demand;
    bool told = side->cleared;

    for (int i = 0; i < 2; i++)
        told |= side->disorder_yellow[i].on && (side->disorder_yellow[i].intact || unproved);
    return told && (!site->double_track || (activated && c->closure.closed && c->road.wanted));
}

/* Returns whether a white lamp is on. */
static bool set_aspects(Crossing *crossings, int index, int t, int s)
{
    Crossing *c = &crossings[index];
    Side *side = &c->track[t].side[s];
    bool signal = crossing_signal_clear(crossings, index, t, s);
    bool disorder = disorder_signal_clear(crossings, index, t, s);

    side->white.on = signal && side_has(s, CROSSING_SIGNAL);
    side->disorder_white.on = disorder && side_has(s, DISORDER_SIGNAL) && !side_has(s, MAIN_SIGNAL);
    set_steady(&side->yellow, !signal);
    for (int i = 0; i < 2; i++) {
        set_steady(&side->disorder_yellow[i], !disorder);
        if (bug(YELLOW_FLASHES) && s == SIDE_B && c->road.lights && !c->road.wanted)
            side->disorder_yellow[i].driven = c->road.light[0].driven;
    }
    side->on_sight_contact = on_sight(c, t, s);
    return side->white.on || side->disorder_white.on;
}

void signals_step(Crossing *crossings, Timer *white_flasher)
{
    for (int s = 0; s < SIDES; s++) {
        bool white = false, lit;

        for (int i = 0; i < crossing_count(); i++)
            for (int t = 0; t < track_count(); t++)
                white |= set_aspects(crossings, i, t, s);

        /* One flasher for each direction keeps its white lights in step (SIG-2). */
        timer_run_while(&white_flasher[s], white);
        lit = white && flash(&white_flasher[s], false);
        for (int i = 0; i < crossing_count(); i++)
            for (int t = 0; t < track_count(); t++) {
                Side *side = &crossings[i].track[t].side[s];

                side->white.driven = side->white.on && lit;
                side->disorder_white.driven = side->disorder_white.on && lit;
            }
    }
}
