/* The command line, and the line protocol on standard input and output. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "controller.h"
#include "defect.h"
#include "maker.h"
#include "pins.h"
#include "site.h"

#define US_PER_MS 1000
#define USAGE "--site NAME [--maker NAME] [--defect NAME], or --list"

static const Controller *controller;
static char inputs[MAX_PINS + 1], outputs[MAX_PINS + 1];
static int64_t now_us;
static Ms last_cycle = -CYCLE_MS, next_cycle;

static void refuse(const char *what, const char *detail)
{
    fprintf(stderr, "%s: %s\n", what, detail);
    exit(2);
}

static void list(void)
{
    for (const Maker *m = makers; m->name; m++)
        printf("maker %s\n", m->name);
    defects_print();
}

static void take_option(const char *option, const char *name)
{
    if (strcmp(option, "--site") == 0) {
        for (site = sites; site->name && strcmp(site->name, name) != 0; site++)
            continue;
        if (!site->name)
            refuse("unknown site", name);
    } else if (strcmp(option, "--maker") == 0) {
        for (maker = makers; maker->name && strcmp(maker->name, name) != 0; maker++)
            continue;
        if (!maker->name)
            refuse("unknown maker", name);
    } else if (strcmp(option, "--defect") == 0) {
        defect = defect_named(name);
        if (defect == NO_DEFECT)
            refuse("unknown defect", name);
    } else {
        refuse("usage", USAGE);
    }
}

static void take_inputs(const char *bits)
{
    const int64_t cycle_us = CYCLE_MS * US_PER_MS;
    Ms soonest = (now_us + cycle_us - 1) / cycle_us * CYCLE_MS;

    if (strcmp(bits, inputs) == 0)
        return;
    strcpy(inputs, bits);
    next_cycle = soonest > last_cycle ? soonest : last_cycle + CYCLE_MS;
}

/* A cycle that changed nothing would be repeated exactly, until a timer or an input ends that. */
static void run(int64_t until_us)
{
    char fresh[MAX_PINS + 1];

    while (next_cycle < NEVER && next_cycle * US_PER_MS <= until_us) {
        last_cycle = next_cycle;
        clock_begin_cycle(last_cycle);
        pins_load_inputs(inputs);
        next_cycle = controller->cycle() ? last_cycle + CYCLE_MS : clock_next_deadline();
        pins_read_outputs(fresh);
        if (strcmp(fresh, outputs) != 0) {
            strcpy(outputs, fresh);
            now_us = last_cycle * US_PER_MS;
            return;
        }
    }
    now_us = until_us;
}

static void serve(void)
{
    char line[2 * MAX_PINS], bits[2 * MAX_PINS];
    int64_t until_us;

    puts("crossing-firmware 1");
    pins_print_names();
    fflush(stdout);
    pins_read_outputs(outputs);
    while (fgets(line, sizeof line, stdin)) {
        if (sscanf(line, "run %" SCNd64 " %s", &until_us, bits) != 2 || until_us < now_us ||
            !pins_valid_inputs(bits))
            refuse("malformed request", line);
        take_inputs(bits);
        run(until_us);
        printf("%" PRId64 " %s\n", now_us, outputs);
        fflush(stdout);
    }
}

int main(int argc, char **argv)
{
    if (argc == 2 && strcmp(argv[1], "--list") == 0) {
        list();
        return 0;
    }
    for (int i = 1; i + 1 < argc; i += 2)
        take_option(argv[i], argv[i + 1]);
    if (!site || argc % 2 == 0)
        refuse("usage", USAGE);
    if (defect != NO_DEFECT && strcmp(defect_site(defect), site->name) != 0)
        refuse("that defect belongs to another site", defect_site(defect));

    controller = site->rules == LK48 ? &lk48_controller : &sodb_controller;
    controller->wire();
    serve();
    return 0;
}
