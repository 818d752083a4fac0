"""The verdicts, and their one ranking."""

from collections.abc import Iterable
from typing import Literal, TypeVar

Verdict = Literal["pass", "fail", "inconclusive", "not-verified"]
CaseVerdict = Literal["pass", "fail", "inconclusive", "error", "skipped"]
RunVerdict = Literal["pass", "pass-with-waivers", "fail", "incomplete"]

V = TypeVar("V", bound=str)

GRAVEST_FIRST = ("fail", "error", "inconclusive", "not-verified", "skipped", "pass")
rank = {verdict: place for place, verdict in enumerate(GRAVEST_FIRST)}.__getitem__
"""Sorts the gravest first."""

EXIT_STATUS: dict[RunVerdict, int] = {"pass": 0, "pass-with-waivers": 0, "fail": 1, "incomplete": 3}


def gravest(verdicts: Iterable[V]) -> V:
    return min(verdicts, key=rank)


def overall(verdicts: Iterable[str], is_whole: bool = True) -> RunVerdict:
    """A failure stands whatever else is missing. Nothing judged is no pass."""
    worst = min(verdicts, key=rank, default="skipped")
    return "fail" if worst == "fail" else "pass" if worst == "pass" and is_whole else "incomplete"
