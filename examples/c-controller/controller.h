/* The logic of a single-track half-barrier crossing, free of I/O so that the same source runs
 * on a PC and on a target. IDs such as SEQ-2 name requirements; § is a clause of SODB 2014. */
#ifndef CONTROLLER_H
#define CONTROLLER_H

#include <stdbool.h>

#define CYCLE_MS 10

/* At least 7 s (SEQ-2). Above 7.3 s, a 16 s barrier is too late for the marker (SEC-2). */
#ifndef PRE_WARNING_MS
#define PRE_WARNING_MS 7100L
#endif

/* The site allows 180 to 185 s for each (TMO-1, TMO-2). */
#ifndef TIMER_1_MS
#define TIMER_1_MS 182000L
#endif
#ifndef TIMER_2_MS
#define TIMER_2_MS 182000L
#endif

/* Outlasts a brief loss of shunt under a train (REL-2), within the site's 3 s (REL-1). */
#ifndef RELEASE_DELAY_MS
#define RELEASE_DELAY_MS 2000L
#endif

/* Track circuits pick up in any order when their supply returns (REL-3). */
#ifndef SUPPLY_SETTLE_MS
#define SUPPLY_SETTLE_MS 1000L
#endif

/* The site allows 30 s for a barrier to arrive, and 5 s for the detectors' supply (FLT-5). */
#ifndef TRAVEL_MS
#define TRAVEL_MS 25000L
#endif
#ifndef SUPPLY_LOSS_MS
#define SUPPLY_LOSS_MS 4000L
#endif

/* The site allows 50 to 70 flashes a minute, lit for 40 to 60 % (SEQ-9). */
#ifndef FLASH_PERIOD_MS
#define FLASH_PERIOD_MS 1000L
#endif
#ifndef FLASH_ON_MS
#define FLASH_ON_MS (FLASH_PERIOD_MS / 2)
#endif

enum { SIDE_A, SIDE_B, SIDES };
enum { ROAD_LIGHTS = 2, BARRIERS = 2 };

/* One shape for both directions: "driven" among the outputs, "intact" among the inputs. */
typedef struct {
    bool road_light[ROAD_LIGHTS];
    bool barrier[BARRIERS][2];
    struct {
        bool signal_white, signal_yellow, disorder_white, disorder_yellow[2];
    } rail[SIDES];
} Lamps;

typedef struct {
    bool outer[SIDES], inner[SIDES], release[SIDES];
    bool up[BARRIERS], down[BARRIERS];
    Lamps intact;
    bool mains_ok, battery_ok, detection_supply_ok;
    bool on, off, cut_out, barriers_out, force_down, force_up, service_switch;
} Inputs;

typedef struct {
    Lamps driven;
    bool bell, lower[BARRIERS], raise[BARRIERS];
    bool b1_lamp, fault_lamp;
    bool out_of_normal, major_fault, minor_fault;
} Outputs;

/* How far a train has come over the two release sections. The order matters. */
typedef enum { NO_TRAIN, ON_NEAR, ON_BOTH, ON_FAR, PASSED } Passage;

/* How far an activation has come in showing that a major fault is mended (FLT-2). */
typedef enum { NO_PROOF, PROOF_STARTED, PROOF_CLOSED } Proof;

typedef struct {
    Inputs last;
    bool started, active, lowering, major_fault;
    bool expected[SIDES];   /* the sides from which a passage may release */
    Passage passage[SIDES]; /* by the side from which the train comes */
    Proof proof;
    long active_ms, warning_ms, supply_ms, clear_ms, road_flash_ms, white_flash_ms;
    long lowering_ms, raising_ms, unsupplied_ms;
} Controller;

void controller_init(Controller *c);

/* Call once every CYCLE_MS. Sets every output. */
void controller_step(Controller *c, const Inputs *in, Outputs *out);

#endif
