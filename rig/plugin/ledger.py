"""The cases that have ended. Each is put on the disk at once."""

from collections.abc import Iterable, Mapping
from datetime import datetime
from pathlib import Path

from rig.errors import UsageError
from rig.plugin.options import Options
from rig.record.journal import Entry, Heading, Journal, read_heading
from rig.record.model import CaseRecord
from rig.report import folder


class Ledger:
    def __init__(self, options: Options, resume: str | None) -> None:
        self._options, self._now = options, datetime.now().astimezone()
        self.started = self._now
        self.folder: Path | None = None
        self.cases: dict[str, CaseRecord] = {}
        self.replays: dict[str, str] = {}
        self.earlier_seconds = 0.0
        self.unsaved: str | None = None
        """Why the run must stop."""
        self._finished: set[str] = set()
        self._errors: dict[str, list[str]] = {}
        self._journal: Journal | None = None
        self._judged_by: dict[str, str] = {}
        self._earlier = None if resume is None else read_heading(Path(resume))

    @property
    def notes(self) -> list[str]:
        times = self._earlier.resumed if self._earlier else []
        return [f"RESUMED: the run went on at {', '.join(times)}."] * bool(times)

    def require_the_same(self, fingerprints: Mapping[str, str], so_far: bool = False) -> None:
        if self._earlier:
            before = self._earlier.fingerprints
            kinds = [*fingerprints, *(() if so_far else before)]
            self._refuse([k for k in dict.fromkeys(kinds) if before.get(k) != fingerprints.get(k)])

    def judge_by(self, checksums: dict[str, str]) -> None:
        """Those of the cases and the checks, which must be what they were."""
        before = self._earlier.judged_by if self._earlier else {}
        self._refuse([f"the {kind}" for kind in before if before[kind] != checksums.get(kind)])
        self._judged_by = checksums

    def _refuse(self, changed: list[str]) -> None:
        if changed:
            cause = f"{' and '.join(changed)} changed since it began"
            raise UsageError(f"{self._options.resume}: the run cannot go on: {cause}")

    def take_up(self) -> None:
        """A case is tried again after an error, or if it passed by checks that nobody knows."""
        if not self._earlier:
            return
        self.folder = Path(str(self._options.resume)).resolve()
        self.started = datetime.fromisoformat(self._earlier.started)
        folder.lock(self.folder)
        try:
            self._journal = Journal(self.folder)
            entries = self._journal.entries()
        except OSError as error:
            raise UsageError(f"{self.folder}: cannot go on there: {error.strerror}") from None
        for entry in entries:
            self.earlier_seconds += entry.case.wall_seconds
            if entry.case.verdict == "error":
                self._errors[entry.key] = [*entry.case.earlier_errors, entry.case.message]
            elif entry.checks_are_known or entry.case.verdict == "fail":
                self.cases[entry.key] = entry.case
                self._finished.add(entry.key)

    def open(self, site: str, fingerprints: dict[str, str]) -> None:
        options, now = self._options, self._now.isoformat(timespec="seconds")
        self.folder = self.folder or folder.prepare(options.out, site, self._now)
        heading = self._earlier or Heading(
            started=now,
            working_folder=str(Path.cwd()),
            arguments=options.arguments,
            fingerprints=fingerprints,
        )
        heading.judged_by = self._judged_by
        try:
            if self._earlier:
                operator = options.identification.operator
                heading.resumed.append(f"{now} by {operator}" if operator else now)
                folder.withdraw_outputs(self.folder)
            self._journal = self._journal or Journal(self.folder)
            self._journal.begin(heading)
        except OSError as error:
            raise UsageError(f"{self.folder}: cannot write there: {error.strerror}") from None

    def add(self, key: str, case: CaseRecord, finished: bool = True) -> None:
        case.earlier_errors = self._errors.get(key, []) + case.earlier_errors
        self.cases[key] = case
        try:
            if self._journal and finished:
                self._journal.add(Entry(key=key, case=case, checks_are_known=True))
                self._finished |= {key} if case.verdict != "error" else set()
        except OSError as error:
            self.cannot_write(error)

    def has_finished(self, keys: Iterable[str]) -> bool:
        return self._finished.issuperset(keys)

    def cannot_write(self, error: OSError) -> None:
        self.unsaved = f"a disk that could not be written to ({error.strerror})"

    def close(self, complete: bool) -> None:
        if self._journal:
            self._journal.close(remove=complete)
        if self.folder:
            folder.unlock(self.folder)
