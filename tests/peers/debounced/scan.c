/* One scan: inputs, trains, demands, the road, then faults and signals. */
#include "scan.h"
#include "state.h"

ms dt;

/* What went before is lost, so a barrier off its rest or a train at the road means a closure. */
static void power_on(bits raw)
{
    in = raw & ~w.i.circuits;
    blind = true;
    for (int n = 0; n < site.barriers; n++)
        if (!(raw & w.i.up[n]))
            closure.restored = true;
}

bits scan(ms now, bits raw)
{
    static enum { OFF, STARTING, RUNNING } life;
    static ms last;
    if (life == OFF) {
        life = STARTING;
        last = now - SCAN_MS;
        power_on(raw);
    }
    dt = now - last;
    last = now;

    read_inputs(raw);
    if (life == STARTING && !settling) {
        life = RUNNING;
        closure.restored |= (in & release_sections()) != 0;
    }
    if (!blind)
        follow_trains(raw);
    if (site.station)
        work_station();
    orders_and_timers();
    bits out = work_road(in & w.i.force_down && !(in & w.i.cut_out));
    return out | supervise_and_show();
}
