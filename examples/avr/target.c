/* The controller on an ATmega2560: a timer wakes it for each cycle, and its I/O is the ports.
 * Nothing here knows of the rig or of a simulator. */
#include <avr/interrupt.h>
#include <avr/io.h>
#include <avr/sleep.h>

#include "wires.h"

#define PRESCALER 64

static volatile bool cycle_is_due;

ISR(TIMER1_COMPA_vect)
{
    cycle_is_due = true;
}

static void read_inputs(void)
{
    uint8_t ports[] = {PINA, PINC, PINF, PINK, PINL};

    for (uint8_t i = 0; i < COUNT(inputs); i++) {
        *inputs[i].value = ports[i / 8] & 1;
        ports[i / 8] >>= 1;
    }
}

static void write_outputs(void)
{
    uint8_t ports[4] = {0};

    for (uint8_t i = COUNT(outputs); i-- > 0;)
        ports[i / 8] = ports[i / 8] << 1 | *outputs[i].value;
    PORTB = ports[0];
    PORTD = ports[1];
    PORTE = ports[2];
    PORTH = ports[3];
}

static void await_cycle(void)
{
    cli();
    while (!cycle_is_due) {
        sei(); /* takes effect after the next instruction, so no tick can slip in between */
        sleep_cpu();
        cli();
    }
    cycle_is_due = false;
    sei();
}

int main(void)
{
    static Controller controller;

    DDRB = DDRD = DDRE = DDRH = 0xFF;
    OCR1A = F_CPU / PRESCALER * CYCLE_MS / 1000 - 1;
    TCCR1B = _BV(WGM12) | _BV(CS11) | _BV(CS10);
    TIMSK1 = _BV(OCIE1A);
    set_sleep_mode(SLEEP_MODE_IDLE);
    sleep_enable();

    controller_init(&controller);
    for (;;) {
        read_inputs();
        controller_step(&controller, &in, &out);
        write_outputs();
        await_cycle();
    }
}
