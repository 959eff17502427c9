"""The selected trends, and the factors that they give (method, step 3)."""

from collections.abc import Iterator, Sequence
from functools import partial

from losscost._exhibits.document import Column, Exhibit, Row, Table
from losscost._exhibits.formulas import EMPTY, figure, given_or, if_given, scope_rank
from losscost._exhibits.styles import CHANGE, DOLLARS, FACTOR

from ..codes import ALL
from .coverages import YEAR, YEARS, Coverage, for_each, reason_column, trend_factor

_PAIR = ("frequency_trend", "severity_trend")
_THREE = ("loss_trend", *_PAIR)


def premium_trend(coverage: Coverage, name: str) -> str:
    return figure("premium_trends", coverage.code, name)


def loss_trend(part: Row, name: str) -> str:
    return figure("loss_trends", part["coverage"], part["part"], name)


def of_part_year(row: Row, column: str) -> str:
    return figure("trend_factors", row["coverage"], row["part"], row["year_ending"], column)


def exhibits(coverages: Sequence[Coverage]) -> list[Exhibit]:
    return [
        for_each(
            "Selected trends",
            "Changes a year. Past trend runs from each year to the pivot, and projected trend from there on.",
            coverages,
            lambda coverage: (_loss_trends(coverage), _premium_trends(coverage)),
        ),
        for_each(
            "Loss trend factors",
            "What brings each year's losses to the level expected under the new rates.",
            coverages,
            _factors,
        ),
    ]


def _reasons(coverage: Coverage, names: Sequence[str], part: str = "") -> str:
    reasons = (coverage.reason(when + name, part) for when in ("", "projected_") for name in names)
    return "\n".join(dict.fromkeys(filter(None, reasons)))


def _premium_trends(coverage: Coverage) -> Table:
    projected = coverage.chosen("projected_premium_trend")
    is_replaced = coverage.assumptions["current_average_premium"] is not None
    columns = [
        Column("of", "Trend in", value=lambda row: "Average premium"),
        Column(
            "premium_trend",
            "Past",
            CHANGE,
            formula=coverage.chosen_or_default("premium_trend"),
            source=lambda row: coverage.chosen("premium_trend"),
            note="; it gives way to the selected average premium" * is_replaced,
        ),
        Column(
            "projected_premium_trend",
            "Projected",
            CHANGE,
            formula=given_or(projected, "[premium_trend]"),
            source=lambda row: projected,
        ),
        reason_column(lambda row: _reasons(coverage, ["premium_trend"])),
    ]
    return Table(coverage.title("premium"), columns, [coverage.assumptions], "premium_trends", ("coverage",))


def _loss_trends(coverage: Coverage) -> Table:
    def columns(when: str, group: str) -> Iterator[Column]:
        def chosen(row: Row, name: str) -> str:
            return coverage.chosen(when + name, row["part"])

        def is_pair(row: Row) -> str:
            return "{}>MIN({},{})".format(*(scope_rank(chosen(row, name)) for name in _THREE))

        def half(name: str, heading: str) -> Column:
            def formula(row: Row) -> str:
                own = (
                    given_or(chosen(row, name), f"[{name}]") if when else coverage.chosen_or_default(name, row["part"])
                )
                return f"IF({is_pair(row)},{own},{EMPTY})"

            return Column(
                when + name, heading, CHANGE, formula=formula, source=lambda row: chosen(row, name), group=group
            )

        def whole(row: Row) -> str:
            own = given_or(chosen(row, "loss_trend"), "[loss_trend]") if when else chosen(row, "loss_trend")
            return f"IF({is_pair(row)},(1+{frequency})*(1+{severity})-1,{own})"

        frequency, severity = (f"[{when}{name}]" for name in _PAIR)
        yield half("frequency_trend", "Frequency")
        yield half("severity_trend", "Severity")
        yield Column(
            f"{when}loss_trend",
            "Losses",
            CHANGE,
            formula=whole,
            source=lambda row: chosen(row, "loss_trend"),
            group=group,
        )

    years = coverage.rows("rate_premiums")
    return Table(
        coverage.title("losses per exposure"),
        [
            Column("of", "Trend in", value=lambda row: "All losses" if row["part"] == ALL else row["part"]),
            *columns("", "Past"),
            *columns("projected_", "Projected"),
            reason_column(lambda row: _reasons(coverage, _THREE, row["part"])),
        ],
        coverage.parts,
        "loss_trends",
        ("coverage", "part"),
        notes=[f"The pivot is {year['pivot_date']}." for year in years[:1]],
    )


def _expected_losses(rate: str, row: Row) -> str | None:
    return if_given(rate, f"{rate}*[base]/[level_factor]") if row["given"] is None else None


def _factors(coverage: Coverage) -> Iterator[Table]:
    years = {row["year_ending"]: row for row in coverage.rows("rate_premiums")}
    expected = f"expected_{coverage.assumptions['indication_method']}"
    for part in coverage.parts:
        given = {row["year_ending"]: row["expected_losses"] for row in coverage.rows("rate_losses", part=part["part"])}
        found = coverage.rows("rate_loss_trend_factors", "year_ending", part=part["part"])
        rows = [years[row["year_ending"]] | row | {"given": given[row["year_ending"]]} for row in found]
        rate = coverage.chosen(expected, part["part"])
        past = trend_factor(loss_trend(part, "loss_trend"), "past", "[past_loss_years]")
        future = trend_factor(loss_trend(part, "projected_loss_trend"), "projected", "[future_loss_years]")
        columns = [
            YEAR,
            Column("past_loss_years", "Years to the pivot", YEARS, note="from the year's average accident date"),
            Column("future_loss_years", "Years after it", YEARS, note="to the new rates' average accident date"),
            Column("loss_trend_factor", "Trend factor", FACTOR, formula=f"{past}*{future}"),
            Column("loss_adjustment", "Adjustment", FACTOR),
            Column("level_factor", "To the future's level", FACTOR, formula="[loss_trend_factor]*[loss_adjustment]"),
            Column(
                "base",
                coverage.base_heading,
                coverage.base_style,
                source=lambda row: figure("premiums", coverage.code, row["year_ending"], coverage.base),
            ),
            Column(
                "expected_losses",
                "Expected losses",
                DOLLARS,
                formula=partial(_expected_losses, rate),
                note="; as given, for each year that has them" * any(row["given"] is not None for row in rows),
            ),
        ]
        yield Table(coverage.title(part["part"]), columns, rows, "trend_factors", ("coverage", "part", "year_ending"))
