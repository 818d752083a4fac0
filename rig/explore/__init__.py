"""Searches for scenarios in which a controller breaks a rule."""
