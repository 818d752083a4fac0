"""An FMI co-simulation unit as the controller."""
