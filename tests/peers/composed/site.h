/* The features of which a site is composed. */
#ifndef SITE_H
#define SITE_H

#include "clock.h"

enum { SIDE_A, SIDE_B, SIDES };
enum { MAX_CROSSINGS = 2, MAX_TRACKS = 2, MAX_LIGHTS = 4, MAX_BARRIERS = 4 };
enum { MAX_BARRIER_LAMPS = 3, MAX_LOOPS = 2, PLATFORMS = 2 };

typedef enum { NO_BARRIERS, HALF, FULL, LONG } BarrierKind;
typedef enum { TWO_CIRCUITS, WHEEL_SENSOR, SINGLE_CIRCUIT, AXLE_COUNTERS } ReleaseKind;
typedef enum { BOTH_WAYS, DIRECTIONAL, TM30 } Display;
typedef enum { NO_LOG, RELAY_LOG, ELECTRONIC_LOG } LogKind;
typedef enum { SODB, BUES_2000, LK48 } Rules;

/* The equipment of one side. */
enum { CROSSING_SIGNAL = 1, DISORDER_SIGNAL = 2, MAIN_SIGNAL = 4, STATION = 8 };

typedef struct {
    const char *name;
    Rules rules;
    int lights, loops;
    BarrierKind barriers;
    ReleaseKind release;
    Display display;
    LogKind log;
    unsigned side[SIDES];
    Ms least_timer_1;
    bool double_track, coupled, contacts, street_lights, reserve_filaments;
    bool b2, remote_on, remote_off, delayed_release;
    bool shunting, late_activation, cut_out, shared_closure, early_activation;
} Site;

extern const Site sites[];
extern const Site *site;

bool side_has(int side, unsigned equipment);
bool is_station(void);
int crossing_count(void);
int track_count(void);
int barrier_count(void);
int barrier_lamp_count(void);

#endif
