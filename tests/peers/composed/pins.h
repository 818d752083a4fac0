/* Named signals, in bit order, tied to the variables that carry them. */
#ifndef PINS_H
#define PINS_H

#include <stdbool.h>

enum { MAX_PINS = 128 };

/* The name is a printf format. An input that is named twice feeds both variables. */
void pin_in(bool *variable, const char *format, ...);
void pin_out(bool *variable, const char *format, ...);

void pins_print_names(void);
bool pins_valid_inputs(const char *bits);
void pins_load_inputs(const char *bits);
void pins_read_outputs(char *bits);

#endif
