/* One cycle: read, decide, drive. */
#include "controller.h"

void controller_start(struct controller *c, const struct maker *maker)
{
    *c = (struct controller){
        .maker = maker,
        .track = {.from = NO_SIDE},
        .sequence = {.side = NO_SIDE, .last_side = SIDE_A, .deferred_side = NO_SIDE},
    };
}

void controller_cycle(struct controller *c, millis now, const bool wires[INPUTS])
{
    c->now = now;
    if (now < c->maker->boot)
        return;

    inputs_read(c, wires);
    track_follow(c);
    barriers_locate(c);

    sequence_advance(c);
    faults_judge(c);

    barriers_drive(c);
    road_warn(c);
    aspects_show(c);
    faults_report(c);
}
