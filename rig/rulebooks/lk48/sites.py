"""What an LK-48 has, and what it cannot have."""

from collections.abc import Iterator

from rig.model.rulebook import Objection
from rig.model.site_file import Operation, SiteFile

_HAS = ("status-led", "release-rail")
_LACKS = (
    *("supervision", "yellow-aspect", "undirected-activation", "habits"),
    *("major-battery", "major-road-light", "major-signal-lamp"),
)


def features(_: SiteFile) -> dict[str, bool]:
    return dict.fromkeys(_HAS, True) | dict.fromkeys(_LACKS, False)


def objections(file: SiteFile, has: set[str]) -> Iterator[Objection]:
    yield "directed-activation" in has, "tracks", "an LK-48 has rail contacts: give contact_m"
    yield (
        file.detection.release != "single-circuit",
        "detection.release",
        "an LK-48 has one release rail: write single-circuit",
    )
    for present, key in (
        (file.barriers, "barriers"),
        (file.road.street_lights_s, "road.street_lights_s"),
        ("disorder-signal" in has, "tracks"),
        (file.display, "display"),
        (file.operation != Operation(), "operation"),
        (file.values.timer_1_s, "values.timer_1_s"),
        (file.values.motorist_s, "values.motorist_s"),
        (file.values.reserve_filaments, "values.reserve_filaments"),
    ):
        yield present, key, "an LK-48 has only road lights, bells, white signals and two keys"
