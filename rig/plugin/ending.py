"""The end of a run: its record, its outputs, and what the console says."""

import shlex
from pathlib import Path

from rig.plugin.session import Session
from rig.record import retest_folder, waivers
from rig.record.model import Record
from rig.report import folder
from rig.report.console import summary

_NO_CASE = "INCOMPLETE: pytest failed a test that is no case, or a strict xfail that passed."


def report(session: Session, orderly: bool, others_failed: bool) -> tuple[int, list[str]]:
    """Writes the outputs. Returns the exit status, and the lines for the console.

    `orderly` is false if pytest has found fault, which the cases may not account for.
    """
    ledger, retest, work = session.ledger, session.retest, session.folder
    assert work
    verdicts = {case.verdict for case in ledger.cases.values()} - {"pass", "skipped"}
    if not (orderly or session.troubles) and verdicts <= ({"fail"} if others_failed else set()):
        session.troubles.append(_NO_CASE)
    home = retest_folder.home_of(work) if retest else work
    again = f"To play what is left: rig run --resume {shlex.quote(str(home))}"
    lines = [f"OPERATOR: {undo}" for undo in session.station.to_put_back.values()]
    if retest and (session.was_interrupted or session.why_stop):
        ledger.close(complete=False)
        cause = f" by {session.why_stop}" * bool(session.why_stop)
        cut_off = f"INCOMPLETE: the retest was cut off{cause}, and the record is as it was."
        return 3, [*lines, *session.troubles, cut_off, again]
    record = _record(session)
    status = 2 if session.misused else record.exit_status
    lines += summary(record, home)
    complete = bool(retest) or session.has_finished
    try:
        _write(session, home, record)
    except OSError as error:
        status, complete = status or 3, False
        lines[-1] = f"The outputs could not be written: {error}"
    ledger.close(complete and not retest)
    if retest and complete:
        retest_folder.end(work)
    return status, lines + [again] * (not complete)


def _record(session: Session) -> Record:
    scope, retest = session.scope, session.retest
    cases = [*session.ledger.cases.values()] if retest else session.cases()
    earlier = retest.earlier.cases + retest.earlier.cases_not_applicable if retest else []
    left_out, unknown = scope.left_out(session.station, {case.id for case in cases + earlier})
    record = session.record(cases)
    record.cases_left_out, record.owed_unknown = len(left_out), unknown
    if retest:
        record = retest.joined(record, scope.why_left_out)
    if session.waivers:
        record = waivers.apply(record, *session.waivers)
    elif retest and retest.earlier.waivers:
        record = waivers.apply(record, retest.earlier.waivers)
    if record.attempts:
        record.attempts[-1].verdict = record.verdict
    return record


def _write(session: Session, home: Path, record: Record) -> None:
    if session.retest and session.retest.work:
        retest_folder.move_in(session.retest.work, record.files)
    folder.write(home, record, session.site, session.ledger.replays)
    if session.live:
        session.live.end(record, home)
