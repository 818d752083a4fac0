"""Tells how a text file was saved, without holding all of it."""

import codecs
from pathlib import Path
from typing import BinaryIO

from rig.errors import UsageError

_CHUNK = 1 << 20
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),  # before UTF-16, whose mark it starts with
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)


def unreadable(path: Path, error: OSError) -> UsageError:
    return UsageError(f"{path}: cannot be read: {error.strerror or error}")


def detect(path: Path, file: BinaryIO, max_lines: int) -> str:
    """The codec that decodes the whole of `file`."""
    file.seek(0)
    codec = _marked(file.read(256)) or "utf-8"
    line = _first_bad_line(path, file, codec, max_lines)
    if line is None:
        return codec
    # Where some of it is good UTF-8, Windows-1252 would garble that part without a word.
    may_be_windows = codec == "utf-8" and not _has_utf8_letters(file)
    if may_be_windows and _first_bad_line(path, file, "cp1252", max_lines) is None:
        return "cp1252"
    raise UsageError(f"{path}:{line}: not text in one encoding; save the file as UTF-8")


def _marked(start: bytes) -> str | None:
    for mark, codec in _MARKS:
        if start.startswith(mark):
            return codec
    # UTF-16 without a mark: every other byte of Latin text is zero.
    even, odd = start[::2].count(0), start[1::2].count(0)
    if max(even, odd) > max(len(start) / 4, 1) and min(even, odd) <= len(start) / 32:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _first_bad_line(path: Path, file: BinaryIO, codec: str, max_lines: int) -> int | None:
    file.seek(0)
    decoder = codecs.getincrementaldecoder(codec)()
    feeds = returns = 0
    while True:
        chunk = file.read(_CHUNK)
        try:
            text, bad = decoder.decode(chunk, final=not chunk), False
        except UnicodeDecodeError as error:
            text, bad = error.object[: error.start].decode(error.encoding, "ignore"), True
        text, zero, _ = text.partition("\0")
        feeds, returns = feeds + text.count("\n"), returns + text.count("\r")
        line = max(feeds, returns) + 1
        if zero:
            raise UsageError(f"{path}:{line}: not a text file: it holds a zero byte")
        if line - 1 > max_lines:
            raise UsageError(f"{path}: has more than {max_lines} lines")
        if bad or not chunk:
            return line if bad else None


def _has_utf8_letters(file: BinaryIO) -> bool:
    file.seek(0)
    chunks = iter(lambda: file.read(_CHUNK), b"")
    return not all(text.isascii() for text in codecs.iterdecode(chunks, "utf-8", "ignore"))
