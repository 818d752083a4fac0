/* Signal names, in the order of the enumerations in signals.h. */
#include "signals.h"

#include <stdio.h>

static const char *const input_names[IN_INTACT] = {
    "t1.a.approach.outer", "t1.b.approach.outer", "t1.a.approach.inner", "t1.b.approach.inner",
    "t1.a.release", "t1.b.release",
    "barrier.1.up", "barrier.2.up", "barrier.1.down", "barrier.2.down",
    "mains.ok", "battery.ok", "detection_supply.ok",
    "b1.on", "b1.off", "b1.cut_out", "b1.barriers_out", "b1.force_down", "b1.force_up",
    "service_switch",
};

static const char *const output_names[OUTPUTS] = {
    "road_light.1", "road_light.2",
    "barrier.1.lamp.1", "barrier.1.lamp.2", "barrier.2.lamp.1", "barrier.2.lamp.2",
    "t1.a.signal.white", "t1.a.signal.yellow",
    "t1.a.disorder.white", "t1.a.disorder.yellow.1", "t1.a.disorder.yellow.2",
    "t1.b.signal.white", "t1.b.signal.yellow",
    "t1.b.disorder.white", "t1.b.disorder.yellow.1", "t1.b.disorder.yellow.2",
    "barrier.1.lower", "barrier.2.lower", "barrier.1.raise", "barrier.2.raise",
    "bell", "b1.lamp", "fault_lamp",
    "remote.out_of_normal", "remote.major_fault", "remote.minor_fault",
};

void signals_announce(void)
{
    printf("inputs");
    for (int i = 0; i < IN_INTACT; i++)
        printf(" %s", input_names[i]);
    for (int i = 0; i < PROVED_LAMPS; i++)
        printf(" %s.intact", output_names[i]);
    printf("\noutputs");
    for (int i = 0; i < OUTPUTS; i++)
        printf(" %s", output_names[i]);
    printf("\n");
}
