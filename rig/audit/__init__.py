"""Judges a crossing's own event log by the rules."""
