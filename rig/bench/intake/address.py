"""What one address says on its own. What it means takes the whole list: see `channels`."""

import re
import unicodedata
from dataclasses import dataclass
from typing import Literal

from rig.files.table import Cell, shown

_BIT = re.compile(r"%?([IEQA])X? ?(\d{1,4})[.,](\d{1,2})", re.ASCII)
_REFERENCE = re.compile(r"([01])(\d{4,5})", re.ASCII)
_REGISTER = re.compile(r"[34]\d{4,5}|%[IQM][BWD]\d+(\.\d+)?", re.ASCII)
_NO_TERMINALS = {
    "in memory": re.compile(r"%(M[XBWDL]?|[TCZ]|DB\d+\.DB[XBWD])\d+(\.\d+)?", re.ASCII | re.I),
    "wider than a bit": re.compile(r"%[IEQA][BWDL]\d+(:P)?", re.ASCII | re.I),
}
_HEX = re.compile(r"(?:0X|16#|&H|\$)([\dA-F]{1,8})|([\dA-F]{1,8})H", re.ASCII)
_BARE_HEX = re.compile(r"[\dA-F]{1,8}", re.ASCII)
_PLAIN = re.compile(r"(?:D([IOQ])[ _-]?)?(\d{1,6})", re.ASCII)


@dataclass(frozen=True)
class Address:
    written: str
    notation: Literal["number", "modicon", "iec"]
    number: int
    """As written, with no base taken off. In IEC notation, the byte or word."""
    is_output: bool | None = None
    """Where the notation says."""
    bit: int = 0


def why_no_terminal(text: str) -> str | None:
    """Of what a PLC's table of variables holds beside its digital inputs and outputs."""
    return next((why for why, form in _NO_TERMINALS.items() if form.fullmatch(text)), None)


def parse(cell: Cell, hexadecimal: bool = False) -> Address:
    """Raises ValueError with the cause. With `hexadecimal`, bare digits are hex."""
    if isinstance(cell, float) and cell.is_integer():
        cell = int(cell)
    text = unicodedata.normalize("NFKC", str(cell)).upper().removeprefix("'")
    if found := _BIT.fullmatch(text):
        return Address(text, "iec", int(found[2]), found[1] in "QA", int(found[3]))
    if found := _HEX.fullmatch(text):
        return Address(str(cell), "number", int(found[1] or found[2], 16))
    if hexadecimal and _BARE_HEX.fullmatch(text):
        return Address(text, "number", int(text, 16))
    if found := _REFERENCE.fullmatch(text):
        return Address(text, "modicon", int(found[2]), found[1] == "0")
    if _REGISTER.fullmatch(text):
        raise ValueError(f"{shown(cell)} is a register; give the address of one bit")
    if found := _PLAIN.fullmatch(text):
        return Address(text, "number", int(found[2]), found[1] != "I" if found[1] else None)
    raise ValueError(
        f"{shown(cell)} is not an address; write it like 3, 0x1F, DI3, 10004, %IX0.3 or Q0.3"
    )
