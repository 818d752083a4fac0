"""Opening a bench, keeping it safe, and playing scenarios on it."""
