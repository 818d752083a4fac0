"""How each measured figure is spread over units, and which of them stand out."""

from collections.abc import Sequence
from dataclasses import dataclass
from statistics import median

from rig.record.model import Measured
from rig.report.batch.units import Kind, Unit

FEWEST = 3
"""Of two units that differ, neither is the odd one."""
_SIGMA_PER_MAD, _SIGMAS = 1.4826, 3.5
"""The modified z-score of Iglewicz and Hoaglin."""
_LEAST, _LEAST_SHARE = 0.1, 0.01
"""A controller's own cycle and clock move a figure this much, with nothing wrong."""


@dataclass(frozen=True)
class Spread:
    rows: list[str]
    what: str
    limit: str
    unit: str
    units: int
    least: float
    median: float
    greatest: float
    margin: float
    """The least of any unit, in any case."""
    outliers: list[tuple[str, float]]


def spreads(units: Sequence[Unit]) -> list[Spread]:
    kinds = dict.fromkeys(kind for unit in units for kind in unit.figures)
    found = (_spread(kind, [each for each in units if kind in each.figures]) for kind in kinds)
    rows = [row.id for unit in units if unit.record for row in unit.record.requirements]
    return sorted(found, key=lambda each: [*rows, each.rows[0]].index(each.rows[0]))


def _middle(measured: Measured) -> float:
    return (measured.min + measured.max) / 2


def _figure(limit: str, found: list[tuple[Measured, float]]) -> Measured:
    """The one nearest to the limit. Between two limits that may be either end, so the median."""
    if " to " not in limit:
        return min(found, key=lambda each: each[1])[0]
    return sorted((measured for measured, _ in found), key=_middle)[len(found) // 2]


def _spread(kind: Kind, units: Sequence[Unit]) -> Spread:
    what, limit = kind
    shared = sorted(set.intersection(*(set(unit.figures[kind]) for unit in units)))
    figures = [
        _figure(limit, [unit.figures[kind][case] for case in shared or unit.figures[kind]])
        for unit in units
    ]
    values = [_middle(each) for each in figures]
    # Figures from different cases differ by their trains, and say nothing of the units.
    odd = outliers(figures, _resolution(what, units)) if shared else []
    return Spread(
        list(dict.fromkeys(row for unit in units for row in unit.rows[kind])),
        *(what, limit, figures[0].unit, len(units), min(values), median(values), max(values)),
        margin=min(margin for unit in units for _, margin in unit.figures[kind].values()),
        outliers=[(units[place].name, values[place]) for place in odd],
    )


def _resolution(what: str, units: Sequence[Unit]) -> float:
    """A stimulus comes on a scan, and a last flash wherever the flasher happens to be."""
    records = [unit.record for unit in units if unit.record]
    two_scans_s = [record.scans.period_ms / 500 for record in records if record.scans]
    rates = [record.conditions.site_values.get("flashes_per_minute") for record in records]
    periods_s = [60 / rate[0] for rate in rates if isinstance(rate, list) and "last flash" in what]
    return float(max([_LEAST, *two_scans_s, *periods_s]))


def outliers(figures: Sequence[Measured], resolution: float = _LEAST) -> list[int]:
    """The places of those whose whole interval is far from the median interval.

    Few units tell little of the scatter, so the distance is widened by n / (n - 2).
    """
    if (count := len(figures)) < FEWEST:
        return []
    low, high = median(each.min for each in figures), median(each.max for each in figures)
    centre = median(map(_middle, figures))
    scatter = _SIGMA_PER_MAD * median(abs(_middle(each) - centre) for each in figures)
    far = max(_SIGMAS * count / (count - 2) * scatter, resolution, _LEAST_SHARE * abs(centre))
    gaps = (max(each.min - high, low - each.max) for each in figures)
    return [place for place, gap in enumerate(gaps) if round(gap - far, 6) > 0]
