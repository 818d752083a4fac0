"""Banedanmark's SODB of March 2014, with TM 30 and the wheel sensor of DSB 1959."""

from pathlib import Path

from rig.checks.rulebook import Rulebook
from rig.files import library
from rig.model import catalogue
from rig.rulebooks.sodb import exemptions, hazard, rules, sites
from rig.rulebooks.sodb.design.check import ROWS
from rig.rulebooks.sodb.observations import observe
from rig.rulebooks.sodb.tables import TABLES

RULEBOOK = Rulebook(
    name="sodb",
    requirements=catalogue.SHIPPED,
    cases=library.shipped() / "testcases",
    clauses=Path(__file__).with_name("clauses.yaml"),
    tables=TABLES,
    objections=sites.objections,
    why_unplayable=sites.why_unplayable,
    rules=rules.RULES,
    exemptions=exemptions.TABLE,
    design=ROWS,
    monitors=[hazard.MONITOR],
    observe=observe,
    rows_by_ground={
        "activation point": ("ACT-1",),
        "b1": ("BOX-1",),
        "b2": ("BOX-6",),
        "same closure": ("SHN-2",),
        "rearmed contact": ("ACT-3",),
        "blocked contact": ("ACT-3",),
        "stored call": ("ILK-3",),
        "through route": ("STN-1",),
        "platform": ("STN-2",),
        "late order": ("STN-3",),
        "meet": ("STN-4",),
        "early activation": ("STN-5",),
        "cut-out order": ("STN-6",),
        "motorist time": ("MOT-1",),
        "announcement": ("MTR-2",),
        "long closure": ("MTR-4",),
    },
)
