/* The controller's state, and the steps of one cycle. Each step owns one part of the state. */
#ifndef CONTROLLER_H
#define CONTROLLER_H

#include "defects.h"
#include "makers.h"
#include "signals.h"

/* Free sections are trusted in full after this long; it just fits the 3 s allowed for release. */
enum { SURELY_FREE = 2750 };

/* A condition with its history. */
struct flag {
    bool on, rose, fell;
    millis since; /* its last change, or 0 if there was none */
};

struct inputs {
    bool read_before;
    struct flag raw[INPUTS];
    struct flag steady[INPUTS];
};

struct approach {
    enum { EMPTY, ARMED, INBOUND, OUTBOUND } state;
    millis since;
    struct flag outer_alone;
    bool train_left;
};

/* A passage occupies the near release section, then both, then the far one, then neither. */
enum passage { NO_PASSAGE, IN_NEAR, IN_BOTH, IN_FAR, CLEARING };

struct track {
    struct approach approach[SIDES];
    enum passage passage;
    int from;
    millis since, time_in_near, clearing_time;
    struct flag vacant;

    /* Events of this cycle. */
    int arrival;  /* the side from which a train came, or NO_SIDE */
    bool passed;
    bool left_near; /* the near section cleared with no passage */
    bool misbehaved;
};

struct barrier {
    bool up, down;
    bool up_contact_stuck, down_contact_stuck;
    struct flag travelling;
};

struct barriers {
    struct barrier each[BARRIERS];
    bool all_up;
    struct flag all_down, stuck;
    struct flag wanted_down;
    bool rising;
};

struct faults {
    bool dark[PROVED_LAMPS];
    bool major_cause, barrier_lamp_dark, barrier_unlit;
    struct flag major;
    bool anomaly;
    bool trial_clean, trial_passed; /* of the activation that may clear a major fault */
    bool cleared_in_this_closure, ever_cleared;
};

enum release { NOT_YET, BY_TRAIN, BY_TIMER, BY_HAND };

struct sequence {
    struct flag active, forced_down, lowering;
    int side; /* of the train that activated, or NO_SIDE */
    int last_side, deferred_side;
    millis warning_start, timer_start;
    bool timer1_out, vacant_at_timer1;
    bool was_forced, entered, foreign_passage, service_at_start;
    bool started, ever_forced, supply_was_lost;
    int closures;
    enum release last_release;
    millis released_at, warning_used, timer_used;
};

struct display {
    struct flag lights, secured, shown[SIDES];
};

struct controller {
    const struct maker *maker;
    millis now;
    struct inputs inputs;
    struct track track;
    struct barriers barriers;
    struct faults faults;
    struct sequence sequence;
    struct display display;
    bool out[OUTPUTS];
};

static inline void flag_set(struct flag *flag, bool on, millis now)
{
    flag->rose = on && !flag->on;
    flag->fell = !on && flag->on;
    if (on != flag->on)
        flag->since = now;
    flag->on = on;
}

static inline bool on_for(const struct controller *c, const struct flag *flag, millis time)
{
    return flag->on && c->now - flag->since >= time;
}

static inline bool changed_within(const struct controller *c, const struct flag *flag, millis time)
{
    return flag->since > 0 && c->now - flag->since < time;
}

static inline bool is_on(const struct controller *c, int input)
{
    return c->inputs.steady[input].on;
}

static inline bool rose(const struct controller *c, int input)
{
    return c->inputs.steady[input].rose;
}

static inline bool fell(const struct controller *c, int input)
{
    return c->inputs.steady[input].fell;
}

void controller_start(struct controller *c, const struct maker *maker);
void controller_cycle(struct controller *c, millis now, const bool wires[INPUTS]);

void inputs_read(struct controller *c, const bool wires[INPUTS]);
void track_follow(struct controller *c);
void barriers_locate(struct controller *c);
void sequence_advance(struct controller *c);
void faults_judge(struct controller *c);
void barriers_drive(struct controller *c);
void road_warn(struct controller *c);
void aspects_show(struct controller *c);
void faults_report(struct controller *c);

/* The flasher, for a flash that is due to begin at `start`. */
millis flash_period(const struct controller *c);
bool flash_lit(const struct controller *c, millis start);
millis road_flash_start(const struct controller *c);

#endif
