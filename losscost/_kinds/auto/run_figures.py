"""What a stored run knows of each line and coverage, grouped as the bridge takes it over."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any

from losscost._base.database import Connection
from losscost._base.paths import RunKey
from losscost._bridge.steps import Subject
from losscost._warehouse.read import run_rows

Rows = Sequence[Mapping[str, Any]]


@dataclass(frozen=True)
class Year:
    """An accident year's experience. Losses are by part, after the storm adjustment."""

    months_before_latest: int
    age: int
    loss_costs: float
    losses: Mapping[str, float]


@dataclass(frozen=True)
class Trend:
    """An annual rate, and the years that it runs for, by months before the latest accident year."""

    rate: float
    periods: Mapping[int, float]

    def years(self, year: Year) -> float:
        months = year.months_before_latest
        return self.periods.get(months, self.periods[0] + months / 12)


@dataclass(frozen=True)
class Pair:
    """What one run knows of a line and coverage. Years and weights come latest first, and mappings are by part."""

    years: Sequence[Year]
    lae_factors: Mapping[str, float]
    development: Mapping[str, dict[int, float]]
    loss_trends: Mapping[str, Trend]
    ocn_trend: Trend
    years_since_prior_review: float
    year_weights: Sequence[float]
    credibility: float
    total_limits_loss_costs: float | None


def read_pairs(connection: Connection, key: RunKey) -> dict[Subject, Pair]:
    names = (
        *("statewide_indications", "statewide_experience", "aggregate_loss_costs", "selected_trends"),
        *("projected_losses", "reported_losses", "wind_water", "development_factors"),
    )
    tables = {name: run_rows(connection, f"auto_{name}", key) for name in names}
    return {(row["line"], row["coverage"]): _pair(row, tables) for row in tables["statewide_indications"]}


def _pair(indication: Mapping[str, Any], tables: Mapping[str, Rows]) -> Pair:
    line, coverage = indication["line"], indication["coverage"]

    def rows(table: str, of: str = coverage) -> Rows:
        """Latest year first. The wind and water table has no coverage, as all its rows are otc."""
        found = [row for row in tables[table] if (row["line"], row.get("coverage", "otc")) == (line, of)]
        return sorted(found, key=lambda row: row.get("year_ending", date.min), reverse=True)

    rates = {
        row["coverage"]: row["loss_trend"]
        for row in tables["selected_trends"]
        if (row["line"], row["reviewed_coverage"]) == (line, coverage)
    }
    used = rows("statewide_experience")
    projected = {part: rows("projected_losses", part) for part in rates}
    latest_age = next(iter(projected.values()))[0]["age_months"]
    development = {
        part: {row["age_months"]: row["factor_to_ultimate"] for row in rows("development_factors", part)}
        | {row["age_months"]: row["development_factor"] for row in projected[part]}
        for part in rates
    }

    def months_back(row: Mapping[str, Any]) -> int:
        return round(int((used[0]["year_ending"] - row["year_ending"]).days) * 12 / 365.25)

    # The other run may weigh more years than this one did, so the unused years are read too, as far as they are whole.
    losses = {
        part: {row["year_ending"]: row["losses"] for row in rows("reported_losses", part)}
        | {row["year_ending"]: row["adjusted_losses"] for row in rows("wind_water", part)}
        for part in rates
    }
    ages = {row["year_ending"]: row["age_months"] for part in rates for row in projected[part]}
    amounts = [row for row in rows("aggregate_loss_costs") if row["aggregate_loss_costs"] > 0]
    years = []
    for row in amounts:
        age = ages.get(row["year_ending"], latest_age + months_back(row))
        by_part = {part: losses[part].get(row["year_ending"]) for part in rates}
        known = {part: amount for part, amount in by_part.items() if amount is not None and age in development[part]}
        if len(known) < len(rates):
            break
        years.append(Year(months_back(row), age, row["aggregate_loss_costs"], known))

    return Pair(
        years=years,
        lae_factors={part: projected[part][0]["lae_factor"] for part in rates},
        development=development,
        loss_trends={
            part: Trend(rate, {months_back(row): row["trend_years"] for row in projected[part]})
            for part, rate in rates.items()
        },
        ocn_trend=Trend(indication["ocn_trend"] or 0, {months_back(row): row["ocn_trend_years"] or 0 for row in used}),
        years_since_prior_review=indication["years_since_prior_review"],
        year_weights=[row["year_weight"] for row in used],
        credibility=indication["credibility"],
        total_limits_loss_costs=amounts[0]["total_limits_loss_costs"],
    )
