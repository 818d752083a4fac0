/* Every look at the time notes when its answer will change, so idle cycles can be skipped. */
#ifndef CLOCK_H
#define CLOCK_H

#include <stdbool.h>
#include <stdint.h>

typedef int64_t Ms;

#define CYCLE_MS 10
#define NEVER (INT64_MAX / 2000)

typedef struct {
    bool running;
    Ms since;
} Timer;

void clock_begin_cycle(Ms now);
Ms clock_next_deadline(void);

void timer_restart(Timer *timer);
void timer_stop(Timer *timer);
void timer_run_while(Timer *timer, bool condition);
bool timer_past(const Timer *timer, Ms duration);
bool timer_within(const Timer *timer, Ms duration);

/* The maker's flash rhythm, lit first at `origin` unless the flasher runs free. */
bool flash(const Timer *origin, bool second_half);

#endif
