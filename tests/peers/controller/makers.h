/* Correct variants of the controller. They differ only where the rulebook leaves a choice. */
#ifndef MAKERS_H
#define MAKERS_H

#include <stdbool.h>

typedef long long millis;

struct maker {
    const char *name;

    millis cycle;
    millis boot;     /* every output is off for this long after power-on */
    millis debounce;
    millis filter;   /* how long the loss of a condition for secured must last to be believed */
    millis prewarning, release_delay, timer1, timer2;
    millis flash_period, flash_lit; /* whole cycles, so that no flash is longer than another */

    bool lights_in_turn;
    bool flasher_runs_free;     /* else it restarts with the road lights */
    bool whites_share_flasher;  /* else their own flasher restarts with secured */
    bool bells_until_release;   /* else until the barriers are down */
    bool lamps_with_barriers;   /* else barrier lamps start with the road lights */
    enum { LAMPS_STEADY, LAMPS_TOGETHER, LAMPS_IN_TURN } barrier_lamps;
    bool holds_lower, holds_raise;
    bool secured_ends_on_entry; /* else at the release */
    bool shows_one_side;
    bool manual_in_box_only;
    bool b1_lamp_in_service;
    bool proves_only_driven;
    bool barrier_lamp_unreported;
    bool warns_again;           /* a new pre-warning for a train that comes as the barriers rise */
    enum { CLEARS_AND_SECURES, CLEARS_UNSECURED, CLEARS_AT_RELEASE } major_fault;
    /* What a misbehaving detector or a stuck barrier leads to, until a reset from B1. */
    enum { CARRIES_ON, STAYS_UNSECURED, STAYS_CLOSED } on_anomaly;
};

const struct maker *maker_default(void);
const struct maker *maker_find(const char *name); /* NULL if there is none */
void makers_list(void);

#endif
