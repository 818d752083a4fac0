/* The LK-48 warning automat, which shares no rules with the other sites. */
#include <string.h>

#include "controller.h"
#include "defect.h"
#include "maker.h"
#include "pins.h"
#include "site.h"

enum { BY_KEY = SIDES };
typedef enum { AT_REST, WARNING, BLOCKED } Phase;

typedef struct {
    bool contact[SIDES], rail, on, off;
} Inputs;

static struct {
    Inputs in, was;
    Phase phase;
    int origin;
    Timer power, phase_age, far_hit, contact_held[SIDES], rail_held;
    bool light[2], white[SIDES], bell, lamp, led;
} lk, before;

#define ROSE(input) (lk.in.input && !lk.was.input)

static void wire(void)
{
    pin_in(&lk.in.rail, "t1.release");
    pin_in(&lk.in.on, "b1.on");
    pin_in(&lk.in.off, "b1.off");
    for (int s = 0; s < SIDES; s++) {
        pin_in(&lk.in.contact[s], "t1.%c.approach.contact", "ab"[s]);
        pin_out(&lk.white[s], "t1.%c.signal.white", "ab"[s]);
    }
    for (int i = 0; i < site->lights; i++)
        pin_out(&lk.light[i], "road_light.%d", i + 1);
    pin_out(&lk.bell, "bell");
    pin_out(&lk.lamp, "b1.lamp");
    pin_out(&lk.led, "status_led");
}

static void enter(Phase phase)
{
    lk.phase = phase;
    timer_restart(&lk.phase_age);
    timer_stop(&lk.far_hit);
}

static bool stuck(Timer *held, bool input)
{
    timer_run_while(held, input);
    return timer_past(held, maker->lk_detector_fault);
}

static bool detector_fault(void)
{
    bool fault = stuck(&lk.rail_held, lk.in.rail) && !bug(LK_RAIL_UNWATCHED);

    for (int s = 0; s < SIDES; s++)
        fault |= stuck(&lk.contact_held[s], lk.in.contact[s]);
    return fault;
}

static void start_warning(int origin)
{
    lk.origin = origin;
    enter(WARNING);
}

static void at_rest(bool fault)
{
    if (ROSE(on) && (!fault || bug(LK_KEY_BEATS_FAULT)))
        start_warning(BY_KEY);
    for (int s = 0; s < SIDES; s++)
        if (ROSE(contact[s]) && !fault)
            start_warning(s);
}

static void warning(void)
{
    bool reached = bug(LK_WAITS_FOR_TAIL) ? lk.was.rail && !lk.in.rail : ROSE(rail);

    if (ROSE(off))
        enter(bug(LK_OFF_BLOCKS) ? BLOCKED : AT_REST);
    else if (reached)
        enter(BLOCKED);
    else if (bug(LK_WARNING_EXPIRES) && timer_past(&lk.phase_age, 360000))
        enter(AT_REST);
}

static void blocked(void)
{
    Ms rearming = bug(LK_REARMS_LATE) ? 31000 : maker->lk_rearming;

    if (bug(LK_REARMS_EARLY) && lk.origin == SIDE_B)
        rearming = 10000;
    for (int s = 0; s < SIDES; s++)
        if (ROSE(contact[s]) && s != lk.origin)
            timer_restart(&lk.far_hit);
    if (timer_past(&lk.far_hit, rearming) || (ROSE(off) && !bug(LK_OFF_NOT_BLOCKED)))
        enter(AT_REST);
    else if (bug(LK_BLOCK_EXPIRES) && timer_past(&lk.phase_age, 360000))
        enter(AT_REST);
}

static void show(bool fault)
{
    bool warns = lk.phase == WARNING;
    bool lit = warns && flash(&lk.phase_age, false);

    lk.light[0] = lit;
    lk.light[1] = warns && flash(&lk.phase_age, maker->lights_in_turn);
    lk.white[SIDE_A] = lk.white[SIDE_B] = lit;
    lk.bell = warns && !(bug(LK_KEY_NO_BELL) && lk.origin == BY_KEY);
    lk.lamp = lit || (lk.phase == BLOCKED && !bug(LK_LAMP_DARK_BLOCKED));
    if (bug(LK_LAMP_STEADY_FROM_B) && warns && lk.origin == SIDE_B)
        lk.lamp = true;
    lk.led = fault || flash(&lk.power, false);
}

static bool cycle(void)
{
    bool fault = detector_fault(), changed;

    timer_run_while(&lk.power, true);
    if (lk.phase == AT_REST)
        at_rest(fault);
    else if (lk.phase == WARNING)
        warning();
    else
        blocked();
    show(fault);
    lk.was = lk.in;
    changed = memcmp(&lk, &before, sizeof lk) != 0;
    memcpy(&before, &lk, sizeof lk);
    return changed;
}

const Controller lk48_controller = {wire, cycle};
