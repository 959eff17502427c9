"""Bytes to text: gzip, encodings and line ends, a block at a time."""

import codecs
import gzip
import io
import re
import zlib
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import IO, cast

from .. import limits
from ..findings import Unreadable

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_UTF_8_LETTER = re.compile(rb"\xc2[\xa0-\xbf]|\xc3[\x80-\xbf]|\xe2[\x80\x82][\x80-\xbf]")
_OTHER_FORMATS = {
    b"PK\x03\x04": "a workbook or a zip file",
    b"PAR1": "a Parquet file",
    b"\xd0\xcf\x11\xe0": "an old or protected Excel file",
}


@dataclass(frozen=True)
class TextFile:
    """A file whose every byte is known to decode. `size` is unpacked."""

    path: Path
    encoding: str
    size: int
    is_packed: bool
    has_mixed_line_ends: bool

    @property
    def is_plain(self) -> bool:
        """Whether DuckDB can read it as it is."""
        return self.encoding.startswith("utf-8") and not self.is_packed and not self.has_mixed_line_ends

    def open(self) -> IO[str]:
        """Every kind of line end reads as a newline."""
        return io.TextIOWrapper(_open(self.path), self.encoding)


def read_text(path: Path, most_bytes: int) -> str:
    with inspect_text(path, most_bytes).open() as file:
        return file.read()


def inspect_text(path: Path, most_bytes: int, stated: str = "") -> TextFile:
    """A file with no mark and no stated encoding is UTF-8 if all of it can be, and otherwise Windows-1252."""
    try:
        with _open(path) as file:
            start, is_packed = file.read(64), isinstance(file, gzip.GzipFile)
        if is_packed:
            most_bytes = min(most_bytes, max(limits.GZIP_FREE_BYTES, limits.GZIP_RATIO * path.stat().st_size))
        for encoding in _encodings(start, stated):
            try:
                return TextFile(path, encoding, *_scan(path, encoding, most_bytes, is_packed))
            except UnicodeError:
                continue
    except (gzip.BadGzipFile, EOFError, zlib.error):
        raise Unreadable("is a damaged or unfinished gzip file. Pack it again.") from None
    if stated:
        raise Unreadable(f"is not text in {stated}, which the setting encoding gives.")
    raise Unreadable("is not text in UTF-8, UTF-16 or Windows-1252. Save it again as CSV UTF-8, or set its encoding.")


def _open(path: Path) -> IO[bytes]:
    with path.open("rb") as file:
        is_packed = file.read(2) == b"\x1f\x8b"
    return cast(IO[bytes], gzip.open(path)) if is_packed else path.open("rb")


def _encodings(start: bytes, stated: str) -> list[str]:
    for signature, what in _OTHER_FORMATS.items():
        if start.startswith(signature):
            raise Unreadable(f"is not text: it is {what}. Give it the right suffix, or save it as CSV or .xlsx.")
    for mark, encoding in _MARKS:
        if start.startswith(mark):
            return [encoding]
    if stated:
        return [codecs.lookup(stated).name]
    if start.count(0) > len(start) / 4:
        return ["utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"]
    return ["utf-8", "cp1252"]


def _scan(path: Path, encoding: str, most_bytes: int, is_packed: bool) -> tuple[int, bool, bool]:
    decoder = codecs.getincrementaldecoder(encoding)()
    size, line_ends, held = 0, set(), ""
    for block in _blocks(path):
        size += len(block)
        if size > most_bytes:
            verb = "unpacks to" if is_packed else "is"
            raise Unreadable(f"{verb} more than {limits.size(most_bytes)}, which is the limit for it.")
        text = held + decoder.decode(block)
        if encoding == "cp1252" and _UTF_8_LETTER.search(block):
            raise Unreadable("mixes UTF-8 with another encoding, so its accents would be garbled. Save it as UTF-8.")
        if "\0" in text:
            raise Unreadable("is not text: it holds zero bytes. Save it again as CSV UTF-8.")
        if len(block) == limits.LINE_BYTES and "\n" not in text and "\r" not in text:
            raise Unreadable(f"has a line of over {limits.size(limits.LINE_BYTES)}, which is the limit.")
        # A block may end between the two characters of a Windows line end.
        text, held = (text[:-1], "\r") if text.endswith("\r") else (text, "")
        if "\r" in text:
            line_ends.add("windows" if text.count("\r") == text.count("\n") == text.count("\r\n") else "odd")
        elif "\n" in text:
            line_ends.add("unix")
    decoder.decode(b"", final=True)
    return size, is_packed, "odd" in line_ends or len(line_ends) > 1 or bool(held)


def _blocks(path: Path) -> Iterator[bytes]:
    with _open(path) as file:
        while block := file.read(limits.LINE_BYTES):
            yield block
