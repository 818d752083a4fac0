/* Activation at a station: routes, platforms and stored trains. */
#include "state.h"

#define ARRIVAL_MS 120000u

Station stn = {.arrived_t = FOREVER};

void work_station(void)
{
    bool through = false, stopping = false, meeting = false;
    tick(&stn.arrived_t);
    if (rose & w.i.late) stn.late = true;
    if (rose & w.i.early) stn.late = false;
    if (rose & w.i.same_closure && closure.manual) closure.shared = true;
    if (in & (w.i.shunting[A] | w.i.shunting[B])) closure.shunted = true;

    for (int p = 0; p < 2; p++) {
        bool there = in & w.i.platform[p], entry = in & w.i.entry[p], exit = in & w.i.exit[p];
        if (in & w.i.arrival[p])
            closure.arrival = p + 1;
        bool from_road = (in & (w.i.arrival[p] | release_sections())) || stn.arrived_t < ARRIVAL_MS;
        bool other_entry = in & w.i.entry[!p];
        if (rose & w.i.platform[p] && (entry || (!from_road && !other_entry && side[A].stored))) {
            /* From here on the platform speaks for this train. */
            if (!stn.under_way)
                side[A].stored = stn.late = false;
            stn.under_way = side[A].returns = false;
        }
        if (!there || !exit)
            stn.spent[p] = false;
        through |= entry && exit;
        stopping |= there && exit && !stn.spent[p];
        meeting |= there && entry && !exit;
    }

    for (int s = A; s <= B; s++) {
        if (rose & w.i.cut_once[s])
            side[s].cut_once = true;
        if (fell & w.i.locked[s] && side[s].train && side[s].passage == CLEAR) { /* cancelled */
            bool at_point = s == B || stn.under_way;
            side[s].cancelled = true;
            side[s].returns = at_point && maker.stored_returns;
            if (!closure.active) {
                drop_train(s);
                side[s].stored |= at_point;
                if (s == A) stn.under_way = false;
            }
        }
    }

    if (!side[A].train) {
        if (stopping)
            train_demand(A);
        else if (through && !stn.late && (side[A].stored || side[A].returns)) {
            train_demand(A);
            side[A].stored = false;
            stn.under_way = true;
        }
    }
    if (!side[B].train && (in & w.i.locked[B] ? side[B].stored || side[B].returns
                                              : side[B].stored && meeting)) {
        train_demand(B);
        side[B].stored = false;
    }
    side[A].routed = true;
    for (int s = A; s <= B; s++)
        if (in & w.i.locked[s] && side[s].train) {
            side[s].routed = true;
            side[s].cancelled = false;
        }

    if (closure.meet) {
        tick(&closure.meet_t);
        if (closure.meet_t >= maker.meet_wait && !blind && !(in & release_sections()))
            closure.meet = false;
    }
}
