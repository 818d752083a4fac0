"""The player's peak memory over 24 hours of traffic, against that over one hour."""

import tempfile
import tracemalloc
from contextlib import closing
from pathlib import Path

from common import verdict

from rig import Train, hours, minutes
from rig.bench.play.plan import Abilities, plan
from rig.bench.play.player import Player
from rig.bench.simulated import SimulatedSetup
from rig.model.bench import load_bench
from rig.model.site import load_site
from rig.plant.barriers import Drives
from rig.scenario.scenario import Scenario
from rig.trace.file import TraceWriter, read_trace


def peak_kb(count_hours: int) -> float:
    site = load_site("half-barrier")
    starts = [minutes(1 + 5 * n) for n in range(12 * count_hours)]
    trains = [Train("IC3", site.sides[n % 2], starts=at) for n, at in enumerate(starts)]
    planned = plan(
        site, Scenario.of(site, *trains, until=hours(count_hours)), Abilities(site.stimuli)
    )
    with (
        closing(SimulatedSetup(load_bench("virtual", site), None)) as setup,
        tempfile.TemporaryDirectory() as folder,
    ):
        setup.connect()
        setup.start()
        player = Player(site, planned, setup.wiring, setup.clock, Drives(site))
        tracemalloc.start()
        player.play(TraceWriter(Path(folder, "trace")))
        peak = tracemalloc.get_traced_memory()[1] / 1000
        tracemalloc.stop()
        pulses = sum(map(len, read_trace(Path(folder, "trace")).pulses.values()))
    print(f"{count_hours} h, {len(trains)} trains, {pulses} pulses: peak {peak:.0f} kB")
    return peak


short = peak_kb(1)
ratio = peak_kb(24) / short
print(f"24 h over 1 h: {ratio:.2f} (target 1.2)")
verdict([ratio <= 1.2])
