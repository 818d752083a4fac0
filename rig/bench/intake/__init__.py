"""Turns the I/O list of a drawing into a bench file."""
