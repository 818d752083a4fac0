/* Choosing and listing defects by name. */
#include "defects.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

enum { NAME_SIZE = 48 };

#define AS_ENTRY(identifier, row, description) {#identifier, row, description},
static const struct {
    char identifier[NAME_SIZE];
    const char *row, *description;
} catalogue[DEFECTS] = {DEFECT_CATALOGUE(AS_ENTRY)};

enum defect chosen_defect = NO_DEFECT;

static const char *spell(int index, char name[NAME_SIZE])
{
    for (int i = 0; i < NAME_SIZE; i++) {
        unsigned char letter = (unsigned char)catalogue[index].identifier[i];
        name[i] = letter == '_' ? '-' : (char)tolower(letter);
    }
    return name;
}

bool defect_choose(const char *name)
{
    char spelt[NAME_SIZE];
    for (int i = 0; i < DEFECTS; i++) {
        if (strcmp(spell(i, spelt), name) == 0) {
            chosen_defect = (enum defect)i;
            return true;
        }
    }
    return false;
}

void defects_list(void)
{
    char spelt[NAME_SIZE];
    for (int i = 0; i < DEFECTS; i++)
        printf("defect %s %s %s\n", spell(i, spelt), catalogue[i].row, catalogue[i].description);
}
