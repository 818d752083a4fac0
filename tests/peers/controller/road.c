/* What the road user meets: flashing lights, barrier lamps and bells. */
#include "controller.h"

millis flash_period(const struct controller *c)
{
    if (defect(FLASH_FAST))
        return 800;
    if (defect(FLASH_SLOW_ON_BATTERY) && !is_on(c, IN_MAINS))
        return 1300;
    return c->maker->flash_period;
}

static millis flash_phase(const struct controller *c, millis start)
{
    millis period = flash_period(c);
    return (c->now - start + period) % period;
}

bool flash_lit(const struct controller *c, millis start)
{
    return flash_phase(c, start) * c->maker->flash_period < c->maker->flash_lit * flash_period(c);
}

millis road_flash_start(const struct controller *c)
{
    return c->maker->flasher_runs_free ? 0 : c->display.lights.since;
}

/* Of a pair that flashes in turn, the second is half a period behind. */
static millis pair_start(const struct controller *c, int which, bool in_turn)
{
    return road_flash_start(c) + (in_turn ? which * flash_period(c) / 2 : 0);
}

static bool is_warning(const struct controller *c)
{
    return c->sequence.active.on || c->sequence.forced_down.on;
}

static bool lights_wanted(const struct controller *c)
{
    const struct barriers *set = &c->barriers;

    if (is_warning(c))
        return true;
    if (defect(LIGHTS_FOLLOW_BARRIER_1))
        return !set->each[0].up;
    if (defect(LIGHTS_ON_TIMER) && !changed_within(c, &set->wanted_down, 12500))
        return false;
    if (defect(DARK_TIMED_RELEASE) && c->sequence.last_release == BY_TIMER)
        return false;
    return !set->all_up;
}

static bool road_light(const struct controller *c, int n)
{
    const struct sequence *s = &c->sequence;
    millis start = pair_start(c, n, c->maker->lights_in_turn);

    if (!c->display.lights.on)
        return defect(LIGHT_LEFT_ON) && n == 1 && s->last_release == BY_HAND;
    if (defect(LIGHT_2_LATE_FROM_B) && n == 1 && s->side == SIDE_B && !s->lowering.on)
        return false;
    if (defect(LIGHT_1_STEADY) && n == 0 && on_for(c, &s->active, 60000))
        return true;
    if (defect(LIGHT_2_DUTY) && n == 1)
        return flash_phase(c, start) * 100 < flash_period(c) * 65;
    return flash_lit(c, start);
}

static bool barrier_lamp(const struct controller *c, int n, int k)
{
    const struct maker *maker = c->maker;
    bool barriers_in_use = c->out[OUT_LOWER + n] || !c->barriers.all_up;

    if (!c->display.lights.on || (maker->lamps_with_barriers && !barriers_in_use))
        return false;
    if (defect(BARRIER_2_LAMPS_OUT) && n == 1 && c->barriers.each[n].down)
        return false;
    return maker->barrier_lamps == LAMPS_STEADY
        || flash_lit(c, pair_start(c, k, maker->barrier_lamps == LAMPS_IN_TURN));
}

static bool train_just_left(const struct controller *c, int side)
{
    const struct approach *point = &c->track.approach[side];
    return point->state == EMPTY && point->train_left && c->now - point->since < 300;
}

static bool bell(const struct controller *c)
{
    const struct sequence *s = &c->sequence;

    if (!is_warning(c))
        return defect(BELL_BLIP_AT_REST)
            && (train_just_left(c, SIDE_A) || train_just_left(c, SIDE_B));
    if ((defect(BELL_LATE) && changed_within(c, &s->active, 700))
        || (defect(BELL_ONLY_ONCE) && s->closures > 1)
        || (defect(FORCED_SILENT) && !s->active.on))
        return false;
    return c->maker->bells_until_release || !c->barriers.all_down.on;
}

void road_warn(struct controller *c)
{
    flag_set(&c->display.lights, lights_wanted(c), c->now);
    for (int n = 0; n < ROAD_LIGHTS; n++)
        c->out[OUT_ROAD_LIGHT + n] = road_light(c, n);
    for (int n = 0; n < BARRIERS; n++)
        for (int k = 0; k < LAMPS_PER_BARRIER; k++)
            c->out[BARRIER_LAMP(n, k)] = barrier_lamp(c, n, k);
    c->out[OUT_BELL] = bell(c);
}
