"""A commercial package book: a coverage for each of the review's methods."""

from dataclasses import dataclass
from datetime import date
from pathlib import Path

import numpy as np

from losscost._simulate.book import DEVELOPMENT_SELECTIONS, Book
from losscost._simulate.claims import YEARS_AHEAD, Peril, accidents, append_claims, damage
from losscost._simulate.policies import (
    OFFSET_SHARE,
    append_cover,
    loss_cost_level,
    write_loss_cost_changes,
    write_policies,
)

from .codes import NAME

TYPES = np.array(["10", "32", "33", "34", "36", "38"])
_TYPE_LABELS = ["Monoline", "Apartment", "Office", "Mercantile", "Services", "Contractors"]
_POLICY_GROUPS = ["monoline", "premises", "premises", "premises", "operations", "operations"]
_SHARE_OF_BOOK = [0.25, 0.15, 0.12, 0.18, 0.14, 0.16]
_CLASSES = np.array(["01", "02", "03", "04", "05"])
CLASS_RELATIVITY = np.array([0.85, 0.95, 1.0, 1.05, 1.15])
_TERRITORIES = np.array(["01", "02", "03"])
_TERRITORY_RELATIVITY = np.array([1.08, 1.0, 0.92])
# By type of policy: packages buy higher limits.
_LIMIT_FACTORS = np.array([1.1, 1.3, 1.25, 1.4, 1.2, 1.3])
_LAE = 1.1


@dataclass(frozen=True)
class Coverage:
    """The factors are by type of policy. The true ones are what the review should find."""

    label: str
    side: str
    method: str
    share: float
    peril: Peril
    current_ipmf: tuple[float, ...]
    true_ipmf: tuple[float, ...]


COVERAGES = {
    "fire": Coverage(
        "Fire",
        "property",
        "least_squares",
        0.3,
        Peril(14_000, 1.1, 0.04, 10, 90, expense_share=0.02, recovery_chance=0.05),
        (1, 0.95, 0.9, 0.95, 0.92, 0.98),
        (1, 1.1, 0.8, 0.95, 0.85, 1.02),
    ),
    "wind": Coverage(
        "Wind",
        "property",
        "one_way",
        0.15,
        Peril(9_000, 0.9, 0.05, 20, 60),
        (1, 0.98, 0.9, 0.95, 0.95, 0.96),
        (1, 1.05, 0.85, 0.9, 1.0, 0.95),
    ),
    "crime": Coverage(
        "Crime", "property", "none", 0.03, Peril(6_000, 0.8, 0.02, 15, 45), (1, *[0.9] * 5), (1, *[0.9] * 5)
    ),
    "general_liability": Coverage(
        "General liability",
        "liability",
        "bailey",
        0.52,
        Peril(16_000, 1.0, 0.055, 70, 380, first_reserve_share=0.7, expense_share=0.15),
        (1, 0.95, 0.85, 0.92, 0.9, 0.85),
        (1, 0.98, 0.75, 0.85, 0.95, 0.95),
    ),
}


def write_book(folder: Path, rows: int, through: date) -> None:
    with Book(folder, rows, through) as book:
        _write(book)


def _write(book: Book) -> None:
    notes = [
        f"`{code}`: {coverage.peril}. Its true implicit factors are "
        + ", ".join(f"{kind} {factor:.2f}" for kind, factor in zip(TYPES[1:], coverage.true_ipmf[1:], strict=True))
        + "."
        for code, coverage in COVERAGES.items()
    ]
    classes = ", ".join(f"{code} {factor:.2f}" for code, factor in zip(_CLASSES, CLASS_RELATIVITY, strict=True))
    book.settings(NAME, "Simulated commercial package book", [*notes, f"Class group relativities: {classes}."])
    _write_factors(book)
    _write_selections(book)
    write_loss_cost_changes(book, list(COVERAGES))
    policies = max(round(book.rows / len(COVERAGES) / (1 + OFFSET_SHARE)), 300)
    for count in book.batches(policies):
        # A small book has large risks, so that it still has claims enough to review.
        _write_policies(book, count, max(2_500, 2e8 / policies))


def _write_factors(book: Book) -> None:
    def current_pmf(index: int, *sides: str) -> float | str:
        covered = [coverage for coverage in COVERAGES.values() if coverage.side in sides]
        mean = np.average([each.current_ipmf[index] for each in covered], weights=[each.share for each in covered])
        return round(float(mean), 2) if index else ""

    sides = (["property"], ["liability"], ["property", "liability"])
    book.table(
        "types_of_policy",
        "type_of_policy label policy_group current_property_pmf current_liability_pmf current_combined_pmf",
        [
            (code, _TYPE_LABELS[index], _POLICY_GROUPS[index], *(current_pmf(index, *side) for side in sides))
            for index, code in enumerate(TYPES)
        ],
    )
    book.table(
        "coverages",
        "coverage label side method multistate",
        [(code, coverage.label, coverage.side, coverage.method, "false") for code, coverage in COVERAGES.items()],
    )
    book.table(
        "implicit_factors",
        "coverage type_of_policy aggregate_loss_costs current_ipmf",
        [
            (code, type_of_policy, "", factor)
            for code, coverage in COVERAGES.items()
            for type_of_policy, factor in zip(TYPES[1:], coverage.current_ipmf[1:], strict=True)
        ],
    )


def _write_selections(book: Book) -> None:
    rows: list[tuple[object, ...]] = [(name, "", value, reason) for name, value, reason in DEVELOPMENT_SELECTIONS]
    rows += [
        ("ipmf_minimum", "", 0.5, "Lowest implicit factor allowed for one coverage"),
        ("ipmf_maximum", "", 1.5, "Highest implicit factor allowed for one coverage"),
        ("pmf_maximum", "", 1, "A package never costs more than its monoline parts"),
        ("credibility_constant", "", 5_000_000, "K in P / (P + K)"),
        ("full_credibility_occurrences", "general_liability", 3_000, "Occurrences for full credibility"),
        ("estimate_cell_credibility", "fire", 1, "Estimate the cell credibility constant from the yearly cells"),
        ("lae_factor", "", _LAE, "Load for the expense of handling claims"),
        *(("loss_trend", code, coverage.peril.trend, "The planted trend") for code, coverage in COVERAGES.items()),
        ("basic_limit", "general_liability", 100_000, "Cap on indemnity per occurrence"),
        ("large_loss_cap", "fire", 150_000, "Losses above this are spread over the coverage"),
        ("experience_years", "", 5, "Accident years in the review"),
    ]
    book.table("selections", "name coverage value reason", rows)


def _write_policies(book: Book, count: int, mean_loss_cost: float) -> None:
    random = book.random
    policies = write_policies(book, count)
    kind = random.choice(len(TYPES), count, p=_SHARE_OF_BOOK)
    class_group = random.integers(0, len(_CLASSES), count)
    territory = random.integers(0, len(_TERRITORIES), count)
    size = random.gamma(3, mean_loss_cost / 3, count)
    for code, coverage in COVERAGES.items():
        by_class = coverage.method in ("least_squares", "bailey")
        by_territory = coverage.method == "bailey"
        cell = {
            "type_of_policy": TYPES[kind],
            "class_group": _CLASSES[class_group] if by_class else np.full(count, ""),
            "territory": _TERRITORIES[territory] if by_territory else np.full(count, ""),
        }
        loss_cost = size * coverage.share
        deviation = np.round(1.5 * np.array(coverage.current_ipmf)[kind], 3)
        limit = _LIMIT_FACTORS[kind] if coverage.side == "liability" else np.ones(count)
        premium = loss_cost * loss_cost_level(book, policies.start) * deviation * limit
        factors = {"deviation_factor": deviation, "increased_limit_factor": limit}
        append_cover(book, "premiums", policies, {"coverage": code, **cell, **factors}, premium)

        risk = np.array(coverage.true_ipmf)[kind]
        risk = risk * (CLASS_RELATIVITY[class_group] if by_class else 1)
        risk = risk * (_TERRITORY_RELATIVITY[territory] if by_territory else 1)
        policy, day = accidents(book, policies, loss_cost * risk / _LAE / coverage.peril.projected(YEARS_AHEAD))
        columns = {"coverage": code, **{name: codes[policy] for name, codes in cell.items()}}
        append_claims(book, coverage.peril, day, damage(book, coverage.peril, day), columns)
