"""The words in which a key of `review.toml` is declared, and the keys that kinds share."""

from dataclasses import dataclass
from typing import Literal

from losscost._base.wording import listed

from ..cells import dates
from .tables import RECORDS, SUMS, Range

MONTHS = Range(0, 120)


@dataclass(frozen=True)
class Key:
    """`default` is in words, for the reference. Here every form but records counts as sums.

    For dates by line, `choices` are the lines, and for texts their names. `stands_for` names the shared key whose part
    this one plays. A date with `is_prior` cannot be later than the effective date. `example` is a value as the file
    would have it.
    """

    name: str
    type: Literal["text", "choice", "date", "months", "month", "dates by line", "states", "texts"]
    help: str
    default: str = ""
    choices: tuple[str, ...] = ()
    used_with: tuple[str, ...] = (SUMS, RECORDS)
    needed_with: tuple[str, ...] = ()
    stands_for: str = ""
    is_prior: bool = False
    is_ignored: bool = False
    range: Range = MONTHS
    example: str = ""

    @property
    def expected(self) -> str:
        if self.type == "dates by line":
            return f"a heading [{self.name}], with lines such as {self.choices[0]} = 2020-01-01 under it"
        if self.type == "texts":
            return f"a heading [{self.name}], with {listed(self.choices)} under it"
        return {
            "text": "text in quotes",
            "states": 'a list such as ["UT", "WY"], or "all"',
            "choice": listed(f'"{choice}"' for choice in self.choices),
            "date": "a date such as 2021-01-01",
            "months": f"a whole number of months from {self.range}",
            "month": f"the number of a month, from {self.range}",
        }[self.type]


def kind_key(kinds: tuple[str, ...]) -> Key:
    return Key("kind", "choice", "The method.", choices=kinds, needed_with=(SUMS, RECORDS))


def _date_of_sums(name: str, help: str) -> Key:
    """With records, such a date follows the quarter that is run, unless it is stated."""
    return Key(name, "date", help, "needed; with records, it follows the quarter", needed_with=(SUMS,))


def _of_records(name: str, type: Literal["date", "months"], help: str, default: str) -> Key:
    return Key(name, type, help, default, used_with=(RECORDS,))


TITLES = (
    Key("state", "text", "The state, for the exhibits.", "empty", example='"Colorado"'),
    Key("title", "text", "The exhibits' title.", "the folder's name"),
    Key("source", "text", "Where the inputs come from.", "empty"),
    Key(
        "filing",
        "texts",
        "A heading `[filing]`, with the `company`, `filing_number` and `actuary` that the exhibits show.",
        "empty",
        ("company", "filing_number", "actuary"),
    ),
)
ROUNDING = Key(
    "rounding",
    "choice",
    "Round each step as a filing does, or not.",
    "",
    ("filing", "none"),
    needed_with=(SUMS, RECORDS),
)
EVALUATION_DATE = _date_of_sums(
    "evaluation_date", "When the losses were valued. With records, it must be the quarter's last day."
)
EFFECTIVE_DATE = _date_of_sums("effective_date", "When the new loss costs start.")
PRIOR_EFFECTIVE_DATE = Key(
    "prior_effective_date",
    "date",
    "When the present loss costs started.",
    "with records, 12 months before the new ones",
    is_prior=True,
)
ROLLING_CALENDAR = (
    _of_records(
        "reporting_lag_months", "months", "The latest accident year ends this long before the quarter does.", "3"
    ),
    _of_records("effective_lead_months", "months", "The new loss costs start this long after the quarter ends.", "15"),
    _of_records(
        "history_start_date", "date", "Accident years that start before it are left out.", "the earliest `start_date`"
    ),
    _of_records(
        "transactions_start_date",
        "date",
        "Triangle cells valued before it are unknown, and not 0.",
        "the earliest `transaction_date`",
    ),
    _of_records(
        "records_through", "date", "The last day that the extracts cover.", "the end of the latest accident's month"
    ),
)
YEAR_END_MONTH = Key(
    "year_end_month",
    "month",
    "The month in which a bare year ends, and into whose years quarters and months are summed.",
    "that of the other tables, else 12",
    range=Range(1, 12),
    example="12",
)
DATE_ORDER = Key(
    "date_order",
    "choice",
    "Settles a column whose dates all read both ways, as 1/7/2019 does.",
    "none",
    (dates.MONTH_FIRST, dates.DAY_FIRST),
)
NOTATION = (
    DATE_ORDER,
    Key(
        "decimal_mark",
        "choice",
        "Settles a column whose numbers all read both ways, as 1,234 does.",
        "none",
        (".", ","),
    ),
)
