"""A review's settings, once `review.toml` is read."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from typing import Any

from losscost._base.calendar import quarter_of
from losscost._base.finding import Acceptance

from .declarations.layout import Layout

SETTINGS_FILE = "review.toml"
ACCEPTED = "accepted_warnings"


@dataclass(frozen=True)
class Notation:
    """All that the settings have to do with how a file is read."""

    date_order: str | None = None
    decimal_mark: str | None = None
    year_end_month: int | None = None


@dataclass(frozen=True)
class Settings:
    """The fields are what shared code reads. `given` holds every key that the file sets, a kind's own included.

    `layouts` is by table, and `accepted` has the lines that accept warnings. With records, the quarter gives
    the evaluation date, and one that the file states is only in `given`.
    """

    kind: str
    form: str
    title: str
    notation: Notation
    given: Mapping[str, Any]
    layouts: Mapping[str, Layout]
    accepted: Mapping[str, Acceptance]
    state: str = ""
    source: str = ""
    rounding: str = "none"
    evaluation_date: date | None = None
    effective_date: date | None = None
    prior_effective_date: date | None = None
    reporting_lag_months: int = 3
    effective_lead_months: int = 15
    history_start_date: date | None = None
    transactions_start_date: date | None = None
    records_through: date | None = None

    @property
    def quarter(self) -> str | None:
        return quarter_of(self.evaluation_date) if self.evaluation_date else None
