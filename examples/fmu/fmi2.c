/* FMI 2 for co-simulation. The state is static, so a process can hold one instance. */
#include "fmi2Functions.h"
#include "unit.h"

const char *fmi2GetTypesPlatform(void) { return fmi2TypesPlatform; }
const char *fmi2GetVersion(void) { return fmi2Version; }

fmi2Component fmi2Instantiate(fmi2String name, fmi2Type type, fmi2String guid, fmi2String resources,
                              const fmi2CallbackFunctions *callbacks, fmi2Boolean visible,
                              fmi2Boolean logging)
{
    static char instance;

    return type == fmi2CoSimulation ? &instance : NULL;
}

fmi2Status fmi2SetupExperiment(fmi2Component c, fmi2Boolean has_tolerance, fmi2Real tolerance,
                               fmi2Real start, fmi2Boolean has_stop, fmi2Real stop)
{
    unit_reset(start);
    return fmi2OK;
}

fmi2Status fmi2EnterInitializationMode(fmi2Component c) { return fmi2OK; }
fmi2Status fmi2ExitInitializationMode(fmi2Component c) { return fmi2OK; }
fmi2Status fmi2Terminate(fmi2Component c) { return fmi2OK; }
void fmi2FreeInstance(fmi2Component c) {}

fmi2Status fmi2SetBoolean(fmi2Component c, const fmi2ValueReference references[], size_t count,
                          const fmi2Boolean values[])
{
    for (size_t i = 0; i < count; i++) {
        if (!unit_input(references[i]))
            return fmi2Error;
        *unit_input(references[i]) = values[i];
    }
    return fmi2OK;
}

fmi2Status fmi2GetBoolean(fmi2Component c, const fmi2ValueReference references[], size_t count,
                          fmi2Boolean values[])
{
    for (size_t i = 0; i < count; i++) {
        if (!unit_variable(references[i]))
            return fmi2Error;
        values[i] = *unit_variable(references[i]);
    }
    return fmi2OK;
}

fmi2Status fmi2DoStep(fmi2Component c, fmi2Real now, fmi2Real step, fmi2Boolean no_way_back)
{
    unit_advance(now + step);
    return fmi2OK;
}
