"""The ways in which a user names cases."""

from collections.abc import Collection
from difflib import get_close_matches
from fnmatch import fnmatchcase


def _spellings(case_id: str) -> tuple[str, ...]:
    """As the console, a JUnit file and the readers of JUnit have it."""
    file, _, name = case_id.partition("::")
    module = file.removesuffix(".py")
    return case_id, f"{module}::{name}", f"{module}.{name}", name


def matching(pattern: str, case_ids: Collection[str]) -> list[str]:
    """A file or a function stands for all its cases, and * for any text."""
    if pattern in case_ids:
        return [pattern]
    if "*" in pattern:
        wild = pattern.replace("[", "[[]").replace("?", "[?]")
        return [name for name in case_ids if any(fnmatchcase(s, wild) for s in _spellings(name))]
    wider = f"{pattern}[", f"{pattern}::"
    return [
        name
        for name in case_ids
        if any(each == pattern or each.startswith(wider) for each in _spellings(name))
    ]


def suggestion(pattern: str, case_ids: Collection[str]) -> str:
    if pattern.startswith("design"):
        return "`rig site check` checks the design."
    stem = pattern.partition("[")[0]
    functions = {s.partition("[")[0]: n for n in case_ids for s in _spellings(n)}
    files = {name.partition("::")[0]: name for name in case_ids}
    if not (close := get_close_matches(stem, functions | files, n=1)):
        return "`rig run --dry-run` lists the cases."
    if close[0] in files:
        return f"Did you mean '{close[0]}'?"
    function = functions[close[0]].partition("[")[0]
    theirs = matching(function, case_ids) if "[" in pattern else [function]
    wanted = function + pattern.removeprefix(stem)
    return f"Did you mean '{get_close_matches(wanted, theirs, n=1, cutoff=0)[0]}'?"
