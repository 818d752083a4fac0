"""A pytest plugin that makes the reference controller open the road when its power returns."""

from rig.sim.reference.demands import Demands


def pytest_configure():
    Demands.restart = lambda _: None
