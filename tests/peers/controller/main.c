/*
 * A half-barrier controller for testing the rig, written from the requirements alone. The rig must
 * pass every maker, and must fail every defect on the row that --list gives for it.
 *
 *     cc -O2 -std=c99 -Wall -Wextra -Werror *.c -o controller
 */
#include <stdio.h>
#include <string.h>

#include "defects.h"
#include "makers.h"
#include "protocol.h"

enum { DONE, BAD_REQUEST, WRONG_CALL };

static int refuse(const char *problem, const char *word)
{
    fprintf(stderr, "%s: %s\nusage: controller [--maker NAME] [--defect NAME] | --list\n",
            problem, word);
    return WRONG_CALL;
}

int main(int argc, char **argv)
{
    const struct maker *maker = maker_default();

    for (int i = 1; i < argc; i++) {
        const char *option = argv[i];
        bool names_maker = strcmp(option, "--maker") == 0;

        if (strcmp(option, "--list") == 0) {
            makers_list();
            defects_list();
            return DONE;
        }
        if (!names_maker && strcmp(option, "--defect") != 0)
            return refuse("unknown option", option);
        if (++i == argc)
            return refuse("a name must follow", option);

        if (names_maker) {
            maker = maker_find(argv[i]);
            if (!maker)
                return refuse("unknown maker", argv[i]);
        } else if (!defect(NO_DEFECT)) {
            return refuse("one defect at a time", argv[i]);
        } else if (!defect_choose(argv[i])) {
            return refuse("unknown defect", argv[i]);
        }
    }
    return protocol_serve(maker) ? DONE : BAD_REQUEST;
}
