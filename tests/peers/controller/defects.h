/*
 * The catalogue of defects: X(identifier, the row it breaks, description). On the command line the
 * identifier is written in lower case with hyphens. A defect may break other rows as well.
 */
#ifndef DEFECTS_H
#define DEFECTS_H

#include <stdbool.h>

#define DEFECT_CATALOGUE(X) \
    X(BELL_LATE, "SEQ-1", "the bells start 0.7 s after the activation") \
    X(LIGHT_2_LATE_FROM_B, "SEQ-1", "road light 2 is dark in the pre-warning for a train from b") \
    X(BELL_ONLY_ONCE, "SEQ-1", "the bells are silent from the second closure on") \
    X(PREWARNING_SHORT, "SEQ-2", "the pre-warning lasts 6.85 s") \
    X(BARRIER_2_EARLY, "SEQ-2", "barrier 2 starts after 6 s") \
    X(PREWARNING_RESUMED, "SEQ-2", "a pre-warning ended by B1 off is taken off the next one") \
    X(LOWER_BLIP, "SEQ-2", "barrier 1 is driven down for 0.15 s at the activation") \
    X(PREWARNING_LONG, "SEQ-5", "the pre-warning lasts 11.3 s") \
    X(SECURED_LATE_FROM_B, "SEQ-5", "secured waits 4.5 s after the barriers for a train from b") \
    X(DEAF_AFTER_SUPPLY_LOSS, "ACT-1", "after a loss of the detectors' supply, side b is deaf") \
    X(ACTIVATES_ON_TAIL, "SEQ-6", "the last axle activates: too late for a fast 700 m train") \
    X(OPEN_TIME_ENFORCED, "SEQ-6", "a train's warning waits until 42 s after the last release") \
    X(LIGHTS_FOLLOW_BARRIER_1, "SEQ-7", "the lights stop with barrier 1 up, though 2 is slower") \
    X(LIGHTS_ON_TIMER, "SEQ-7", "the lights stop 12.5 s after release, however slow the barriers") \
    X(DARK_TIMED_RELEASE, "SEQ-7", "the lights stop at once at a timed release") \
    X(BELL_BLIP_AT_REST, "SEQ-8", "the bells ring for 0.3 s as a train leaves the outer circuit") \
    X(LIGHT_LEFT_ON, "SEQ-8", "road light 2 stays lit at rest after B1 off") \
    X(FLASH_FAST, "SEQ-9", "the lights flash 75 times a minute") \
    X(FLASH_SLOW_ON_BATTERY, "SEQ-9", "without mains the lights flash 46 times a minute") \
    X(LIGHT_2_DUTY, "SEQ-9", "road light 2 is lit for 65 % of each flash") \
    X(BARRIER_2_UNPROVED, "SEC-1", "secured does not wait for a slow or stuck barrier 2") \
    X(DOWN_LOSS_SLOW, "SEC-1", "secured stays for 1.9 s after a barrier leaves its down position") \
    X(BARRIER_2_LAMPS_OUT, "SEC-1", "the lamps of barrier 2 go out when it is down") \
    X(SECURED_BLIP, "SEC-1", "secured shows for 0.3 s as the barriers start down") \
    X(LIGHT_1_STEADY, "SEC-1", "road light 1 stops flashing, lit, after 60 s of closure") \
    X(PREWARNING_PADDED, "SEC-2", "a pre-warning of 7.7 s is too long for a 16 s barrier") \
    X(DRIVE_CUT_EARLY, "SEC-2", "lowering is given up after 14 s, so a 16 s barrier stops short") \
    X(OPENS_ON_MAINS_LOSS, "SEC-3", "a mains failure that begins while secured releases") \
    X(OPENS_ON_MAJOR_FAULT, "SEC-3", "a major fault that begins while secured releases") \
    X(RAISE_BLIP, "SEC-3", "barrier 1 rises for 0.3 s as the train enters the release section") \
    X(SERVICE_MISSES_DISORDER_B, "SEC-4", "the service switch does not act on disorder signal b") \
    X(SERVICE_READ_ONCE, "SEC-4", "the service switch is read only at the activation") \
    X(YELLOW_WITH_WHITE, "SIG-1", "yellow 2 of disorder signal a stays lit beside the white") \
    X(DARK_IN_TIMER_2, "SIG-1", "the crossing signals are dark while timer 2 runs") \
    X(YELLOW_RETURNS_LATE, "SIG-1", "crossing signal b is dark for 2.5 s after secured") \
    X(WHITES_IN_TURN, "SIG-2", "the two whites of side b flash in turn") \
    X(WHITE_LAGS, "SIG-2", "the white of disorder signal a lags 0.2 s behind the crossing signal") \
    X(MISSES_SLOW_TRAIN, "ACT-1", "inner must follow outer within 5 s: fails below 14 km/h") \
    X(MISSES_SHORT_TRAIN, "ACT-1", "outer and inner must overlap 0.5 s: misses a fast, short one") \
    X(DEAF_AFTER_DEPARTURE, "ACT-1", "the first train from the side where one left is missed") \
    X(DEAF_WHILE_RISING, "ACT-1", "a train that comes while the barriers rise is missed") \
    X(NO_DIRECTION_AT_B, "ACT-2", "a train that leaves on side b activates") \
    X(DIRECTION_FORGOTTEN, "ACT-2", "a leaving train activates after 30 s on the point") \
    X(RELEASE_LATE, "REL-1", "the release comes 3.3 s after the train") \
    X(LONG_PASSAGE_DROPPED, "REL-1", "no release if the train is over the road for 20 s") \
    X(SHORT_PASSAGE_DROPPED, "REL-1", "no release if the train is over the road for under 0.4 s") \
    X(FAR_SECTION_RELEASES, "REL-2", "a false occupation of the far section alone releases") \
    X(SECTION_A_RELEASES, "REL-2", "a blip in section a alone releases for a train from a") \
    X(EITHER_ORDER_RELEASES, "REL-2", "a far-section blip releases with a train in the near one") \
    X(BLIP_RELEASES_IN_TIMER_2, "REL-2", "in timer 2, one release section alone releases") \
    X(BLIP_RELEASES_NEXT_TRAIN, "REL-2", "from the second closure on, one section releases") \
    X(SUPPLY_RELEASES_IN_TIMER_2, "REL-3", "the detectors' supply releases, but only in timer 2") \
    X(SUPPLY_RETURN_RELEASES, "REL-3", "the return of the detectors' supply releases") \
    X(SUPPLY_DIP_IN_LOWERING, "REL-3", "a supply dip before the barriers are down releases") \
    X(RELEASES_ON_NEAR_CLEAR, "REL-4", "releases as the last axle passes the middle of the road") \
    X(RELEASES_UNDER_LONG_TRAIN, "REL-4", "releases after 15 s with both sections occupied") \
    X(MANUAL_KEEPS_DIRECTION, "REL-5", "after B1 on, only the last direction (first a) releases") \
    X(STANDING_TRAIN_IGNORED, "REL-5", "a train in the section before B1 on does not release") \
    X(TIMER_1_SHORT, "TMO-1", "timer 1 is 179 s") \
    X(TIMER_1_LONG, "TMO-1", "timer 1 is 187 s") \
    X(TIMER_1_NOT_RESET, "TMO-1", "timer 1 goes on from where the previous train left it") \
    X(MAINS_RESTARTS_TIMERS, "TMO-1", "the return of the mains starts timer 1 anew") \
    X(TIMES_OUT_ONCE, "TMO-2", "a timed release does not follow a timed release") \
    X(TIMER_2_SHORT, "TMO-2", "timer 2 is 179 s") \
    X(TIMER_2_LONG, "TMO-2", "timer 2 is 187 s") \
    X(TIMEOUT_IGNORES_B, "TMO-3", "a train in release section b does not hold the timed release") \
    X(TIMEOUT_WHEN_BLIND, "TMO-3", "without their supply, the sections do not hold the release") \
    X(TIMEOUT_LOOKS_ONCE, "TMO-3", "a train that enters in timer 2 does not hold the release") \
    X(MANUAL_NEVER_TIMES_OUT, "TMO-5", "there is no timed release after B1 on") \
    X(FORCED_ENDS_TIMEOUTS, "TMO-5", "after a forced lowering, no closure ever times out") \
    X(FORCED_TIMES_OUT, "TMO-5", "the timed release also ends a forced lowering") \
    X(LIGHT_2_UNPROVED, "FLT-1", "a dark road light 2 is not noticed") \
    X(YELLOW_B2_UNPROVED, "FLT-1", "a dark yellow 2 in disorder signal b is not noticed") \
    X(BATTERY_UNREAD_WHEN_CLOSED, "FLT-1", "a battery that fails during a closure waits for rest") \
    X(MAJOR_NOT_LATCHED, "FLT-2", "a major fault clears as soon as its cause is gone") \
    X(MAJOR_CLEARED_BY_OFF, "FLT-2", "B1 off clears a major fault without an activation") \
    X(MAJOR_CLEARED_UNPROVED, "FLT-2", "a major fault clears as the next activation starts") \
    X(MAJOR_CLEARED_BY_MAINS, "FLT-2", "the return of the mains clears a major fault") \
    X(MAJOR_CLEARED_BARRIERS_OUT, "FLT-2", "an activation with barriers out clears a major fault") \
    X(MAJOR_LATCHED_ONCE, "FLT-2", "only the first major fault outlasts its cause") \
    X(SERVICE_HIDES_MAJOR, "FLT-1", "no major fault is reported with the service switch on") \
    X(MAINS_UNREPORTED, "FLT-3", "a mains failure is not reported to the remote centre") \
    X(MAINS_PREVENTS_SECURED, "FLT-3", "there is no secured without mains") \
    X(FAULT_LAMP_MISSES_MAINS, "FLT-4", "the fault lamp stays dark for a mains failure") \
    X(FAULT_LAMP_NOT_LATCHED, "FLT-4", "the fault lamp goes out while a major fault still stands") \
    X(B1_LAMP_EARLY, "BOX-1", "the B1 lamp flashes from the start of lowering") \
    X(B1_LAMP_STEADY, "BOX-1", "the B1 lamp is steady when secured") \
    X(OFF_IGNORED_IN_LOWERING, "BOX-2", "B1 off does nothing while the barriers go down") \
    X(OFF_IGNORED_IN_TIMER_2, "BOX-2", "B1 off does nothing while timer 2 runs") \
    X(CUT_OUT_MISSES_B, "BOX-3", "a train from b activates a crossing that is cut out") \
    X(BARRIERS_OUT_MISSES_2, "BOX-3", "barrier 2 moves in spite of barriers out") \
    X(FORCED_WAITS, "BOX-4", "forced lowering waits for a pre-warning") \
    X(FORCED_SILENT, "BOX-4", "forced lowering rings no bells") \
    X(FORCED_SECURES, "BOX-4", "a train is shown secured during forced lowering") \
    X(FORCE_UP_YIELDS, "BOX-5", "forced raising does nothing once a train has activated") \
    X(NORMAL_WHILE_RISING, "RMT-1", "out of normal ends at the release, with the barriers down") \
    X(OPENS_AT_RESTART, "PWR-1", "after a loss of supply it raises the barriers") \
    X(MINOR_STICKS, "RMT-1", "the remote minor fault stays after the mains is back")

#define AS_ENUMERATOR(identifier, row, description) identifier,
enum defect { DEFECT_CATALOGUE(AS_ENUMERATOR) DEFECTS, NO_DEFECT = DEFECTS };
#undef AS_ENUMERATOR

extern enum defect chosen_defect;

static inline bool defect(enum defect which)
{
    return chosen_defect == which;
}

bool defect_choose(const char *name); /* false if there is none of that name */
void defects_list(void);

#endif
