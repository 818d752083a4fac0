"""A4 pages of headings, paragraphs and tables, on which no text is dropped."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from importlib.resources import files

from fpdf import FPDF
from fpdf.fonts import TTFFont

from rig.report.protocol.words import Words

Colour = tuple[int, int, int]

INK: Colour = (29, 36, 43)
QUIET: Colour = (90, 102, 114)
FAINT: Colour = (205, 211, 217)
RED: Colour = (189, 35, 35)
GREEN: Colour = (29, 122, 62)
AMBER: Colour = (138, 97, 0)
PALE: Colour = (238, 241, 244)

LEFT, WIDTH, TOP, BOTTOM = 20, 176, 26, 278
"""Millimetres, as all lengths here. The left margin has room for punched holes."""

_FONT = "Source Sans Pro"
_LEADING = 0.44
"""Millimetres of line for each point of type."""
_GUTTER = 2
_UNBROKEN = re.compile(r"[^ ]+(?:(?<=\d) (?:s|m|V|Ah|km/h)\b[^ ]*)? *| +")
"""A word, or a figure with its unit."""
_KEPT_TOGETHER = 60


@dataclass(frozen=True)
class Text:
    words: str
    bold: bool = False
    colour: Colour = INK
    size: float = 8.5


BLANK = Text("_" * 48, colour=QUIET)

Cell = Text | str
_HeadLine = tuple[Sequence[float], Sequence[str]]


def small(words: str) -> Text:
    return Text(words, colour=QUIET, size=7.5)


def colour_of(verdict: str) -> Colour:
    return {"pass": GREEN, "fail": RED, "does not verify": RED}.get(verdict, AMBER)


def verdict(word: str, size: float = 8.5, say: Words | None = None) -> Text:
    return Text((say or Words()).key(word).upper(), True, colour_of(word), size)


class Sheet:
    """Lays text out itself, because fpdf2 refuses a row that is taller than a page."""

    def __init__(self, say: Words | None = None) -> None:
        self.say = say or Words()
        self.contents: list[tuple[str, int]] = []
        """Each heading, and its page."""
        self.spelt_out: set[str] = set()
        """The characters that could not be printed."""
        self.pdf = pdf = FPDF(format="A4")
        pdf.set_lang(self.say.language)
        pdf.set_auto_page_break(False)
        pdf.alias_nb_pages(None)  # type: ignore[arg-type]  # it would replace "{nb}" in any text
        self._widths: dict[bool, dict[str, float]] = {}
        for style, name in (("", "Regular"), ("B", "Semibold")):
            path = files("font_source_sans_pro") / "files" / f"SourceSansPro-{name}.ttf"
            pdf.add_font(_FONT, style, str(path))
            pdf.set_font(_FONT, style)
            font = pdf.current_font
            assert isinstance(font, TTFFont)
            self._widths[bool(style)] = {chr(c): font.cw[c] / 1000 / pdf.k for c in font.cmap}
        self._head: Sequence[_HeadLine] = ()
        self.y: float = TOP
        pdf.add_page()

    def _printable(self, text: Text) -> str:
        """What the font lacks, or would show as nothing, is spelt as its code point."""
        known = self._widths[text.bold]
        words = unicodedata.normalize("NFC", text.words).replace("\t", " ")
        lacking = {c for c in set(words) if c not in known or unicodedata.category(c)[0] == "C"}
        self.spelt_out |= lacking
        return words.translate({ord(c): f"<U+{ord(c):04X}>" for c in lacking})

    @property
    def warning(self) -> str:
        codes = ", ".join(f"U+{ord(c):04X}" for c in sorted(self.spelt_out))
        return (
            codes and f"WARNING: the font lacks {codes}; each is printed as <U+…>, by its number."
        )

    def verdict(self, word: str, size: float = 8.5) -> Text:
        return verdict(word, size, self.say)

    def width_of(self, text: Text) -> float:
        return sum(map(self._widths[text.bold].__getitem__, self._printable(text))) * text.size

    def wrapped(self, text: Text, width: float) -> Iterator[Text]:
        widths = self._widths[text.bold]

        def styled(words: str) -> Text:
            return Text(words, text.bold, text.colour, text.size)

        for paragraph in text.words.splitlines() or [""]:
            line, used = "", 0.0
            for word in _UNBROKEN.findall(self._printable(styled(paragraph))):
                length = sum(widths[c] for c in word.rstrip()) * text.size
                for piece in [word] if length <= width else word:
                    needed = length if length <= width else widths[piece] * text.size
                    if line and used + needed > width:
                        yield styled(line.rstrip())
                        line, used = "", 0
                    line += piece
                    used += sum(widths[c] for c in piece) * text.size
            yield styled(line.rstrip())

    def put(self, x: float, baseline: float, text: Text) -> None:
        if text.words:
            self.pdf.set_font(_FONT, "B" * text.bold, text.size)
            self.pdf.set_text_color(*text.colour)
            self.pdf.text(x, baseline, self._printable(text))

    def box(self, x: float, y: float, width: float, height: float, colour: Colour) -> None:
        self.pdf.set_fill_color(*colour)
        self.pdf.rect(x, y, width, height, "F")

    def rule(self, colour: Colour = FAINT) -> None:
        self.box(LEFT, self.y + 0.6, WIDTH, 0.15, colour)
        self.y += 1.2

    def need(self, height: float) -> None:
        """Turns the page unless there is this much room, and repeats a table's head."""
        if self.y + height > BOTTOM and self.y > TOP:
            self.new_page()
            if self._head:
                self.table_head(*self._head)

    def new_page(self) -> None:
        self.pdf.add_page()
        self.y = TOP

    def turn_to(self, page: int) -> None:
        self.pdf.page = page
        # fpdf2 skips a font or a colour that it takes to be set, as it was on the last page.
        self.pdf.set_font(_FONT, "", 1)
        self.pdf.set_fill_color(255, 255, 254)

    def heading(self, words: str, room: float = 22) -> None:
        self.end_table()
        self.y += 4
        self.need(7 + room)
        self.contents.append((f"{len(self.contents) + 1}  {words}", self.pdf.page))
        self.pdf.set_y(self.y)
        self.pdf.start_section(words)
        self.row([WIDTH], [Text(self.contents[-1][0], bold=True, size=12)])
        self.y += 1

    def fact(self, label: str, value: Cell | None, width: float = 42) -> None:
        """Without a value, there is a line to write it on."""
        self.y += 0 if value else 2.5
        self.row([width, WIDTH - width], [Text(label, colour=QUIET), value or BLANK])
        self.y += 0.6

    def fields(self, left: float, *fields: tuple[float, str]) -> None:
        """Lines to write on, each with its width and its label."""
        self.need(14)
        self.y += 9
        for width, label in fields:
            self.box(LEFT + left, self.y, width - 4, 0.2, INK)
            self.put(LEFT + left, self.y + 3.2, Text(label, colour=QUIET, size=7))
            left += width
        self.y += 4.5

    def indented(self, left: float, text: Cell, room: float = 0) -> None:
        if text if isinstance(text, str) else text.words:
            self.row([left, WIDTH - left], ["", text], room)

    def stamp(self, subject: str, verdict: Text, flags: Sequence[str], foot: str) -> None:
        """The head and the foot of every page."""
        title, *rest = self.wrapped(Text(subject, colour=QUIET), WIDTH - self.width_of(verdict) - 8)
        band = Text("  ·  ".join(flags), bold=True, colour=RED, size=9.5)
        band = replace(band, size=band.size * min((WIDTH - 4) / (self.width_of(band) or 1), 1))
        pages = self.pdf.pages_count
        for number in range(1, pages + 1):
            self.turn_to(number)
            self.put(LEFT, 13, replace(title, words=title.words + " …" * bool(rest)))
            page = Text(self.say("page {page} of {pages}", page=number, pages=pages))
            for y, text in ((13, verdict), (BOTTOM + 9, page)):
                self.put(LEFT + WIDTH - self.width_of(text), y, text)
            if flags:
                self.box(LEFT, 15.5, WIDTH, 6.5, (255, 244, 209))
                self.put(LEFT + 2, 20, band)
            else:
                self.box(LEFT, 15.5, WIDTH, 0.15, FAINT)
            self.box(LEFT, BOTTOM + 4.5, WIDTH, 0.15, FAINT)
            self.put(LEFT, BOTTOM + 9, Text(foot, colour=QUIET))

    def paragraph(self, text: Cell) -> None:
        self.row([WIDTH], [text])
        self.y += 1

    def table_head(self, *lines: _HeadLine) -> None:
        self.end_table()
        self.need(22)
        for number, (widths, titles) in enumerate(lines):
            self.row(widths, [Text(title, True, QUIET if number else INK) for title in titles])
        self.rule(INK)
        self._head = lines

    def end_table(self) -> None:
        self._head = ()

    def row(self, widths: Sequence[float], cells: Sequence[Cell], room: float = 0) -> None:
        """`room` is kept under it, for what belongs with it."""
        texts = [Text(cell) if isinstance(cell, str) else cell for cell in cells]
        columns = [list(self.wrapped(t, w - _GUTTER)) for t, w in zip(texts, widths, strict=True)]
        lines, leading = max(map(len, columns)), _LEADING * max(text.size for text in texts)
        self.need(min(lines * leading + room, _KEPT_TOGETHER))
        for number in range(lines):
            self.need(leading)
            for n, column in enumerate(columns):
                if number < len(column):
                    self.put(LEFT + sum(widths[:n]), self.y + 0.78 * leading, column[number])
            self.y += leading
