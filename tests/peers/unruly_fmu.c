/* An FMU with one input and one output, written from the standard without its headers. Its output
 * follows its input, but at 1 s it plays the trick that its resources folder names. */
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#if FMI == 2
typedef int boolean;
#define FN(name) fmi2##name
#else
typedef bool boolean;
#define FN(name) fmi3##name
#endif

static char trick[32];
static int instances;
static boolean input, output;
static double gain, time_s;
static void (*log2_)(void *, const char *, int, const char *, const char *, ...);
static void (*log3_)(void *, int, const char *, const char *);

static bool is(const char *name) { return strcmp(trick, name) == 0; }

static void *instantiate(const char *resources, const char *between)
{
    char path[4096];
    FILE *file;

    snprintf(path, sizeof path, "%s%strick", resources, between);
    if (!(file = fopen(path, "r")) || fscanf(file, "%31s", trick) != 1)
        return NULL;
    printf("instance %d\n", ++instances);
    return is("no-instance") ? NULL : trick;
}

static int step(double now, double size, boolean *terminate)
{
    if (now - time_s > 1e-9 || time_s - now > 1e-9)
        abort();
    time_s = now + size;
    output = input * (FMI == 2 ? 7 : 1);
    if (time_s < 1 + size / 2)
        return 0;
    if (is("crash"))
        *(volatile int *)NULL = 0;
    while (is("hang"))
        ;
    if (is("error") && FMI == 2)
        log2_(NULL, "unit", 3, "logStatusError", "state %d is lost", 42);
    if (is("error") && FMI == 3)
        log3_(NULL, 3, "logStatusError", "state 42 is lost");
    *terminate = is("terminate");
    return is("warning") ? 1 : is("discard") ? 2 : is("error") ? 3 : is("fatal") ? 4 : 0;
}

int FN(SetBoolean)(void *c, unsigned *refs, size_t n, boolean *values) { return input = *values, 0; }
int FN(GetBoolean)(void *c, unsigned *refs, size_t n, boolean *values) { return *values = output, 0; }
int FN(ExitInitializationMode)(void *c) { return is("no-start") ? 3 : 0; }

#if FMI == 2
void *fmi2Instantiate(char *name, int type, char *guid, char *resources, void **callbacks)
{
    memcpy(&log2_, callbacks, sizeof log2_);
    return instantiate(resources + strlen("file://"), "/");
}
int fmi2SetupExperiment(void *c, int a, double b, double start) { return time_s = start, 0; }
int fmi2DoStep(void *c, double now, double size) { return step(now, size, &(boolean){0}); }
int fmi2SetReal(void *c, unsigned *refs, size_t n, double *values) { return gain = *values, 0; }
int fmi2GetReal(void *c, unsigned *refs, size_t n, double *values) { return *values = 2 * gain, 0; }
#else
void *fmi3InstantiateCoSimulation(char *name, char *token, char *resources, bool a, bool b,
                                  bool events, bool early, void *c, size_t d, void *e, void *log)
{
    memcpy(&log3_, &log, sizeof log3_);
    return events || early ? NULL : instantiate(resources, "");
}
int fmi3EnterInitializationMode(void *c, bool a, double b, double start) { return time_s = start, 0; }
int fmi3DoStep(void *c, double now, double size, bool a, bool *event, bool *terminate)
{
    return step(now, size, terminate);
}
int fmi3SetFloat64(void *c, unsigned *refs, size_t n, double *values) { return gain = *values, 0; }
int fmi3GetFloat64(void *c, unsigned *refs, size_t n, double *values) { return *values = 2 * gain, 0; }
#endif
