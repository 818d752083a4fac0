"""CPL-1 to CPL-3: a signal that speaks for other crossings needs them secured too.

That a signal needs no more crossings than it speaks for is judged with SEQ-5 and SEC-2.
"""

from rig.checks.aspects import coupling_rows
from rig.checks.conditions import Lost, every_condition, withheld
from rig.checks.standing import Findings, bearing_on, check
from rig.checks.story import Story
from rig.model.parts import RailSignal


@check("SEC-1", each=lambda site: [signal for signal in site.rail_signals if signal.also_covers])
def common_signal_needs_every_crossing(story: Story, signal: RailSignal) -> Findings:
    rows = coupling_rows(signal)
    for number in signal.also_covers:
        other = story.crossings[number - 1]
        in_service = Lost(
            "the service switch on", other.known("service_switch"), other.limits.reaction
        )
        for why, lost, reaction in (*every_condition(other), in_service):
            found = withheld(
                story, signal.indication, f"{why} at crossing {number}", lost, reaction
            )
            yield from bearing_on(rows, *found)
