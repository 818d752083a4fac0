/* Orders, timers and motorist time, which decide whether the crossing is active. */
#include "state.h"

void orders_and_timers(void)
{
    bool track_free = !settling && !((in | changing) & release_sections());
    if (rose & w.i.off) {
        if (road.phase != OPEN && !maker.motorist_binds_all)
            road.excused = true;
        reset();
        fault.detector = false;
        for (int p = 0; p < 2; p++)
            stn.spent[p] = true;
    }
    if (rose & (w.i.b2_off | w.i.remote_off) && !route_locked() && track_free)
        release_all();
    if (rose & (w.i.on | w.i.b2_on | w.i.remote_on))
        manual_demand(!(rose & (w.i.b2_on | w.i.remote_on)));
    if (in & w.i.cut_out)
        reset();

    watch(&closure.timer, closure.active && demanded() && !route_locked() &&
                              !(in & (w.i.asked[A] | w.i.asked[B])));
    if (closure.timer >= timer_1() + maker.timer_2 && track_free && !(in & w.i.force_down))
        release_all();

    if (road.motorist && road.phase == OPEN && road.open_t >= maker.motorist)
        road.motorist = false;
    bool waits = road.motorist && !closure.at_once && !closure.restored &&
                 !road.late_barrier && road.phase != WARNING;
    bool active = demanded() && (closure.active || !waits);
    if (active && !closure.active) {
        fault.clean = true;
        fault.proved = false;
        road.test = site.loop ? TESTING : PASSED;
        road.test_t = 0;
    }
    if (!active) {
        road.test = UNTESTED;
        if (!demanded() && !(in & w.i.locked[B]) && side[B].passage == CLEAR)
            closure.arrival = 0;
    }
    closure.active = active;
}
