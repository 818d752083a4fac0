/* At most one deliberate defect is switched on. */
#ifndef DEFECT_H
#define DEFECT_H

#include <stdbool.h>

typedef enum {
    NO_DEFECT,
#define DEFECT(id, row, site, description) id,
#include "defect_list.h"
#undef DEFECT
    DEFECT_END
} Defect;

extern Defect defect;

static inline bool bug(Defect which)
{
    return defect == which;
}

void defects_print(void);
Defect defect_named(const char *name);
const char *defect_site(Defect which);

#endif
