"""A controller to try the rig on. It has its own logic and settings, as a real one has."""
