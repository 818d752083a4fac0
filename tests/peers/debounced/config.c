/* The sites, the makers, and the terminals that each site has. */
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "config.h"

static const Site sites[] = {
    {"half-barrier", 2, 2, .timer_1_min = 180000},
    {"warning-lights", 2, 0, .timer_1_min = 180000},
    {"full-barrier", 4, 4, .full = 1, .loop = 1, .street = 1, .timer_1_min = 185000},
    {"station", 2, 2, .station = 1, .timer_1_min = 255000},
};

static const Maker makers[] = {
    {"willow", .flash_period = 880, .flash_on = 510, .pre_warning = 7040,
     .station_pre_warning = 7040, .exit_delay = 7040, .street_delay = 6050,
     .second_message = 6050, .loop_test = 200, .light_proving = 100, .release_delay = 50,
     .timer_1_extra = 500, .timer_2 = 180500, .barrier_limit = 29800, .supply_limit = 4900,
     .motorist = 30300, .meet_wait = 28200, .timer_restarts = 1, .stored_returns = 1},
    {"yew", .flash_period = 1160, .flash_on = 490, .pre_warning = 7100,
     .station_pre_warning = 8000, .exit_delay = 7200, .street_delay = 6800,
     .second_message = 6200, .loop_test = 1000, .light_proving = 700, .release_delay = 1900,
     .timer_1_extra = 4400, .timer_2 = 184400, .barrier_limit = 25000, .supply_limit = 4000,
     .motorist = 35400, .meet_wait = 29900, .in_turn = 1, .bells_to_release = 1,
     .lamps_flash = 1, .lamps_with_barriers = 1, .motor_dropped = 1,
     .secured_goes_on_entry = 1, .towards_train_only = 1, .b1_box_only = 1,
     .b1_dark_in_service = 1, .watch_driven_only = 1, .barrier_lamp_unreported = 1,
     .clear_at_end = 1, .suspicious = 1, .new_pre_warning = 1, .motorist_binds_all = 1,
     .on_sight_when_secured = 1},
};

Site site;
Maker maker;
Wiring w;
const char *input_names[64], *output_names[64];
int inputs, outputs;

static bits terminal(const char **names, int *count, const char *format, ...)
{
    static char texts[2 * 64][64];
    char *text = texts[inputs + outputs];
    va_list ap;
    va_start(ap, format);
    vsnprintf(text, sizeof *texts, format, ap);
    va_end(ap);
    names[*count] = text;
    return (bits)1 << (*count)++;
}
#define IN(...) terminal(input_names, &inputs, __VA_ARGS__)
#define OUT(...) terminal(output_names, &outputs, __VA_ARGS__)

static void wire_side(int s)
{
    char c = "ab"[s];
    w.i.circuits |= w.i.outer[s] = IN("t1.%c.approach.outer", c);
    w.i.circuits |= w.i.inner[s] = IN("t1.%c.approach.inner", c);
    w.i.circuits |= w.i.release[s] = IN("t1.%c.release", c);
    for (int n = 1; n <= 2; n++) {
        w.i.disorder[s] |= IN("t1.%c.disorder.yellow.%d.intact", c, n);
        w.o.yellow[s] |= OUT("t1.%c.disorder.yellow.%d", c, n);
    }
    w.i.yellow[s] = w.i.disorder[s];
    if (!site.station) {
        w.i.yellow[s] |= IN("t1.%c.signal.yellow.intact", c);
        w.i.white[s] |= IN("t1.%c.signal.white.intact", c);
        w.i.white[s] |= IN("t1.%c.disorder.white.intact", c);
        w.o.yellow[s] |= OUT("t1.%c.signal.yellow", c);
        w.o.white[s] |= OUT("t1.%c.signal.white", c);
        w.o.white[s] |= OUT("t1.%c.disorder.white", c);
        return;
    }
    w.i.locked[s] = IN("t1.%c.route.locked", c);
    w.i.asked[s] = IN("t1.%c.route.asked", c);
    w.i.shunting[s] = IN("t1.%c.route.shunting", c);
    w.i.cut_once[s] = IN("t1.%c.order.cut_out_once", c);
    w.i.cut[s] = IN("t1.%c.order.cut_out", c);
    w.o.secured[s] = OUT("t1.%c.interlocking.secured", c);
    w.o.on_sight[s] = OUT("t1.%c.interlocking.on_sight", c);
}

static void wire_station(void)
{
    for (int p = 0; p < 2; p++) {
        w.i.circuits |= w.i.platform[p] = IN("t1.a.platform.%d.occupied", p + 1);
        w.i.entry[p] = IN("t1.a.platform.%d.entry_route", p + 1);
        w.i.exit[p] = IN("t1.a.platform.%d.exit_route", p + 1);
        w.i.arrival[p] = IN("t1.a.platform.%d.arrival_route", p + 1);
    }
    w.i.late = IN("t1.a.order.late");
    w.i.early = IN("t1.a.order.early");
    w.i.b2_on = IN("b2.on");
    w.i.b2_off = IN("b2.off");
    w.i.remote_on = IN("remote.on");
    w.i.remote_off = IN("remote.off");
    w.i.same_closure = IN("remote.same_closure");
    w.o.b2 = OUT("b2.lamp");
    w.o.s1 = OUT("log.s1");
    w.o.s2 = OUT("log.s2");
    w.o.s3 = OUT("log.s3");
    w.o.s4 = OUT("log.s4");
    w.o.h1 = OUT("log.h1");
    w.o.h2 = OUT("log.h2");
    w.o.h3 = OUT("log.h3");
    w.o.h4 = OUT("log.h4");
}

static void wire(void)
{
    wire_side(A);
    wire_side(B);
    for (int n = 0; n < site.lights; n++) {
        w.i.road |= IN("road_light.%d.intact", n + 1);
        w.o.road[n & 1] |= OUT("road_light.%d", n + 1);
    }
    for (int n = 0; n < site.barriers; n++) {
        w.i.up[n] = IN("barrier.%d.up", n + 1);
        w.i.down[n] = IN("barrier.%d.down", n + 1);
        w.o.lower[n] = OUT("barrier.%d.lower", n + 1);
        w.o.raise[n] = OUT("barrier.%d.raise", n + 1);
        for (int l = 1; l <= 2; l++) {
            w.i.barrier_lamps[n] |= IN("barrier.%d.lamp.%d.intact", n + 1, l);
            w.o.barrier_lamps |= OUT("barrier.%d.lamp.%d", n + 1, l);
        }
    }
    w.i.mains = IN("mains.ok");
    w.i.battery = IN("battery.ok");
    w.i.supply = IN("detection_supply.ok");
    w.i.on = IN("b1.on");
    w.i.off = IN("b1.off");
    w.i.cut_out = IN("b1.cut_out");
    w.i.service = IN("service_switch");
    if (site.barriers) {
        w.i.barriers_out = IN("b1.barriers_out");
        w.i.force_down = IN("b1.force_down");
        w.i.force_up = IN("b1.force_up");
    }
    w.o.bell = OUT("bell");
    w.o.b1 = OUT("b1.lamp");
    w.o.abnormal = OUT("remote.out_of_normal");
    w.o.major = OUT("remote.major_fault");
    w.o.minor = OUT("remote.minor_fault");
    w.o.fault = OUT("fault_lamp");
    if (site.loop) {
        w.i.loop = IN("loop.1.occupied");
        w.o.test = OUT("loop.1.test");
    }
    if (site.street) {
        w.o.first = OUT("street_lights.first_message");
        w.o.second = OUT("street_lights.second_message");
    }
    if (site.station)
        wire_station();
}

/* A site is given by its name, or by the path of its file (which is not read). */
bool configure(const char *site_name, const char *maker_name)
{
    const char *slash = strrchr(site_name, '/');
    const char *base = slash ? slash + 1 : site_name;
    size_t length = strcspn(base, ".");
    for (size_t n = 0; n < sizeof sites / sizeof *sites; n++)
        if (strlen(sites[n].name) == length && !strncmp(sites[n].name, base, length))
            site = sites[n];
    for (size_t n = 0; n < sizeof makers / sizeof *makers; n++)
        if (!strcmp(makers[n].name, maker_name))
            maker = makers[n];
    if (!site.name || !maker.name)
        return false;
    if (site.station)
        maker.pre_warning = maker.station_pre_warning;
    wire();
    return true;
}
