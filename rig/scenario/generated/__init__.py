"""Scenarios that follow from the structure of a site: its inputs, phases, orders and faults."""
