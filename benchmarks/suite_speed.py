"""Train time over wall time for the whole run, start-up and report included.

Name sites as arguments; without any, it is the default run.
"""

import sys
from itertools import product

from common import timed_run, train_seconds, verdict

DEFAULT = "half-barrier"
TARGETS = {"virtual": 300, "direct": 1000}

met = []
for site, (bench, target) in product(sys.argv[1:] or [DEFAULT], TARGETS.items()):
    record, wall_s, peak_mb = timed_run("--site", site, "--bench", bench)
    # The day without mains is mostly idle, and would flatter the ratio. Its wall time stays in.
    busy = {"cases": [case for case in record["cases"] if "PWR-2" not in case["verifies"]]}
    ratio = train_seconds(busy) / wall_s
    print(
        f"{site}, {bench}: {len(record['cases'])} cases, {train_seconds(record) / 3600:.1f} h "
        f"in {wall_s:.0f} s; {ratio:.0f} times (target {target}); peak {peak_mb:.0f} MB",
        flush=True,
    )
    met += [ratio >= target, peak_mb < 300, wall_s < 120 or site != DEFAULT]
verdict(met)
