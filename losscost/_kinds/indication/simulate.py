"""A homeowners book with ten correlated rating variables, catastrophes and rate changes, and a known need."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date
from functools import cached_property
from pathlib import Path
from statistics import NormalDist

import numpy as np

from losscost._base.wording import change
from losscost._simulate.book import DAY, YEARS, Array, Book
from losscost._simulate.claims import YEARS_AHEAD, Peril, accidents, append_claims, damage
from losscost._simulate.policies import OFFSET_SHARE, Policies, cover_rows, write_policies

from .codes import NAME


@dataclass(frozen=True)
class Variable:
    """`levels` has each one's present and true factors. `tie` is the correlation with a score that all share."""

    levels: dict[str, tuple[float, float]]
    tie: float

    @cached_property
    def codes(self) -> Array:
        return np.array(list(self.levels))

    def draw(self, book: Book, shared: Array) -> Array:
        """Each policy's level, by its position. The middle levels are the most common."""
        size = len(self.levels)
        cuts = [1.15 * NormalDist().inv_cdf(position / size) for position in range(1, size)]
        own = book.random.standard_normal(len(shared))
        return np.asarray(np.searchsorted(cuts, self.tie * shared + (1 - self.tie**2) ** 0.5 * own))


def _variable(tie: float, levels: str, present: tuple[float, ...], true: tuple[float, ...]) -> Variable:
    return Variable(dict(zip(levels.split(), zip(present, true, strict=True), strict=True)), tie)


VARIABLES = {
    "territory": _variable(
        0.7,
        "01 02 03 04 05 06 07 08 09 10 11 12 13 14 15 16",
        (0.8, 0.84, 0.86, 0.9, 0.92, 0.95, 0.98, 1, 1.03, 1.06, 1.1, 1.14, 1.18, 1.24, 1.3, 1.4),
        (0.72, 0.86, 0.8, 0.95, 0.88, 0.95, 1.05, 1, 0.96, 1.12, 1.1, 1.25, 1.12, 1.36, 1.3, 1.62),
    ),
    "protection_class": _variable(
        0.6, "1-2 3-4 5-6 7-8 9 10", (0.92, 0.96, 1, 1.08, 1.2, 1.4), (0.95, 0.97, 1, 1.05, 1.12, 1.3)
    ),
    "construction": _variable(0.4, "masonry veneer siding frame", (0.88, 0.94, 0.97, 1), (0.92, 0.94, 1, 1)),
    "home_age": _variable(
        0.5, "0-4 5-9 10-19 20-34 35-59 60+", (0.8, 0.9, 1, 1.04, 1.08, 1.1), (0.74, 0.87, 1, 1.06, 1.1, 1.15)
    ),
    "roof": _variable(0.3, "metal tile shingle wood", (0.9, 0.95, 1, 1.1), (0.88, 0.95, 1, 1.18)),
    "amount_of_insurance": _variable(
        -0.5,
        "150000 200000 250000 300000 400000 500000 750000 1000000",
        (0.7, 0.8, 0.9, 1, 1.2, 1.4, 1.85, 2.3),
        (0.72, 0.81, 0.9, 1, 1.18, 1.37, 1.78, 2.15),
    ),
    "deductible": _variable(-0.3, "500 1000 2500 5000", (1.1, 1, 0.88, 0.76), (1.1, 1, 0.88, 0.76)),
    "prior_claims": _variable(0.2, "0 1 2+", (1, 1.1, 1.25), (1, 1.14, 1.32)),
    "alarm": _variable(0.3, "central local none", (0.92, 0.97, 1), (0.95, 0.99, 1)),
    "water_sensor": _variable(0.4, "yes no", (1, 1), (0.93, 1)),
}
RATE_NEED = 0.08
LOSS_TREND = 0.05
CATASTROPHE_LOAD = 0.12
# Each part's share of the claims, and its claims.
_PARTS = {
    "property": (0.9, Peril(7_000, 0.9, LOSS_TREND, 10, 75, expense_share=0.03, recovery_chance=0.04)),
    "liability": (0.1, Peril(12_000, 1.0, LOSS_TREND, 50, 260, first_reserve_share=0.75, expense_share=0.15)),
}
_STORM = replace(_PARTS["property"][1], report_days=5, settle_days=40)
# Years before the book's last day, and size against the others.
_STORMS = {0.9: 2, 3.4: 1, 4.3: 4, 7.6: 1.5, 10.5: 3}
_BASE_RATE = 1_000
_EXPENSES = {"commission": 0.14, "general": 0.07, "taxes": 0.03}
_PROFIT, _UNALLOCATED = 0.05, 0.06
# These repeat, one on each first of January.
_RENEWAL_CHANGES = (0.03, 0.06, -0.02, 0.08)
# One change applied to all policies in mid-term, this many days before the book's last.
_SURCHARGE, _SURCHARGE_DAYS = 0.04, 900
_LEAST_POLICIES, _LEAST_HOMES = 2_000, 250_000


def write_book(folder: Path, rows: int, through: date, years: int = YEARS) -> None:
    with Book(folder, rows, through, years) as book:
        own = "# How long a policy runs.\npolicy_term_months = 12"
        book.settings(NAME, "Simulated homeowners book", list(_notes()), own, "rates", "the last rate change")
        _write_tables(book)
        policies = max(round(rows / rows_per_policy(years)), _LEAST_POLICIES)
        for count in book.batches(policies):
            # In a small book each policy covers many homes, so that there are still claims enough to review.
            _write_policies(book, count, max(1, round(_LEAST_HOMES / policies)), years)


def rows_per_policy(years: int) -> float:
    """Some have an offsetting row, and those in force at the change in mid-term have another."""
    return (1 + OFFSET_SHARE) * (1 + 0.93 / years)


def _notes() -> Iterator[str]:
    yield f"Rate need: {change(RATE_NEED)}. Loss trend: {change(LOSS_TREND)} a year. Premium has no trend."
    yield f"Catastrophes add {CATASTROPHE_LOAD:.0%} to the other losses, over the whole history."
    for part, (_, peril) in _PARTS.items():
        yield f"`{part}`: {peril}."
    for name, variable in VARIABLES.items():
        factors = ", ".join(f"{level} {true:.2f}" for level, (_, true) in variable.levels.items())
        yield f"True factors of `{name}`: {factors}."


def _changes(book: Book) -> tuple[Array, Array]:
    days = book.anniversaries()
    return days, np.resize(_RENEWAL_CHANGES, len(days))[::-1]


def _write_tables(book: Book) -> None:
    factors = [(name, level, now) for name, each in VARIABLES.items() for level, (now, _) in each.levels.items()]
    book.table("rating_factors", "variable level factor", factors)
    changes = [(day, size, "renewals") for day, size in zip(*_changes(book), strict=True)]
    changes.append((book.last_day - _SURCHARGE_DAYS * DAY, _SURCHARGE, "all_policies"))
    book.table("rate_changes", "effective_date change applies_to", sorted(changes))
    selections = [
        ("loss_trend", "", LOSS_TREND, "The planted trend"),
        ("large_loss_cap", "", 100_000, "Indemnity above this comes back as a load"),
        ("loss_load", "unallocated_expense", _UNALLOCATED, "The cost of the claims department"),
        *(("expense_ratio", name, ratio, "The budget") for name, ratio in _EXPENSES.items()),
        ("profit_provision", "", _PROFIT, "The target return after investment income"),
        ("hold_factors", "deductible", 1, "Deductibles are priced from a study of loss sizes"),
        ("relativity_change_minimum", "territory", -0.1, "Territories move by steps"),
        ("relativity_change_maximum", "territory", 0.1, "Territories move by steps"),
        ("relativity_decimals", "", 3, "As the manual prints them"),
        ("policy_change_minimum", "", -0.1, "No policy falls further at one renewal"),
        ("policy_change_maximum", "", 0.35, "No policy rises further at one renewal"),
    ]
    book.table("selections", "name key value reason", selections)


def _write_policies(book: Book, count: int, homes: int, years: int) -> None:
    policies, shared = write_policies(book, count), book.random.standard_normal(count)
    drawn = {name: variable.draw(book, shared) for name, variable in VARIABLES.items()}
    present, true = np.prod([np.array(list(VARIABLES[name].levels.values()))[at] for name, at in drawn.items()], 0).T
    premium = _BASE_RATE * homes * present
    _append_premiums(book, policies, {name: VARIABLES[name].codes[at] for name, at in drawn.items()}, premium, homes)

    permissible = 1 - sum(_EXPENSES.values()) - _PROFIT
    loss_ratio = (1 + RATE_NEED) * permissible / (1 + _UNALLOCATED) / (1 + CATASTROPHE_LOAD)
    # A policy's losses in a year under the new rates, catastrophes apart.
    losses = loss_ratio * premium.sum() * true / true.sum()
    mean_claim = sum(share * peril.projected(YEARS_AHEAD) for share, peril in _PARTS.values())
    for part, (share, peril) in _PARTS.items():
        _append_claims(book, policies, peril, *accidents(book, policies, share * losses / mean_claim), part, "no")
    for day, years_of_losses in _storms(book, years):
        in_force = (policies.start <= day) & (day <= policies.last_covered)
        counts = book.random.poisson(in_force * years_of_losses * losses / _STORM.projected(YEARS_AHEAD))
        hit = np.repeat(np.arange(count), counts)
        _append_claims(book, policies, _STORM, hit, np.full(len(hit), day), "property", "yes")


def _storms(book: Book, years: int) -> Iterator[tuple[np.datetime64, float]]:
    """Each one's day, and its cost in years of the other losses. Together they make the planted load."""
    sizes = {back: size for back, size in _STORMS.items() if back < years - 1}
    other_losses = sum((1 + LOSS_TREND) ** -(back + 0.75) for back in range(years - 1))
    scale = CATASTROPHE_LOAD * other_losses / sum(size * (1 + LOSS_TREND) ** -back for back, size in sizes.items())
    return ((book.last_day - round(365.25 * back) * DAY, scale * size) for back, size in sizes.items())


def _append_premiums(book: Book, policies: Policies, levels: dict[str, Array], premium: Array, homes: int) -> None:
    """`premium` is a year's, at present rates. The change in mid-term adds a row with no units to each it meets."""
    days, changes = _changes(book)
    since = np.r_[np.cumprod(1 + changes[::-1])[::-1], 1][np.searchsorted(days, policies.start, side="right")]
    surcharged = book.last_day - _SURCHARGE_DAYS * DAY
    is_earlier = policies.start < surcharged
    daily = premium / since / (1 + _SURCHARGE * is_earlier) / 365.25

    which, start, sign = cover_rows(policies)
    [met] = np.nonzero(is_earlier[which] & (policies.end[which] >= surcharged))
    per_day = np.round(np.r_[sign * daily[which], _SURCHARGE * (sign * daily[which])[met]], 2)
    which, start = np.r_[which, which[met]], np.r_[start, np.maximum(start[met], surcharged)]
    end = policies.end[which]
    book.append(
        "premiums",
        {
            "policy_id": policies.ids[which],
            "policy_effective_date": policies.start[which],
            "start_date": start,
            "end_date": end,
            "written_premium": np.round(per_day * ((end - start).astype(int) + 1), 2),
            "units": np.r_[homes * sign, np.zeros(len(met), int)],
            **{name: codes[which] for name, codes in levels.items()},
        },
    )


def _append_claims(book: Book, policies: Policies, peril: Peril, hit: Array, day: Array, part: str, flag: str) -> None:
    columns = {"policy_id": policies.ids[hit], "part": part, "is_catastrophe": flag}
    append_claims(book, peril, day, damage(book, peril, day), columns)
