"""Reads `review.toml`."""

import tomllib
from dataclasses import dataclass
from datetime import date
from pathlib import Path
from typing import Any

from .._calendar import quarter_of
from .._errors import ReviewError
from .declaration import AUTO, PACKAGE, Form

SETTINGS_FILE = "review.toml"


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

    @property
    def quarter(self) -> str | None:
        return quarter_of(self.evaluation_date) if self.evaluation_date else None


def read_settings(folder: Path) -> Settings:
    path = folder / SETTINGS_FILE
    try:
        values = tomllib.loads(path.read_text(encoding="utf-8-sig"))
    except FileNotFoundError:
        raise ReviewError(f"{folder} is not a review folder: it has no {SETTINGS_FILE}.") from None
    except (OSError, ValueError) as error:
        raise ReviewError(f"{path} cannot be read: {error}.") from None

    def choice(key: str, *allowed: str) -> str:
        if values.get(key) not in allowed:
            raise ReviewError(f"{path}: {key} is {values.get(key)!r}; expected {' or '.join(allowed)}.")
        return str(values[key])

    def day(key: str, table: dict[str, Any] = values) -> date:
        found = table.get(key)
        if type(found) is not date:
            raise ReviewError(f"{path}: {key} is {found!r}; expected a date such as 2021-01-01.")
        return found

    kind = choice("kind", AUTO, PACKAGE)
    by_line = values.get("prior_effective_date_by_line", {})
    form: Form = (
        "records" if (folder / "records").is_dir() else "yearly" if any(folder.glob("yearly_experience*")) else "sums"
    )
    is_dated = kind == AUTO and form != "records"
    return Settings(
        kind=kind,
        state=str(values.get("state", "")),
        title=str(values.get("title", folder.name)),
        source=str(values.get("source", "")),
        rounding=choice("rounding", "filing", "none"),
        evaluation_date=None
        if form == "records"
        else day("evaluation_date" if kind == AUTO else "experience_end_date"),
        effective_date=day("effective_date") if is_dated else None,
        prior_effective_date=day("prior_effective_date") if is_dated or "prior_effective_date" in values else None,
        prior_effective_date_by_line={line: day(line, by_line) for line in by_line},
        form=form,
        reporting_lag_months=values.get("reporting_lag_months", 3),
        effective_lead_months=values.get("effective_lead_months", 15),
        history_start_date=day("history_start_date") if "history_start_date" in values else None,
        records_through=day("records_through") if "records_through" in values else None,
    )
