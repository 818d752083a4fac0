/* Which signals a site's features bring, and what they are called. */
#include <stdio.h>

#include "crossing.h"
#include "pins.h"

static void wire_lamp(Lamp *lamp, const char *place, const char *name)
{
    pin_in(&lamp->intact, "%s%s.intact", place, name);
    pin_out(&lamp->driven, "%s%s", place, name);
}

static void wire_road(Crossing *c, const char *own)
{
    Road *road = &c->road;
    char name[48];

    for (int i = 0; i < site->lights; i++) {
        snprintf(name, sizeof name, "road_light.%d", i + 1);
        wire_lamp(&road->light[i], own, name);
    }
    pin_out(&road->bell, "%sbell", own);
    for (int i = 0; i < barrier_count(); i++) {
        pin_in(&c->in.up[i], "%sbarrier.%d.up", own, i + 1);
        pin_in(&c->in.down[i], "%sbarrier.%d.down", own, i + 1);
        pin_out(&road->lower[i], "%sbarrier.%d.lower", own, i + 1);
        pin_out(&road->raise[i], "%sbarrier.%d.raise", own, i + 1);
        for (int k = 0; k < barrier_lamp_count(); k++) {
            snprintf(name, sizeof name, "barrier.%d.lamp.%d", i + 1, k + 1);
            wire_lamp(&road->lamp[i][k], own, name);
        }
    }
    for (int i = 0; i < site->loops; i++) {
        pin_in(&c->in.loop[i], "loop.%d.occupied", i + 1);
        pin_out(&road->loop_test, "loop.%d.test", i + 1);
    }
    if (site->street_lights) {
        pin_out(&road->first_message, "street_lights.first_message");
        pin_out(&road->second_message, "street_lights.second_message");
    }
}

static void wire_detectors(SideInputs *in, const char *shared, const char *own)
{
    if (site->contacts) {
        pin_in(&in->contact, "%sapproach.contact", shared);
    } else {
        pin_in(&in->outer, "%sapproach.outer", shared);
        pin_in(&in->inner, "%sapproach.inner", shared);
    }
    if (site->double_track)
        pin_in(&in->announcement, "%sannouncement", shared);
    if (site->release == TWO_CIRCUITS)
        pin_in(&in->release, "%srelease", own);
    if (site->release == AXLE_COUNTERS) {
        pin_in(&in->count_in, "%scounter.in", own);
        pin_in(&in->count_out, "%scounter.out", own);
        pin_in(&in->count_back, "%sapproach.out", shared);
    }
}

static void wire_side(Crossing *c, const char *prefix, int t, int s)
{
    SideInputs *in = &c->in.side[t][s];
    Side *side = &c->track[t].side[s];
    char shared[20], own[28];

    snprintf(shared, sizeof shared, "t%d.%c.", t + 1, "ab"[s]);
    snprintf(own, sizeof own, "%s%s", prefix, shared);
    wire_detectors(in, shared, own);
    if (side_has(s, CROSSING_SIGNAL)) {
        wire_lamp(&side->white, own, "signal.white");
        wire_lamp(&side->yellow, own, "signal.yellow");
    }
    if (side_has(s, DISORDER_SIGNAL)) {
        if (!side_has(s, MAIN_SIGNAL))
            wire_lamp(&side->disorder_white, own, "disorder.white");
        wire_lamp(&side->disorder_yellow[0], own, "disorder.yellow.1");
        wire_lamp(&side->disorder_yellow[1], own, "disorder.yellow.2");
    }
    if (side_has(s, MAIN_SIGNAL | STATION))
        pin_in(&in->locked, "%sroute.locked", shared);
    if (side_has(s, MAIN_SIGNAL)) {
        pin_in(&in->asked, "%sroute.asked", shared);
        pin_out(&side->secured_contact, "%sinterlocking.secured", own);
        pin_out(&side->on_sight_contact, "%sinterlocking.on_sight", own);
    }
    if (site->shunting)
        pin_in(&in->shunting, "%sroute.shunting", shared);
    if (site->cut_out) {
        pin_in(&in->cut_out_once, "%sorder.cut_out_once", shared);
        pin_in(&in->cut_out, "%sorder.cut_out", shared);
    }
}

static void wire_station(Inputs *in)
{
    for (int p = 0; p < PLATFORMS; p++) {
        pin_in(&in->platform[p].occupied, "t1.a.platform.%d.occupied", p + 1);
        pin_in(&in->platform[p].entry_route, "t1.a.platform.%d.entry_route", p + 1);
        pin_in(&in->platform[p].exit_route, "t1.a.platform.%d.exit_route", p + 1);
        if (site->shared_closure)
            pin_in(&in->platform[p].arrival_route, "t1.a.platform.%d.arrival_route", p + 1);
    }
    if (site->late_activation) {
        pin_in(&in->late, "t1.a.order.late");
        pin_in(&in->early, "t1.a.order.early");
    }
    if (site->display == TM30)
        pin_in(&in->emergency_release, "t1.a.route.emergency_release");
}

static void wire_operation(Crossing *c, const char *own)
{
    Inputs *in = &c->in;

    pin_in(&in->b1_on, "%sb1.on", own);
    pin_in(&in->b1_off, "%sb1.off", own);
    pin_in(&in->cut_out, "%sb1.cut_out", own);
    pin_in(&in->service, "%sservice_switch", own);
    pin_out(&c->b1_lamp, "%sb1.lamp", own);
    if (site->barriers != NO_BARRIERS) {
        pin_in(&in->barriers_out, "%sb1.barriers_out", own);
        pin_in(&in->force_down, "%sb1.force_down", own);
        pin_in(&in->force_up, "%sb1.force_up", own);
    }
    if (site->b2) {
        pin_in(&in->b2_on, "b2.on");
        pin_out(&c->b2_lamp, "b2.lamp");
        if (is_station() || site->rules == BUES_2000)
            pin_in(&in->b2_off, "b2.off");
    }
    if (site->remote_on)
        pin_in(&in->remote_on, "remote.on");
    if (site->remote_off)
        pin_in(&in->remote_off, "remote.off");
    if (site->delayed_release)
        pin_in(&in->delayed_off, "remote.delayed_off");
    if (site->shunting)
        pin_in(&in->same_closure, "remote.same_closure");
}

static void wire_monitoring(Crossing *c, const char *own)
{
    pin_in(&c->in.mains, "%smains.ok", own);
    pin_in(&c->in.battery, "%sbattery.ok", own);
    pin_in(&c->in.detection_supply, "detection_supply.ok");
    if (site->reserve_filaments)
        pin_in(&c->in.filaments, "filaments.ok");
    pin_out(&c->out_of_normal, "%sremote.out_of_normal", own);
    pin_out(&c->faults.major, "%sremote.major_fault", own);
    pin_out(&c->faults.minor, "%sremote.minor_fault", own);
    pin_out(&c->faults.lamp, "%sfault_lamp", own);
    if (site->double_track)
        pin_out(&c->closure.alarm, "remote.long_closure");
}

static void wire_relay_log(Crossing *c)
{
    pin_out(&c->log.s1, "log.s1");
    pin_out(&c->log.s2, "log.s2");
    pin_out(&c->out_of_normal, "log.s3");
    pin_out(&c->station.late, "log.s4");
    pin_out(&c->secured, "log.h1");
    pin_out(&c->log.h2, "log.h2");
    pin_out(&c->log.h3, "log.h3");
    pin_out(&c->log.h4, "log.h4");
}

static void wire_electronic_log(Crossing *c)
{
    pin_out(&c->log.automatic, "log.automatic");
    pin_out(&c->road.lamp[0][0].on, "log.barrier_lamps");
    pin_out(&c->in.filaments, "log.filaments_ok");
    pin_out(&c->closure.by_b1, "log.activated_by.b1");
    pin_out(&c->closure.by_b2, "log.activated_by.b2");
    pin_out(&c->log.released_by[BY_PASSAGE], "log.released_by.passage");
    pin_out(&c->log.released_by[BY_ORDER], "log.released_by.order");
    pin_out(&c->log.released_by[BY_TIMER], "log.released_by.timer");
    pin_out(&c->log.release_begun, "log.release_begun");
    pin_out(&c->log.timer_1, "log.timer_1");
    pin_out(&c->in.mains, "log.mains_ok");
    pin_out(&c->in.battery, "log.battery_ok");
    pin_out(&c->in.detection_supply, "log.detection_ok");
    for (int s = 0; s < SIDES; s++) {
        Side *side = &c->track[0].side[s];

        pin_out(&c->log.activated_by[s], "log.activated_by.t1.%c", "ab"[s]);
        pin_out(&side->yellow.on, "log.t1.%c.signal.yellow", "ab"[s]);
        pin_out(&side->white.on, "log.t1.%c.signal.white", "ab"[s]);
        pin_out(&side->disorder_yellow[0].on, "log.t1.%c.disorder.yellow", "ab"[s]);
        pin_out(&side->disorder_white.on, "log.t1.%c.disorder.white", "ab"[s]);
    }
}

void wire_crossing(Crossing *c)
{
    const char *own = c->index == 0 ? "" : "c2.";

    wire_road(c, own);
    for (int t = 0; t < track_count(); t++)
        for (int s = 0; s < SIDES; s++)
            wire_side(c, own, t, s);
    if (site->release == SINGLE_CIRCUIT || site->release == WHEEL_SENSOR)
        pin_in(&c->in.circuit, "t1.release");
    if (site->release == WHEEL_SENSOR) {
        pin_in(&c->in.wheel, "t1.wheel_sensor");
        pin_out(&c->dsb.relay_up, "t1.wsr_relay");
    }
    if (is_station())
        wire_station(&c->in);
    wire_operation(c, own);
    wire_monitoring(c, own);
    if (site->log != NO_LOG)
        wire_relay_log(c);
    if (site->log == ELECTRONIC_LOG)
        wire_electronic_log(c);
}
