"""One coverage's figures taken partly from one run and partly from another, and the indication that they give."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from losscost._base.database import Connection, columns_of
from losscost._base.paths import RunKey
from losscost._bridge.steps import CREDIBILITY, DEVELOPMENT, EXPERIENCE, JUDGMENT, TREND
from losscost._engine.evaluator import unrounded_models
from losscost._warehouse.read import run_rows

RATE_LEVEL, LOADS, EXPENSES = "rate level", "loads", "expenses"

Row = dict[str, Any]
# The rows of each table in `_SHAPES`, without their coverage.
Mixture = tuple[tuple[tuple[Any, ...], ...], ...]


def _doubles(*names: str) -> str:
    return ", ".join(f"{name} double" for name in names)


_PERIODS = ("past_premium_years", "past_loss_years", "future_premium_years", "future_loss_years")
_ASSUMED_BY = {
    EXPERIENCE: ("experience_years",),
    TREND: ("premium_trend", "projected_premium_trend", "current_average_premium", "years_since_prior"),
    LOADS: ("provisions",),
    EXPENSES: (
        *("fixed_expense_ratio", "fixed_expense_per_exposure", "variable_expense_ratio", "profit_provision"),
        "variable_permissible_ratio",
    ),
    CREDIBILITY: (
        *(
            "selected_credibility",
            "full_credibility_claims",
            "selected_complement_losses",
            "selected_complement_change",
        ),
        *("prior_indicated_change", "prior_selected_change"),
    ),
    JUDGMENT: ("typed_change", "loss_cost_modification", "average_loss_cost"),
}
# These are ratios under one method, and dollars under the other.
_PER_BASE = ("provisions", "selected_complement_losses", "expected_losses_per_base")
_PART_ASSUMED_BY = {
    TREND: ("loss_trend", "projected_loss_trend"),
    LOADS: ("load_factor",),
    DEVELOPMENT: ("expected_losses_per_base",),
}
_SHAPES = {
    "int_rate_premiums_levelled": "year_ending date, "
    + _doubles("earned_exposure", "claims", "on_level_premium", "premium_adjustment", *_PERIODS),
    "int_rate_year_weights_listed": "recency integer, selected_weight double",
    "rate_assumptions": "indication_method varchar, " + _doubles(*(n for names in _ASSUMED_BY.values() for n in names)),
    "rate_part_assumptions": "part varchar, " + _doubles(*(n for names in _PART_ASSUMED_BY.values() for n in names)),
    "int_rate_losses_aged": "part varchar, year_ending date, basis varchar, age_months integer, is_part_year boolean, "
    + _doubles("losses", "typed_factor", "expected_losses", "loss_adjustment", "selected_ultimate"),
    "rate_development_factors": "part varchar, basis varchar, age_months integer, factor_to_ultimate double",
    "rate_ultimate_weights": "part varchar, year_ending date, method varchar, weight double",
}
_COLUMNS = [[name for name, _ in columns_of(shape)] for shape in _SHAPES.values()]
_READ = (
    *("rate_premiums", "rate_assumptions", "rate_part_assumptions", "rate_losses", "rate_development_factors"),
    *("rate_ultimate_weights", "rate_indications"),
)


@dataclass(frozen=True, eq=False)
class Figures:
    """One run's rows of a coverage that has an indication."""

    tables: Mapping[str, Sequence[Row]]

    @cached_property
    def assumed(self) -> Row:
        """The credibility is held as it came out, so that new claims move it at its own step."""
        return self.tables["rate_assumptions"][0] | {"selected_credibility": self.indication["credibility"]}

    @property
    def indication(self) -> Row:
        return self.tables["rate_indications"][0]

    def by(self, table: str, *key: str) -> dict[tuple[Any, ...], Row]:
        return {tuple(row[name] for name in key): row for row in self.tables[table]}


def read_figures(connection: Connection, key: RunKey) -> dict[str, Figures]:
    found: dict[str, dict[str, list[Row]]] = {}
    for table in _READ:
        for row in run_rows(connection, table, key):
            found.setdefault(row["coverage"], {name: [] for name in _READ})[table].append(row)
    return {coverage: Figures(tables) for coverage, tables in found.items() if tables["rate_indications"]}


def mixed(source: Mapping[str, Figures]) -> Mixture:
    """`source` says which run supplies each step's figures."""
    experience, judgment = source[EXPERIENCE], source[JUDGMENT]
    method = judgment.assumed["indication_method"]

    def supplier(step: str, name: str) -> Figures:
        return judgment if name in _PER_BASE and source[step].assumed["indication_method"] != method else source[step]

    assumed = {name: supplier(step, name).assumed[name] for step, names in _ASSUMED_BY.items() for name in names}
    assumed |= {"indication_method": method, "current_average_premium": _average_premium(source)}
    parts = [
        own
        | {
            name: supplier(step, name).by("rate_part_assumptions", "part").get(part, own)[name]
            for step, names in _PART_ASSUMED_BY.items()
            for name in names
        }
        for part, own in experience.by("rate_part_assumptions", "part").items()
    ]
    tables = (
        _premiums(source),
        [row for row in experience.tables["rate_premiums"] if row["selected_weight"] is not None],
        [assumed],
        parts,
        _losses(source),
        source[DEVELOPMENT].tables["rate_development_factors"],
        _weights(source),
    )
    return tuple(
        tuple(sorted((tuple(row[name] for name in columns) for row in rows), key=repr))
        for rows, columns in zip(tables, _COLUMNS, strict=True)
    )


def _level(figures: Figures) -> float:
    return float(figures.tables["rate_premiums"][0]["present_rate_level"])


def _relevelled(old: Figures, new: Figures) -> float:
    """How far present rates have moved. A history may have lost its oldest changes, so a year in both runs says."""
    years = new.by("rate_premiums", "year_ending")
    for key, row in sorted(old.by("rate_premiums", "year_ending").items()):
        if row["on_level_factor"] and years.get(key, {}).get("on_level_factor"):
            return float(years[key]["on_level_factor"] / row["on_level_factor"])
    return _level(new) / _level(old)


def _average_premium(source: Mapping[str, Figures]) -> float | None:
    """A selected average premium is at present rates. If it was selected anew, it first moves with their level."""
    own, later = (source[step].assumed["current_average_premium"] for step in (TREND, RATE_LEVEL))
    if own is None:
        return None
    return float(own if later in (None, own) else own * _relevelled(source[TREND], source[RATE_LEVEL]))


def _premiums(source: Mapping[str, Figures]) -> list[Row]:
    years, levels, dates = (source[step].by("rate_premiums", "year_ending") for step in (EXPERIENCE, RATE_LEVEL, TREND))
    moved = _relevelled(source[EXPERIENCE], source[RATE_LEVEL])
    # New years are trended to the old dates, until the trend is taken.
    shared = max(years.keys() & dates.keys(), default=None)
    shifts = {name: dates[shared][name] - years[shared][name] if shared else 0 for name in _PERIODS}
    rows = []
    for key, row in years.items():
        own, new = row["on_level_factor"], levels.get(key, {}).get("on_level_factor")
        premium = row["on_level_premium"] and row["on_level_premium"] * (new / own if own and new else moved)
        rows.append(row | {"on_level_premium": premium} | {name: row[name] + shifts[name] for name in _PERIODS})
    return rows


def _losses(source: Mapping[str, Figures]) -> list[Row]:
    """Where the run that supplies development has nothing for an age, the losses keep their own factor."""
    factors = source[DEVELOPMENT].by("rate_losses", "part", "basis", "age_months", "is_part_year")
    triangles = source[DEVELOPMENT].by("rate_development_factors", "part", "basis", "age_months")
    selected = source[JUDGMENT].by("rate_losses", "part", "year_ending")

    def factor(row: Row) -> float | None:
        age = row["part"], row["basis"], row["age_months"]
        if found := factors.get((*age, row["is_part_year"]), {}).get("factor_to_ultimate"):
            return float(found)
        is_in_triangle = not row["is_part_year"] and any(each[:2] == age[:2] and each <= age for each in triangles)
        return None if is_in_triangle else row["factor_to_ultimate"]

    return [
        row
        | {"typed_factor": factor(row)}
        | {"selected_ultimate": selected.get((row["part"], row["year_ending"]), {}).get("selected_ultimate")}
        for row in source[EXPERIENCE].tables["rate_losses"]
    ]


def _weights(source: Mapping[str, Figures]) -> list[Row]:
    """A part's years take the other run's weights in order, latest first."""

    def by_recency(figures: Figures) -> dict[tuple[str, int], list[Row]]:
        years = figures.by("rate_premiums", "year_ending")
        found: dict[tuple[str, int], list[Row]] = {}
        for row in figures.tables["rate_ultimate_weights"]:
            found.setdefault((row["part"], years[row["year_ending"],]["recency"]), []).append(row)
        return found

    others = by_recency(source[DEVELOPMENT])
    return [
        row | {"year_ending": own[0]["year_ending"]}
        for key, own in by_recency(source[EXPERIENCE]).items()
        for row in others.get(key, own)
    ]


def indications(mixtures: Iterable[Mixture]) -> dict[Mixture, Row]:
    """The models work them all out at once, each as a coverage of its own. One that has no answer is left out."""
    distinct = list(dict.fromkeys(mixtures))
    with unrounded_models() as models:
        for position, (table, shape) in enumerate(_SHAPES.items()):
            rows = ((number, *row) for number, mixture in enumerate(distinct) for row in mixture[position])
            models.give_rows(table, f"coverage integer, {shape}", rows)
        # That list names the settings only for the lineage.
        models.hold("stg_rate_settings")
        models.table("int_rate_sensitivities_listed")
        models.give("int_rate_sensitivities_listed", "from int_rate_sensitivities_listed where sensitivity = ''")
        found = models.table("int_rate_indications_worked")
        return {
            distinct[row["coverage"]]: row
            for row in (dict(zip(found.columns, each, strict=True)) for each in found.fetchall())
        }
