/* A half-barrier crossing with treadles, gravity barriers and one "secured" relay.
 * IDs such as SEQ-2 name requirements; § is a clause of SODB 2014. */
#ifndef CONTROLLER_H
#define CONTROLLER_H

#include "detection.h"
#include "terminals.h"
#include "timing.h"

/* What last activated the crossing. */
typedef enum { NOTHING, RESTART, HAND, TRAIN } Cause;

/* How far an activation has come in proving a repair (FLT-2). */
typedef enum { NO_TRIAL, CLOSING, CLOSED } Trial;

/* All zero at power-on. */
typedef struct {
    Track track;
    Pair service;
    Cause cause;
    Trial trial;
    bool due[SIDES]; /* the sides from which a passage releases */
    bool started, key_on, key_off;
    bool dropped, forced; /* the barriers are let go; forced lowering did it */
    bool major_fault, heating;
    long power_ms, closure_ms, warning_ms, road_ms, boom_ms, hammer_ms, box_ms;
    long falling_ms, rising_ms, unfed_ms;
} Controller;

/* Call once every CYCLE_MS. It sets every output, and keeps no state outside *c. */
void controller_cycle(Controller *c, const Inputs *in, Outputs *out);

#endif
