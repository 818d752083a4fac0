"""One summary over the units of an order."""
