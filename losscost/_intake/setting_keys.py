"""Every key of `review.toml`, declared once."""

from dataclasses import dataclass
from typing import Literal

from . import dates
from .declaration import AUTO, PACKAGE, Form
from .findings import listed

MOST_MONTHS = 120
BY_LINE = "prior_effective_date_by_line"
_AUTO_SUMS, _PACKAGE_SUMS = "auto sums", "package sums"
_AUTO_RECORDS, _PACKAGE_RECORDS = "auto records", "package records"
_RECORDS = (_AUTO_RECORDS, _PACKAGE_RECORDS)
EVERY_REVIEW = (_AUTO_SUMS, _PACKAGE_SUMS, *_RECORDS)


@dataclass(frozen=True)
class Key:
    """`default` is in words, for the reference."""

    type: Literal["text", "choice", "date", "months", "dates by line"]
    help: str
    default: str = ""
    choices: tuple[str, ...] = ()
    used_by: tuple[str, ...] = EVERY_REVIEW
    needed_by: tuple[str, ...] = ()

    @property
    def expected(self) -> str:
        return {
            "text": "text in quotes",
            "choice": listed(f'"{choice}"' for choice in self.choices),
            "date": "a date such as 2021-01-01",
            "months": f"a whole number of months from 0 to {MOST_MONTHS}",
            "dates by line": f"a heading [{BY_LINE}], with lines such as trucks = 2020-01-01 under it",
        }[self.type]


KEYS = {
    "kind": Key("choice", "The method.", choices=(AUTO, PACKAGE), needed_by=EVERY_REVIEW),
    "state": Key("text", "The state, for the exhibits.", "empty"),
    "title": Key("text", "The exhibits' title.", "the folder's name"),
    "source": Key("text", "Where the inputs come from.", "empty"),
    "rounding": Key(
        "choice", "Round each step as a filing does, or not.", "", ("filing", "none"), needed_by=EVERY_REVIEW
    ),
    "evaluation_date": Key("date", "When the losses were valued.", used_by=(_AUTO_SUMS,), needed_by=(_AUTO_SUMS,)),
    "effective_date": Key("date", "When the new loss costs start.", used_by=(_AUTO_SUMS,), needed_by=(_AUTO_SUMS,)),
    "prior_effective_date": Key(
        "date",
        "When the present loss costs started.",
        "with records, 12 months before the new ones",
        used_by=(_AUTO_SUMS, *_RECORDS),
        needed_by=(_AUTO_SUMS,),
    ),
    BY_LINE: Key("dates by line", "Lines last reviewed on another date.", "none", used_by=(_AUTO_SUMS, _AUTO_RECORDS)),
    "experience_end_date": Key(
        "date", "The last day of the experience.", used_by=(_PACKAGE_SUMS,), needed_by=(_PACKAGE_SUMS,)
    ),
    "reporting_lag_months": Key(
        "months", "The latest accident year ends this long before the quarter does.", "3", used_by=_RECORDS
    ),
    "effective_lead_months": Key(
        "months", "The new loss costs start this long after the quarter ends.", "15", used_by=_RECORDS
    ),
    "history_start_date": Key(
        "date", "Accident years that start before it are left out.", "the earliest `start_date`", used_by=_RECORDS
    ),
    "records_through": Key(
        "date", "The last day that the extracts cover.", "the end of the latest accident's month", used_by=_RECORDS
    ),
    "date_order": Key(
        "choice",
        "Settles a column whose dates all read both ways, as 1/7/2019 does.",
        "none",
        (dates.MONTH_FIRST, dates.DAY_FIRST),
    ),
    "decimal_mark": Key(
        "choice", "Settles a column whose numbers all read both ways, as 1,234 does.", "none", (".", ",")
    ),
}


def review_type(kind: str, form: Form) -> str:
    return f"{'auto' if kind == AUTO else 'package'} {'records' if form == 'records' else 'sums'}"
