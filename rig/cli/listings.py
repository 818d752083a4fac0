"""`rig sites` and `rig defects`."""

from typing import Annotated

import typer

from rig.errors import UsageError
from rig.files import library
from rig.model.catalogue import load_catalogue
from rig.model.site import load_site
from rig.moved import keep_former_names
from rig.sim.defects import applying_to, catalogue


def sites() -> None:
    """List the sites: the shipped ones, and those in config/sites."""
    broken = False
    for name in library.named("sites"):
        try:
            file = load_site(name).file
            print(f"{name}: {file.description or file.name} ({file.line_speed_kmh:g} km/h)")
        except UsageError as error:
            broken = True
            print(f"{name}: {error}")
    raise typer.Exit(2 if broken else 0)


def defects(
    site: Annotated[
        str | None, typer.Option(metavar="NAME|FILE", help="Only those that apply to one site.")
    ] = None,
) -> None:
    """List the faulty controllers that --defect and `rig qualify` know."""
    rows = list(load_catalogue().requirements)
    found = applying_to(load_site(site)) if site else catalogue().values()
    for each in sorted(found, key=lambda each: rows.index(each.requirement)):
        print(f"{each.name} ({each.requirement}) {each.text}")


keep_former_names(__name__)
