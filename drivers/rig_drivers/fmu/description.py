"""Opens an FMU, and finds the terminals among its variables."""

import math
import re
import zipfile
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import fmpy

from rig.errors import UsageError, suggest

_USUAL_STEP_S = 0.01
_REAL = ("Real", "Float64", "Float32")
_KINDS = (("input", ("Boolean",)), ("output", ("Boolean",)), ("input", _REAL), ("output", _REAL))
_MOST_NAMED = 6


@dataclass(frozen=True)
class Terminal:
    name: str
    reference: int
    type: str


@dataclass(frozen=True)
class Description:
    folder: Path
    version: int
    identifier: str
    token: str
    start_s: float
    step_s: float
    terminals: list[list[Terminal]]
    """The inputs, the outputs, and the analogue ones of each."""
    undriven: list[str]

    @property
    def remark(self) -> str:
        left = f"; inputs left at their start values: {_some(self.undriven)}" * bool(self.undriven)
        return f"FMI {self.version}, in steps of {self.step_s * 1000:g} ms{left}"


def describe(file: Path, folder: Path, wanted: Sequence[Sequence[str]], hint: str) -> Description:
    model = _unpacked(file, folder)
    if not model.fmiVersion.startswith(("2.", "3.")):
        raise UsageError(f"it is of FMI {model.fmiVersion}; export it as FMI 2 or 3")
    if not model.coSimulation:
        kind = "model exchange" if model.modelExchange else "scheduled execution"
        raise UsageError(f"it offers {kind} only; export it for co-simulation")
    version, identifier = int(model.fmiVersion[0]), model.coSimulation.modelIdentifier
    platform = fmpy.platform if version == 2 else fmpy.platform_tuple
    library = f"binaries/{platform}/{identifier}{fmpy.sharedLibraryExtension}"
    if not (folder / library).is_file():
        has = ", ".join(sorted(each.name for each in folder.glob("binaries/*"))) or "none"
        raise UsageError(
            f"it has no binary for this platform, {library}. It has binaries for: {has}"
        )
    terminals = _terminals(model.modelVariables, wanted, hint)
    driven = {(each.type, each.reference) for each in (*terminals[0], *terminals[2])}
    undriven = [
        each.name
        for each in model.modelVariables
        if each.causality == "input" and (each.type, each.valueReference) not in driven
    ]
    start_s = _figure(model.defaultExperiment, "startTime", -math.inf)
    step_s = _figure(model.defaultExperiment, "stepSize", 1e-6) or _USUAL_STEP_S
    return Description(
        folder, version, identifier, model.guid or "", start_s, step_s, terminals, undriven
    )


def _unpacked(file: Path, folder: Path) -> Any:
    try:
        if not folder.exists():
            with zipfile.ZipFile(file) as archive:
                if "modelDescription.xml" not in archive.namelist():
                    raise UsageError("not an FMU: the archive has no modelDescription.xml")
            fmpy.extract(file, folder)
        # Exporters break the schema in ways that do no harm here.
        return fmpy.read_model_description(folder, validate=False)
    except UsageError:
        raise
    except zipfile.BadZipFile as error:
        raise UsageError(f"not an FMU, which is a zip archive: {error}") from None
    except OSError as error:
        raise UsageError(f"cannot be read: {error.strerror or error}") from None
    except Exception as error:  # FMPy has no class for its own
        raise UsageError(f"not an FMU that can be read: {error}") from None


def _figure(experiment: Any, name: str, least: float) -> float:
    """0 if it is not given."""
    text = getattr(experiment, name, None) or 0
    try:
        figure = float(text)
    except ValueError:
        figure = math.nan
    if not math.isfinite(figure) or (figure and figure < least):
        raise UsageError(f"the {name} of its default experiment cannot be used: {text}")
    return figure


def _spelling(name: str) -> str:
    """A harness can spell no white space and no brackets: `In[2]` is `In.2` there."""
    return re.sub(r"[\s(){}]", "_", re.sub(r"[\[,]\s*", ".", re.sub(r"[\]']", "", name)))


def _terminals(
    variables: list[Any], wanted: Sequence[Sequence[str]], hint: str
) -> list[list[Terminal]]:
    by_name = {_spelling(each.name): each for each in variables}
    by_name |= {each.name: each for each in variables}
    # In FMI 2 an alias is a variable of its own, and only one of a set is an input.
    roles = {(each.type, each.valueReference, each.causality) for each in variables}
    everything = [name for names in wanted for name in names]
    if lacking := [name for name in everything if name not in by_name]:
        close = suggest(lacking[0], by_name.keys() - everything)
        close = f"{close} " * close.endswith("?")
        raise UsageError(
            f"it lacks the variable{'s' * (len(lacking) > 1)} {_some(lacking)}. {close}{hint}"
        )
    found: list[list[Terminal]] = []
    for (causality, types), names in zip(_KINDS, wanted, strict=True):
        found.append([])
        for name in names:
            own = by_name[name]
            if own.type not in types or own.shape:
                has = f"an array of {own.type}" if own.shape else own.type
                raise UsageError(
                    f"the variable '{own.name}' is {has}, and must be {' or '.join(types)}"
                )
            if (own.type, own.valueReference, causality) not in roles:
                cause = f"has the causality {own.causality}, and must be an {causality}"
                raise UsageError(f"the variable '{own.name}' {cause}")
            found[-1].append(Terminal(name, own.valueReference, own.type))
    first: dict[tuple[str, int], str] = {}
    for each in (*found[0], *found[2]):
        if (other := first.setdefault((each.type, each.reference), each.name)) != each.name:
            raise UsageError(f"the inputs '{other}' and '{each.name}' are one variable")
    return found


def _some(names: Sequence[str]) -> str:
    more = len(names) - _MOST_NAMED
    return ", ".join(f"'{name}'" for name in names[:_MOST_NAMED]) + f" and {more} more" * (more > 0)
