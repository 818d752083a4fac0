"""Feeds the recorded inputs of a case to the firmware again, under a debugger if need be."""
