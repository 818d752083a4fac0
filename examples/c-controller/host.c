/* Runs the controller on a PC, speaking the rig's line protocol on standard input and output.
 * On a target, a timer interrupt and port I/O take the place of this file. */
#include <ctype.h>
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "controller.h"

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))

typedef struct {
    const char *name;
    bool *value;
} Wire;

static Inputs in;
static Outputs out;

/* Each lamp is wired twice: as an output, and as an input with ".intact" after its name. */
#define RAIL_LAMPS(side, rail, suffix) \
    {"t1." side ".signal.white" suffix, &(rail).signal_white}, \
    {"t1." side ".signal.yellow" suffix, &(rail).signal_yellow}, \
    {"t1." side ".disorder.white" suffix, &(rail).disorder_white}, \
    {"t1." side ".disorder.yellow.1" suffix, &(rail).disorder_yellow[0]}, \
    {"t1." side ".disorder.yellow.2" suffix, &(rail).disorder_yellow[1]}

#define LAMPS(lamps, suffix) \
    {"road_light.1" suffix, &(lamps).road_light[0]}, \
    {"road_light.2" suffix, &(lamps).road_light[1]}, \
    {"barrier.1.lamp.1" suffix, &(lamps).barrier[0][0]}, \
    {"barrier.1.lamp.2" suffix, &(lamps).barrier[0][1]}, \
    {"barrier.2.lamp.1" suffix, &(lamps).barrier[1][0]}, \
    {"barrier.2.lamp.2" suffix, &(lamps).barrier[1][1]}, \
    RAIL_LAMPS("a", (lamps).rail[SIDE_A], suffix), \
    RAIL_LAMPS("b", (lamps).rail[SIDE_B], suffix)

static const Wire inputs[] = {
    {"t1.a.approach.outer", &in.outer[SIDE_A]},
    {"t1.a.approach.inner", &in.inner[SIDE_A]},
    {"t1.a.release", &in.release[SIDE_A]},
    {"t1.b.approach.outer", &in.outer[SIDE_B]},
    {"t1.b.approach.inner", &in.inner[SIDE_B]},
    {"t1.b.release", &in.release[SIDE_B]},
    {"barrier.1.up", &in.up[0]},
    {"barrier.1.down", &in.down[0]},
    {"barrier.2.up", &in.up[1]},
    {"barrier.2.down", &in.down[1]},
    LAMPS(in.intact, ".intact"),
    {"mains.ok", &in.mains_ok},
    {"battery.ok", &in.battery_ok},
    {"detection_supply.ok", &in.detection_supply_ok},
    {"b1.on", &in.on},
    {"b1.off", &in.off},
    {"b1.cut_out", &in.cut_out},
    {"b1.barriers_out", &in.barriers_out},
    {"b1.force_down", &in.force_down},
    {"b1.force_up", &in.force_up},
    {"service_switch", &in.service_switch},
};

static const Wire outputs[] = {
    LAMPS(out.driven, ""),
    {"bell", &out.bell},
    {"barrier.1.lower", &out.lower[0]},
    {"barrier.1.raise", &out.raise[0]},
    {"barrier.2.lower", &out.lower[1]},
    {"barrier.2.raise", &out.raise[1]},
    {"b1.lamp", &out.b1_lamp},
    {"fault_lamp", &out.fault_lamp},
    {"remote.out_of_normal", &out.out_of_normal},
    {"remote.major_fault", &out.major_fault},
    {"remote.minor_fault", &out.minor_fault},
};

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
