"""What the generated cases and the endurance plan cost, with the C example as firmware.

The run is compared with that of an earlier commit: python benchmarks/generated.py [COMMIT]
"""

import resource
import subprocess
import sys
import tempfile
from pathlib import Path

from common import RIG, timed_run, verdict

ROOT = Path(__file__).resolve().parents[1]
_TOLD = ("PASS", "exempted", "situations")


def processor_seconds():
    return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])


def whole_run(checkout, folder):
    """Each commit runs its own example. Processor time, so that other work matters less."""
    firmware = folder / f"{checkout.name}.exe"
    sources = (checkout / "examples/c-controller").glob("*.c")
    subprocess.run(["cc", "-O2", "-o", firmware, *sources], check=True)
    call, began = (
        [*RIG, "run", "--firmware", firmware, "--out", folder / "run"],
        processor_seconds(),
    )
    drivers = {"PYTHONPATH": str(checkout / "drivers"), "PATH": ""}
    said = subprocess.check_output(call, cwd=checkout, env=drivers, text=True)
    print(*(line for line in said.splitlines() if line.startswith(_TOLD)), sep="\n", flush=True)
    return processor_seconds() - began, firmware


def main(commit="8466d9c"):
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        subprocess.run(["git", "clone", "-q", "--no-checkout", ROOT, folder / "old"], check=True)
        subprocess.run(["git", "checkout", "-q", commit], cwd=folder / "old", check=True)
        before, _ = whole_run(folder / "old", folder)
        now, firmware = whole_run(ROOT, folder)
        print(
            f"The default run: {now:.0f} s, {now / before:.2f} times that of {commit} (target 3)."
        )
        began = processor_seconds()
        record, wall_s, peak_mb = timed_run("--plan", "endurance", "--firmware", str(firmware))
    tried = record["endurance"]
    print(
        f"Endurance: {tried['trains']:,} trains and {tried['days']} days in {wall_s:.0f} s "
        f"(target 900), {processor_seconds() - began:.0f} s of processor time; "
        f"peak {peak_mb:.0f} MB (target 500)."
    )
    verdict([now <= 3 * before, wall_s < 900, peak_mb < 500])


if __name__ == "__main__":
    main(*sys.argv[1:])
