"""Does a run that is killed again and again lose anything?

python benchmarks/random_kills.py [SEED]
"""

import json
import random
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

from common import RIG, conclusions, timed_run, verdict

BENCH = "--bench", "direct"


def finished(out):
    path = out / "journal/cases.jsonl"
    for line in path.read_bytes().splitlines() if path.exists() else []:
        with suppress(ValueError):  # it was torn
            yield json.loads(line)["case"]


def main(seed="1"):
    unbroken, wall_s, _ = timed_run(*BENCH)
    chance, kills, kept = random.Random(seed), 0, []
    with tempfile.TemporaryDirectory() as folder:
        out = Path(folder)
        command = [*RIG, "run", *BENCH, "--out", folder]
        while True:
            with subprocess.Popen(command, stdout=subprocess.DEVNULL) as process:
                while not (kills or (out / "journal/run.json").exists()):
                    time.sleep(0.01)
                try:
                    process.wait(chance.uniform(0, wall_s / 5))
                    break
                except subprocess.TimeoutExpired:
                    process.kill()
            kills, kept = kills + 1, list(finished(out)) or kept
            command = [*RIG, "run", "--resume", folder]
        record = json.loads((out / "record.json").read_text(encoding="utf-8"))
        whole = subprocess.run([*RIG, "verify", folder], stdout=subprocess.DEVNULL).returncode == 0
    # One that had been played again would have another wall time.
    again = sum(case not in record["cases"] for case in kept)
    same = conclusions(record) == conclusions(unbroken)
    print(
        f"{kills} kills in {len(record['cases'])} cases. Of {len(kept)} that had finished, {again} "
        f"were played again. The results are {'those' if same else 'NOT THOSE'} of an unbroken run."
    )
    verdict([process.returncode == 0, kills > 0, bool(kept), not again, same, whole])


if __name__ == "__main__":
    main(*sys.argv[1:])
