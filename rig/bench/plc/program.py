"""The PLC's program for a bench, in Structured Text."""

import re
import zlib
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import jinja2

from rig.bench.plc import registers
from rig.bench.plc.layout import PROPPED, STUCK, Layout, mask
from rig.model.expression import Expression
from rig.sim.plc import Project
from rig.sim.st.declarations import COMMENT


@dataclass(frozen=True)
class Program:
    text: str
    checksum: int
    """Of all that it does. Names are only in comments, and do not count."""


def program_for(layout: Layout) -> Program:
    code = "".join(COMMENT.sub("", _render(layout, 0)).split())
    checksum = zlib.crc32(code.encode())
    return Program(_render(layout, checksum), checksum)


def project_for(layout: Layout) -> Project:
    """For `rig serve`."""
    text = program_for(layout).text
    return Project(text, layout.cycle, layout.entry.registers_at, layout.bench.wires)


def _render(layout: Layout, checksum: int) -> str:
    channels = {wire.signal: wire.channel for wire in layout.sensed}

    def response(name: str) -> str:
        return _compiled(layout.response(name), lambda each: _bit("heard", 0, channels[each]))

    def stimulus(terminal: str) -> str:
        return _compiled(
            layout.site.harness.inputs[terminal],
            lambda each: _bit("state", layout.signals.first, layout.bits[each]),
        )

    environment = jinja2.Environment(
        trim_blocks=True, keep_trailing_newline=True, undefined=jinja2.StrictUndefined
    )
    environment.filters |= {"hex": _hex, "plain": _plain}
    template = Path(__file__).with_name("program.st.j2").read_text(encoding="utf-8")
    header = {"magic": registers.MAGIC, "version": registers.VERSION}
    return environment.from_string(template).render(
        {name: getattr(registers, name) for name in ("MAGIC", "VERSION", "Mode", "Fault")},
        layout=layout,
        header=registers.HEADER.pack(header | {"layout": checksum, "cycle": layout.cycle}),
        status=layout.status.offsets(layout.status_at),
        command=registers.COMMAND.offsets(layout.command_at),
        setting=registers.SETTING.offsets(),
        change=registers.CHANGE.offsets(),
        STUCK=STUCK,
        PROPPED=PROPPED,
        mask=mask,
        response=response,
        stimulus=stimulus,
    )


def _compiled(expression: Expression, bit: Callable[[str], str]) -> str:
    if expression.name:
        return f"({bit(expression.name)}) {'<>' if expression.kind == 'name' else '='} 16#0000"
    parts = (f"({_compiled(each, bit)})" for each in expression.operands)
    return f" {expression.kind.upper()} ".join(parts) or str(expression.kind == "and").upper()


def _bit(array: str, first: int, n: int) -> str:
    return f"{array}[{first + n // 16}] AND {_hex(1 << n % 16)}"


def _hex(word: int) -> str:
    return f"16#{word:04X}"


def _plain(name: str) -> str:
    """Nothing in a name may end the comment that it stands in."""
    return re.sub(r"[^A-Za-z0-9 _.:+-]", "_", name)
