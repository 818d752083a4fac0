"""A simulated rack, supply and controller."""
