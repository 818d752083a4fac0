"""The single-fault matrix of a run: for each input, fault and phase, what the controller did."""

from dataclasses import dataclass

from rig.checks.reaction import Reaction
from rig.model.phases import PHASES
from rig.model.site import Site
from rig.record.model import CaseRecord, Record
from rig.scenario.generated.single_faults import KINDS, idle_kind

LETTERS: dict[Reaction, tuple[str, str]] = {
    "major fault": ("M", "reported a major fault"),
    "minor fault": ("m", "reported a minor fault"),
    "fault lamp": ("L", "lit the fault lamp alone"),
    "closed with no call": ("C", "closed the road with no train near"),
    "not secured": ("N", "did not show the train secured"),
    "road not closed": ("O", "had the road open for that train"),
    "stayed closed": ("S", "stayed closed behind it"),
    "a later train not secured": ("n", "did not show a later train secured"),
}
AS_USUAL, UNKNOWN = "·", "?"
LEGEND = (
    f"What the controller did: [{AS_USUAL}] worked as usual, "
    + ", ".join(f"[{letter}] {words}" for letter, words in LETTERS.values())
    + f", [{UNKNOWN}] could not be seen. An empty cell was not played."
)


@dataclass(frozen=True)
class Cell:
    case: int
    verdict: str
    letters: str
    words: str


@dataclass(frozen=True)
class Row:
    terminal: str
    fault: str
    cells: list[Cell | None]
    latent: bool
    """The input has that level all through an ordinary passage, so the fault changes nothing."""


@dataclass(frozen=True)
class Matrix:
    phases: list[str]
    rows: list[Row]


def fault_matrix(record: Record, site: Site) -> Matrix | None:
    cells = {
        (each.terminal, each.fault, each.phase): _cell(number, case)
        for number, case in enumerate(record.cases)
        if (each := case.insertion)
    }
    phases: list[str] = [phase for phase in PHASES if any(key[2] == phase for key in cells)]
    played = {key[0] for key in cells}
    rows = [
        Row(name, kind, [cells.get((name, kind, each)) for each in phases], kind == idle)
        for name in site.harness.inputs
        if name in played
        for idle in [idle_kind(site, name)]
        for kind in KINDS
    ]
    return Matrix(phases, rows) if rows else None


def _cell(number: int, case: CaseRecord) -> Cell:
    assert case.insertion
    if (seen := case.insertion.reactions) is None:
        return Cell(number, case.verdict, UNKNOWN, case.message)
    letters = "".join(LETTERS[each][0] for each in seen) or AS_USUAL
    words = ", ".join(LETTERS[each][1] for each in seen) or "worked as usual"
    return Cell(number, case.verdict, letters, f"Train from {case.insertion.side}: it {words}.")
