"""A scanning clock on simulated time: the real clock's uncertainty without the machine's noise.

As a pytest plugin (`-p sampled`), it puts the simulated benches on that clock.
"""

import random

from rig.bench.simulated import SimulatedSetup


class SampledClock:
    def __init__(self, cabinet, period=20_000, stalls=None):
        self.period, self._cabinet = period, cabinet
        self.stalls = stalls or {}
        self._random = random.Random(1)

    def now(self):
        self._cabinet.catch_up(self._cabinet.now + 100)  # each look at the time takes some
        return self._cabinet.now

    def wait(self, due):
        now = self._cabinet.now
        late = sum(self.stalls.pop(at) for at in list(self.stalls) if at <= now)
        self._cabinet.catch_up(now + self.period + self._random.randrange(2000) + late)
        return self._cabinet.now


def pytest_addoption(parser):
    parser.addoption("--period-us", type=int, default=20_000, help="of the scanning clock")


def pytest_configure(config):
    original = SimulatedSetup.__init__

    def scanning(self, *arguments):
        original(self, *arguments)
        self.clock = SampledClock(self.cabinet, config.option.period_us)

    SimulatedSetup.__init__ = scanning
