#include "defect.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

static const struct {
    const char *id, *row, *site, *description;
} table[DEFECT_END] = {
#define DEFECT(id, row, site, description) [id] = {#id, row, site, description},
#include "defect_list.h"
#undef DEFECT
};

Defect defect = NO_DEFECT;

static const char *name_of(int which)
{
    static char name[48];
    size_t n = 0;

    for (const char *id = table[which].id; *id && n + 1 < sizeof name; id++)
        name[n++] = *id == '_' ? '-' : (char)tolower((unsigned char)*id);
    name[n] = '\0';
    return name;
}

void defects_print(void)
{
    for (int i = NO_DEFECT + 1; i < DEFECT_END; i++)
        printf("defect %s %s %s %s\n", name_of(i), table[i].row, table[i].site,
               table[i].description);
}

Defect defect_named(const char *name)
{
    for (int i = NO_DEFECT + 1; i < DEFECT_END; i++)
        if (strcmp(name_of(i), name) == 0)
            return (Defect)i;
    return NO_DEFECT;
}

const char *defect_site(Defect which)
{
    return table[which].site;
}
