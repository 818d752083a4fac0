"""The player, its two clocks, and the plant around the controller."""
