"""A commercial auto book: trucks and private passenger cars by territory, and garages by premium."""

from dataclasses import replace
from datetime import date
from pathlib import Path
from typing import Any

import numpy as np

from losscost._simulate.book import DEVELOPMENT_SELECTIONS, Array, Book
from losscost._simulate.claims import YEARS_AHEAD, Peril, accidents, append_claims, damage
from losscost._simulate.policies import (
    OFFSET_SHARE,
    Policies,
    append_cover,
    loss_cost_level,
    write_loss_cost_changes,
    write_policies,
)

from .codes import NAME, parts_of

TERRITORIES = np.array(["01", "02", "03", "04", "05", "06"])
_SHARE_OF_BOOK = [0.3, 0.22, 0.18, 0.14, 0.1, 0.06]
_MANUAL_RELATIVITY = np.array([1.3, 1.1, 1.0, 0.9, 0.75, 0.65])
# How far each territory's claims run above or below its present loss cost: what the review should find.
TRUE_INDEX = np.array([1.1, 0.9, 1.0, 1.15, 0.85, 0.95])

PERILS = {
    "bodily_injury": Peril(24_000, 1.0, 0.06, 60, 420, first_reserve_share=0.65, expense_share=0.1),
    "property_damage": Peril(5_500, 0.8, 0.045, 25, 110, first_reserve_share=0.85, expense_share=0.03),
    "collision": Peril(7_000, 0.8, 0.04, 8, 30, recovery_chance=0.2),
    "otc": Peril(4_000, 0.8, 0.05, 8, 25),
}
_OTC_TYPES = np.array(["glass", "theft", "fire"])
_OTC_SIZE = np.array([0.3, 1.7, 2.8])
_OTC_MIX = [0.6, 0.28, 0.12]
# Accidents per car year. A quarter of liability accidents injure someone too.
_FREQUENCY = {"liability": 0.028, "otc": 0.022, "collision": 0.03}
_INJURY_CHANCE = 0.25
_HAIL_PER_OTHER_CLAIM = 0.4
_ROWS_TO_FIT = 1_000_000
_LAE = 1.1
# What the basic limit and the deductibles take from the perils' costs, and what class and age factors do to them.
_SHARE_PAID = {"liability": 0.94, "otc": 0.8, "collision": 0.78}
_ADEQUACY = 0.94
_OCN_TREND = 0.01
_DEDUCTIBLES = {"otc": [250, 500, 1000], "collision": [500, 1000, 2000]}
_LINES = {"trucks": 0.72, "private_passenger": 0.25}
_GARAGES = {"auto_dealers": 0.018, "garagekeepers": 0.012}


def write_book(folder: Path, rows: int, through: date) -> None:
    with Book(folder, rows, through) as book:
        _write(book)


def _write(book: Book) -> None:
    notes = [f"`{part}`: {peril}." for part, peril in PERILS.items()]
    notes += [
        "Frequency is level. Every fourth year is a hail year. A fifth of collision claims recover half their cost.",
        f"Vehicles get dearer by {_OCN_TREND:.0%} a year.",
        "Claims against the present loss costs, by territory: "
        + ", ".join(f"{code} {index:.2f}" for code, index in zip(TERRITORIES, TRUE_INDEX, strict=True))
        + ".",
    ]
    book.settings(NAME, "Simulated commercial auto book", notes)
    _write_manual(book)
    _write_selections(book)
    write_loss_cost_changes(book, ["otc", "collision"])

    policies = max(book.rows / len(_FREQUENCY) / (1 + OFFSET_SHARE), 240)
    # A small book insures fleets, so that it still has claims enough to review.
    fleet = max(1.6, 150_000 / policies)
    for line, share in _LINES.items():
        for count in book.batches(round(policies * share / sum(_LINES.values()))):
            _write_vehicles(book, line, write_policies(book, count), fleet)
    for line, share in _GARAGES.items():
        for count in book.batches(max(round(policies * share), 60)):
            _write_garages(book, line, write_policies(book, count), max(8, 9_000 / max(policies * share, 60)))


def _base_loss_cost(coverage: str) -> float:
    if coverage == "liability":
        injury = _INJURY_CHANCE * PERILS["bodily_injury"].projected(YEARS_AHEAD)
        per_accident = injury + PERILS["property_damage"].projected(YEARS_AHEAD)
    else:
        per_accident = PERILS[coverage].projected(YEARS_AHEAD) * (1 + _HAIL_PER_OTHER_CLAIM * (coverage == "otc"))
    return _FREQUENCY[coverage] * per_accident * _SHARE_PAID[coverage] * _LAE * _ADEQUACY


def _write_manual(book: Book) -> None:
    forms = {"liability": "liability", "otc": "comprehensive", "collision": "collision"}
    rows: list[tuple[object, ...]] = [
        (line, form, territory, "base", round(_base_loss_cost(coverage) * relativity))
        for line in _LINES
        for coverage, form in forms.items()
        for territory, relativity in zip(TERRITORIES, _MANUAL_RELATIVITY, strict=True)
    ]
    rows += [
        (line, forms[coverage], "all", "base", round(_base_loss_cost(coverage)))
        for line in _GARAGES
        for coverage in _DEDUCTIBLES
    ]
    book.table("present_loss_costs", "line coverage territory rating_class loss_cost", rows)


def _write_selections(book: Book) -> None:
    weights = {2: [0.7, 0.3], 3: [0.5, 0.3, 0.2], 5: [0.3, 0.25, 0.2, 0.15, 0.1]}
    rows: list[tuple[object, ...]] = [(name, "", "", value, reason) for name, value, reason in DEVELOPMENT_SELECTIONS]
    rows += [
        ("lae_factor", "", "", _LAE, "Load for the expense of handling claims"),
        ("basic_limit", "", "liability", 100_000, "Cap on indemnity per occurrence"),
        ("severity_fit_points_1", "", "", 10, "Five years of half-yearly points"),
        ("severity_fit_points_1", "", "bodily_injury", 16, "Four years of quarterly points"),
        ("severity_fit_points_1", "", "property_damage", 16, "Four years of quarterly points"),
        ("ocn_relativity_fit_points_1", "", "", 10, "Five years of half-yearly points"),
        *(("severity_trend", "", part, PERILS[part].trend, "The planted trend") for part in _DEDUCTIBLES),
        ("frequency_trend", "", "", 0, "Frequency has no lasting direction"),
        *(("ocn_trend", line, "", _OCN_TREND, "The planted drift toward dearer vehicles") for line in _LINES),
        ("ocn_trend_months_past_effective", "", "", 6, "Average writing date of policies written over one year"),
        ("full_credibility_claims", "", "", 5_000, "Claims for full credibility"),
        ("three_year_claims", "", "", 600, "A 3-year average above this cuts the period to three years"),
        ("credibility_step", "", "", 0.05, "Credibility is rounded down to a multiple of this"),
        ("minimum_statewide_credibility", "", "", 0.05, "Floor for an indication that has a claim"),
        *(
            (f"year_weight_{plan}yr_{year}", "", "", weight, f"Weight of year {year} of {plan}, latest first")
            for plan, plan_weights in weights.items()
            for year, weight in enumerate(plan_weights, 1)
        ),
        ("territory_years", "", "", 5, "Years behind a territory's experience"),
        (
            "wind_water_cap_multiple",
            "",
            "otc",
            10,
            "A territory's storm ratio is capped at this times the median",
        ),
        ("wind_water_minimum_median", "", "otc", 0.05, "Floor on that median"),
        ("loss_cost_decimals", "", "", 0, "The manual shows whole dollars"),
    ]
    if book.rows < _ROWS_TO_FIT:
        reason = "The planted trend: there are too few claims for a fit"
        rows += [("severity_trend", "", part, PERILS[part].trend, reason) for part in parts_of("liability")]
    book.table("selections", "name line coverage value reason", rows)


def _write_vehicles(book: Book, line: str, policies: Policies, fleet: float) -> None:
    random, count = book.random, len(policies.ids)
    territory = random.choice(len(TERRITORIES), count, p=_SHARE_OF_BOOK)
    vehicles = 1 + random.poisson(fleet - 1, count)
    class_factor = random.choice([0.8, 1.0, 1.25], count)
    age_factor = random.choice([0.8, 0.9, 1.0], count)
    ocn = random.choice([0.85, 1.0, 1.15], count) * (1 + _OCN_TREND) ** book.years_from_end(policies.start)
    risk = vehicles * (_MANUAL_RELATIVITY * TRUE_INDEX)[territory]
    for coverage, frequency in _FREQUENCY.items():
        is_liability = coverage == "liability"
        deductible = np.zeros(count, int) if is_liability else random.choice(_DEDUCTIBLES[coverage], count)
        codes = {"line": line, "coverage": coverage, "territory": TERRITORIES[territory], "deductible": deductible}
        factors = {
            "rating_factor": np.round(class_factor * (1 if is_liability else age_factor * ocn / 0.9), 3),
            "ocn_factor": np.ones(count) if is_liability else np.round(ocn, 3),
            "increased_limit_factor": random.choice([1.4, 1.7, 2.0], count) if is_liability else np.ones(count),
        }
        append_cover(book, "exposures", policies, codes | factors, vehicles)
        if is_liability:
            _write_liability(book, policies, risk * class_factor * frequency, codes)
        else:
            vehicle = {"class_factor": class_factor, "age_factor": age_factor}
            _write_physical_damage(book, policies, risk * frequency, codes | vehicle)


def _write_garages(book: Book, line: str, policies: Policies, vehicles_on_hand: float) -> None:
    count = len(policies.ids)
    size = book.random.gamma(4, vehicles_on_hand / 4, count)
    deviation = book.random.choice([1.4, 1.5, 1.6], count)
    for coverage in _DEDUCTIBLES:
        premium = size * _base_loss_cost(coverage) * loss_cost_level(book, policies.start) * deviation
        codes = {"line": line, "coverage": coverage}
        append_cover(book, "premiums", policies, codes | {"deviation_factor": deviation}, premium)
        vehicle = {"deductible": np.full(count, 500), "class_factor": np.ones(count), "age_factor": np.full(count, 0.9)}
        _write_physical_damage(book, policies, size * _FREQUENCY[coverage], codes | {"territory": "all"} | vehicle)


def _claim_columns(book: Book, of_policies: dict[str, Any], policy: Array) -> dict[str, Any]:
    defaults = {"line": "", "coverage": "", "territory": "", "type_of_loss": "", "deductible": 0}
    defaults |= {"deductible_waived": False, "class_factor": 1.0, "age_factor": 1.0}
    given = {name: cells[policy] if isinstance(cells, np.ndarray) else cells for name, cells in of_policies.items()}
    return {"occurrence_id": book.new_ids(len(policy))} | defaults | given


def _write_liability(book: Book, policies: Policies, per_year: Array, codes: dict[str, Any]) -> None:
    policy, day = accidents(book, policies, per_year)
    columns = _claim_columns(book, codes, policy)
    for part, chance in (("property_damage", 1), ("bodily_injury", _INJURY_CHANCE)):
        owed = damage(book, PERILS[part], day) * (book.random.random(len(day)) < chance)
        append_claims(book, PERILS[part], day, owed, columns | {"coverage": part})


def _write_physical_damage(book: Book, policies: Policies, per_year: Array, codes: dict[str, Any]) -> None:
    def append(peril: Peril, policy: Array, day: Array, size: Any, type_of_loss: Any) -> None:
        columns = _claim_columns(book, codes, policy)
        waived = (type_of_loss == "glass") & (book.random.random(len(day)) < 0.5)
        cost = damage(book, peril, day) * size * columns["class_factor"] * columns["age_factor"]
        owed = np.maximum(cost - columns["deductible"] * ~waived, 0)
        append_claims(book, peril, day, owed, columns | {"type_of_loss": type_of_loss, "deductible_waived": waived})

    peril = PERILS[codes["coverage"]]
    policy, day = accidents(book, policies, per_year)
    if codes["coverage"] == "collision":
        append(peril, policy, day, 1, "")
        return
    kind = book.random.choice(len(_OTC_TYPES), len(day), p=_OTC_MIX)
    append(peril, policy, day, _OTC_SIZE[kind], _OTC_TYPES[kind])

    # Hail falls from May to August, and five times as hard in every fourth year, so 1 in 7.5 of these happens.
    policy, day = accidents(book, policies, per_year * _HAIL_PER_OTHER_CLAIM * 7.5)
    month = day.astype("datetime64[M]").astype(int)
    chance = np.isin(month % 12, [4, 5, 6, 7]) * np.where(month // 12 % 4 == 0, 1, 0.2)
    fell = book.random.random(len(day)) < chance
    append(replace(peril, settle_days=45), policy[fell], day[fell], 1, "hail")
