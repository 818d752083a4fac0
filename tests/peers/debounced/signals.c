/* Fault supervision, and what trains and operators are shown. */
#include "state.h"

#define CLEARING_MS 700u /* least warning that counts as a working activation */

Fault fault;

bits supervise_and_show(void)
{
    bits out = 0, barrier_lamps = 0;
    bool lamps_lit = true;
    for (int n = 0; n < site.barriers; n++) {
        barrier_lamps |= w.i.barrier_lamps[n];
        lamps_lit &= (in & w.i.barrier_lamps[n]) != 0;
    }
    bool switched = in & (w.i.cut_out | w.i.barriers_out | w.i.force_down | w.i.force_up);
    bool protects = closure.active && road.phase == WARNING && !switched && road.test == PASSED &&
                    road.lit_t > maker.light_proving && lamps_lit &&
                    (!site.barriers || (road.closed && road.all_down));
    bool fit = protects && closure.timer < timer_1() &&
               (side[A].train || side[B].train || closure.manual) &&
               !(maker.secured_goes_on_entry && closure.entered);
    bool service = in & w.i.service, concerned[2];
    for (int s = A; s <= B; s++) {
        bits routes = w.i.locked[s] | w.i.shunting[s] | w.i.asked[s];
        bool by_hand = closure.manual && !(maker.b1_box_only && closure.from_box);
        if (site.station)
            concerned[s] = side[s].train || (closure.manual && in & routes);
        else
            concerned[s] = side[s].train || by_hand ||
                           (side[!s].train && !maker.towards_train_only);
    }

    bits vital = w.i.road | w.i.white[A] | w.i.white[B] | w.i.yellow[A] | w.i.yellow[B];
    bits watched = vital | barrier_lamps;
    if (maker.watch_driven_only) {
        watched = (road.phase >= WARNING ? w.i.road : 0) | (road.lamps ? barrier_lamps : 0);
        for (int s = A; s <= B; s++)
            watched |= fit && concerned[s] && !service && !fault.major && !fault.detector
                           ? w.i.white[s] : w.i.yellow[s];
    }
    fault.dark = (fault.dark | watched) & ~in;
    watch(&fault.supply_t, !(in & w.i.supply));
    bool loop_failed = road.test == FAILED;
    bool cause = (fault.dark & vital) || !(in & w.i.battery) || road.late_barrier ||
                 fault.supply_t >= maker.supply_limit || (loop_failed && maker.suspicious);

    /* FLT-2: only an activation that was sound from its start clears a major fault. */
    if (cause || switched || fault.detector)
        fault.clean = fault.proved = false;
    if (fault.clean && protects && road.lit_t > CLEARING_MS)
        fault.proved = true;
    if (fault.proved && (!maker.clear_at_end || road.phase == OPEN))
        fault.major = false;
    if (road.phase == OPEN)
        fault.clean = fault.proved = false;
    fault.major |= cause;

    bool major = fault.major || fault.detector, dark_lamp = fault.dark & barrier_lamps;
    bool minor = !(in & w.i.mains) || (dark_lamp && !maker.barrier_lamp_unreported) ||
                 (loop_failed && !maker.suspicious);
    out |= major ? w.o.major : w.o.s1;
    out |= minor ? w.o.minor : w.o.s2;
    if (major || minor || dark_lamp) out |= w.o.fault;

    bool secured = fit && !major, blink = fault.white_t < maker.flash_on;
    fault.white_t = secured ? flasher(fault.white_t) : 0;
    if (secured && blink && !(service && maker.b1_dark_in_service)) out |= w.o.b1;
    secured &= !service;
    if (secured) out |= w.o.h1 | (blink ? w.o.b2 : 0);
    for (int s = A; s <= B; s++) {
        if (secured && concerned[s])
            out |= w.o.secured[s] | w.o.on_sight[s] | (blink ? w.o.white[s] : 0);
        else {
            out |= w.o.yellow[s];
            if (!maker.on_sight_when_secured && in & w.i.disorder[s])
                out |= w.o.on_sight[s];
        }
    }
    if (stn.late) out |= w.o.s4;
    if (closure.timer >= timer_1()) out |= w.o.h2;
    if (in & (w.i.off | w.i.b2_off)) out |= w.o.h4;
    return out;
}
