/* Runs the controller's cycles in simulated time, as far as each request asks. */
#include "protocol.h"

#include <stdio.h>
#include <string.h>

#include "controller.h"

enum { MICROS_PER_MILLI = 1000 };

static bool parse(const char *line, long long *until, bool wires[INPUTS])
{
    char bits[128], surplus;

    if (sscanf(line, "run %18lld %127s %c", until, bits, &surplus) != 2)
        return false;
    if (strlen(bits) != INPUTS || strspn(bits, "01") != INPUTS)
        return false;
    for (int i = 0; i < INPUTS; i++)
        wires[i] = bits[i] == '1';
    return true;
}

/* Returns the time of the first output change, or `until`, in microseconds. */
static long long run(struct controller *c, millis *next, long long until, const bool wires[INPUTS])
{
    bool before[OUTPUTS];

    memcpy(before, c->out, sizeof before);
    while (*next * MICROS_PER_MILLI <= until) {
        controller_cycle(c, *next, wires);
        *next += c->maker->cycle;
        if (memcmp(before, c->out, sizeof before) != 0)
            return c->now * MICROS_PER_MILLI;
    }
    return until;
}

static void answer(long long now, const bool out[OUTPUTS])
{
    printf("%lld ", now);
    for (int i = 0; i < OUTPUTS; i++)
        putchar(out[i] ? '1' : '0');
    putchar('\n');
    fflush(stdout);
}

bool protocol_serve(const struct maker *maker)
{
    struct controller controller;
    millis next_cycle = 0;
    long long now = 0, until;
    bool wires[INPUTS];
    char line[256];

    controller_start(&controller, maker);
    puts("crossing-firmware 1");
    signals_announce();
    fflush(stdout);

    while (fgets(line, sizeof line, stdin)) {
        if (!parse(line, &until, wires) || until < now) {
            line[strcspn(line, "\r\n")] = '\0';
            fprintf(stderr, "expected 'run UNTIL BITS' with UNTIL >= %lld and %d bits, got '%s'\n",
                    now, INPUTS, line);
            return false;
        }
        now = run(&controller, &next_cycle, until, wires);
        answer(now, controller.out);
    }
    return true;
}
