/* What the line protocol needs of a controller. */
#ifndef CONTROLLER_H
#define CONTROLLER_H

#include <stdbool.h>

typedef struct {
    void (*wire)(void);
    bool (*cycle)(void); /* returns whether any state changed */
} Controller;

extern const Controller sodb_controller, lk48_controller;

#endif
