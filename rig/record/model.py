"""The format of record.json."""

from dataclasses import dataclass
from datetime import date
from typing import Annotated, Literal

from pydantic import BaseModel, Field

from rig.checks.coverage import Exempted, Trains
from rig.checks.design import DesignResult
from rig.checks.endured import Endured
from rig.checks.exemption import Terms
from rig.checks.reaction import Reaction
from rig.checks.rulebook import Observation
from rig.checks.verdict import EXIT_STATUS, CaseVerdict, RunVerdict, Verdict
from rig.record.caveats import caveats

_TraceName = Annotated[str, Field(pattern=r"^traces/[^/\\:]+\.gz$")]

PlanName = Literal["type", "routine", "endurance"]
Language = Literal["en", "da"]


# A large run has a hundred thousand of these two, and a model would take ten times the memory.
@dataclass(slots=True)
class Measured:
    min: float
    max: float
    unit: str


@dataclass(slots=True)
class CheckRecord:
    """The worst of the `count` findings of one kind in one case. For what must not happen,
    `measured` is for how long it did.
    """

    requirement: str
    verdict: Verdict
    what: str
    message: str
    measured: Measured | None = None
    """Absent when the awaited thing never came, or nothing could be measured."""
    reading: str = ""
    limit: str = ""
    margin: float | None = None
    """From the worst end of the measurement to the limit. Absent for what must not happen."""
    at_seconds: float | None = None
    count: int = 1
    own: bool | None = None
    """True if the case or a check of the lab's made it, and not a shipped check."""
    waiver: int | None = None
    """The place, from 0, of the waiver that accepts this finding."""
    signals: list[str] | None = None
    """The outputs that it read, as the trace names them. Only where it did not pass."""
    first_failed_seconds: float | None = None
    """When the first of its `count` findings failed. `at_seconds` is of the worst."""
    trace: int | None = None
    """The place, from 0, of its trace, in a case that has several."""


class Scans(BaseModel):
    """Of the real clock. With `timing: plc`, they are the PLC's cycles."""

    count: int
    late: int
    """Those that came more than two periods after the one before."""
    period_ms: float
    mean_ms: float
    longest_ms: float


class Insertion(BaseModel):
    """One cell of the single-fault matrix."""

    terminal: str
    fault: str
    phase: str
    side: str
    reactions: list[Reaction] | None
    """Empty if the crossing worked as usual; absent if the outputs do not tell."""


class Situations(BaseModel):
    """A situation is one change of an input in one phase of the crossing."""

    total: int
    reached: int
    never_reached: dict[str, list[str]]
    """The changes, by phase."""

    @property
    def sentence(self) -> str:
        return (
            f"{self.reached} of {self.total} were reached: each change of an input, in each phase."
        )


class CaseRecord(BaseModel):
    id: str
    verdict: CaseVerdict
    verifies: list[str]
    message: str = ""
    scenario_seconds: float = 0
    """With `recovery_seconds`, the time on the bench. Under `--plan`, all of it is here."""
    rest_seconds: float | None = None
    """Under `--plan`, the part of that which is the return to rest. Where the controller starts
    afresh for each case, it is what the reference controller would need."""
    wall_seconds: float = 0
    checks: list[CheckRecord] = []
    observations: list[Observation] = []
    """Hazards that the rulebook allows."""
    exemptions: list[Exempted] = []
    """Each stretch in which one lifted something. The case's own expectations are never exempted.
    """
    coverage: dict[str, tuple[float, float]] = {}
    """For each requirement, the seconds that were judged and those that were exempted."""
    trains: Trains | None = None
    situations: str | None = None
    """Those that it reached, as a hexadecimal number with one bit for each."""
    insertion: Insertion | None = None
    endurance: Endured | None = None
    traces: list[_TraceName] = []
    earlier_traces: list[_TraceName] | None = None
    """Of the attempts that a link broke off. They are not judged."""
    recovery: list[str] = []
    """The steps that brought the crossing to rest before it."""
    recovery_seconds: float = 0
    scans: Scans | None = None
    firmware_stderr: str = ""
    """The last 16 kB of it."""
    earlier_errors: list[str] = []
    """How earlier attempts ended: before a resume, or when a link went down."""
    not_applicable: dict[str, str] | None = None
    """Its own rows that it could not try in full, each with what the site lacks for that."""
    overtaken: list[str] | None = None
    """Those among them that timer 1 cut short."""
    attempt: int | None = None
    """From 1, in a run that was retested."""

    @property
    def files(self) -> list[str]:
        return self.traces + (self.earlier_traces or [])

    @property
    def applies(self) -> bool:
        return self.not_applicable is None or bool(self.checks) or self.verdict != "skipped"


class RequirementRecord(BaseModel):
    id: str
    verdict: Verdict
    text: str
    source: str
    cases: int
    """How many of the cases in this run were written for it."""
    reason: str = ""
    judged_seconds: float | None = None
    exempted_seconds: float | None = None
    """In which an exemption lifted one or more of its rules."""


class NotApplying(BaseModel):
    id: str
    text: str
    source: str
    reason: str
    """What the site, or its harness, declares that it lacks."""
    in_part: bool = False
    """The rest of the row has its verdict among the requirements."""


class Deviation(BaseModel):
    figure: str
    value: float
    reason: str


class Conditions(BaseModel):
    """What was tested, with what, and by which rules."""

    rig_version: str
    started: str
    site: str
    site_values: dict[str, object]
    deviations: list[Deviation]
    decision_rule: str
    simultaneous_seconds: float
    tolerances_seconds: dict[str, float]
    bench: str
    clock: Literal["virtual", "real"]
    simulated: bool
    controller: str
    racks: list[str]
    instruments: list[str]


class Identification(BaseModel):
    """As given on the command line."""

    serial: str | None = None
    firmware_version: str | None = None
    operator: str | None = None
    customer: str | None = None
    order: str | None = None
    unit: str | None = None
    """The type of the cabinet."""
    document: str | None = None
    """The number of the protocol."""
    revision: str | None = None
    witnesses: list[str] | None = None
    language: Language | None = None
    """Of the protocol."""


class InputFile(BaseModel):
    name: str
    sha256: str
    text: str


class Equipment(BaseModel):
    role: str
    make: str
    identity: str | None = None
    """An instrument's own answer; for a rack, the serial number in the bench file."""
    calibrated: date | None = None
    calibration_due: date | None = None


class Flashing(BaseModel):
    command: list[str]
    image: str
    sha256: str
    status: int | None = None
    """Absent if the command could not be started, or did not end."""
    output: str = ""
    """The last 64 kB of it."""


class Plan(BaseModel):
    name: str = "type"
    """`type`, `routine`, `endurance`, or the name in a lab's plan file."""


class Call(BaseModel):
    """What a retest or `--lf` needs to make the run again. Files are named as they were given."""

    working_folder: str
    site: str
    bench: str
    harness: str | None = None
    plan: str | None = None
    defect: str | None = None
    rack: str | None = None
    image: str | None = None
    operator: bool = False
    collected: list[str] | None = None
    """The files and folders that the cases came from, if not from the whole suite."""


class Change(BaseModel):
    what: str
    """`firmware`, `firmware version`, `firmware image`, `site`, `bench`, `rig` and the like."""
    before: str
    after: str


class Attempt(BaseModel):
    """The first run, or one retest."""

    number: int
    started: str
    verdict: RunVerdict
    """Of the whole run as it stood after this attempt."""
    reason: str = ""
    operator: str | None = None
    played: int
    """How many cases."""
    changes: list[Change] = []
    """Since the attempt before."""
    superseded: list[CaseRecord] = []
    """Its cases that a later attempt played again. They do not count in the verdict."""

    @property
    def changed_firmware(self) -> bool:
        return any(change.what.startswith("firmware") for change in self.changes)


class Waiver(BaseModel):
    requirement: str
    cases: str
    """A pattern for their IDs."""
    by: str
    date: date
    reason: str
    reference: str
    findings: int
    """How many it accepts. One that accepts none is reported."""


class Record(BaseModel):
    format: Literal[1] = 1
    verdict: RunVerdict
    conditions: Conditions
    plan: Plan = Plan()
    left_to_type_test: dict[str, int] | None = None
    """How many cases of the type test the plan leaves out, by their topic."""
    untried: list[str] | None = None
    """The input terminals that none of the routine plan's cases works."""
    identification: Identification = Identification()
    equipment: list[Equipment] = []
    firmware: str | None = None
    """The --firmware command."""
    working_folder: str | None = None
    """Where that command was started."""
    call: Call | None = None
    firmware_files: dict[str, str] = {}
    """The SHA-256 of each file that the --firmware command names."""
    flashing: Flashing | None = None
    inputs: dict[str, InputFile] = {}
    """The site, the bench, the harness, the rolling stock the profiles and a plan file, whole."""
    judged_by: dict[str, str] = {}
    """The SHA-256 of the `cases` and of the `checks`, each over their files."""
    notes: list[str] = []
    """That the run was resumed, or judged again. They do not bear on the verdict."""
    wall_seconds: float
    cases_left_out: int
    """The cases that the site owes under the plan, that this bench could play, and that the run did
    not select. The verdict speaks for the selected ones.
    """
    owed_unknown: str | None = None
    """Why they could not all be counted."""
    troubles: list[str]
    """What went wrong outside any case: an interrupt, or a safe state that was not confirmed."""
    scans: Scans | None = None
    trains: Trains | None = None
    situations: Situations | None = None
    endurance: Endured | None = None
    exemption_terms: list[Terms] = []
    """Of the exemptions that the cases name."""
    requirements: list[RequirementRecord]
    not_covered: list[RequirementRecord]
    """Rows that apply to the site, and that no case of this run was written for."""
    not_applicable: list[NotApplying] = []
    """Rows that need equipment which the site lacks."""
    cases_not_applicable: list[CaseRecord] = []
    """The cases that need such equipment. They do not count in the verdict."""
    design: list[DesignResult] = []
    """What `rig site check` finds."""
    attempts: list[Attempt] | None = None
    """Of a run that was retested, the first included."""
    waivers: list[Waiver] | None = None
    cases: list[CaseRecord]

    @property
    def train_seconds(self) -> float:
        return sum(case.scenario_seconds for case in self.cases)

    @property
    def observed(self) -> dict[str, list[tuple[int, Observation]]]:
        """By kind, each with the place of its case."""
        found: dict[str, list[tuple[int, Observation]]] = {}
        for number, case in enumerate(self.cases):
            for each in case.observations:
                found.setdefault(each.what, []).append((number, each))
        return found

    @property
    def files(self) -> list[str]:
        """Every trace."""
        superseded = [case for attempt in self.attempts or () for case in attempt.superseded]
        cases = self.cases + self.cases_not_applicable + superseded
        return [name for case in cases for name in case.files]

    @property
    def headline(self) -> str:
        """The verdict for people. A plain pass is only for a run of the whole plan."""
        is_partial = self.cases_left_out or self.owed_unknown
        verdict = self.verdict.replace("-", " ")
        return f"partial {verdict}" if verdict.startswith("pass") and is_partial else verdict

    @property
    def exit_status(self) -> int:
        return EXIT_STATUS[self.verdict]

    @property
    def caveats(self) -> list[str]:
        """What every output must say, so that nobody takes the run for more than it was."""
        return caveats(self)

    @property
    def passes_of_earlier_firmware(self) -> list[str]:
        """The cases that passed before the last change of firmware, and were not played since."""
        since = max((a.number for a in self.attempts or () if a.changed_firmware), default=0)
        return [c.id for c in self.cases if c.verdict == "pass" and (c.attempt or 1) < since]

    @property
    def passed_with_nothing_changed(self) -> list[str]:
        """The cases that failed and then passed, with no change on record in between."""
        attempts = self.attempts or []
        failed = {c.id: a.number for a in attempts for c in a.superseded if c.verdict == "fail"}
        return [
            case.id
            for case in self.cases
            if case.verdict == "pass" and case.id in failed
            if not any(each.changes for each in attempts[failed[case.id] : case.attempt])
        ]
