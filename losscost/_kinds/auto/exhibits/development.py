"""Loss development (method, step 4)."""

from collections.abc import Sequence

from losscost._exhibits.document import Column, Exhibit, Row, Table
from losscost._exhibits.formulas import blend, called, figure, given_or, if_given, span
from losscost._exhibits.results import Results, grouped
from losscost._exhibits.styles import DOLLARS, FACTOR
from losscost._exhibits.triangles import (
    AGES,
    SELECTED,
    development_chart,
    link_ratio,
    link_ratios_exhibit,
    losses_exhibit,
)

from .credibility import credibility_style
from .pairs import PAIR, pair_name

_KEY = (*PAIR, "age_months")
_SERIES = {"factor_to_ultimate": "To ultimate", "selected_factor": "To the next age", "state_average": "State average"}


def exhibits(results: Results) -> list[Exhibit]:
    def name(row: Row) -> str:
        return f"{pair_name(row)}, {row['scope']}"

    rows = results.rows("auto_development_factors", *_KEY)
    columns, parts = _columns(results, rows), grouped(rows, *PAIR).values()
    factors = Exhibit(
        "Development factors",
        "How much a year's losses will still grow, from each age in months to the next and on to ultimate.",
        [
            *(development_chart(pair_name(found[0]), found, _SERIES) for found in parts),
            *(Table(pair_name(found[0]), columns, found, "development", _KEY) for found in parts),
        ],
    )
    return [
        factors,
        link_ratios_exhibit(results.rows("auto_link_ratios", *PAIR, "scope"), name, rounds=3),
        losses_exhibit(results.rows("auto_triangles", *PAIR, "scope"), name),
    ]


def _average(results: Results, rows: Sequence[Row], scope: str) -> Column:
    used = (row for row in results.rows("auto_link_ratios", "year_ending") if row["is_used"] and row["scope"] == scope)
    ratios = grouped(used, *_KEY)

    def cells(row: Row) -> list[str]:
        return [link_ratio(ratio) for ratio in ratios.get(tuple(row[name] for name in _KEY), [])]

    def is_by_volume(row: Row) -> bool:
        return bool(results.selected("link_ratios_volume_weighted", row) == 1)

    def mean(row: Row) -> str | None:
        named = ",".join(called(cell, "the link ratios in use") for cell in cells(row))
        return f"AVERAGE({named})" if named and not is_by_volume(row) else None

    return Column(
        f"{scope}_average",
        f"{scope.capitalize()} average",
        FACTOR,
        formula=mean,
        rounds=3,
        source=lambda row: next(iter(cells(row)), None),
        note="; the link ratios in use are weighted by volume where that is selected" * any(map(is_by_volume, rows)),
        is_optional=True,
    )


def _is_blended(row: Row) -> bool:
    has_both = None not in (row["state_average"], row["multistate_average"])
    return has_both and row["age_months"] < row["ultimate_age_months"]


def _credibility_columns(results: Results, rows: Sequence[Row]) -> list[Column]:
    style = credibility_style(rows, "state_credibility")
    alone = "an average that stands alone takes all the weight"
    if not any(map(_is_blended, rows)):
        return [Column("state_credibility", "State credibility", style, note=f"is 0 or 1: {alone}")]

    def k(row: Row) -> str:
        return f"development_credibility_k_{row['age_months']}"

    weight = if_given("[k]", results.r(2, "[state_losses]/([state_losses]+[k])"), "0")
    return [
        Column("state_losses", "State losses", DOLLARS, lambda row: row["state_losses"] if _is_blended(row) else None),
        Column(
            "k",
            "K",
            DOLLARS,
            value=lambda row: results.selected(k(row), row) if _is_blended(row) else None,
            source=lambda row: f"[@{k(row)}]" if _is_blended(row) else None,
        ),
        Column(
            "state_credibility",
            "State credibility",
            style,
            formula=lambda row: weight if _is_blended(row) and row["state_losses"] else None,
            note=f"; {alone}",
        ),
    ]


def _columns(results: Results, rows: Sequence[Row]) -> list[Column]:
    ages = grouped(rows, *PAIR)

    def computed(row: Row) -> str:
        own, other = (
            called(1 if row[f"{scope}_average"] is None else f"[{scope}_average]", f"the {scope} average")
            for scope in ("state", "multistate")
        )
        return blend("[state_credibility]", own, other)

    def to_ultimate(row: Row) -> str:
        later = [each for each in ages[row["line"], row["coverage"]] if each["age_months"] >= row["age_months"]]
        factors = [figure("development", *(each[name] for name in _KEY), "selected_factor") for each in later]
        return f"[@tail_factor]*PRODUCT({span(factors)})"

    def selected(row: Row) -> str:
        return f"[@selected_factor_{row['age_months']}]"

    return [
        AGES,
        _average(results, rows, "state"),
        _average(results, rows, "multistate"),
        *_credibility_columns(results, rows),
        Column(
            "computed_factor",
            "Weighted factor",
            FACTOR,
            formula=computed,
            rounds=3,
            note="; an average that is missing counts as 1",
        ),
        Column(
            "selected_factor",
            "Factor used",
            FACTOR,
            formula=lambda row: given_or(selected(row), "[computed_factor]"),
            source=selected,
            mark=lambda row: SELECTED if row["is_selected"] else None,
        ),
        Column(
            "factor_to_ultimate",
            "Factor to ultimate",
            FACTOR,
            formula=to_ultimate,
            rounds=3,
            note="at this age and all later ones",
        ),
        results.reason_column("selected_factor_{age_months}"),
    ]
