"""Accidents, and the transactions through which each claim is reported, reserved, paid and recovered."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from .book import DAY, Array, Book
from .policies import Policies


@dataclass(frozen=True)
class Peril:
    """Severity is lognormal, as at the book's last day. The waits to report and then to settle are exponential."""

    severity: float
    sigma: float
    trend: float
    report_days: float
    settle_days: float
    first_reserve_share: float = 0.9
    expense_share: float = 0.0
    recovery_chance: float = 0.0

    def __str__(self) -> str:
        return (
            f"claims of {self.severity:,.0f} on average, rising {self.trend:.1%} a year; reported after "
            f"{self.report_days:g} days, reserved at {self.first_reserve_share:.0%}, "
            f"and settled {self.settle_days:g} days later"
        )

    def projected(self, years: float) -> float:
        """The mean cost of a claim that many years after the book ends, with its expense and recoveries."""
        net = 1 + self.expense_share - self.recovery_chance * RECOVERED_SHARE
        return float(self.severity * net * (1 + self.trend) ** years)


RECOVERED_SHARE = 0.5
# From the book's last day to the average accident under the new loss costs: 15 months' lead, and 12 more.
YEARS_AHEAD = 2.25


def accidents(book: Book, policies: Policies, per_year: Array) -> tuple[Array, Array]:
    """The policy and the day of each accident that has happened by the book's last day."""
    policy = np.repeat(np.arange(len(per_year)), book.random.poisson(per_year * policies.years))
    days_covered = (policies.last_covered - policies.start).astype(int) + 1
    day = policies.start[policy] + book.random.integers(0, days_covered[policy]) * DAY
    happened = day <= book.last_day
    return policy[happened], day[happened]


def damage(book: Book, peril: Peril, day: Array) -> Array:
    size = book.random.lognormal(-(peril.sigma**2) / 2, peril.sigma, len(day))
    return np.asarray(peril.severity * size * (1 + peril.trend) ** book.years_from_end(day))


def append_claims(book: Book, peril: Peril, day: Array, owed: Array, columns: Mapping[str, Any]) -> None:
    """Each claim's transactions, as far as the book's last day. A claim with nothing owed is never reported."""
    random, count = book.random, len(day)

    def wait(mean_days: float) -> Array:
        return np.round(random.exponential(mean_days, count)).astype(int) * DAY

    reported = day + wait(peril.report_days)
    open_days = wait(peril.settle_days)
    settled = reported + open_days
    paid = np.round(owed, 2)
    reserve = np.round(paid * peril.first_reserve_share, 2)
    revision = np.round(reserve * random.uniform(-0.3, 0.3, count), 2) * (open_days > 60 * DAY)
    expense_reserve = np.round(reserve * peril.expense_share, 2)
    recovery = np.round(paid * RECOVERED_SHARE, 2) * (random.random(count) < peril.recovery_chance)
    none = np.zeros(count)
    # One column for each event: the report, a revised reserve, the settlement and a recovery.
    booked = np.c_[reported, reported + open_days // 2, settled, settled + wait(120)]
    amounts = {
        "indemnity_paid": np.c_[none, none, paid, -recovery],
        "indemnity_reserve_change": np.c_[reserve, revision, -(reserve + revision), none],
        "expense_paid": np.c_[none, none, paid * peril.expense_share, none],
        "expense_reserve_change": np.c_[expense_reserve, none, -expense_reserve, none],
    }
    moves = np.any([amount != 0 for amount in amounts.values()], axis=0)
    claim, event = np.nonzero(moves & (booked <= book.last_day) & (paid > 0)[:, None])
    rows = {"claim_id": book.new_ids(count), **columns, "accident_date": day}
    book.append(
        "claim_transactions",
        {
            **{name: values[claim] if isinstance(values, np.ndarray) else values for name, values in rows.items()},
            "transaction_date": booked[claim, event],
            **{name: np.round(amount[claim, event], 2) + 0.0 for name, amount in amounts.items()},
        },
    )
