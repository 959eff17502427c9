"""The bridge of an auto review: it mixes two runs' figures, and has the models of steps 6 to 9 and 13 work on them."""

from collections.abc import Collection, Mapping
from functools import lru_cache
from typing import Any, NamedTuple

from losscost._base.database import Connection
from losscost._base.paths import RunKey
from losscost._bridge.steps import (
    CREDIBILITY,
    DEVELOPMENT,
    EXPENSE,
    EXPERIENCE,
    JUDGMENT,
    MIX,
    OVERALL,
    TREND,
    Bridging,
    Changes,
    Mixer,
    Published,
    Subject,
)
from losscost._engine.compiler import unrounded
from losscost._engine.evaluator import unrounded_models
from losscost._engine.selections import SELECTIONS_SHAPE
from losscost._warehouse.read import belongs_to, run_rows

from .codes import label, line_and_coverage
from .run_figures import Pair, read_pairs

_STEPS = (EXPERIENCE, EXPENSE, DEVELOPMENT, TREND, CREDIBILITY, MIX)


class _Row(NamedTuple):
    """One loss part and accident year of a mixture. The years are numbered, as the two runs' dates may differ."""

    line: str
    reviewed_coverage: str
    coverage: str
    recency: int
    age_months: int
    aggregate_loss_costs: float
    losses: float
    lae_factor: float
    development_factor: float
    loss_trend: float
    trend_years: float
    ocn_trend: float
    ocn_trend_years: float
    years_in_effect: float
    year_weight: float
    credibility: float
    mix_loss_costs: float
    mix_total_limits: float | None


_TYPES: dict[object, str] = {str: "varchar", int: "integer"}
_SHAPE = ", ".join(f"{name} {_TYPES.get(kind, 'double')}" for name, kind in _Row.__annotations__.items())
_PAIR = "line, reviewed_coverage as coverage"
_YEAR = "-recency as year_ending"
_YEARS = f"select distinct {_PAIR}, {_YEAR}, recency, year_weight, 0 as claims, {{}} from mixture"
# The tables that the models read, as a mixture fills them. What only passes through a model is null.
_GIVEN = {
    "int_auto_years_weighted": _YEARS.format("aggregate_loss_costs"),
    "int_auto_years_projected": f"""
        select
            * exclude (losses, aggregate_loss_costs, year_weight), {_YEAR},
            {unrounded().macro("trend_factor", "loss_trend", "trend_years")} as trend_factor,
            {unrounded().macro("trend_factor", "ocn_trend", "ocn_trend_years")} as ocn_trend_factor,
        from mixture
    """,
    "auto_reported_losses": f"select line, coverage, {_YEAR}, losses from mixture",
    "auto_wind_water": f"select line, {_YEAR}, losses as adjusted_losses from mixture limit 0",
    "auto_selected_trends": "select distinct line, coverage, reviewed_coverage, loss_trend, ocn_trend from mixture",
    "int_auto_pairs_credited": f"""
        select distinct
            {_PAIR}, credibility, years_in_effect,
            null as claims, null as prior_effective_date, null as plan_years,
            null as two_year_claims, null as three_year_claims,
        from mixture
    """,
}
_VOLUMES = _YEARS.format("mix_loss_costs as aggregate_loss_costs, mix_total_limits as total_limits_loss_costs")


def _published(connection: Connection, key: RunKey) -> Published:
    return Published.from_rows(
        connection.sql(f"""
            select line, coverage, indicated_change, filed_change from main.auto_summary
            where {belongs_to(key)} and (not is_subtotal or (line, coverage) = {OVERALL})
            order by sum(aggregate_loss_costs) over (partition by line) desc, line, coverage = 'collision', coverage
        """).fetchall()
    )


def _mixer(connection: Connection, before: RunKey, after: RunKey) -> Mixer:
    first, last = read_pairs(connection, before), read_pairs(connection, after)

    def evaluate(taken: Collection[str]) -> Changes:
        rows = []
        for subject, own in (last if MIX in taken else first).items():
            rows += _mixed(subject, {step: (last if step in taken else first).get(subject, own) for step in _STEPS})
        return _indicated_changes(tuple(sorted(rows)))

    return evaluate


def _mixed(subject: Subject, source: Mapping[str, Pair]) -> list[_Row]:
    """`source` says which run supplies each step's figures."""
    experience, trend = source[EXPERIENCE], source[TREND]
    weights = source[CREDIBILITY].year_weights[: len(experience.years)]
    if not any(weights):
        weights = experience.year_weights
    return [
        _Row(
            *subject,
            coverage=part,
            recency=recency,
            age_months=year.age,
            aggregate_loss_costs=year.loss_costs,
            losses=year.losses[part],
            lae_factor=source[EXPENSE].lae_factors[part],
            development_factor=(experience.development[part] | source[DEVELOPMENT].development[part])[year.age],
            loss_trend=loss_trend.rate,
            trend_years=loss_trend.years(year),
            ocn_trend=trend.ocn_trend.rate,
            ocn_trend_years=trend.ocn_trend.years(year),
            years_in_effect=trend.years_since_prior_review,
            year_weight=weight / sum(weights),
            credibility=source[CREDIBILITY].credibility,
            mix_loss_costs=source[MIX].years[0].loss_costs,
            mix_total_limits=source[MIX].total_limits_loss_costs,
        )
        for recency, (year, weight) in enumerate(zip(experience.years, weights, strict=False), 1)
        for part, loss_trend in trend.loss_trends.items()
    ]


@lru_cache(maxsize=16)
def _indicated_changes(mixture: tuple[_Row, ...]) -> Changes:
    """Most steps of a what-if change nothing, and each what-if starts from the same base, so answers are kept."""
    with unrounded_models() as models:
        models.give_rows("mixture", _SHAPE, mixture)
        models.give_rows("raw.selections", SELECTIONS_SHAPE)
        for table, query in _GIVEN.items():
            models.give(table, query)
        models.table("auto_statewide_indications")
        # The volumes that weight the overall change are a step of their own.
        models.hold("auto_projected_losses", "auto_statewide_indications")
        models.give("int_auto_years_weighted", _VOLUMES)
        changes = models.table("auto_summary").select("line, coverage, indicated_change").fetchall()
    return {(line, coverage): change or 0.0 for line, coverage, change in changes}


def _names(connection: Connection, key: RunKey) -> dict[Subject, str]:
    pairs = ((row["line"], row["coverage"]) for row in run_rows(connection, "auto_statewide_indications", key))
    return {pair: line_and_coverage(*pair) for pair in pairs}


def _manual(connection: Connection, key: RunKey) -> dict[str, float]:
    """A derived loss cost only follows its parent, so it is left out."""
    rows = run_rows(connection, "auto_loss_costs", key)
    return {_manual_row(row): row["revised_loss_cost"] for row in rows if not row["is_derived"]}


def _manual_row(row: dict[str, Any]) -> str:
    territory = row["territory"] and f"territory {row['territory']}"
    rating_class = "" if row["rating_class"] == "base" else row["rating_class"]
    return ", ".join(filter(None, [label(row["line"]), label(row["coverage"]).lower(), territory, rating_class]))


BRIDGING = Bridging(_STEPS, "filed", JUDGMENT, _published, _mixer, _names, _manual)
