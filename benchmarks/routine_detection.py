"""How many defects of the independent controllers the routine plan finds.

They are not in the table that it is derived from. Needs a C compiler, and about five minutes.
"""

import subprocess
import tempfile
from pathlib import Path

from common import verdict

from rig.plugin.routine.derive import derive
from rig.ports import driver
from rig.qualify.cases import Case
from rig.qualify.suite import Suite, suite_of

PEERS = Path(__file__).resolve().parents[1] / "tests" / "peers"


def verdict_of(suite: Suite, case: Case, command: str) -> str:
    controller = driver("controllers", "process")(command, 20)
    try:
        return suite.play(case, controller).verdict
    finally:
        controller.power_off()


def missed(site: str, command: str, defects: list[tuple[str, str]]) -> list[str]:
    """As with `rig run --plan routine -- -x`, but a defect's own requirement is tried first."""
    suite = suite_of(site)
    chosen = set(derive(suite.site).chosen)
    plan = [case for case in suite.cases if case.id in chosen]
    return [
        name
        for name, row in defects
        if not any(
            verdict_of(suite, case, f"{command} --defect {name}") == "fail"
            and verdict_of(suite, case, command) == "pass"
            for case in sorted(plan, key=lambda case: row not in case.verifies)
        )
    ]


met = []
for peer in ("controller", "composed"):
    with tempfile.TemporaryDirectory() as folder:
        program = Path(folder, peer)
        subprocess.run(["cc", "-O2", "-o", program, *(PEERS / peer).glob("*.c")], check=True)
        listing = subprocess.check_output([program, "--list"], text=True).splitlines()
        by_site: dict[str, list[tuple[str, str]]] = {}
        for _, name, row, site, *_ in (each.split() for each in listing if each[:6] == "defect"):
            by_site.setdefault(site if peer == "composed" else "half-barrier", []).append(
                (name, row)
            )
        left = [
            name
            for site, defects in by_site.items()
            for name in missed(
                site, f"{program}{f' --site {site}' * (peer == 'composed')}", defects
            )
        ]
    count = sum(map(len, by_site.values()))
    print(f"{peer}: {count - len(left)} of {count} (target 90 %). Missed: {', '.join(left)}")
    met.append(len(left) <= count / 10)
verdict(met)
