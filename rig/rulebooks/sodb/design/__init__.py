"""The design of a site, before anything is wired: its checks, and a planner."""
