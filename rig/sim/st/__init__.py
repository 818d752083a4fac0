"""Runs the part of IEC 61131-3 Structured Text that the rig's PLC program is written in."""
