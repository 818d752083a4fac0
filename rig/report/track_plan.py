"""The track plan as an SVG file, with every part named."""

from html import escape

from rig.model.site import Site
from rig.report.view.assets import asset
from rig.report.view.plan import draw
from rig.report.view.shapes import LINE, rect, text

_STYLE = """
svg.plan { width: auto; max-height: none; font-family: "DejaVu Sans Mono", Menlo, monospace; }
.plan .lamp { fill: var(--lit); }
"""
_NOTES = (
    "Schematic: the order along the line is true, but nothing is to scale.",
    "Distances are metres out from the road edge on that side.",
    "An arrow is the train that a signal faces. Blue marks detection.",
    "The site file does not say where barriers, road lights and loops stand.",
)
_COUPLED_NOTES = (
    "What the crossings share is measured from the first road that a train meets.",
    "The distance between two roads is from middle to middle.",
)


def track_plan(site: Site) -> str:
    notes = _NOTES + _COUPLED_NOTES * (len(site.crossings) > 1)
    plan = draw(site, named=True)
    width, height = plan.width, plan.height + LINE * len(notes) + 26
    # The name is drawn nowhere, because no layout can be sure of the width of any text.
    name = "".join(letter if letter.isprintable() else " " for letter in site.name)
    head = (
        f'<svg xmlns="http://www.w3.org/2000/svg" class="plan" width="{width}" height="{height}" '
        f'viewBox="0 0 {width} {height}" role="img">',
        f"<title>Track plan of {escape(name)}</title>",
        f"<style>{asset('plan.css')}{_STYLE}</style>",
        rect("paper", 0, 0, width, height),
    )
    return "\n".join((*head, *plan.shapes, text(notes, 10, plan.height + 16, "start"), "</svg>\n"))
