"""Bytes to text, a block of whole lines at a time."""

import codecs
import gzip
import io
import re
import zlib
from collections.abc import Iterator
from pathlib import Path

from .. import limits
from ..findings import Unreadable

_ENCODINGS = ["utf_8", "cp1252", "utf_16", "utf_16_le", "utf_16_be", "utf_32"]
LONG_LINE = f"has a line of over {limits.size(limits.LINE_BYTES)}, which is the limit."
_NOT_TEXT = "is not text in UTF-8, UTF-16 or Windows-1252. Save it again as CSV UTF-8, or set its encoding."
_MIXED = "mixes UTF-8 with another encoding, so its accents would be garbled. Save it as UTF-8."
_UTF_8_LETTER = re.compile(rb"\xc2[\xa0-\xbf]|\xc3[\x80-\xbf]|\xe2[\x80\x82][\x80-\xbf]")
_MARKS = (codecs.BOM_UTF8, codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)
_OTHER_FORMATS = {
    b"PK\x03\x04": "a workbook or a zip file",
    b"PAR1": "a Parquet file",
    b"\xd0\xcf\x11\xe0": "an old or protected Excel file",
}


def text_blocks(path: Path, most_bytes: int, stated: str = "") -> Iterator[str]:
    """Every line ends in a newline, whatever it ended in. ASCII reads alike in UTF-8 and Windows-1252, so the first
    block that has anything else settles the encoding.
    """
    encoding, decoder, rest = "", codecs.getincrementaldecoder("ascii")(), ""
    line_ends = io.IncrementalNewlineDecoder(None, translate=True)
    try:
        for block in _blocks(path, most_bytes):
            if not encoding and (stated or b"\0" in block or not block.isascii()):
                encoding = stated if stated and not block.startswith(_MARKS) else _encoding(block)
                decoder = codecs.getincrementaldecoder(encoding)()
            text = rest + line_ends.decode(decoder.decode(block, final=not block), final=not block)
            if "\0" in text or (encoding == "cp1252" and not block.isascii() and _UTF_8_LETTER.search(block)):
                raise Unreadable(_NOT_TEXT if "\0" in text else _MIXED)
            lines, end, rest = (text if block or not text else f"{text.removesuffix(chr(10))}\n").rpartition("\n")
            if len(rest) > limits.LINE_BYTES:
                raise Unreadable(LONG_LINE)
            yield (lines + end).removeprefix("\ufeff")
    except UnicodeError:
        raise Unreadable(f"is not text in {stated}, which the setting encoding gives." if stated else _MIXED) from None
    except (gzip.BadGzipFile, EOFError, zlib.error):
        raise Unreadable("is a damaged or unfinished gzip file. Pack it again.") from None


def _encoding(block: bytes) -> str:
    """The library's favourite among short files is often wrong, so of those that fit, the documented order decides."""
    from charset_normalizer import from_bytes

    found = from_bytes(block, cp_isolation=_ENCODINGS, threshold=1e9, preemptive_behaviour=False)
    fitting = (each for each in found if "\0" not in str(each) and ("\n" in str(each) or b"\n" not in block))
    for match in sorted(fitting, key=lambda each: min(_ENCODINGS.index(each.encoding), 2)):
        return match.encoding
    raise Unreadable(_NOT_TEXT)


def _blocks(path: Path, most_bytes: int) -> Iterator[bytes]:
    """The last is empty. None ends within a letter of UTF-8."""
    with path.open("rb") as stored:
        is_packed = stored.peek().startswith(b"\x1f\x8b")
        file = gzip.GzipFile(fileobj=stored) if is_packed else stored
        if is_packed:
            most_bytes = min(most_bytes, max(limits.GZIP_FREE_BYTES, limits.GZIP_RATIO * path.stat().st_size))
        for what in (what for start, what in _OTHER_FORMATS.items() if file.peek(4).startswith(start)):
            raise Unreadable(f"is not text: it is {what}. Give it the right suffix, or save it as CSV or .xlsx.")
        while block := file.read(limits.BLOCK_BYTES):
            if file.tell() > most_bytes:
                verb = "unpacks to" if is_packed else "is"
                raise Unreadable(f"{verb} more than {limits.size(most_bytes)}, which is the limit for it.")
            yield block if b"\0" in block else block + file.readline(limits.LINE_BYTES)
    yield b""
