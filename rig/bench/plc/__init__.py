"""Timing on the PLC: its program, and the host that plans for it and reads its record."""
