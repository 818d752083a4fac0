#include "pins.h"

#include <assert.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { NAME_SIZE = 48 };

typedef struct {
    char name[MAX_PINS][NAME_SIZE];
    bool *variable[MAX_PINS];
    int bit[MAX_PINS];
    int names, variables;
} Port;

static Port inputs, outputs;

static void connect(Port *port, bool *variable, const char *format, va_list arguments)
{
    char name[NAME_SIZE];
    int bit = 0;

    assert(port->variables < MAX_PINS);
    vsnprintf(name, sizeof name, format, arguments);
    while (bit < port->names && strcmp(port->name[bit], name) != 0)
        bit++;
    if (bit == port->names)
        strcpy(port->name[port->names++], name);
    port->variable[port->variables] = variable;
    port->bit[port->variables++] = bit;
}

void pin_in(bool *variable, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    connect(&inputs, variable, format, arguments);
    va_end(arguments);
}

void pin_out(bool *variable, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    connect(&outputs, variable, format, arguments);
    va_end(arguments);
}

static void print_port(const char *title, const Port *port)
{
    fputs(title, stdout);
    for (int bit = 0; bit < port->names; bit++)
        printf(" %s", port->name[bit]);
    putchar('\n');
}

void pins_print_names(void)
{
    print_port("inputs", &inputs);
    print_port("outputs", &outputs);
}

bool pins_valid_inputs(const char *bits)
{
    return strlen(bits) == (size_t)inputs.names && bits[strspn(bits, "01")] == '\0';
}

void pins_load_inputs(const char *bits)
{
    for (int i = 0; i < inputs.variables; i++)
        *inputs.variable[i] = bits[inputs.bit[i]] == '1';
}

void pins_read_outputs(char *bits)
{
    for (int i = 0; i < outputs.variables; i++)
        bits[outputs.bit[i]] = *outputs.variable[i] ? '1' : '0';
    bits[outputs.names] = '\0';
}
