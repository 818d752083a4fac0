"""One instance of an FMU, stepped on a grid of its own.

A step takes the inputs that hold at its start, and its outputs show at its end.
"""

import ctypes
import mmap
from collections.abc import Sequence
from functools import lru_cache, partial
from typing import Any

from fmpy.fmi2 import FMU2Slave
from fmpy.fmi3 import FMU3Slave

from rig_drivers.fmu.description import Description, Terminal

_WARNING = 1
_STATUS = {2: "discard", 3: "error", 4: "fatal", 5: "pending"}

Inputs = tuple[str, ...]
"""As a request has them: the bits, and each analogue value."""


class GaveUp(Exception):
    """The unit cannot or will not go on."""


class Unit:
    """FMPy loads, instantiates and ends it. The calls of each step go straight to the library,
    with arguments that are made once."""

    def __init__(self, description: Description, clock: mmap.mmap) -> None:
        self._description = own = description
        self._fmu = (FMU2Slave if own.version == 2 else FMU3Slave)(
            guid=own.token, modelIdentifier=own.identifier, unzipDirectory=str(own.folder)
        )
        self._fmu.instantiate()
        self._point, start, step = (ctypes.c_double.from_buffer(clock, 8 * n) for n in range(3))
        self._point.value, start.value, step.value = (
            own.start_s - own.step_s,
            own.start_s,
            own.step_s,
        )
        self._ends = ctypes.c_bool()
        event, early, last = ctypes.c_bool(), ctypes.c_bool(), ctypes.c_double()
        answers = [ctypes.byref(each) for each in (event, self._ends, early, last)]
        self._do_step = self._bound("DoStep", self._point, step, 1, *answers * (own.version == 3))
        inputs, outputs, analogue_inputs, analogue_outputs = own.terminals
        self._setters = [self._access("Set", inputs, "Boolean")]
        self._setters += [self._access("Set", [each], each.type) for each in analogue_inputs]
        self._getters = [self._access("Get", outputs, "Boolean")]
        self._getters += [self._access("Get", [each], each.type) for each in analogue_outputs]
        self._steps = self._now = 0
        self._given: Inputs | None = None
        self._sampled: Inputs = ()
        self.is_initialised = False

    def _bound(self, name: str, *arguments: Any) -> "partial[int]":
        function = self._fmu.dll[f"fmi{self._description.version}{name}"]
        return partial(function, ctypes.c_void_p(self._fmu.component), *arguments)

    def _access(
        self, verb: str, terminals: Sequence[Terminal], kind: str
    ) -> "tuple[partial[int], Any]":
        """The call, and the array that it reads or fills."""
        is_3, count = self._description.version == 3, len(terminals)
        types: dict[str, Any] = {"Float32": ctypes.c_float}
        types["Boolean"] = ctypes.c_bool if is_3 else ctypes.c_int
        values = (types.get(kind, ctypes.c_double) * count)()
        references = (ctypes.c_uint * count)(*(each.reference for each in terminals))
        size = ctypes.c_size_t(count)
        return self._bound(verb + kind, references, size, values, *[size] * is_3), values

    def initialise(self, inputs: Inputs | None) -> None:
        """With None, the inputs keep their start values."""
        fmu, own = self._fmu, self._description
        if own.version == 2:
            fmu.setupExperiment(startTime=own.start_s)
            fmu.enterInitializationMode()
        else:
            fmu.enterInitializationMode(startTime=own.start_s)
        if inputs is not None:
            self._set(inputs)
        fmu.exitInitializationMode()
        self._given = (
            None  # some units put their start values back as they end their initialisation
        )
        self.is_initialised = True
        for get, _ in self._getters:
            _require(get, get())

    def _set(self, inputs: Inputs) -> None:
        for n, (put, values) in enumerate(self._setters):
            if self._given is None or inputs[n] != self._given[n]:
                values[:] = [float(inputs[n])] if n else [bit == "1" for bit in inputs[n]]
                _require(put, put())
        self._given = inputs

    def run(self, until: int, inputs: Inputs) -> int:
        """To the end of the first step that changes an output, or else to `until`."""
        start_s, step_s = self._description.start_s, self._description.step_s
        steps, step = self._steps, step_s * 1e6
        if self._now == round(steps * step):
            self._sampled = inputs
        point, do_step, ends = self._point, self._do_step, self._ends
        shown = [(get, values, bytes(values)) for get, values in self._getters]
        self._now = until
        while (due := round((steps + 1) * step)) <= self._now:
            if self._sampled != self._given:
                self._set(self._sampled)
            point.value = start_s + steps * step_s
            if (status := do_step()) or ends:
                _require(do_step, status)
                if ends:
                    raise GaveUp("fmi3DoStep asked to terminate the simulation")
            steps += 1
            self._sampled = inputs
            for get, values, before in shown:
                if status := get():
                    _require(get, status)
                if bytes(values) != before:
                    self._now = due
        self._steps = steps
        return self._now

    @property
    def outputs(self) -> str:
        levels, *analogue = (values for _, values in self._getters)
        bits = _bits(bytes(levels), ctypes.sizeof(levels._type_))
        return " ".join([bits, *(repr(values[0]) for values in analogue)])

    def end(self) -> None:
        if self.is_initialised:
            self._fmu.terminate()
        self._fmu.freeInstance()


@lru_cache(maxsize=1024)
def _bits(raw: bytes, width: int) -> str:
    return "".join("01"[any(raw[n : n + width])] for n in range(0, len(raw), width))


def _require(call: "partial[int]", status: int) -> None:
    if not 0 <= status <= _WARNING:
        raise GaveUp(f"{call.func.__name__} returned {_STATUS.get(status, status)}")
