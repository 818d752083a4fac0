/* The controller as a soft PLC, which polls its I/O over Modbus TCP: master [ADDRESS [PORT]]
 * Its inputs are discrete inputs and its outputs coils, both from 0 in the order of wires.h. */
#define _POSIX_C_SOURCE 200809L
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include <modbus/modbus.h>

#include "wires.h"

#define RETRY_MS 200
#define REPLY_S 5

static long long now_ms(void)
{
    struct timespec now;

    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec * 1000LL + now.tv_nsec / 1000000;
}

static void pause_ms(long long ms)
{
    if (ms > 0)
        nanosleep(&(struct timespec){ms / 1000, ms % 1000 * 1000000}, NULL);
}

/* From power-on until the link fails. */
static void control(modbus_t *io)
{
    Controller controller;
    uint8_t discrete[COUNT(inputs)], coils[COUNT(outputs)];
    long long next_cycle = now_ms();

    controller_init(&controller);
    while (modbus_read_input_bits(io, 0, COUNT(inputs), discrete) >= 0) {
        for (size_t i = 0; i < COUNT(inputs); i++)
            *inputs[i].value = discrete[i];
        /* The logic counts cycles for its timers, so those that came late are made up for. */
        for (; next_cycle <= now_ms(); next_cycle += CYCLE_MS)
            controller_step(&controller, &in, &out);
        for (size_t i = 0; i < COUNT(outputs); i++)
            coils[i] = *outputs[i].value;
        if (modbus_write_bits(io, 0, COUNT(outputs), coils) < 0)
            return;
        pause_ms(next_cycle - now_ms());
    }
}

int main(int argc, char **argv)
{
    modbus_t *io = modbus_new_tcp(argc > 1 ? argv[1] : "127.0.0.1", argc > 2 ? atoi(argv[2]) : 5021);

    if (!io) {
        fprintf(stderr, "master: %s\n", modbus_strerror(errno));
        return EXIT_FAILURE;
    }
    modbus_set_response_timeout(io, REPLY_S, 0);
    for (;; pause_ms(RETRY_MS)) {
        if (modbus_connect(io) == 0) {
            control(io);
            fprintf(stderr, "master: the I/O is gone: %s\n", modbus_strerror(errno));
            modbus_close(io);
        }
    }
}
