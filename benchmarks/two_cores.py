"""What does a second core gain? The whole run, start-up and report included.

python benchmarks/two_cores.py [SITE [BENCH]]
"""

import sys

from common import conclusions, timed_run, verdict


def main(site="double-track", bench="virtual"):
    alone, alone_s, _ = timed_run("--site", site, "--bench", bench)
    spread, spread_s, _ = timed_run("--site", site, "--bench", bench, "--", "-n", "2")
    same = conclusions(alone) == conclusions(spread)
    print(
        f"{site}, {bench}: {len(alone['cases'])} cases in {alone_s:.0f} s alone and "
        f"{spread_s:.0f} s with two workers; {alone_s / spread_s:.2f} times (target 1.6). "
        f"The results are {'the same' if same else 'NOT THE SAME'}."
    )
    verdict([same, alone_s / spread_s >= 1.6])


if __name__ == "__main__":
    main(*sys.argv[1:])
