/* Runs the controller on a PC, speaking the rig's line protocol on standard input and output.
 * On a target, a timer interrupt and port I/O take the place of this file. */
#include <ctype.h>
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "wires.h"

static void announce(const char *heading, const Wire *wires, size_t count)
{
    fputs(heading, stdout);
    for (size_t i = 0; i < count; i++)
        printf(" %s", wires[i].name);
    putchar('\n');
}

/* Takes "run UNTIL BITS" and sets the inputs from it. */
static bool read_request(const char *line, unsigned long long *until)
{
    char *bits;

    if (strncmp(line, "run ", 4) != 0 || !isdigit((unsigned char)line[4]))
        return false;
    errno = 0;
    *until = strtoull(line + 4, &bits, 10);
    if (errno != 0 || *until > LLONG_MAX || *bits++ != ' ')
        return false;
    if (strspn(bits, "01") != COUNT(inputs) || strcspn(bits, "\r\n") != COUNT(inputs))
        return false;
    for (size_t i = 0; i < COUNT(inputs); i++)
        *inputs[i].value = bits[i] == '1';
    return true;
}

/* Brings the text of the outputs up to date, and tells whether any has changed. */
static bool update_bits(char *bits)
{
    bool changed = false;

    for (size_t i = 0; i < COUNT(outputs); i++) {
        const char bit = *outputs[i].value ? '1' : '0';

        changed = changed || bits[i] != bit;
        bits[i] = bit;
    }
    return changed;
}

int main(void)
{
    Controller controller;
    char line[COUNT(inputs) + 64], bits[COUNT(outputs) + 1] = "";
    unsigned long long now = 0, next_cycle = 0, until; /* microseconds */

    controller_init(&controller);
    puts("crossing-firmware 1");
    announce("inputs", inputs, COUNT(inputs));
    announce("outputs", outputs, COUNT(outputs));
    fflush(stdout); /* A pipe is fully buffered, and the rig waits for each answer. */

    while (fgets(line, sizeof line, stdin)) {
        if (!read_request(line, &until) || until < now) {
            fprintf(stderr, "controller: expected 'run UNTIL BITS' with UNTIL >= %llu and %u bits,"
                    " got: %s", now, (unsigned)COUNT(inputs), line);
            return EXIT_FAILURE;
        }
        /* Cycles keep to their own grid, so the result does not depend on how the rig asks. */
        now = until;
        while (next_cycle <= now) {
            controller_step(&controller, &in, &out);
            if (update_bits(bits))
                now = next_cycle;
            next_cycle += CYCLE_MS * 1000ULL;
        }
        printf("%llu %s\n", now, bits);
        fflush(stdout);
    }
    return EXIT_SUCCESS;
}
