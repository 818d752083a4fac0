/* One cycle of a site that follows SODB. */
#include "controller.h"

#include <string.h>

#include "crossing.h"

/* Track relays may pick up a little after their supply is back. */
#define PICK_UP_MS 200

static struct {
    Crossing crossing[MAX_CROSSINGS];
    Timer power, white_flasher[SIDES];
    bool started;
} state, before;

static void wire(void)
{
    for (int i = 0; i < crossing_count(); i++) {
        state.crossing[i].index = i;
        wire_crossing(&state.crossing[i]);
    }
}

/* REL-3: without their supply all circuits read occupied, so their last true readings stand. */
static void screen_circuits(Crossing *c)
{
    timer_run_while(&c->supplied, c->in.detection_supply);
    c->blind = !timer_past(&c->supplied, PICK_UP_MS);
    if (!c->blind)
        return;
    c->in.circuit = c->was.circuit;
    for (int p = 0; p < PLATFORMS; p++)
        c->in.platform[p].occupied = c->was.platform[p].occupied;
    for (int t = 0; t < track_count(); t++)
        for (int s = 0; s < SIDES; s++) {
            SideInputs *in = &c->in.side[t][s];
            const SideInputs *was = &c->was.side[t][s];

            in->outer = was->outer;
            in->inner = was->inner;
            in->release = was->release;
            in->announcement = was->announcement;
        }
}

/* PWR-1: barriers that are not up at power-on may be down for a train that is now forgotten. */
static void keep_closed(Crossing *c)
{
    c->closure.by_b1 = c->road.forced = true;
    /* MTR-1: with two tracks there may be two, so the first passage does not release. */
    c->closure.manual_stays = site->double_track;
}

static void crossing_step(Crossing *c)
{
    if (!state.started && site->barriers != NO_BARRIERS && !all_up(c))
        keep_closed(c);
    screen_circuits(c);
    passage_step(c);
    if (site->contacts)
        contacts_step(c);
    else
        activation_step(c);
    if (is_station())
        station_step(c);
    closure_step(c);
    if (site->release == WHEEL_SENSOR)
        wsr_step(c);
    road_step(c);
    faults_step(c);
    secured_step(c);
    log_step(c);
    c->was = c->in;
}

static bool cycle(void)
{
    bool changed;

    timer_run_while(&state.power, true);
    if (timer_past(&state.power, maker->start_up)) {
        for (int i = 0; i < crossing_count(); i++)
            crossing_step(&state.crossing[i]);
        state.started = true;
    }
    signals_step(state.crossing, state.white_flasher);
    changed = memcmp(&state, &before, sizeof state) != 0;
    memcpy(&before, &state, sizeof state);
    return changed;
}

const Controller sodb_controller = {wire, cycle};
