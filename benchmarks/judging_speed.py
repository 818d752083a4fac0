"""Is judging as fast as in an earlier commit? Both judge the traces of the written cases.

python benchmarks/judging_speed.py [COMMIT [SITE]]
"""

import subprocess
import sys
import tempfile
from pathlib import Path
from statistics import median

from common import verdict

ROOT = Path(__file__).resolve().parents[1]
ROUNDS = 7
JUDGE = """
import gc, sys, time
from pathlib import Path
from rig.checks import judge
from rig.model.site import load_site
from rig.trace.file import read_trace

site, traces = load_site(sys.argv[1]), [*map(read_trace, sorted(Path(sys.argv[2]).iterdir())[::2])]
if hasattr(judge, "assess"):  # with the exemptions' account and the observations
    work = lambda trace: judge.assess(judge.Facts(site, trace))
else:
    from rig.checks.observations import observe
    work = lambda trace: (judge.judge(story := judge.Story(site, trace)), observe(story))
gc.freeze()
began = time.process_time()
for trace in traces:
    work(trace)
print(time.process_time() - began)
"""


def main(commit="4b5b929", site="half-barrier"):
    with tempfile.TemporaryDirectory() as folder:
        old, out = Path(folder, "old"), Path(folder, "run")
        subprocess.run(["git", "clone", "-q", "--no-checkout", ROOT, old], check=True)
        subprocess.run(["git", "checkout", "-q", commit], cwd=old, check=True)
        run = [sys.executable, "-m", "rig", "run", "--bench", "direct", "--site", site]
        subprocess.run(
            [*run, "--out", out, "--", "-m", "not generated"], check=True, stdout=subprocess.DEVNULL
        )

        def seconds(checkout):
            call = [sys.executable, "-c", JUDGE, site, out / "traces"]
            return float(subprocess.check_output(call, cwd=checkout))

        rounds = [seconds(ROOT) / seconds(old) for _ in range(ROUNDS)]
    ratio = median(rounds)
    print(f"Judging takes {ratio:.2f} times as long as at {commit} (target 1).")
    print("Single rounds:", *(f"{each:.2f}" for each in rounds))
    verdict([ratio <= 1])


if __name__ == "__main__":
    main(*sys.argv[1:])
