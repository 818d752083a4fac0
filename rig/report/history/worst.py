"""The worst that a run measured of each kind of check."""

from rig.checks.verdict import rank
from rig.record.model import CheckRecord, Record

Kind = tuple[str, str]
"""A requirement, and what is measured for it."""


def gravity(check: CheckRecord) -> tuple[int, bool, float]:
    """Sorts the gravest first, and then the one closest to its limit."""
    return rank(check.verdict), check.margin is None, check.margin or 0


def worst_checks(record: Record) -> dict[Kind, CheckRecord]:
    worst: dict[Kind, CheckRecord] = {}
    for case in record.cases:
        for check in case.checks:
            kind = check.requirement, check.what
            if kind not in worst or gravity(check) < gravity(worst[kind]):
                worst[kind] = check
    return worst


def figure(value: float, sign: str = "") -> str:
    """To the microsecond, so that a margin just below zero never reads as zero."""
    return f"{value or 0:{sign}.6f}".rstrip("0").rstrip(".")


def margin_text(check: CheckRecord) -> str:
    if check.margin is None or check.measured is None:
        return ""
    return f"{short(check.margin)} {check.measured.unit}"


def short(value: float, sign: str = "") -> str:
    return figure(round(value, 3) or value, sign)
