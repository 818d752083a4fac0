#include "site.h"

#include <stddef.h>

enum { MARKER = CROSSING_SIGNAL | DISORDER_SIGNAL, DEPENDENT = MAIN_SIGNAL | DISORDER_SIGNAL };

const Site sites[] = {
    {.name = "half-barrier", .lights = 2, .barriers = HALF, .side = {MARKER, MARKER},
     .least_timer_1 = 180000},
    {.name = "warning-lights", .lights = 2, .side = {MARKER, MARKER}, .least_timer_1 = 180000},
    {.name = "full-barrier", .lights = 4, .barriers = FULL, .side = {MARKER, MARKER},
     .least_timer_1 = 185000, .loops = 1, .street_lights = true},
    {.name = "long-barrier", .lights = 2, .barriers = LONG, .side = {MARKER, MARKER},
     .least_timer_1 = 180000, .loops = 2},
    {.name = "dsb1959", .lights = 2, .barriers = HALF, .side = {CROSSING_SIGNAL, CROSSING_SIGNAL},
     .least_timer_1 = 180000, .contacts = true, .release = SINGLE_CIRCUIT},
    {.name = "dsb1959-wsr", .lights = 2, .barriers = HALF,
     .side = {CROSSING_SIGNAL, CROSSING_SIGNAL},
     .least_timer_1 = 180000, .contacts = true, .release = WHEEL_SENSOR},
    {.name = "station", .lights = 2, .barriers = HALF, .side = {DEPENDENT | STATION, DEPENDENT},
     .least_timer_1 = 255000, .display = DIRECTIONAL, .log = RELAY_LOG,
     .b2 = true, .remote_on = true, .remote_off = true, .shunting = true,
     .late_activation = true, .cut_out = true, .shared_closure = true, .early_activation = true},
    {.name = "tm30-station", .lights = 2, .barriers = HALF,
     .side = {CROSSING_SIGNAL | STATION, DEPENDENT},
     .least_timer_1 = 180000, .display = TM30, .b2 = true, .remote_on = true},
    {.name = "double-track", .lights = 2, .barriers = FULL, .side = {MARKER, DEPENDENT},
     .least_timer_1 = 215000, .double_track = true, .display = DIRECTIONAL,
     .b2 = true, .remote_on = true, .delayed_release = true},
    {.name = "coupled", .lights = 2, .barriers = HALF, .side = {CROSSING_SIGNAL, DEPENDENT},
     .least_timer_1 = 215000, .coupled = true, .display = DIRECTIONAL},
    {.name = "bues2000", .lights = 2, .barriers = HALF, .side = {MARKER, MARKER},
     .least_timer_1 = 180000, .rules = BUES_2000, .release = AXLE_COUNTERS,
     .display = DIRECTIONAL, .log = ELECTRONIC_LOG, .b2 = true, .reserve_filaments = true},
    {.name = "lk48", .lights = 2, .rules = LK48},
    {.name = NULL},
};

const Site *site;

bool side_has(int side, unsigned equipment)
{
    return (site->side[side] & equipment) != 0;
}

bool is_station(void)
{
    return side_has(SIDE_A, STATION);
}

int crossing_count(void)
{
    return site->coupled ? 2 : 1;
}

int track_count(void)
{
    return site->double_track ? 2 : 1;
}

int barrier_count(void)
{
    return site->barriers == NO_BARRIERS ? 0 : site->barriers == FULL ? 4 : 2;
}

int barrier_lamp_count(void)
{
    return site->barriers == LONG ? 3 : 2;
}
