/* The controller's inputs and outputs by the site's names, in the order of `rig signals`.
 * The one file of a program that does its I/O includes this. */
#ifndef WIRES_H
#define WIRES_H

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
    {"remote.out_of_normal", &out.out_of_normal},
    {"remote.major_fault", &out.major_fault},
    {"remote.minor_fault", &out.minor_fault},
    {"fault_lamp", &out.fault_lamp},
};

#endif
