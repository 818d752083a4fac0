"""Pure functions from a site and a trace to verdicts."""
