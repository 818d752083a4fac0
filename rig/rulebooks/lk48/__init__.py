"""The LK-48 warning automat of 1949. Its warning and its white lamps are held to SODB's rules."""

from dataclasses import replace
from pathlib import Path

from rig.checks.rule import rules_in
from rig.checks.rulebook import Rulebook
from rig.checks.subjects import towards_trains
from rig.rulebooks import sodb
from rig.rulebooks.lk48 import exemptions, rules, sites
from rig.rulebooks.sodb.rules import activation, flashing, secured, sequence

_BORROWED = (
    activation.road_lights_flash.also_for("LK-1"),
    activation.bells_ring.also_for("LK-1"),
    activation.no_activation_before_it_is_called_for,
    replace(activation.rail_contacts_are_dead_after_a_passage, requirements=("LK-3",)),
    flashing.rate_and_duty,
    flashing.rate_and_duty_of_secured,
    flashing.bells_stop,
    # The control lamp also burns, for "blocked".
    flashing.flashing_lamps_do_not_burn.also_for(each=lambda s: (*s.road_lights, *s.whites)),
    secured.needs_road_lights.also_for(each=towards_trains),
    secured.secured_before_the_marker.also_for("LK-1"),
    secured.secured_stays_while_the_timers_are_held,
    sequence.securing_time.also_for("LK-1"),
    sequence.warning_time,
    sequence.quiet_at_rest.also_for("LK-1"),
)

RULEBOOK = Rulebook(
    name="lk48",
    requirements=sodb.RULEBOOK.requirements,
    cases=sodb.RULEBOOK.cases,
    clauses=Path(__file__).with_name("clauses.yaml"),
    tables=sodb.RULEBOOK.tables,
    features=sites.features,
    objections=sites.objections,
    why_unplayable=sodb.RULEBOOK.why_unplayable,
    rules=_BORROWED + rules_in(rules),
    exemptions=exemptions.TABLE,
    rows_by_ground={
        "activation point": ("ACT-1",),
        "rearmed contact": ("LK-3",),
        "blocked contact": ("LK-3", "LK-5"),
    },
)
