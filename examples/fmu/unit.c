#include "unit.h"

#include <stddef.h>

#include "wires.h"

static Controller controller;
static double began_s;
static long long cycles;

void unit_reset(double start_s)
{
    controller_init(&controller);
    began_s = start_s;
    cycles = 0;
}

void unit_advance(double until_s)
{
    const double rounding_ms = 0.001;

    for (; cycles * CYCLE_MS < (until_s - began_s) * 1000 - rounding_ms; cycles++)
        controller_step(&controller, &in, &out);
}

static const Wire *wire(unsigned reference)
{
    if (reference < COUNT(inputs))
        return &inputs[reference];
    reference -= COUNT(inputs);
    return reference < COUNT(outputs) ? &outputs[reference] : NULL;
}

bool *unit_input(unsigned reference)
{
    return reference < COUNT(inputs) ? inputs[reference].value : NULL;
}

bool *unit_variable(unsigned reference)
{
    return wire(reference) ? wire(reference)->value : NULL;
}

const char *unit_name(unsigned reference)
{
    return wire(reference) ? wire(reference)->name : NULL;
}
