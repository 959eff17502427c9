"""What a heading, a title or a row under the header says of the units."""

import re

_WORDS = """
    usd eur gbp cad aud nzd chf sek nok dkk jpy us dollar euro pound cent currency money amount thousand
    million k m mm mn in of per percent pct count number no n num unit month mo year yr day date yyyy yy dd mmm ymd
    iso code text id name ratio factor fraction decimal integer int
    car vehicle house claim exposure policy policies cumulative yes y flag s
""".split()  # noqa: SIM905
_THOUSANDS = re.compile(r"(?<![\d.])(?<!\d,)(?<!000)000(?![\d,])|\bx? ?1,?000\b(?=s|\)|$)|thousand|[$€£(] ?k\b|^k$")
_MILLIONS = re.compile(r"million|(?<![\d,])000,?000|[$€£] ?(mm|mn)\b|^\(?mm\)?$")


def is_unit(cell: str) -> bool:
    """Such as `$`, `($000)`, `car years` or `yyyy-mm-dd`."""
    text = re.sub(r"(?<!\d)(x ?1,?)?000(,?000)?(?!\d)", " k ", cell.casefold())
    words = re.findall(r"[^\W_]+", text)
    if re.fullmatch(r"[(\[][^\d]*[)\]]", text):
        return True
    return all(word in _WORDS or word.removesuffix("s") in _WORDS for word in words) and bool(words or _has_sign(text))


def _has_sign(text: str) -> bool:
    return bool(re.search(r"[$€£%#]", text))


def multiple(text: str) -> float | None:
    """1000 for `$000` or `in thousands`. None if it names no multiple."""
    text = text.casefold().replace("_", " ")
    if re.search(r"\bper\b", text):
        return None
    return 1e6 if _MILLIONS.search(text) else 1e3 if _THOUSANDS.search(text) else None


def is_unclear(text: str) -> bool:
    """To some, M is a thousand."""
    return bool(re.search(r"\b(m|cents|hundreds?|billions?|bn|00s?|lakhs?|crores?)\b", text.casefold()))


def is_percent(text: str) -> bool:
    return bool(re.search(r"%|\b(per ?cent|pct)\b", text.casefold()))


def resizes(text: str) -> bool:
    return bool(multiple(text)) or is_unclear(text) or is_percent(text)
