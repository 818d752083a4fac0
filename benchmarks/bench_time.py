"""Bench time over train time. Takes about three minutes."""

import tempfile
from pathlib import Path

from common import serving, timed_run, train_seconds, verdict

from rig.files import library

with serving() as address:
    record, wall_s, _ = timed_run("--bench", "lab", "--rack", address, "--", "-m", "smoke")
real = wall_s / train_seconds(record)
print(
    f"smoke, real time: {wall_s:.1f} s for {train_seconds(record):.1f} s = {real:.3f} (target 1.1)"
)
print(f"  scans: {record['scans']}")

# The whole suite would take a day. With a controller that keeps its state, the virtual clock
# gives the time for coming to rest, and the run's own wall time bounds that for judging.
with tempfile.TemporaryDirectory() as folder:
    text = library.find("benches", "direct").read_text(encoding="utf-8")
    bench = Path(folder, "keeping.yaml")
    bench.write_text(text.replace("link: direct", "link: direct\n  keeps_state: true"))
    record, wall_s, _ = timed_run("--bench", str(bench), "--", "-m", "not long")
resting_s = sum(case["recovery_seconds"] for case in record["cases"])
whole = 1 + (resting_s + wall_s) / train_seconds(record)
print(f"whole suite, worked out on the virtual clock: {whole:.3f} (target 1.1)")
verdict([real <= 1.1, whole <= 1.1])
