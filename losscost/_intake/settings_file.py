"""Reads `review.toml`."""

import re
import tomllib
from collections.abc import Sequence
from dataclasses import fields, replace
from datetime import date, datetime, time
from pathlib import Path
from typing import Any

from losscost._base.errors import ReviewError
from losscost._base.finding import Acceptance, catalogue, key_parts
from losscost._base.spellings import nearest, spelling
from losscost._base.wording import listed, printable, quoted

from . import limits
from .cells import dates
from .declarations.keys import DATE_ORDER, Key
from .declarations.tables import RECORDS, SUMS
from .files.folder import form_of
from .files.text import text_blocks
from .findings import Findings, Unreadable
from .kind_inputs import KindInputs, every_key
from .layouts import TABLES, read_layouts
from .settings import ACCEPTED, SETTINGS_FILE, Notation, Settings

# Python's reader of TOML needs memory by the square of their number.
_LONG_KEY = re.compile(rf"""(?:\.[ \t]*+(?:[\w-]++|"(?:\\.|[^"\\\n])*+"|'[^'\n]*+')[ \t]*+){{{limits.KEY_PARTS}}}""")


def read_settings(folder: Path, kinds: Sequence[KindInputs]) -> Settings:
    findings = Findings()
    _, settings = gather_settings(folder, kinds, findings)
    findings.raise_mistakes(str(folder))
    return settings


def gather_settings(folder: Path, kinds: Sequence[KindInputs], findings: Findings) -> tuple[KindInputs, Settings]:
    """The settings that are right. It stops only if the kind is unknown, since no table can be read without it."""
    file = _File(folder, every_key(kinds), findings)
    kind = next((each for each in kinds if _choice(file.written.get("kind"), (each.name,))), None)
    own = {key.name: key for key in (file.keys["kind"], *(kind.keys if kind else ()))}
    file.keys |= own
    values = file.values()
    if kind is None:
        if "kind" not in file.written:
            findings.refuse(f"{SETTINGS_FILE}: kind is missing; expected {own['kind'].expected}.")
        raise findings.error(str(folder))
    layouts = read_layouts(file.section(TABLES), kind.tables, file.keys, findings)
    findings.accepted = file.accepted()
    form = form_of(folder, kind, layouts)
    basis = RECORDS if form == RECORDS else SUMS
    for name, key in file.keys.items():
        is_used = name in own and basis in key.used_with
        if is_used and basis in key.needed_with and name not in file.written:
            findings.refuse(f"{SETTINGS_FILE}: {name} is missing; expected {key.expected}. {key.help}")
        if not is_used and values.pop(name, None) is not None:
            said = f"{file.place(name)}: {name} is not used by a review of {kind.word} {basis}."
            findings.warn("unused_setting", name, said)
    file.check_order(values)
    shared = {own[name].stands_for or name: value for name, value in values.items() if not own[name].is_ignored}
    shared = {"title": folder.name, "year_end_month": kind.year_end_month, **shared}
    shared |= {"notation": _filled(Notation, shared), "kind": kind.name, "form": form, "given": values}
    shared |= {"evaluation_date": None} if form == RECORDS else {}
    return kind, _filled(Settings, {**shared, "layouts": layouts, "accepted": findings.accepted})


def _filled(record: Any, values: dict[str, Any]) -> Any:
    return record(**{each.name: values[each.name] for each in fields(record) if each.name in values})


def settings_text(path: Path) -> str:
    text = "".join(text_blocks(path, limits.SETTINGS_BYTES)).replace("\xa0", " ")
    if _LONG_KEY.search(text):
        raise Unreadable(f"has a name of over {limits.KEY_PARTS} parts with dots between them, which is the limit.")
    return text


class _File:
    def __init__(self, folder: Path, keys: dict[str, Key], findings: Findings) -> None:
        path = folder / SETTINGS_FILE
        if not path.is_file():
            cause = f"it has no {SETTINGS_FILE}" if folder.exists() else "it does not exist"
            if (folder / f"{SETTINGS_FILE}.txt").is_file():
                raise ReviewError(f"{folder} has {SETTINGS_FILE}.txt, as Notepad names it. Take the .txt off its name.")
            raise ReviewError(f"{folder} is not a review folder: {cause}. `losscost init` writes one.")
        self.keys, self.findings = keys, findings
        try:
            self.text = settings_text(path)
            self.written = tomllib.loads(self.text)
        except Unreadable as error:
            raise ReviewError(f"{path} {error}") from None
        except (ValueError, RecursionError) as error:
            line = re.search(r"at line (\d+)", str(error))
            shown = f" It reads {quoted(self.text.split(chr(10))[int(line[1]) - 1])}." if line else ""
            paths = " Write a path with / between its folders." * ("\\" in shown)
            raise ReviewError(
                f"{path} cannot be read: {error}.{printable(shown)} "
                f'Write text in straight quotes, as state = "CO", and a date as 2021-01-01.{paths}'
            ) from None

    def place(self, name: str) -> str:
        found = re.search(rf"^[ \t\[\"']*{re.escape(name)}[ \t\"']*[=\]]", self.text, re.MULTILINE)
        return f"{SETTINGS_FILE}, line {len(self.text[: found.end()].splitlines())}" if found else SETTINGS_FILE

    def values(self) -> dict[str, Any]:
        values = {}
        for name, written in self.written.items():
            if name in (TABLES, ACCEPTED):
                continue
            if name not in self.keys:
                near = nearest(name, [*self.keys, TABLES, ACCEPTED])
                self._refuse(name, f"{quoted(name)} is not a setting. The nearest is {near}.")
            elif (value := self._value(name, self.keys[name], written)) is not None:
                values[name] = value
        return values

    def section(self, name: str) -> dict[str, Any]:
        written = self.written.get(name, {})
        if isinstance(written, dict):
            return written
        self._refuse(name, f"{name} is {quoted(written)}; expected a heading in square brackets, with lines under it.")
        return {}

    def accepted(self) -> dict[str, Acceptance]:
        """Read the lines by their keys: a name, or a name and a subject."""
        lines = {}
        for key, written in self.section(ACCEPTED).items():
            name, spelled = key_parts(key)
            if name in self.keys:
                self._refuse(key, f"{name} stands under [{ACCEPTED}]. Move it above that heading.")
            elif name not in catalogue():
                self._refuse(key, f"{quoted(name)} is not a warning. The nearest is {nearest(name, catalogue())}.")
            elif line := _acceptance(written):
                lines[spelled] = line
            else:
                self._refuse(key, f"{key} is {quoted(written)}; expected your reason for accepting it, in quotes.")
        return lines

    def check_order(self, values: dict[str, Any]) -> None:
        effective = values.get("effective_date")
        priors: dict[str, date] = {}
        for name in (name for name, key in self.keys.items() if key.is_prior and name in values):
            priors |= values[name] if isinstance(values[name], dict) else {name: values[name]}
        for name, prior in priors.items():
            if effective and prior > effective:
                whose = name if name in self.keys else f"the prior effective date of {name}"
                self._refuse(name, f"{whose}, {prior}, is later than effective_date, {effective}.")

    def _refuse(self, name: str, message: str) -> None:
        self.findings.refuse(f"{self.place(name)}: {message}")

    def _value(self, name: str, key: Key, written: Any) -> Any:
        value: Any = None
        if key.type in ("dates by line", "texts") and isinstance(written, dict):
            value = self._lines(key, written)
        elif key.type == "states":
            value = _states(written)
        elif key.type == "date":
            value = self._date(written)
        elif key.type == "choice":
            value = _choice(written, key.choices)
        elif key.type == "text" and type(written) in (str, int):
            value = str(written).strip()
        elif key.type in ("months", "month") and (whole := re.fullmatch(r"([0-9]{1,3})(\.0)?", str(written).strip())):
            value = int(whole[1]) if key.range.holds(int(whole[1])) else None
        if value is None:
            both_ways = key.type == "date" and len(set(dates.readings(str(written)).values())) > 1
            advice = " It reads with the day or the month first; date_order says which." if both_ways else ""
            self._refuse(name, f"{name} is {quoted(written)}; expected {key.expected}.{advice}")
        return value

    def _date(self, written: Any) -> date | None:
        if isinstance(written, datetime) and written.time() == time():
            written = written.date()
        days, order = dates.readings(str(written)), _choice(self.written.get("date_order"), DATE_ORDER.choices)
        day = dates.in_order(days, order if len(days) > 1 else next(iter(days), None))
        return day if day and day.year < 2200 else None

    def _lines(self, key: Key, written: dict[str, Any]) -> dict[str, Any]:
        """Those under a heading."""
        found, of_dates = {}, key.type == "dates by line"
        for name, text in written.items():
            part = _choice(name, key.choices)
            if name in self.keys:
                self._refuse(name, f"{name} stands under [{key.name}]. Move it above that heading.")
            elif part is None and of_dates:
                self._refuse(name, f"{quoted(name)} is not a line. The nearest is {nearest(name, key.choices)}.")
            elif part is None:
                self._refuse(name, f"{quoted(name)} is not part of [{key.name}]; expected {listed(key.choices)}.")
            elif part in found:
                self._refuse(name, f"{part} has two {'prior effective dates' if of_dates else 'lines'}.")
            elif value := self._value(name, replace(key, type="date" if of_dates else "text"), text):
                found[part] = value
        return found


def _acceptance(written: Any) -> Acceptance | None:
    parts = written if isinstance(written, dict) else {"reason": written}
    reason, size = parts.get("reason"), parts.get("size")
    is_sound = parts.keys() <= {"reason", "size"} and (size is None or (type(size) in (int, float) and size > 0))
    return Acceptance(reason.strip(), size) if is_sound and isinstance(reason, str) and reason.strip() else None


def _states(written: Any) -> list[str] | None:
    codes = written if isinstance(written, list) else [written]
    is_sound = all(type(code) in (str, int) and str(code).strip() and "," not in str(code) for code in codes)
    return [str(code).strip() for code in codes] if is_sound else None


def _choice(written: Any, choices: tuple[str, ...]) -> str | None:
    text = str(written).strip() if isinstance(written, str) else ""
    return next((each for each in choices if text == each or spelling(text) == spelling(each) != ""), None)
