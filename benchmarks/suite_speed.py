"""Train time over wall time for the whole run, start-up and report included."""

from common import timed_run, train_seconds, verdict

met = []
for bench, target in (("virtual", 300), ("direct", 1000)):
    # The day without mains is mostly idle, and would flatter the ratio on its own.
    for label, selection in (("default run", ()), ("without PWR-2", ("--", "-m", "not long"))):
        record, wall_s, peak_mb = timed_run("--bench", bench, *selection)
        ratio = train_seconds(record) / wall_s
        print(
            f"{bench}, {label}: {len(record['cases'])} cases, {train_seconds(record):.0f} s "
            f"in {wall_s:.1f} s = {ratio:.0f} times (target {target}); peak {peak_mb:.0f} MB"
        )
        met += [ratio >= target, wall_s < 120, peak_mb < 300]
verdict(met)
