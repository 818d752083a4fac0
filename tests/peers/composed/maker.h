/* How one maker uses what the rulebook leaves free. */
#ifndef MAKER_H
#define MAKER_H

#include "clock.h"

typedef struct {
    const char *name;
    Ms start_up, flash_period, flash_lit;
    Ms margin; /* above the least pre-warning, exit delay and second street message */
    Ms timer_1_margin, timer_2, release_delay, settling, street_lead;
    Ms motorist, meet_wait, long_closure, rearming, lk_rearming, lk_detector_fault;
    bool flasher_runs_free, lights_in_turn, bells_until_release;
    bool barrier_lamps_late, barrier_lamps_flash, motor_held, lowers_at_once;
    bool activates_at_outer, secured_goes_at_entry, secured_one_way, manual_in_box_only;
    bool b1_lamp_in_service, lamps_watched_while_on, barrier_lamp_unreported, clears_fault_late;
    bool releases_in_full; /* a BUES 2000 without the limitation of BOX-7 */
} Maker;

extern const Maker makers[];
extern const Maker *maker;

#endif
