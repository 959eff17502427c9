"""`losscost accept`: records in `review.toml` why a review's open findings may stand."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

import tomlkit

from losscost._base.errors import ReviewError
from losscost._base.finding import STOP, Finding, catalogue, key_parts, what_if_mark
from losscost._base.paths import Home
from losscost._base.spellings import nearest
from losscost._base.system import write_whole
from losscost._base.wording import listed, printable, quoted
from losscost._intake.settings import ACCEPTED, SETTINGS_FILE
from losscost._intake.settings_file import settings_text
from losscost._runs.request import Request
from losscost._runs.run_tables import stored_warnings

from .check import checked


def run_accept(home: Home, request: Request, names: Sequence[str], reason: str) -> None:
    """Each of the `names` may have a subject after a colon. With none, every open finding is accepted."""
    typed = list(map(key_parts, names))
    names = [key for _, key in typed]
    for name, _ in typed:
        if name not in catalogue():
            raise ReviewError(f"{quoted(name)} is not a warning. The nearest is {nearest(name, catalogue())}.")
    with checked(home, request) as connection:
        findings = stored_warnings(connection)
    still_open = sorted((each for each in findings if each.is_open), key=lambda each: each.key)
    if absent := [name for name in names if not any(name in (each.name, each.key) for each in findings)]:
        others = listed(dict.fromkeys(each.key for each in still_open), "and") or "none"
        raise ReviewError(f"The review has no finding {listed(absent)}, so nothing was accepted. Open: {others}.")
    chosen = [each for each in still_open if not names or each.name in names or each.key in names]
    if not chosen:
        print("There is no open finding to accept, so nothing was changed.")
        return
    marks = _marks(home, request, chosen)
    # A bare name accepts cautions, and leaves the subject free to stop later.
    keys = [
        each.key + marks.get(each.key, "") if each.level == STOP or each.key in names else each.name for each in chosen
    ]
    sizes = {key: _size(each.key, chosen) if key != each.name else 0 for key, each in zip(keys, chosen, strict=True)}
    _write(request.folder / SETTINGS_FILE, sizes, reason)
    print(f"Accepted in {request.folder / SETTINGS_FILE}:")
    for key, finding in dict(zip(keys, chosen, strict=True)).items():
        bound = f" It stops again at twice its amount of {sizes[key]:,.0f}." if sizes[key] else ""
        print(printable(f"  {key}. {finding.summary}{bound}"))
    if left := [each.key for each in still_open if each not in chosen and each.level == STOP]:
        print(f"These still stop the review: {listed(dict.fromkeys(left), 'and')}.")


def _marks(home: Home, request: Request, findings: Sequence[Finding]) -> dict[str, str]:
    """A stop that only the what-if brings about is accepted only for it. Give the ending of each such key."""
    stops = {each.key for each in findings if each.level == STOP}
    if not stops or not isinstance(request.what_if, Path):
        return {}
    with suppress(ReviewError), checked(home, replace(request, what_if=None)) as connection:
        base = [each for each in stored_warnings(connection) if each.level == STOP]
        stops -= {each.key for each in base if _size(each.key, base) == _size(each.key, findings)}
    return dict.fromkeys(stops, what_if_mark(request.what_if.stem))


def _size(key: str, findings: Sequence[Finding]) -> float:
    return max((each.size or 0 for each in findings if each.key == key), default=0)


def _write(path: Path, sizes: dict[str, float], reason: str) -> None:
    settings = tomlkit.parse(settings_text(path))
    lines = settings.setdefault(ACCEPTED, tomlkit.table())
    for key, size in sizes.items():
        sized = tomlkit.inline_table()
        sized.update(reason=reason, size=int(size) if size == int(size) else size)
        lines[key] = sized if size else reason
    line_end = "\r\n" if b"\r" in path.read_bytes() else "\n"
    write_whole(path.resolve(), tomlkit.dumps(settings).replace("\n", line_end).encode())
