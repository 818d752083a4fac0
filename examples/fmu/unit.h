/* The controller as a co-simulation unit, whichever version of FMI is put around it.
 * Value references count the inputs from 0, and then the outputs. */
#ifndef UNIT_H
#define UNIT_H

#include <stdbool.h>

void unit_reset(double start_s);

/* Runs the cycles that begin before that time. */
void unit_advance(double until_s);

/* NULL if there is no such variable. */
bool *unit_input(unsigned reference);
bool *unit_variable(unsigned reference);
const char *unit_name(unsigned reference);

#endif
