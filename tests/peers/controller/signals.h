/* The wires of the half-barrier site, and their names in the line protocol. */
#ifndef SIGNALS_H
#define SIGNALS_H

enum { SIDE_A, SIDE_B, SIDES, NO_SIDE = SIDES };
enum { ROAD_LIGHTS = 2, BARRIERS = 2, LAMPS_PER_BARRIER = 2 };

/* The lamps that face a train from one side. */
enum {
    SIGNAL_WHITE, SIGNAL_YELLOW, DISORDER_WHITE, DISORDER_YELLOW_1, DISORDER_YELLOW_2, RAIL_LAMPS
};

/* Lamps with a proving circuit come first: lamp N is proved by input IN_INTACT + N. */
enum {
    OUT_ROAD_LIGHT,
    OUT_BARRIER_LAMP = OUT_ROAD_LIGHT + ROAD_LIGHTS,
    OUT_RAIL_LAMP = OUT_BARRIER_LAMP + BARRIERS * LAMPS_PER_BARRIER,
    PROVED_LAMPS = OUT_RAIL_LAMP + SIDES * RAIL_LAMPS,
    OUT_LOWER = PROVED_LAMPS,
    OUT_RAISE = OUT_LOWER + BARRIERS,
    OUT_BELL = OUT_RAISE + BARRIERS,
    OUT_B1_LAMP, OUT_FAULT_LAMP, OUT_NOT_NORMAL, OUT_MAJOR, OUT_MINOR,
    OUTPUTS
};

enum {
    IN_OUTER,
    IN_INNER = IN_OUTER + SIDES,
    IN_RELEASE = IN_INNER + SIDES,
    IN_UP = IN_RELEASE + SIDES,
    IN_DOWN = IN_UP + BARRIERS,
    IN_MAINS = IN_DOWN + BARRIERS,
    IN_BATTERY, IN_SUPPLY, IN_ON, IN_OFF, IN_CUT_OUT, IN_BARRIERS_OUT, IN_FORCE_DOWN, IN_FORCE_UP,
    IN_SERVICE, IN_INTACT,
    INPUTS = IN_INTACT + PROVED_LAMPS
};

#define BARRIER_LAMP(barrier, k) (OUT_BARRIER_LAMP + (barrier) * LAMPS_PER_BARRIER + (k))
#define RAIL_LAMP(side, lamp) (OUT_RAIL_LAMP + (side) * RAIL_LAMPS + (lamp))

/* Prints the protocol's "inputs" and "outputs" lines. */
void signals_announce(void);

#endif
