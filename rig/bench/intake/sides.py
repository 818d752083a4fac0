"""Holds a list's directions, in words and in addresses, against the site's."""

from collections.abc import Collection

from rig.bench.intake import vocabulary
from rig.bench.intake.io_list import Entry
from rig.bench.intake.notes import Notes


def check_words(entries: list[Entry], driven: Collection[str], notes: Notes) -> None:
    """In and out may be as the rack sees them or as the controller does, but not both."""
    stated = [entry for entry in entries if entry.direction]
    relative = [e for e in stated if e.direction in vocabulary.INPUT | vocabulary.OUTPUT]
    agreeing = sum((e.direction in vocabulary.OUTPUT) == (e.signal in driven) for e in relative)
    from_rack = 2 * agreeing >= len(relative)
    side = "rack" if from_rack else "controller"
    if relative:
        notes.remark(f"In and out are as the {side} sees them.")
    inward = vocabulary.TO_CONTROLLER | (vocabulary.OUTPUT if from_rack else vocabulary.INPUT)
    for entry in stated:
        if (entry.direction in inward) != (entry.signal in driven):
            cause = f"but its direction says otherwise in a list drawn from the {side}'s side"
            notes.problem(entry.line, f"{_course(entry, driven)}, {cause}")


def check_addresses(
    entries: list[Entry], driven: Collection[str], mirror: bool, notes: Notes
) -> None:
    stated = [e for e in entries if e.signal and e.address and e.address.is_output is not None]
    wrong = [
        e for e in stated if e.address and e.address.is_output != ((e.signal in driven) != mirror)
    ]
    if len(wrong) == len(stated) > 1 and not mirror:
        notes.problem(
            wrong[0].line,
            "every address is an input where the rack needs an output, or the reverse, so they "
            "are the controller's own. If the rack is wired to them number for number, "
            "give --mirror",
        )
        return
    for entry in wrong:
        assert entry.address
        kind = "an output" if entry.address.is_output else "an input"
        cause = f"but {entry.address.written} is {kind} of the {'controller' if mirror else 'rack'}"
        notes.problem(entry.line, f"{_course(entry, driven)}, {cause}")


def _course(entry: Entry, driven: Collection[str]) -> str:
    if entry.signal in driven:
        return f"{entry.signal} goes from the rack to the controller"
    return f"{entry.signal} goes from the controller to the rack"
