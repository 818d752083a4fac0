/* The site, the maker and the wiring. */
#ifndef CONFIG_H
#define CONFIG_H

#include <stdbool.h>
#include <stdint.h>

enum { A, B };
typedef uint64_t bits; /* one bit for each terminal; 0 = not wired */
typedef uint32_t ms;

typedef struct {
    const char *name;
    int lights, barriers;
    bool full, loop, street, station;
    ms timer_1_min;
} Site;

typedef struct {
    const char *name;
    ms flash_period, flash_on, pre_warning, station_pre_warning, exit_delay;
    ms street_delay, second_message, loop_test, light_proving, release_delay;
    ms timer_1_extra, timer_2, barrier_limit, supply_limit, motorist, meet_wait;
    bool in_turn, bells_to_release, lamps_flash, lamps_with_barriers, motor_dropped;
    bool secured_goes_on_entry, towards_train_only, b1_box_only, b1_dark_in_service;
    bool watch_driven_only, barrier_lamp_unreported, clear_at_end, suspicious;
    bool timer_restarts, new_pre_warning, motorist_binds_all, stored_returns;
    bool on_sight_when_secured;
} Maker;

typedef struct {
    struct {
        bits outer[2], inner[2], release[2], platform[2], circuits;
        bits up[4], down[4], barrier_lamps[4], road, white[2], yellow[2], disorder[2];
        bits mains, battery, supply, on, off, cut_out, barriers_out, force_down, force_up;
        bits service, loop, b2_on, b2_off, remote_on, remote_off, same_closure;
        bits locked[2], asked[2], shunting[2], entry[2], exit[2], arrival[2];
        bits late, early, cut_once[2], cut[2];
    } i;
    struct {
        bits road[2], barrier_lamps, white[2], yellow[2], bell, lower[4], raise[4];
        bits b1, b2, abnormal, major, minor, fault, first, second, test;
        bits secured[2], on_sight[2], s1, s2, s3, s4, h1, h2, h3, h4;
    } o;
} Wiring;

extern Site site;
extern Maker maker;
extern Wiring w;
extern const char *input_names[64], *output_names[64];
extern int inputs, outputs;

bool configure(const char *site_name, const char *maker_name);

#endif
