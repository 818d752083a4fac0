"""The Danish and English words of an I/O list."""

from rig.files.table import fold


def _listed(text: str) -> tuple[str, ...]:
    return tuple(word.strip() for word in text.split(","))


def _folded(text: str) -> frozenset[str]:
    return frozenset(map(fold, _listed(text)))


HEADINGS = {
    "signal": _listed("signal, signalnavn, signal name, signaler, signals"),
    "address": _listed(
        "address, adresse, addr, adr, I/O address, I/O-adresse, Modbus address, Modbus-adresse, "
        "PLC address, PLC-adresse, hex address, hex-adresse, address hex, adresse hex"
    ),
    "direction": _listed("direction, retning, dir, in/out, ind/ud, input/output, indgang/udgang"),
    "type": _listed("type, I/O, I/O type, signal type, I/U, DI/DO"),
    "rack": _listed("rack, rack name, racknavn, rack no, rack nr"),
    "inverted": _listed(
        "inverted, inverteret, invert, inverter, invers, inv, negated, negeret, omvendt, "
        "invertering, inversion, negering, active low, aktiv lav, NC, NO/NC, NC/NO, "
        "polarity, polaritet"
    ),
    "label": _listed("label, mærke, mærkning, etiket"),
    "delay": _listed("delay, forsinkelse, delay ms, forsinkelse ms"),
    "least delay": _listed("min delay, delay min, min forsinkelse, forsinkelse min"),
    "most delay": _listed(
        "max delay, delay max, max forsinkelse, forsinkelse max, maks forsinkelse, forsinkelse maks"
    ),
}
FALLBACKS = {
    "signal": _listed("name, navn, tag, tag name, symbol"),
    "address": _listed("channel, kanal"),
    "inverted": _listed("contact type, kontakttype"),
    "label": _listed("terminal, klemme, klemmenr, terminal no"),
}
"""These count only where the list has none of the key's own headings."""
EXPORTS = {
    "signal": _listed("name, mapped variable"),
    "address": _listed("logical address, IEC address"),
}
"""Of TIA Portal and CODESYS. These count only where no header is found without them."""

SPARE = _folded("spare, reserve, ledig, fri, free, unused, not used, ubrugt, ikke brugt, -")
INPUT = _folded("in, input, i, DI, digital input, digital in, ind, indgang, digital indgang")
OUTPUT = _folded(
    "out, output, o, q, u, DO, DQ, digital output, digital out, ud, udgang, digital udgang"
)
TO_CONTROLLER = _folded("to controller, til styring")
FROM_CONTROLLER = _folded("from controller, fra styring")
DIRECTIONS = INPUT | OUTPUT | TO_CONTROLLER | FROM_CONTROLLER
BREAK_CONTACT = _folded("NC, normally closed, bryde, brydekontakt, active low, aktiv lav")
INVERTED = BREAK_CONTACT | _folded("yes, y, ja, j, x, 1, true, sand, inverted, inverteret, inv")
UPRIGHT = _folded(
    "no, n, nej, 0, false, falsk, normal, normally open, slutte, sluttekontakt, active high, "
    "aktiv høj"
)
