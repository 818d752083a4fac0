#ifndef SCAN_H
#define SCAN_H

#include "config.h"

#define SCAN_MS 10u

bits scan(ms now, bits raw);

#endif
