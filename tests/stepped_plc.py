"""The served PLC and its host on simulated time, with the real driver between them."""

from collections import defaultdict
from contextlib import contextmanager
from pathlib import Path

import yaml

from rig.bench.crossing import Crossing
from rig.bench.plc.layout import Layout
from rig.bench.plc.program import project_for
from rig.bench.station import Station, setup_for
from rig.model.bench import load_bench
from rig.sim.plc import CLOCK_AT_START
from rig.sim.serve import Server

REQUEST = 300
"""Microseconds that each one takes."""


class SteppedServer(Server):
    now = 0

    def train_time(self):
        self.now += REQUEST
        return self.now


class HostClock:
    """`stalls` are by the moment of the scenario. The PLC's clock runs `drift` faster."""

    period = 50_000

    def __init__(self, server):
        self._server, self.stalls, self.drift, self.player = server, {}, 0, None

    def now(self):
        return round(self._server.now / (1 + self.drift))

    def wait(self, due):
        self._server.now += self.period
        for moment in [t for t in self.stalls if self.player and t <= self.player.now]:
            self._server.now += self.stalls.pop(moment)
        return self.now()


class Lab:
    """It is the station's watcher, to learn of each player."""

    def __init__(self, site, firmware=None, rack=(), **keys):
        entry = {"profile": "simulated", "address": "127.0.0.1", "timeout_ms": 30_000}
        entry |= {"watchdog_ms": 60_000} | dict(rack)
        bench = {"format": 1, "name": "stepped", "timing": "plc", "racks": {"main": entry}}
        bench |= {"signals": "in-order", "outage_s": 0} | keys
        Path("stepped.yaml").write_text(yaml.safe_dump(bench))
        loaded = load_bench("stepped.yaml", site)
        self.server = SteppedServer(
            site, firmware=firmware, own_drives=loaded.real_drives, plc=project_for(Layout(loaded))
        )
        self.address, self.clock = f"127.0.0.1:{self.server.port}", HostClock(self.server)
        self.station = Station(setup_for(load_bench("stepped.yaml", site, self.address), None))
        self.station.watcher, self._log = self, defaultdict(list)
        self._keep_a_log(self.server.cabinet)

    def connect(self):
        self.station.connect()
        self.station.setup.clock = self.clock

    def watch(self, player, tracing, simulated):
        is_the_case = player.plan.scenario.trains or player.plan.scenario.end > 20_000_000
        self.clock.player = player if is_the_case else None
        return tracing

    def _keep_a_log(self, cabinet):
        advance, last = cabinet.advance, {}

        def note(names, levels):
            changed, last[names] = levels ^ last.get(names, 0), levels
            for bit, name in enumerate(names) if changed else ():
                if changed >> bit & 1:
                    self._log[name].append(cabinet.now)

        def logged(until):
            note(cabinet.driven, cabinet.coils)
            now = advance(until)
            note(cabinet.sensed, cabinet.inputs)
            return now

        cabinet.advance = logged

    def true_edges(self, name):
        """When a terminal changed in the last case, by the cabinet."""
        player = self.clock.player
        moments = (at + CLOCK_AT_START - player.origin for at in self._log[name])
        return [at for at in moments if 0 < at < player.now]


@contextmanager
def plc_lab(site, **keys):
    lab = Lab(site, **keys)
    with lab.server, lab.station:
        lab.connect()
        yield lab


def edges(trace, name):
    return [edge for pulse in trace.pulses[name] for edge in pulse if edge and edge.hi > 0]


COARSE = {"cycle_ms": 5}
"""Where the cycle is not the point, this takes a fifth of the time."""


def judged(lab, *parts, **until):
    crossing = Crossing(lab.station, lab.station.site)
    return crossing, crossing.play(*parts, **until)


def assert_sound(crossing):
    verdicts = {result.verdict for result in crossing.results}
    assert "pass" in verdicts and not verdicts & {"fail", "inconclusive"}


def assert_true_edges_inside(lab, trace, widest):
    cabinet = lab.server.cabinet
    for name in (*cabinet.driven, *cabinet.sensed):
        for edge, true in zip(edges(trace, name), lab.true_edges(name), strict=True):
            assert edge.lo <= true <= edge.hi <= edge.lo + widest, name
