"""Policy terms, their cancellations, and the rows that record them."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from .book import DAY, MONTH, Array, Book

# The share of policies whose cancellation is a second, offsetting row. As many again are simply shortened.
OFFSET_SHARE = 0.04
_LOSS_COST_CHANGE = 0.04


@dataclass(frozen=True)
class Policies:
    """`end` is the last day as first written, and `last_covered` the last after any cancellation."""

    ids: Array
    start: Array
    end: Array
    last_covered: Array

    @property
    def years(self) -> Array:
        return np.asarray(((self.last_covered - self.start).astype(int) + 1) / 365.25)


def write_policies(book: Book, count: int) -> Policies:
    random = book.random
    start = np.sort(book.first_day + random.integers(0, (book.last_day - book.first_day).astype(int) + 1, count) * DAY)
    month = start.astype("datetime64[M]")
    renewal_month = month + random.choice([12, 6], count, p=[0.9, 0.1]) * MONTH
    renewal = renewal_month.astype("datetime64[D]") + (start - month)
    end = np.minimum(renewal, (renewal_month + MONTH).astype("datetime64[D]")) - DAY

    cancelled_after = start + (random.random(count) * (end - start).astype(int)).astype(int) * DAY
    fate = random.random(count)
    last_covered = np.where((fate < 2 * OFFSET_SHARE) & (cancelled_after < book.last_day), cancelled_after, end)
    return Policies(book.new_ids(count), start, np.where(fate < OFFSET_SHARE, end, last_covered), last_covered)


def cover_rows(policies: Policies) -> tuple[Array, Array, Array]:
    """One row a policy, and an offsetting row for some: each row's policy, its first day, and its sign."""
    [offset] = np.nonzero(policies.last_covered < policies.end)
    which = np.r_[np.arange(len(policies.ids)), offset]
    start = np.r_[policies.start, policies.last_covered[offset] + DAY]
    return which, start, np.where(np.arange(len(which)) < len(policies.ids), 1, -1)


def append_cover(book: Book, extract: str, policies: Policies, columns: Mapping[str, Any], size: Array) -> None:
    """`size` is a policy's vehicles, or its premium for a whole year."""
    which, start, sign = cover_rows(policies)
    end, signed = policies.end[which], sign * size[which]
    rows = {name: values[which] if isinstance(values, np.ndarray) else values for name, values in columns.items()}
    rows = {"policy_id": policies.ids[which], **rows, "start_date": start, "end_date": end}
    if extract == "exposures":
        rows["vehicles"] = signed
    else:
        rows["policy_effective_date"] = policies.start[which]
        rows["written_premium"] = np.round(signed * ((end - start).astype(int) + 1) / 365.25, 2)
    book.append(extract, rows)


def loss_cost_level(book: Book, written_on: Array) -> Array:
    """The loss cost in force when a policy was written, as a share of the present one."""
    changes = book.anniversaries()
    return np.asarray((1 + _LOSS_COST_CHANGE) ** (np.searchsorted(changes, written_on, side="right") - len(changes)))


def write_loss_cost_changes(book: Book, coverages: list[str]) -> None:
    rows = [(coverage, day, _LOSS_COST_CHANGE) for coverage in coverages for day in book.anniversaries()]
    book.table("records/loss_cost_changes", "coverage effective_date change", rows)
