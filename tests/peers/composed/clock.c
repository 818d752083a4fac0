#include "clock.h"

#include "maker.h"

static Ms now, deadline;

static void wake_at(Ms time)
{
    if (time < deadline)
        deadline = time;
}

void clock_begin_cycle(Ms time)
{
    now = time;
    deadline = NEVER;
}

Ms clock_next_deadline(void)
{
    return (deadline + CYCLE_MS - 1) / CYCLE_MS * CYCLE_MS;
}

void timer_restart(Timer *timer)
{
    timer->running = true;
    timer->since = now;
}

void timer_stop(Timer *timer)
{
    timer->running = false;
}

void timer_run_while(Timer *timer, bool condition)
{
    if (!condition)
        timer_stop(timer);
    else if (!timer->running)
        timer_restart(timer);
}

bool timer_past(const Timer *timer, Ms duration)
{
    if (!timer->running)
        return false;
    if (now - timer->since >= duration)
        return true;
    wake_at(timer->since + duration);
    return false;
}

bool timer_within(const Timer *timer, Ms duration)
{
    return timer->running && !timer_past(timer, duration);
}

bool flash(const Timer *origin, bool second_half)
{
    Ms period = maker->flash_period;
    Ms start = maker->flasher_runs_free ? 0 : origin->since;
    Ms phase = (now - start + (second_half ? period / 2 : 0)) % period;
    bool lit = phase < maker->flash_lit;

    wake_at(now - phase + (lit ? maker->flash_lit : period));
    return lit;
}
