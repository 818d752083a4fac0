"""Are the cases judged when the rig's process is stopped for 0.4 s, again and again?

The longest train of `dsb1959-wsr` passes in real time, with the PLC's timing and with polling.
The rig is stopped every 7 s, so many times in each passage. POSIX only; about a quarter of an hour.
"""

import json
import signal
import subprocess
import tempfile
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from common import RIG, serving, verdict

STOP_S, EVERY_S = 0.4, 7
CASES = "longest and (relay_through_a_passage or every_kind_of_train and fastest)"


def run(bench: str) -> list[str]:
    both = "--site", "dsb1959-wsr", "--bench", bench
    with serving(*both) as address, tempfile.TemporaryDirectory() as out:
        call = [*RIG, "run", *both, "--rack", address, "--out", out, "--", "-k", CASES]
        stops = 0
        with subprocess.Popen(call, stdout=subprocess.DEVNULL) as rig:
            while rig.poll() is None:
                rig.send_signal(signal.SIGSTOP)
                time.sleep(STOP_S)
                rig.send_signal(signal.SIGCONT)
                stops += 1
                time.sleep(EVERY_S - STOP_S)
        cases = json.loads(Path(out, "record.json").read_text(encoding="utf-8"))["cases"]
    verdicts = [case["verdict"] for case in cases]
    again = sum(len(case["earlier_errors"]) for case in cases)
    print(f"{bench}: stopped {stops} times; {dict(Counter(verdicts))}; {again} played again")
    for message in {case["message"] for case in cases if case["verdict"] != "pass"}:
        print(f"  {message}")
    return verdicts


if __name__ == "__main__":
    with ThreadPoolExecutor() as pool:
        with_plc, _ = pool.map(run, ("lab-plc", "lab"))
    verdict([set(with_plc) == {"pass"}])
