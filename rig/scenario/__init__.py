"""Scenarios as data: trains, faults and operator actions."""
