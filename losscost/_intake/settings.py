"""Reads `review.toml`."""

import re
import tomllib
from dataclasses import dataclass
from datetime import date, datetime, time
from pathlib import Path
from typing import Any

from .._calendar import quarter_of
from .._errors import ReviewError
from . import dates, limits
from .codes import REVIEWED_LINES
from .declaration import AUTO, PACKAGE, Form, spelling
from .findings import Findings, Unreadable, nearest, printable, quoted
from .folder import SETTINGS_FILE, form_of
from .setting_keys import BY_LINE, KEYS, MOST_MONTHS, Key, review_type
from .text_files import read_text


@dataclass(frozen=True)
class Settings:
    """A package review's `experience_end_date` is its `evaluation_date` here."""

    kind: str
    state: str
    title: str
    source: str
    rounding: str
    evaluation_date: date | None
    effective_date: date | None
    prior_effective_date: date | None
    prior_effective_date_by_line: dict[str, date]
    form: Form
    reporting_lag_months: int
    effective_lead_months: int
    history_start_date: date | None
    records_through: date | None
    date_order: str | None = None
    decimal_mark: str | None = None

    @property
    def quarter(self) -> str | None:
        return quarter_of(self.evaluation_date) if self.evaluation_date else None


def read_settings(folder: Path) -> Settings:
    findings = Findings()
    settings = gather_settings(folder, findings)
    findings.raise_mistakes(str(folder))
    return settings


def gather_settings(folder: Path, findings: Findings) -> Settings:
    """The settings that are right. It stops only if the kind is unknown, since no table can be read without it."""
    file = _File(folder, findings)
    values = file.values()
    if "kind" not in values:
        if "kind" not in file.written:
            findings.refuse(f'{SETTINGS_FILE}: kind is missing; expected "{AUTO}" or "{PACKAGE}".')
        findings.raise_mistakes(str(folder))
    kind = values["kind"]
    form = form_of(folder, kind)
    review = review_type(kind, form)
    for name, key in KEYS.items():
        if review in key.needed_by and name not in file.written:
            findings.refuse(f"{SETTINGS_FILE}: {name} is missing; expected {key.expected}. {key.help}")
        if review not in key.used_by and values.pop(name, None) is not None:
            rolls = " Its dates follow the quarter that is run." if form == "records" else ""
            findings.warn(f"{file.place(name)}: {name} is not used by a review of {review}.{rolls}")
    file.check_order(values)
    return Settings(
        kind=kind,
        state=values.get("state", ""),
        title=values.get("title", folder.name),
        source=values.get("source", ""),
        rounding=values.get("rounding", ""),
        evaluation_date=values.get("evaluation_date") or values.get("experience_end_date"),
        effective_date=values.get("effective_date"),
        prior_effective_date=values.get("prior_effective_date"),
        prior_effective_date_by_line=values.get(BY_LINE, {}),
        form=form,
        reporting_lag_months=values.get("reporting_lag_months", 3),
        effective_lead_months=values.get("effective_lead_months", 15),
        history_start_date=values.get("history_start_date"),
        records_through=values.get("records_through"),
        date_order=values.get("date_order"),
        decimal_mark=values.get("decimal_mark"),
    )


class _File:
    def __init__(self, folder: Path, findings: Findings) -> None:
        path = folder / SETTINGS_FILE
        if not path.is_file():
            cause = f"it has no {SETTINGS_FILE}" if folder.exists() else "it does not exist"
            raise ReviewError(f"{folder} is not a review folder: {cause}. `losscost init` writes one.")
        self.findings = findings
        try:
            self.text = read_text(path, limits.SETTINGS_BYTES).replace("\xa0", " ")
            self.written = tomllib.loads(self.text)
        except Unreadable as error:
            raise ReviewError(f"{path} {error}") from None
        except (ValueError, RecursionError) as error:
            line = re.search(r"at line (\d+)", str(error))
            shown = f" It reads {quoted(self.text.split(chr(10))[int(line[1]) - 1])}." if line else ""
            raise ReviewError(
                f"{path} cannot be read: {error}.{printable(shown)} "
                'Write text in straight quotes, as state = "CO", and a date as 2021-01-01.'
            ) from None

    def place(self, name: str) -> str:
        found = re.search(rf"^[ \t\[\"']*{re.escape(name)}[ \t\"']*[=\]]", self.text, re.MULTILINE)
        return f"{SETTINGS_FILE}, line {len(self.text[: found.end()].splitlines())}" if found else SETTINGS_FILE

    def values(self) -> dict[str, Any]:
        values = {}
        for name, written in self.written.items():
            if name not in KEYS:
                self._refuse(name, f"{quoted(name)} is not a setting. The nearest is {nearest(name, KEYS)}.")
            elif (value := self._value(name, KEYS[name], written)) is not None:
                values[name] = value
        return values

    def check_order(self, values: dict[str, Any]) -> None:
        effective = values.get("effective_date")
        priors = {"prior_effective_date": values.get("prior_effective_date"), **values.get(BY_LINE, {})}
        for name, prior in priors.items():
            if effective and prior and prior > effective:
                whose = name if name in KEYS else f"the prior effective date of {name}"
                self._refuse(name, f"{whose}, {prior}, is later than effective_date, {effective}.")

    def _refuse(self, name: str, message: str) -> None:
        self.findings.refuse(f"{self.place(name)}: {message}")

    def _value(self, name: str, key: Key, written: Any) -> Any:
        value: Any = None
        if key.type == "dates by line" and isinstance(written, dict):
            value = self._dates_by_line(written)
        elif key.type == "date":
            value = self._date(written)
        elif key.type == "choice":
            value = _choice(written, key.choices)
        elif key.type == "text" and type(written) in (str, int):
            value = str(written).strip()
        elif key.type == "months" and (whole := re.fullmatch(r"([0-9]{1,3})(\.0)?", str(written).strip())):
            value = int(whole[1]) if int(whole[1]) <= MOST_MONTHS else None
        if value is None:
            both_ways = key.type == "date" and len(set(dates.readings(str(written)).values())) > 1
            advice = " It reads with the day or the month first; date_order says which." if both_ways else ""
            self._refuse(name, f"{name} is {quoted(written)}; expected {key.expected}.{advice}")
        return value

    def _date(self, written: Any) -> date | None:
        if isinstance(written, datetime) and written.time() == time():
            written = written.date()
        days = dates.readings(str(written))
        if len(set(days.values())) > 1:
            order = _choice(self.written.get("date_order"), KEYS["date_order"].choices)
            days = {order: days[order]} if order else {}
        return next((day for day in days.values() if day.year < 2200), None)

    def _dates_by_line(self, written: dict[str, Any]) -> dict[str, date]:
        found = {}
        for name, text in written.items():
            line = _choice(name, REVIEWED_LINES)
            if name in KEYS:
                self._refuse(name, f"{name} stands under [{BY_LINE}]. Move it above that heading.")
            elif line is None:
                self._refuse(name, f"{quoted(name)} is not a line. The nearest is {nearest(name, REVIEWED_LINES)}.")
            elif line in found:
                self._refuse(name, f"{line} has two prior effective dates.")
            elif day := self._value(name, KEYS["prior_effective_date"], text):
                found[line] = day
        return found


def _choice(written: Any, choices: tuple[str, ...]) -> str | None:
    text = str(written).strip() if isinstance(written, str) else ""
    return next((each for each in choices if text == each or spelling(text) == spelling(each) != ""), None)
