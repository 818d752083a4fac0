/* The firmware line protocol, on standard input and output. */
#ifndef PROTOCOL_H
#define PROTOCOL_H

#include "makers.h"

/* Runs a controller until the end of input. False if a request was malformed. */
bool protocol_serve(const struct maker *maker);

#endif
