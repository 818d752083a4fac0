"""The record of a run, and every output that is made from it."""
