/* The input filters, and the blind spell after the detection supply returns. */
#include "state.h"

#define CONTACT_MS 60u   /* longer than a bounce */
#define OCCUPY_MS 40u
#define FREE_MS 650u     /* longer than a loss of shunt */
#define PICK_UP_MS 500u  /* longer than the track relays' spread */
#define SETTLE_MS 100u

bits in, rose, fell, changing;
bool blind, settling, thawed;
static ms change_t[64], supply_t;

void read_inputs(bits raw)
{
    bool was_blind = blind;
    watch(&supply_t, raw & w.i.supply);
    blind = supply_t < PICK_UP_MS;
    settling = supply_t < PICK_UP_MS + SETTLE_MS;
    thawed = was_blind && !blind;

    bits differs = (raw ^ in) & ~(blind ? w.i.circuits : 0), flip = 0;
    for (bits rest = differs; rest; rest &= rest - 1) {
        int n = __builtin_ctzll(rest);
        bits bit = (bits)1 << n;
        change_t[n] = (changing & bit ? change_t[n] : 0) + dt;
        if (change_t[n] >= (!(bit & w.i.circuits) ? CONTACT_MS : raw & bit ? OCCUPY_MS : FREE_MS))
            flip |= bit;
    }
    changing = differs & ~flip;
    in ^= flip;
    rose = flip & in;
    fell = flip & ~in;
}
