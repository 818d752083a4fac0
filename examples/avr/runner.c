/* Runs an AVR image on simavr, and speaks the rig's line protocol for its pins:
 *
 *     runner IMAGE.elf MCU HERTZ INPUT-PORTS OUTPUT-PORTS
 *
 * The ports are letters, and each gives eight terminals, such as PA0 to PA7. */
#define _POSIX_C_SOURCE 200809L
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include <simavr/avr_extint.h>
#include <simavr/avr_ioport.h>
#include <simavr/sim_avr.h>
#include <simavr/sim_elf.h>

#define MOST_PINS (8 * 11)
#define SECOND 1000000ULL

static avr_t *avr;
static const char *input_ports, *output_ports;
static char outputs[MOST_PINS + 1];
static bool written = true; /* to an output port, since `outputs` was brought up to date */

static void give_up(const char *what, const char *detail)
{
    fprintf(stderr, "runner: %s%s\n", what, detail);
    exit(EXIT_FAILURE);
}

static avr_irq_t *irq(char port, int number)
{
    avr_irq_t *found = avr_io_getirq(avr, AVR_IOCTL_IOPORT_GETIRQ(port), number);

    if (!found)
        give_up("this MCU has no port ", (char[]){port, '\0'});
    return found;
}

static void note_write(avr_irq_t *source, uint32_t value, void *context)
{
    (void)source, (void)value, (void)context;
    written = true;
}

/* In place of simavr's own, which would wait in real time. */
static void skip_sleep(avr_t *core, avr_cycle_count_t cycles)
{
    (void)core, (void)cycles;
}

/* A timer that does nothing, but a sleeping core is not taken past it. */
static avr_cycle_count_t hold_back(avr_t *core, avr_cycle_count_t when, void *context)
{
    (void)core, (void)when, (void)context;
    return 0;
}

static void load(const char *image, const char *mcu, const char *hertz)
{
    static elf_firmware_t firmware;

    if (elf_read_firmware(image, &firmware) != 0 || firmware.flashsize == 0)
        give_up("not an AVR image: ", image);
    if (!(avr = avr_make_mcu_by_name(mcu)))
        give_up("simavr has no MCU named ", mcu);
    if (!(firmware.frequency = strtoul(hertz, NULL, 10)))
        give_up("not a frequency: ", hertz);
    avr_init(avr);
    avr_load_firmware(avr, &firmware);
    avr->sleep = skip_sleep;
    /* Or simavr looks at each low INTn pin in every cycle, enabled or not, and never sleeps. */
    for (int n = 0; n < EXTINT_COUNT; n++)
        avr_extint_set_strict_lvl_trig(avr, n, 0);
    for (const char *port = input_ports; *port; port++)
        irq(*port, 0);
    for (const char *port = output_ports; *port; port++) {
        avr_irq_register_notify(irq(*port, IOPORT_IRQ_REG_PORT), note_write, NULL);
        avr_irq_register_notify(irq(*port, IOPORT_IRQ_DIRECTION_ALL), note_write, NULL);
    }
}

static void set_inputs(const char *bits)
{
    for (const char *port = input_ports; *port; port++, bits += 8) {
        avr_ioport_external_t wires = {.name = *port, .mask = 0xFF};

        for (int pin = 0; pin < 8; pin++) {
            wires.value |= (bits[pin] == '1') << pin;
            avr_raise_irq(irq(*port, pin), bits[pin] == '1');
        }
        /* So that the wire wins over a pull-up. */
        avr_ioctl(avr, AVR_IOCTL_IOPORT_SET_EXTERNAL(*port), &wires);
    }
}

/* A pin is at 1 only while it is driven high. */
static bool outputs_changed(void)
{
    bool changed = false;
    char *bit = outputs;

    for (const char *port = output_ports; written && *port; port++) {
        avr_ioport_state_t state;

        avr_ioctl(avr, AVR_IOCTL_IOPORT_GETSTATE(*port), &state);
        for (int pin = 0; pin < 8; pin++, bit++) {
            const char level = (state.port & state.ddr) >> pin & 1 ? '1' : '0';

            changed = changed || *bit != level;
            *bit = level;
        }
    }
    written = false;
    return changed;
}

/* Returns the time of the first change of an output, or else `until`. */
static unsigned long long run(unsigned long long until)
{
    const avr_cycle_count_t hertz = avr->frequency;
    const avr_cycle_count_t end = until / SECOND * hertz + until % SECOND * hertz / SECOND;

    if (avr->cycle < end)
        avr_cycle_timer_register(avr, end - avr->cycle, hold_back, NULL);
    while (avr->cycle < end) {
        const int state = avr_run(avr);

        if (state == cpu_Crashed)
            give_up("the core has crashed", "");
        if (state == cpu_Done)
            give_up("the core sleeps with its interrupts off", "");
        if (written && outputs_changed() && avr->cycle < end)
            return avr->cycle / hertz * SECOND + (avr->cycle % hertz * SECOND + hertz - 1) / hertz;
    }
    return until;
}

static void announce(FILE *rig, const char *heading, const char *ports)
{
    for (fputs(heading, rig); *ports; ports++)
        for (int pin = 0; pin < 8; pin++)
            fprintf(rig, " P%c%d", *ports, pin);
    fputc('\n', rig);
}

int main(int argc, char **argv)
{
    FILE *rig = fdopen(dup(STDOUT_FILENO), "w");
    char line[MOST_PINS + 64], bits[sizeof line];
    unsigned long long until;

    dup2(STDERR_FILENO, STDOUT_FILENO); /* simavr has things to say too */
    if (argc != 6 || 8 * (strlen(argv[4]) + strlen(argv[5])) > MOST_PINS)
        give_up("give IMAGE.elf MCU HERTZ INPUT-PORTS OUTPUT-PORTS", "");
    input_ports = argv[4];
    output_ports = argv[5];
    load(argv[1], argv[2], argv[3]);
    outputs_changed();

    fputs("crossing-firmware 1\n", rig);
    announce(rig, "inputs", input_ports);
    announce(rig, "outputs", output_ports);
    while (fflush(rig) == 0 && fgets(line, sizeof line, stdin)) {
        if (sscanf(line, "run %llu %[01]", &until, bits) != 2
            || strlen(bits) != 8 * strlen(input_ports))
            give_up("expected 'run UNTIL BITS', got: ", line);
        set_inputs(bits);
        until = run(until);
        fprintf(rig, "%llu %s\n", until, outputs);
    }
    return EXIT_SUCCESS;
}
