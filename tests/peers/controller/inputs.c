/* Debouncing. */
#include "controller.h"

/* Track circuits need this long to pick up when their supply returns. */
enum { SUPPLY_SETTLING = 500 };

static bool is_among(int input, int first, int count)
{
    return input >= first && input < first + count;
}

/* How long an input must keep a new level before it is believed. */
static millis settling_time(const struct controller *c, int input, bool level)
{
    const struct maker *maker = c->maker;

    if (input == IN_SUPPLY)
        return level ? SUPPLY_SETTLING : 0;
    if (input == IN_SERVICE && level)
        return maker->filter;
    if (level)
        return maker->debounce;
    if (is_among(input, IN_UP, BARRIERS))
        return 0;
    if (is_among(input, IN_DOWN, BARRIERS)) {
        if (c->out[OUT_RAISE + input - IN_DOWN])
            return 0;
        return defect(DOWN_LOSS_SLOW) ? 1900 : maker->filter;
    }
    if (input == IN_MAINS || input == IN_BATTERY || input >= IN_INTACT)
        return maker->filter;
    return maker->debounce;
}

void inputs_read(struct controller *c, const bool wires[INPUTS])
{
    struct inputs *in = &c->inputs;

    for (int i = 0; i < INPUTS; i++) {
        if (!in->read_before)
            in->raw[i].on = in->steady[i].on = wires[i];
        flag_set(&in->raw[i], wires[i], c->now);

        bool level = in->steady[i].on;
        if (level != wires[i] && c->now - in->raw[i].since >= settling_time(c, i, wires[i]))
            level = wires[i];
        flag_set(&in->steady[i], level, c->now);
    }
    in->read_before = true;
}
