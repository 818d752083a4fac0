#include "maker.h"

#include <stddef.h>

const Maker makers[] = {
    {
        .name = "ash",
        .start_up = 100, .flash_period = 1000, .flash_lit = 500, .margin = 50,
        .timer_1_margin = 2000, .timer_2 = 182000,
        .release_delay = 1200, .settling = 2400, .street_lead = 6400,
        .motorist = 33000, .meet_wait = 30000, .long_closure = 482000,
        .rearming = 40000, .lk_rearming = 18000, .lk_detector_fault = 270000,
    },
    {
        .name = "beech", .releases_in_full = true,
        .start_up = 800, .flash_period = 900, .flash_lit = 450, .margin = 20,
        .timer_1_margin = 700, .timer_2 = 184500,
        .release_delay = 500, .settling = 2100, .street_lead = 6100,
        .motorist = 30500, .meet_wait = 28500, .long_closure = 480700,
        .rearming = 38700, .lk_rearming = 15700, .lk_detector_fault = 242000,
        .lights_in_turn = true, .bells_until_release = true, .barrier_lamps_late = true,
        .lowers_at_once = true, .secured_goes_at_entry = true, .manual_in_box_only = true,
        .b1_lamp_in_service = true, .clears_fault_late = true,
    },
    {
        .name = "pine",
        .start_up = 2500, .flash_period = 1110, .flash_lit = 640, .margin = 80,
        .timer_1_margin = 4500, .timer_2 = 180700,
        .release_delay = 2500, .settling = 2700, .street_lead = 6800,
        .motorist = 35000, .meet_wait = 32300, .long_closure = 484000,
        .rearming = 44000, .lk_rearming = 21000, .lk_detector_fault = 297000,
        .flasher_runs_free = true, .barrier_lamps_flash = true, .motor_held = true,
        .activates_at_outer = true, .secured_one_way = true,
        .lamps_watched_while_on = true, .barrier_lamp_unreported = true,
    },
    {.name = NULL},
};

const Maker *maker = &makers[0];
