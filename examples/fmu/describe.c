/* Prints the unit's modelDescription.xml. */
#include <stdio.h>

#include "controller.h"
#include "unit.h"

static void variable(unsigned reference)
{
    const bool is_input = unit_input(reference);
    const char *start = is_input ? " start=\"false\"" : "";

    printf("    <%s name=\"%s_", FMI == 2 ? "ScalarVariable" : "Boolean", is_input ? "in" : "out");
    for (const char *letter = unit_name(reference); *letter; letter++)
        putchar(*letter == '.' ? '_' : *letter);
    printf("\" valueReference=\"%u\" causality=\"%s\" variability=\"discrete\"", reference,
           is_input ? "input" : "output");
    printf(FMI == 2 ? "><Boolean%s/></ScalarVariable>\n" : "%s/>\n", start);
}

/* FMI 2 counts the variables from 1, and FMI 3 goes by their references. */
static void outputs(const char *list, const char *element)
{
    if (FMI == 2)
        printf("    <%s>\n", list);
    for (unsigned n = 0; unit_name(n); n++) {
        if (unit_input(n))
            continue;
        if (FMI == 2)
            printf("      <Unknown index=\"%u\" dependencies=\"\"/>\n", n + 1);
        else
            printf("    <%s valueReference=\"%u\" dependencies=\"\"/>\n", element, n);
    }
    if (FMI == 2)
        printf("    </%s>\n", list);
}

int main(void)
{
    unsigned count = 0;

    puts("<?xml version=\"1.0\" encoding=\"UTF-8\"?>");
    printf("<fmiModelDescription fmiVersion=\"%d.0\" modelName=\"half-barrier\" %s=\"example\">\n",
           FMI, FMI == 2 ? "guid" : "instantiationToken");
    puts("  <CoSimulation modelIdentifier=\"controller\""
         " canBeInstantiatedOnlyOncePerProcess=\"true\"/>");
    printf("  <DefaultExperiment stepSize=\"%g\"/>\n  <ModelVariables>\n", CYCLE_MS / 1000.0);
    while (unit_name(count))
        variable(count++);
    if (FMI == 3)
        printf("    <Float64 name=\"time\" valueReference=\"%u\" causality=\"independent\"/>\n",
               count);
    puts("  </ModelVariables>\n  <ModelStructure>");
    outputs("Outputs", "Output");
    outputs("InitialUnknowns", "InitialUnknown");
    puts("  </ModelStructure>\n</fmiModelDescription>");
    return 0;
}
