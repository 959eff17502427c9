"""The auto indication (method steps 6 to 9 and 13), unrounded, from any mixture of two runs' figures.

The dbt models are the method's home. This restates them because a mixture is no run; a test holds the two equal.
"""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any

from losscost._database import Connection
from losscost._kernels.arrays import weighted_mean
from losscost._paths import RunKey
from losscost._warehouse.read import belongs_to, run_rows

from .steps import (
    CREDIBILITY,
    DEVELOPMENT,
    EXPENSE,
    EXPERIENCE,
    JUDGMENT,
    MIX,
    OVERALL,
    TREND,
    Changes,
    Published,
    Restatement,
    Subject,
)

STEPS = (EXPERIENCE, EXPENSE, DEVELOPMENT, TREND, CREDIBILITY, MIX)
ADOPTED, ADOPTION_STEP = "filed", JUDGMENT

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

    def factor(self, year: Year) -> float:
        months = year.months_before_latest
        return float((1 + self.rate) ** self.periods.get(months, self.periods[0] + months / 12))


@dataclass(frozen=True)
class Pair:
    """What one run knows of a line and coverage. Years and weights come latest first, and mappings are by part."""

    years: Sequence[Year]
    lae_factors: Mapping[str, float]
    development: Mapping[str, Mapping[int, float]]
    loss_trends: Mapping[str, Trend]
    ocn_trend: Trend
    years_since_prior_review: float
    year_weights: Sequence[float]
    credibility: float
    volume: float


def published(connection: Connection, key: RunKey) -> Published:
    return Published.from_rows(
        connection.sql(f"""
            select line, coverage, indicated_change, filed_change from main.auto_summary
            where {belongs_to(key)} and (not is_subtotal or (line, coverage) = {OVERALL})
            order by sum(aggregate_loss_costs) over (partition by line) desc, line, coverage = 'collision', coverage
        """).fetchall()
    )


def restatement(connection: Connection, before: RunKey, after: RunKey) -> Restatement:
    first, last = _read_pairs(connection, before), _read_pairs(connection, after)

    def restate(taken: Collection[str]) -> Changes:
        changes, volumes = {}, []
        for subject, own in (last if MIX in taken else first).items():
            source = {step: (last if step in taken else first).get(subject, own) for step in STEPS}
            changes[subject] = _indicated_change(source)
            volumes.append(own.volume * source[TREND].ocn_trend.factor(own.years[0]))
        return changes | {OVERALL: weighted_mean(list(changes.values()), volumes)}

    return restate


def _indicated_change(source: Mapping[str, Pair]) -> float:
    """`source` says which run supplies each step's figures."""
    experience, trend, credibility = source[EXPERIENCE], source[TREND], source[CREDIBILITY]

    def trended_losses(year: Year, part: str) -> float:
        age = year.age
        development = source[DEVELOPMENT].development[part].get(age, experience.development[part][age])
        return (
            year.losses[part] * source[EXPENSE].lae_factors[part] * development * trend.loss_trends[part].factor(year)
        )

    weights = credibility.year_weights[: len(experience.years)]
    if not any(weights):
        weights = experience.year_weights
    parts = list(trend.loss_trends)
    ratios = [
        sum(trended_losses(year, part) for part in parts) / (year.loss_costs * trend.ocn_trend.factor(year))
        for year in experience.years[: len(weights)]
    ]

    latest = [trended_losses(experience.years[0], part) for part in parts]
    rates = [trend.loss_trends[part].rate for part in parts]
    loss_trend = weighted_mean(rates, latest if sum(latest) else [1.0] * len(parts))
    expected = float(((1 + loss_trend) / (1 + trend.ocn_trend.rate)) ** trend.years_since_prior_review)
    return credibility.credibility * weighted_mean(ratios, weights) + (1 - credibility.credibility) * expected - 1


def _read_pairs(connection: Connection, key: RunKey) -> dict[Subject, Pair]:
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

    total_limits = amounts[0]["total_limits_loss_costs"] if coverage == "liability" else None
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
        volume=total_limits or amounts[0]["aggregate_loss_costs"],
    )
