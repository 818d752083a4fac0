"""The site's design in the report."""

from markupsafe import Markup

from rig.checks.design import merged
from rig.model.site import Site
from rig.record.model import Record
from rig.report.time_distance import time_distance
from rig.rulebooks.sodb.design.closure_plan import passages


def design_section(record: Record, site: Site) -> dict[str, object]:
    """What design.html.j2 shows."""
    drawn = passages(site) if any(each.row == "SITE-12" for each in record.design) else {}
    return {
        "results": merged(record.design),
        "rows": {result.row for result in record.design},
        "diagrams": [(sides, each, Markup(time_distance(each))) for each, sides in drawn.items()],
    }
