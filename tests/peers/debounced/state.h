/* What the parts of the scan share. */
#ifndef STATE_H
#define STATE_H

#include "config.h"

#define FOREVER 0x40000000u

typedef enum { CLEAR, ENTERED, ACROSS, LEAVING, GONE } Passage;
typedef enum { OPEN, TELLING, WARNING, RAISING } Phase;
typedef enum { UNTESTED, TESTING, PASSED, FAILED } LoopTest;

typedef struct {
    Passage passage; /* of a movement from this side */
    ms gone_t;
    bool unsure;     /* found on the activation point after a blind spell */
    bool train;      /* a train from this side demands the closure */
    bool stored, returns, routed, cancelled, cut_once;
} Side;

typedef struct {
    bool manual, from_box, at_once; /* a hand activation; from B1 alone; not bound by MOT-1 */
    bool restored;                  /* a closure found at power-on */
    bool shared, meet, entered, shunted;
    bool active;
    ms timer, meet_t;
    int arrival;                    /* platform + 1 */
} Closure;

typedef struct {
    bool late, under_way, spent[2];
    ms arrived_t;
} Station;

typedef struct {
    Phase phase;
    LoopTest test;
    bool rising, started, closed, all_up, all_down, lamps, late_barrier, motorist, excused;
    ms phase_t, lit_t, warned_t, entry_t, test_t, open_t, flash_t, drive_t[4];
    int aim[4];
} Road;

typedef struct {
    bool major, detector, clean, proved, watching;
    bits dark, seen;
    ms supply_t, white_t;
} Fault;

extern ms dt;
extern bits in, rose, fell, changing;
extern bool blind, settling, thawed;
extern Side side[2];
extern Closure closure;
extern Station stn;
extern Road road;
extern Fault fault;

/* Every timer is a saturating stopwatch, so none of them sees the clock wrap. */
static inline void tick(ms *t) { if (*t < FOREVER) *t += dt; }
static inline void watch(ms *t, bool runs) { if (runs) tick(t); else *t = 0; }

static inline bits release_sections(void) { return w.i.release[A] | w.i.release[B]; }
static inline bool on_both(void) { return (in & release_sections()) == release_sections(); }
static inline bool route_locked(void)
{
    return in & (w.i.locked[A] | w.i.locked[B] | w.i.shunting[A] | w.i.shunting[B] |
                 w.i.exit[0] | w.i.exit[1]);
}
static inline ms timer_1(void) { return site.timer_1_min + maker.timer_1_extra; }
static inline bool either_way(void) { return closure.manual || closure.restored; }
static inline bool demanded(void)
{
    return side[A].train || side[B].train || either_way() || closure.meet;
}

static inline ms flasher(ms t) { return t + dt >= maker.flash_period ? 0 : t + dt; }

void read_inputs(bits raw);
void follow_trains(bits raw);
void work_station(void);
void orders_and_timers(void);
bits work_road(bool forced);
bits supervise_and_show(void);

void train_demand(int s);
void manual_demand(bool box);
void passed(int s);
void drop_train(int s);
void release_all(void);
void reset(void);

#endif
