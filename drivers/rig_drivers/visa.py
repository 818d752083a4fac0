"""Supplies and meters through pyvisa. What to say to each is in its profile."""

import re
import time
from contextlib import suppress
from typing import Any

import pyvisa
from pyvisa.constants import Parity, StopBits

from rig.errors import BenchError, LinkDown
from rig.model.bench import InstrumentSpec
from rig.model.bench_file import SupplyEntry

# Aim-TTi replies carry a prefix ("V1 36.00") or a unit ("36.00V").
_NUMBER = re.compile(r"(?:[A-Z]\w* )?([-+]?\d+\.?\d*(?:E[-+]?\d+)?) ?[VA]?", re.IGNORECASE)
_OVERLOAD = 9e37
_PARITIES = {"N": Parity.none, "E": Parity.even, "O": Parity.odd}


class VisaInstrument:
    def __init__(self, spec: InstrumentSpec) -> None:
        self._entry, self._profile = spec.entry, spec.profile
        self._name = f"{spec.profile.kind} {spec.entry.resource}"
        self._serial = spec.serial if spec.entry.resource.upper().startswith("ASRL") else None
        self._pause_s, self._spoken_at = spec.pause_ms / 1000, 0.0
        self._session: Any = None

    def connect(self) -> str:
        # A socket resource opens even when the port refuses, so only an answer proves anything.
        name = self._talk("*IDN?", reply=True)
        for command in self._profile.setup:
            self._order(command)
        return name

    def set_output(self, volts: float | None) -> None:
        entry, profile = self._entry, self._profile
        assert isinstance(entry, SupplyEntry)
        if volts is None:
            self._order(profile.output_off)
        elif not 0 <= volts <= (entry.ceiling_v or 0):
            raise BenchError(
                f"{self._name}: {volts:g} V is above the {entry.ceiling_v or 0:g} V ceiling"
            )
        else:
            self._order(profile.set_amps, entry.current_limit_a)
            self._order(profile.set_volts, volts)
            self._order(profile.output_on)

    def volts(self) -> float:
        return self._measure(self._profile.measure_volts)

    def amps(self) -> float:
        return self._measure(self._profile.measure_amps or "")

    def close(self) -> None:
        session, self._session = self._session, None
        if session is not None:
            with suppress(pyvisa.Error, OSError):
                session.close()

    def _filled(self, template: str, value: float = 0) -> str:
        channel = getattr(self._entry, "channel", 1)
        return template.replace("{value}", f"{value:.3f}").replace("{channel}", str(channel))

    def _order(self, template: str | None, value: float = 0) -> None:
        command = self._filled(template or "", value)
        if not (query := self._profile.error_query):
            self._talk(command, reply=False)
            return
        if not re.match(r"[+-]?0\b", error := self._talk(command, query, reply=True)):
            raise BenchError(f"{self._name} refused '{command}': {error}")

    def _measure(self, template: str) -> float:
        query = self._filled(template)
        reply = self._talk(query, reply=True)
        if not (number := _NUMBER.fullmatch(reply)):
            self.close()
            raise BenchError(f"{self._name} answered '{query}' with {reply[:60]!r}")
        if abs(value := float(number[1])) >= _OVERLOAD:
            raise BenchError(f"{self._name} reads overload")
        return value

    def _open(self) -> None:
        profile, settings = self._profile, dict[str, Any]()
        if serial := self._serial:
            settings = {
                "baud_rate": serial.baud,
                "data_bits": serial.data_bits,
                "parity": _PARITIES[serial.parity],
                "stop_bits": StopBits.two if serial.stop_bits == 2 else StopBits.one,
            }
        self._session = pyvisa.ResourceManager("@py").open_resource(
            self._entry.resource,
            open_timeout=round(self._entry.timeout_ms),
            timeout=self._entry.timeout_ms + profile.busy_ms,
            read_termination=profile.read_termination,
            write_termination=profile.write_termination,
            **settings,
        )
        for command in profile.serial_setup if serial else ():
            self._send(command)

    def _send(self, message: str) -> None:
        time.sleep(max(self._spoken_at + self._pause_s - time.monotonic(), 0))
        self._session.write(message)
        self._spoken_at = time.monotonic()

    def _talk(self, *commands: str, reply: bool) -> str:
        # One message if it may be: a lone short write would wait 40 ms on the peer's delayed ACK.
        messages = commands if self._pause_s else [self._profile.write_termination.join(commands)]
        try:
            if self._session is None:
                self._open()
            for message in messages:
                self._send(message)
            answer = str(self._session.read()).strip() if reply else ""
            self._spoken_at = time.monotonic()
            return answer
        except Exception as error:  # pyvisa-py raises bare Exception when it cannot connect
            # After a time-out the next query would get this one's answer, and clear() can hang
            # for good. Only a new session is safe.
            self.close()
            cause = f"{self._name} gave no answer to '{commands[0]}': {error}"
            if len(commands) > 1:
                cause += " (if it drops a command that follows at once, set pause_ms)"
            raise LinkDown(cause) from None
