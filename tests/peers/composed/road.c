/* The road side: lights, bells, barriers, loops and street lights (§1.4.2, §1.5.3, §8.4). */
#include "crossing.h"

#define EXIT_DELAY_MS 7000
#define SECOND_MESSAGE_MS 6000
#define LOOP_TEST_LEAST_MS 200
#define LOOP_TEST_MOST_MS 2000
#define LIGHTS_PROVED_MS 100

static int count(const bool *contact)
{
    int n = 0;

    for (int i = 0; i < barrier_count(); i++)
        n += contact[i];
    return n;
}

bool all_up(const Crossing *c)
{
    return count(c->in.up) == barrier_count();
}

bool all_down(const Crossing *c)
{
    return count(c->in.down) == barrier_count();
}

static Ms pre_warning(const Crossing *c)
{
    if (bug(LONG_WARNING_SHORT))
        return 8300;
    if (bug(C2_WARNING_SHORT) && c->index == 1)
        return 6300;
    return (site->barriers == LONG ? 9000 : 7000) + maker->margin;
}

static void begin_closing(Crossing *c)
{
    Road *road = &c->road;

    /* A barrier that has got all the way up may have let traffic start. */
    road->at_once = maker->lowers_at_once && road->lights && count(c->in.up) == 0;
    for (int i = 0; i < site->loops; i++)
        road->answered[i] &= bug(LOOP_TESTED_ONCE);
}

static void test_loops(Crossing *c)
{
    Road *road = &c->road;
    bool answered = true;

    for (int i = 0; i < site->loops; i++) {
        road->answered[i] |= road->loop_test && c->in.loop[i];
        answered &= road->answered[i] || (bug(LOOP_2_UNPROVED) && i == 1);
    }
    road->loop_test = site->loops > 0 &&
        timer_within(&road->activated, answered ? LOOP_TEST_LEAST_MS : LOOP_TEST_MOST_MS);
    road->loops_proved = answered && !road->loop_test;
}

static void warn(Crossing *c)
{
    Road *road = &c->road;
    Ms lead = bug(STREET_LEAD_SHORT) ? 5300 : maker->street_lead;
    bool told = !site->street_lights || timer_past(&road->activated, lead);

    if (road->wanted)
        road->lights |= told || road->forced;
    else
        road->lights = !all_up(c) && !c->in.cut_out;
    timer_run_while(&road->flasher, road->lights);
    timer_run_while(&road->warning, road->wanted && road->lights && !c->in.force_up);
    for (int i = 0; i < site->lights; i++) {
        Lamp *light = &road->light[i];

        light->on = road->lights;
        light->driven = light->on && flash(&road->flasher, maker->lights_in_turn && i % 2);
        road->has_lit[i] = light->on && (road->has_lit[i] || light->driven);
    }
    road->first_message = road->wanted || road->lights;
    road->second_message = timer_past(&road->flasher, SECOND_MESSAGE_MS + maker->margin);
    if (bug(STREET_SECOND_EARLY))
        road->second_message |= timer_past(&road->activated, SECOND_MESSAGE_MS);
}

static void move_barriers(Crossing *c)
{
    Road *road = &c->road;
    bool powered = !c->in.barriers_out && !c->in.cut_out;
    bool vehicle = c->in.loop[0] || c->in.loop[1];
    bool unhindered = road->sealed || c->in.force_down || (bug(LOOP_CANNOT_STOP) && !all_up(c));
    bool free = (road->loops_proved && !vehicle) || unhindered;
    Ms exit_delay = bug(EXIT_DELAY_SHORT) ? 6300 : EXIT_DELAY_MS + maker->margin;
    bool exit_due;

    road->at_once &= !c->in.force_up;
    road->lowering = road->warning.running && (road->lowering || road->at_once || road->forced ||
                                               timer_past(&road->warning, pre_warning(c)));
    if (!road->lowering && !bug(EXIT_TIMER_STALE))
        timer_stop(&road->entry);
    if (road->lowering && powered && (free || bug(EXIT_IGNORES_HOLD)))
        timer_run_while(&road->entry, true);
    exit_due = site->barriers != FULL || road->forced || timer_past(&road->entry, exit_delay);
    road->sealed = road->lowering && (road->sealed || (exit_due && free && all_down(c)));

    for (int i = 0; i < barrier_count(); i++) {
        bool in_exit_set = site->barriers == FULL && i >= barrier_count() / 2;
        bool due = road->lowering && (!in_exit_set || exit_due);
        bool may = free || (bug(LOOP_SPARES_EXIT) && in_exit_set && road->loops_proved);
        /* On the battery, holding a barrier up all day would cost too much (PWR-2). */
        bool hold_up = maker->motor_held && c->in.mains;

        if (bug(LOOP_LIFTS_EXIT) && in_exit_set && road->sealed && vehicle)
            due = false;
        road->lower[i] = powered && due && may && (!c->in.down[i] || maker->motor_held);
        road->raise[i] = powered && !due && (!c->in.up[i] || hold_up);
    }
}

static void light_barriers(Crossing *c)
{
    Road *road = &c->road;
    bool on = road->lights && (!maker->barrier_lamps_late || road->lowering || !all_up(c));
    bool driven = on && (!maker->barrier_lamps_flash || flash(&road->flasher, false));

    for (int i = 0; i < barrier_count(); i++)
        for (int k = 0; k < barrier_lamp_count(); k++) {
            road->lamp[i][k].on = on;
            road->lamp[i][k].driven = driven;
        }
}

void road_step(Crossing *c)
{
    Road *road = &c->road;
    bool wanted = (c->closure.closed || c->in.force_down) && !c->in.cut_out;
    bool barred = false;

    if (wanted && !road->wanted)
        begin_closing(c);
    road->wanted = wanted;
    road->forced = wanted && (road->forced || c->in.force_down);
    timer_run_while(&road->activated, wanted);
    test_loops(c);
    warn(c);
    if (site->barriers != NO_BARRIERS) {
        move_barriers(c);
        barred = road->sealed && all_down(c);
        light_barriers(c);
    }
    road->bell = wanted && road->lights && (maker->bells_until_release || !barred);

    road->closed = (barred || site->barriers == NO_BARRIERS) && !road->forced &&
        timer_past(&road->warning, bug(LIGHTS_PROVED_LATE) ? 1700 : LIGHTS_PROVED_MS);
    for (int i = 0; i < site->lights; i++)
        road->closed &= road->has_lit[i];
    c->out_of_normal = wanted || !all_up(c);
}
