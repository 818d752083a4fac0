"""`rig judge`."""

from datetime import datetime
from pathlib import Path
from typing import Annotated

import typer

from rig.cli import options
from rig.errors import UsageError
from rig.model.site import load_site
from rig.record.rejudge import judged_again, require_the_same_signals
from rig.record.stored import open_evidence
from rig.report import folder
from rig.report.console import summary


def judge(
    run: options.Run,
    site: Annotated[
        str | None, typer.Option(metavar="NAME|FILE", help="Default: the one in the record.")
    ] = None,
    out: options.Out = None,
) -> None:
    """Judge the stored traces again, into a new folder. The original is left alone.

    The exit status is that of `rig run`.

    The lab's own rules judge too, if its `testcases/` is in the working folder. What a case
    expected by itself is taken over, as is what a rule found that is not at hand; if that had
    failed and the site file differs, it becomes inconclusive.

    A site with other signals is refused. One that changes what was played cannot pass: distances,
    speeds, traffic, the supply's range, `pick_up_spread_s`, `bounce_s`, `shunt_loss_s` or the
    slowest barrier. Nor can one that asks for more cases, as a longer `major_faults` does. Other
    values, tolerances, habits, deviations and the rest of the survey can be corrected.
    """
    from rig.plugin import judged_by  # pytest is slow to import
    from rig.plugin.owed import load_own_checks, owed_cases

    stored, now = open_evidence(run, site), datetime.now().astimezone()
    chosen = stored.site if site is None else load_site(site)
    require_the_same_signals(stored, chosen)
    if site is not None and "harness" in stored.record.inputs:
        chosen = chosen.with_harness(stored.site.harness.source)
    if out is not None and Path(out).resolve().is_relative_to(stored.folder.resolve()):
        raise UsageError(f"--out {out}: that would change the original run")
    newly_owed: set[str] = set()
    if site is not None:
        newly_owed = owed_cases(chosen).keys() - owed_cases(stored.site).keys()
    load_own_checks(chosen)
    target = folder.prepare(out, f"{chosen.name}-judged", now)
    try:
        record = judged_again(stored, chosen, target, now, newly_owed)
        record.judged_by = record.judged_by | {"checks when judged again": judged_by.checks(chosen)}
        folder.write(target, record, chosen)
    except OSError as error:
        raise UsageError(f"{error.filename or target}: {error.strerror}") from None
    print("\n".join(summary(record, target)))
    raise typer.Exit(record.exit_status)
