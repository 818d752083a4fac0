/* The state of one crossing, and the steps of its cycle. */
#ifndef CROSSING_H
#define CROSSING_H

#include "clock.h"
#include "defect.h"
#include "maker.h"
#include "site.h"

typedef struct {
    bool outer, inner, contact, release, announcement, count_in, count_out, count_back;
    bool locked, asked, shunting, cut_out_once, cut_out;
} SideInputs;

typedef struct {
    bool occupied, entry_route, exit_route, arrival_route;
} PlatformInputs;

typedef struct {
    SideInputs side[MAX_TRACKS][SIDES];
    PlatformInputs platform[PLATFORMS];
    bool circuit, wheel, up[MAX_BARRIERS], down[MAX_BARRIERS], loop[MAX_LOOPS];
    bool mains, battery, detection_supply, filaments, service;
    bool b1_on, b1_off, cut_out, barriers_out, force_down, force_up, b2_on, b2_off;
    bool remote_on, remote_off, delayed_off, same_closure, late, early, emergency_release;
} Inputs;

#define ROSE(c, input) ((c)->in.input && !(c)->was.input)

typedef struct {
    bool intact, driven;
    bool on;   /* also in the dark half of a flash */
    bool dark; /* a failure that has been noticed */
} Lamp;

typedef enum { POINT_FREE, POINT_OUTER, POINT_INWARD, POINT_OUTWARD } PointState;

typedef struct {
    PointState point;
    int trains;    /* past the activation point, and not yet at the road or a platform */
    int leaving;   /* past the road, and not yet at this side's activation point */
    int announced; /* announced, and not yet activating */
    bool demand;   /* the activation for this track and direction */
    bool route_due, platform_due, early_due, skip_next, skipped, was_last;
    Timer stored, passed, demanded, announcement, contact_hit;
    bool cleared; /* secured, by this crossing alone, for this direction */
    bool cover_seen, secured_contact, on_sight_contact;
    Lamp white, yellow, disorder_white, disorder_yellow[2];
} Side;

typedef enum { SEQ_FREE, SEQ_NEAR, SEQ_BOTH, SEQ_FAR, SEQ_BROKEN } Sequence;
enum { EITHER_SIDE = SIDES };

typedef struct {
    Side side[SIDES];
    Sequence sequence;
    int from, axles[SIDES], back[SIDES];
    bool occupied, busy, shunted, miscounted, wheel_seen;
    bool passage; /* true for one cycle */
    Timer quiet, back_quiet;
} Track;

typedef enum { BY_PASSAGE, BY_ORDER, BY_TIMER, CAUSES } Cause;

typedef struct {
    bool closed, by_b1, by_b2, manual_stays, shared, delayed, timed_out, held, overlong, alarm;
    bool motorists_waiting, was_shared;
    Cause cause;
    Timer age, alarm_age, timer_1, timer_2, passage, released, open, vacant;
    Ms release_delay;
} Closure;

typedef struct {
    bool wanted, lights, lowering, at_once, forced, sealed, closed, bell;
    bool loops_proved, answered[MAX_LOOPS], loop_test, first_message, second_message;
    bool lower[MAX_BARRIERS], raise[MAX_BARRIERS], has_lit[MAX_LIGHTS];
    Timer activated, flasher, warning, entry;
    Lamp light[MAX_LIGHTS], lamp[MAX_BARRIERS][MAX_BARRIER_LAMPS];
} Road;

typedef struct {
    bool major, minor, lamp, proving, proved;
    int closures_on_battery;
    Timer working, on_battery, unsupplied, lowering[MAX_BARRIERS], raising[MAX_BARRIERS];
} Faults;

typedef struct {
    bool late, fu, fu_stuck, arrival[PLATFORMS];
    Timer meet, fu_alone;
} Station;

typedef struct {
    bool relay_up, dropped, failed, jammed;
    int near_side;
    Timer blocked, far_hit, wheel, relay_down;
} Dsb1959;

typedef struct {
    bool s1, s2, h2, h3, h4, automatic, release_begun, timer_1;
    bool released_by[CAUSES], activated_by[SIDES];
} Log;

typedef struct {
    int index;
    Inputs in, was;
    bool blind; /* the detectors have no supply, or have only just got it back */
    Timer supplied, secured_for, box_flasher, late_start;
    Track track[MAX_TRACKS];
    Closure closure;
    Road road;
    Faults faults;
    Station station;
    Dsb1959 dsb;
    Log log;
    bool secured, secured_but_for_service, b1_lamp, b2_lamp, out_of_normal;
} Crossing;

void wire_crossing(Crossing *c);

void passage_step(Crossing *c);
void passage_reset_counts(Track *track);
bool sections_occupied(const Crossing *c);

void activation_step(Crossing *c);
void activate_for(Crossing *c, Side *side);
bool trains_demand(const Crossing *c);
bool announcement_holds(const Crossing *c);

void station_step(Crossing *c);
bool meet_holds(const Crossing *c);

void contacts_step(Crossing *c);
void wsr_step(Crossing *c);
bool wsr_allows_secured(const Crossing *c, int side);

void closure_step(Crossing *c);
void restart_timers(Crossing *c);
bool manually_activated(const Crossing *c);

void road_step(Crossing *c);
bool all_up(const Crossing *c);
bool all_down(const Crossing *c);

void faults_step(Crossing *c);
bool barrier_lamps_suffice(const Crossing *c);
bool battery_allows_secured(const Crossing *c);

void secured_step(Crossing *c);
void signals_step(Crossing *crossings, Timer *white_flasher);
void log_step(Crossing *c);

#endif
