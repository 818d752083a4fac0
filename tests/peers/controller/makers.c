/*
 * The makers' settings.
 *
 * SEC-2 is the tightest limit. The fastest train takes 24.3 s from the inner circuit to the marker
 * and the slowest barrier takes 16 s, so the pre-warning and two input delays must fit in 7.3 s.
 */
#include "makers.h"

#include <stdio.h>
#include <string.h>

static const struct maker makers[] = {
    { /* Plain, and well inside the limits. */
        .name = "alder", .cycle = 10, .debounce = 20, .filter = 20,
        .prewarning = 7100, .release_delay = 1000, .timer1 = 182000, .timer2 = 182000,
        .flash_period = 1000, .flash_lit = 500,
    },
    { /* Everything as early and as short as is allowed. */
        .name = "birch", .cycle = 2,
        .prewarning = 7020, .release_delay = 510, .timer1 = 180050, .timer2 = 180050,
        .flash_period = 860, .flash_lit = 350,
        .bells_until_release = true, .lamps_with_barriers = true, .holds_lower = true,
        .holds_raise = true, .secured_ends_on_entry = true, .shows_one_side = true,
        .manual_in_box_only = true, .b1_lamp_in_service = true, .major_fault = CLEARS_AT_RELEASE,
    },
    { /* Everything as late and as long as is allowed. */
        .name = "cedar", .cycle = 20, .boot = 4800, .debounce = 60, .filter = 420,
        .prewarning = 7040, .release_delay = 2800, .timer1 = 184800, .timer2 = 184800,
        .flash_period = 1180, .flash_lit = 700,
        .lights_in_turn = true, .flasher_runs_free = true, .bells_until_release = true,
        .barrier_lamps = LAMPS_IN_TURN, .holds_lower = true, .proves_only_driven = true,
        .barrier_lamp_unreported = true, .warns_again = true, .major_fault = CLEARS_UNSECURED,
    },
    { /* The longest pre-warning. It may begin with the bells alone, between two flashes. */
        .name = "elm", .cycle = 5, .boot = 300, .debounce = 10, .filter = 100,
        .prewarning = 7230, .release_delay = 500, .timer1 = 180100, .timer2 = 184900,
        .flash_period = 865, .flash_lit = 510,
        .flasher_runs_free = true, .lamps_with_barriers = true, .barrier_lamps = LAMPS_TOGETHER,
        .shows_one_side = true, .b1_lamp_in_service = true, .warns_again = true,
    },
    { /* One flasher for all: secured begins between two flashes, but not after a 16 s barrier. */
        .name = "hazel", .cycle = 25, .boot = 1000, .debounce = 25, .filter = 200,
        .prewarning = 7050, .release_delay = 2000, .timer1 = 184800, .timer2 = 180100,
        .flash_period = 1150, .flash_lit = 575,
        .whites_share_flasher = true, .barrier_lamps = LAMPS_TOGETHER, .holds_raise = true,
        .secured_ends_on_entry = true, .manual_in_box_only = true, .proves_only_driven = true,
        .major_fault = CLEARS_AT_RELEASE,
    },
    { /* A slow PLC that withholds secured after anything odd. */
        .name = "larch", .cycle = 50, .boot = 2500, .debounce = 50, .filter = 50,
        .prewarning = 7050, .release_delay = 1500, .timer1 = 183000, .timer2 = 181000,
        .flash_period = 1000, .flash_lit = 500,
        .lights_in_turn = true, .lamps_with_barriers = true, .holds_lower = true,
        .holds_raise = true, .shows_one_side = true, .barrier_lamp_unreported = true,
        .warns_again = true, .major_fault = CLEARS_UNSECURED, .on_anomaly = STAYS_UNSECURED,
    },
    { /* Takes anything odd for a major fault, and keeps the road closed. */
        .name = "oak", .cycle = 7, .boot = 700, .debounce = 35, .filter = 70,
        .prewarning = 7140, .release_delay = 2450, .timer1 = 181000, .timer2 = 183500,
        .flash_period = 910, .flash_lit = 455,
        .lights_in_turn = true, .flasher_runs_free = true, .bells_until_release = true,
        .secured_ends_on_entry = true, .b1_lamp_in_service = true, .on_anomaly = STAYS_CLOSED,
    },
    { /* Slow, short flashes in turn, with both road lights dark in between. */
        .name = "rowan", .cycle = 4, .debounce = 40, .filter = 300,
        .prewarning = 7160, .release_delay = 500, .timer1 = 180500, .timer2 = 180500,
        .flash_period = 1192, .flash_lit = 484,
        .lights_in_turn = true, .lamps_with_barriers = true, .barrier_lamps = LAMPS_IN_TURN,
        .holds_lower = true, .shows_one_side = true, .manual_in_box_only = true,
        .proves_only_driven = true,
    },
};

enum { MAKERS = sizeof makers / sizeof makers[0] };

const struct maker *maker_default(void)
{
    return &makers[0];
}

const struct maker *maker_find(const char *name)
{
    for (int i = 0; i < MAKERS; i++)
        if (strcmp(makers[i].name, name) == 0)
            return &makers[i];
    return NULL;
}

void makers_list(void)
{
    for (int i = 0; i < MAKERS; i++)
        printf("maker %s\n", makers[i].name);
}
