/* FMI 3 for co-simulation. The state is static, so a process can hold one instance. */
#include "fmi3Functions.h"
#include "unit.h"

const char *fmi3GetVersion(void) { return fmi3Version; }

fmi3Instance fmi3InstantiateCoSimulation(fmi3String name, fmi3String token, fmi3String resources,
                                         fmi3Boolean visible, fmi3Boolean logging,
                                         fmi3Boolean event_mode, fmi3Boolean early_return,
                                         const fmi3ValueReference required[], size_t count,
                                         fmi3InstanceEnvironment environment,
                                         fmi3LogMessageCallback log,
                                         fmi3IntermediateUpdateCallback update)
{
    static char instance;

    return event_mode ? NULL : &instance;
}

fmi3Status fmi3EnterInitializationMode(fmi3Instance c, fmi3Boolean has_tolerance,
                                       fmi3Float64 tolerance, fmi3Float64 start,
                                       fmi3Boolean has_stop, fmi3Float64 stop)
{
    unit_reset(start);
    return fmi3OK;
}

fmi3Status fmi3ExitInitializationMode(fmi3Instance c) { return fmi3OK; }
fmi3Status fmi3Terminate(fmi3Instance c) { return fmi3OK; }
void fmi3FreeInstance(fmi3Instance c) {}

fmi3Status fmi3SetBoolean(fmi3Instance c, const fmi3ValueReference references[], size_t count,
                          const fmi3Boolean values[], size_t value_count)
{
    for (size_t i = 0; i < count; i++) {
        if (!unit_input(references[i]))
            return fmi3Error;
        *unit_input(references[i]) = values[i];
    }
    return fmi3OK;
}

fmi3Status fmi3GetBoolean(fmi3Instance c, const fmi3ValueReference references[], size_t count,
                          fmi3Boolean values[], size_t value_count)
{
    for (size_t i = 0; i < count; i++) {
        if (!unit_variable(references[i]))
            return fmi3Error;
        values[i] = *unit_variable(references[i]);
    }
    return fmi3OK;
}

fmi3Status fmi3DoStep(fmi3Instance c, fmi3Float64 now, fmi3Float64 step, fmi3Boolean no_way_back,
                      fmi3Boolean *event, fmi3Boolean *terminate, fmi3Boolean *early,
                      fmi3Float64 *reached)
{
    unit_advance(*reached = now + step);
    *event = *terminate = *early = fmi3False;
    return fmi3OK;
}
