"""The bench time of the type and the routine plan on each shipped site, or on those named.

With --play, the routine plan is also played to a controller that keeps its state, to see how far
the dry run is from that. Takes about half a minute for each site, and with --play a whole one.
"""

import re
import subprocess
import sys
import tempfile
from pathlib import Path

from common import RIG, timed_run, train_seconds, verdict

from rig.files import library


def dry_run(site: str, plan: str) -> tuple[int, float]:
    call = [*RIG, "run", "--site", site, "--plan", plan, "--bench", "lab", "--dry-run"]
    said = subprocess.check_output(call, text=True)
    count, *time = map(int, re.findall(r"(\d+) cases, (\d+):(\d+):(\d+) of bench", said)[0])
    return count, time[0] + time[1] / 60 + time[2] / 3600


def played_h(site: str) -> float:
    text = library.find("benches", "direct").read_text(encoding="utf-8")
    with tempfile.TemporaryDirectory() as folder:
        bench = Path(folder, "keeping.yaml")
        bench.write_text(text.replace("link: direct", "link: direct\n  keeps_state: true"))
        record, _, _ = timed_run("--site", site, "--plan", "routine", "--bench", str(bench))
    return train_seconds(record) / 3600


met = []
for site in [word for word in sys.argv[1:] if word != "--play"] or library.named("sites"):
    (many, type_h), (few, routine_h) = dry_run(site, "type"), dry_run(site, "routine")
    line = f"{site}: type {many} cases, {type_h:.0f} h; routine {few} cases, {routine_h:.2f} h"
    met.append(routine_h <= (4 if site == "half-barrier" else 8))
    if "--play" in sys.argv and site != "dsb1959":  # it fails by design
        line += f", played in {(took_h := played_h(site)):.2f} h"
        met.append(abs(routine_h / took_h - 1) <= 0.05)
    print(line, flush=True)
verdict(met)
