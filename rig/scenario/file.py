"""A scenario as a file, so that one can be kept and played without Python."""

import re
from collections.abc import Iterable
from dataclasses import MISSING, fields
from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from rig.errors import UsageError, suggest
from rig.files.document import Document, Key, Misfit
from rig.model.fields import File, Model, NotNegative, Positive
from rig.model.parts import Side
from rig.model.site import Site
from rig.model.site_file import Count, Vehicles
from rig.scenario import events, routes
from rig.scenario.events import Edge, Event, TerminalFault
from rig.scenario.train import Accelerate, BackOut, Brake, SetBack, Stop, Train
from rig.units import seconds

SUFFIXES = (".yaml", ".yml")

Metres = Annotated[float, Field(ge=-1e5, le=1e5)]
"""Out from the road edge on the train's own side. Past that edge, they are negative."""


class MoveEntry(Model):
    move: str
    """The kind, such as `back-out`. The other keys are its arguments."""
    at_m: Metres | None = None
    """Out from the road edge on the train's own side; negative past that edge."""
    by_m: Metres | None = None
    to_m: Metres | None = None
    to_kmh: Positive | None = None
    lasting_s: Positive | None = None
    after_s: NotNegative | None = None
    last_axle: bool | None = None


class TrainEntry(Model):
    vehicles: str | Vehicles
    """A name from the rolling stock, or a count for each of several."""
    from_side: str
    """`a` or `b`, or with its track, as in `t2.a`."""
    speed_kmh: Positive | None = None
    starts_s: NotNegative | None = None
    standing_at_m: Metres | None = None
    platform: Count | None = None
    moves: tuple[MoveEntry, ...] = ()


class EdgeEntry(Model):
    signal: str
    edge: Literal["rises", "falls"] = "rises"
    count: Count = 1
    """Which of its edges, counted from when the controller is ready."""

    @model_validator(mode="before")
    @classmethod
    def _bare_signal(cls, value: Any) -> Any:
        return {"signal": value} if isinstance(value, str) else value


class EventEntry(Model):
    event: str
    """The kind, such as `false-occupation`. The other keys are its arguments."""
    at_s: NotNegative | None = None
    """From the start of the scenario or, with `after`, from that edge."""
    after: EdgeEntry | None = None
    """The edge that it waits for: a signal that rises, or these keys."""
    lasting_s: Positive | None = None
    crossing: Count | None = None
    """Which of several coupled crossings, counted from 1."""
    section: str | None = None
    last_to_pick_up: str | None = None
    sensor: str | None = None
    loop: str | None = None
    barrier: str | None = None
    lamp: str | None = None
    signal: str | None = None
    side: str | None = None
    platform: Count | None = None
    count: Count | None = None
    volts: NotNegative | None = None
    travel_s: Positive | None = None
    terminal: str | None = None
    value: float | None = None

    @model_validator(mode="after")
    def _timed(self) -> Self:
        if self.at_s is None and self.after is None:
            raise Misfit("is missing; or give after instead", "at_s")
        return self


class ScenarioFile(File):
    description: str = ""
    site: str | None = None
    """The `name` of the site that it is written for. `rig play` takes that site, and a run on
    another leaves the file out. An unknown name is noted in the record, and refused if it is nearly
    that of the run.
    """
    verifies: tuple[str, ...] = ()
    """Requirements, such as REL-2. Without any, the file can fail a row but makes none pass, and it
    needs every output wired.
    """
    until_s: Positive | None = None
    """When to end."""
    trains: tuple[TrainEntry, ...] = ()
    events: tuple[EventEntry, ...] = ()


def _by_name(kinds: Iterable[type]) -> dict[str, type]:
    return {re.sub(r"(?<=.)(?=[A-Z])", "-", kind.__name__).lower(): kind for kind in kinds}


MOVES = _by_name((Brake, Accelerate, Stop, BackOut, SetBack))
EVENTS = _by_name(
    kind
    for module in (events, routes)
    for name, kind in vars(module).items()
    if isinstance(kind, type) and issubclass(kind, Event)
    if kind not in (Event, TerminalFault) and name[0] != "_"
)


class Reader:
    """Turns the entries into the trains and events that a case would have written."""

    def __init__(self, source: Document, site: Site) -> None:
        self._source, self._site = source, site

    def parts(self, file: ScenarioFile) -> list[Train | Event]:
        found: list[Train | Event] = []
        for n, train in enumerate(file.trains):
            side = self._part("from_side", train.from_side, self._site, ("trains", n))
            moves = [
                self._make(MOVES, "move", move, side, ("trains", n, "moves", k))
                for k, move in enumerate(train.moves)
            ]
            given = train.model_dump(exclude_none=True) | {"moves": moves}
            found.append(self._built(Train, given, self._site, side, ("trains", n)))
        for n, event in enumerate(file.events):
            found.append(self._make(EVENTS, "event", event, self._site.sides[0], ("events", n)))
        return found

    def _make(self, kinds: dict[str, type], word: str, entry: Model, side: Side, key: Key) -> Any:
        given = entry.model_dump(exclude_none=True)
        name = given.pop(word)
        if name not in kinds:
            raise self._source.error(f"unknown {word}. {suggest(name, kinds)}", *key, word)
        crossings = self._site.crossings
        if (number := given.get("crossing", 1)) > len(crossings):
            raise self._source.error(f"the site has {len(crossings)}", *key, "crossing")
        return self._built(kinds[name], given, crossings[number - 1], side, key)

    def _built(self, kind: type, given: dict[str, Any], site: Site, side: Side, key: Key) -> Any:
        """A key is the argument's name, with its unit."""
        takes = {field.name: field.default is MISSING for field in fields(kind)}
        arguments = {}
        for name, value in given.items():
            argument = name.removesuffix("_s").removesuffix("_m")
            argument = "terminal_name" if name == "terminal" else argument
            if argument not in takes:
                raise self._source.error("does not belong to this kind", *key, name)
            if name.endswith("_s"):
                value = seconds(value)
            elif name == "after":
                signals = (*site.own_stimuli, *site.own_responses, *site.own_absent)
                if value["signal"] not in signals and value["signal"] in site.harness.signals:
                    cause = f"give a signal, not the terminal {site.harness.label(value['signal'])}"
                    raise self._source.error(cause, *key, name)
                self._one_of(dict.fromkeys(signals), value["signal"], site, (*key, name))
                value = Edge(value["signal"], value["edge"] == "rises", value["count"])
            elif name.endswith("_m"):
                value = side.at(value)
            arguments[argument] = site if name == "crossing" else self._part(name, value, site, key)
        if lacking := [name for name, needed in takes.items() if needed and name not in arguments]:
            known = (*MoveEntry.model_fields, *EventEntry.model_fields)
            stem = lacking[0].removesuffix("_name")
            spelt = next(n for n in known if n in (stem, f"{stem}_m", f"{stem}_s"))
            raise self._source.error("is missing", *key, spelt)
        try:
            return kind(**arguments)
        except UsageError as error:
            raise self._source.error(str(error), *key) from None

    def _part(self, name: str, value: Any, site: Site, key: Key) -> Any:
        """The part of the site that a value names. Other values are passed on."""
        sides = {each: side for side in site.sides for each in (str(side), side.label)}
        sections = (*site.sections, *(side.release for side in site.sides))
        parts: Iterable[object] | None = {
            "section": sections,
            "last_to_pick_up": sections,
            "sensor": site.sensors,
            "loop": site.loops,
            "barrier": site.barriers,
            "lamp": site.lamps,
            "signal": (*site.own_stimuli, *site.own_absent, *site.analogue_stimuli),
            "terminal": (*site.harness.inputs, *site.harness.output_terminals),
        }.get(name)
        if name.endswith("side"):
            known: dict[str, object] = dict(sides)
        elif parts is not None:
            known = {str(part): part for part in parts}
        else:
            return value
        return self._one_of(known, value, site, (*key, name))

    def _one_of(self, known: dict[str, Any], value: str, site: Site, key: Key) -> Any:
        if value not in known:
            owner = "the harness" if key[-1] == "terminal" else f"site '{site.name}'"
            raise self._source.error(f"{owner} has no '{value}'. {suggest(value, known)}", *key)
        return known[value]
