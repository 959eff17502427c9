"""Premium at present rates and at the future's level (method, step 1)."""

from collections.abc import Iterator, Sequence

from losscost._exhibits.document import Column, Exhibit, Mark, Row, Table
from losscost._exhibits.formulas import EMPTY, figure, if_given
from losscost._exhibits.styles import COUNT, DOLLARS, FACTOR

from .coverages import YEAR, YEARS, Coverage, for_each, trend_factor, unless_all
from .rate_level import on_level_factor
from .trend import premium_trend

_UNUSED = Mark("", "a year that is not used", is_faint=True)
_GIVEN = Mark("G", "given in the experience file")
_RECORDED = Mark("R", "each record is brought through the rate changes since its policy was written")


def of_year(row: Row, column: str) -> str:
    return figure("premiums", row["coverage"], row["year_ending"], column)


def exhibit(coverages: Sequence[Coverage]) -> Exhibit:
    return for_each(
        "Projected premium",
        "What each year would earn at present rates, and at the average premium expected while the new rates are used.",
        coverages,
        _tables,
    )


def _tables(coverage: Coverage) -> Iterator[Table]:
    rows = coverage.rows("rate_premiums", "year_ending")
    columns = [
        YEAR,
        Column("months", "Months", COUNT, unless_all(12, "months", rows), is_optional=True),
        Column("earned_exposure", "Earned exposure", COUNT, is_optional=True),
        Column("claims", "Claims", COUNT, is_optional=True),
    ]
    if any(row["on_level_premium"] is not None for row in rows):
        columns += _premium_columns(coverage, rows)
    yield Table(coverage.title(), columns, rows, "premiums", ("coverage", "year_ending"))


def _premium_columns(coverage: Coverage, rows: Sequence[Row]) -> list[Column]:
    adjusted = any(row["premium_adjustment"] != 1 for row in rows)
    adjustment = "*[premium_adjustment]" * adjusted
    given = _RECORDED if coverage.is_of_records else _GIVEN
    average = coverage.chosen("current_average_premium")
    by_trend = trend_factor(premium_trend(coverage, "premium_trend"), "past premium", "[past_premium_years]")

    def past_factor(row: Row) -> str:
        has_average = (row["on_level_premium"] or 0) > 0 and (row["earned_exposure"] or 0) > 0
        by_average = f"{average}/([on_level_premium]{adjustment}/[earned_exposure])" if has_average else EMPTY
        return if_given(average, by_average, by_trend)

    def levelled(row: Row) -> str | None:
        return None if row["is_on_level_given"] else on_level_factor(coverage, row)

    future_factor = trend_factor(
        premium_trend(coverage, "projected_premium_trend"), "projected premium", "[future_premium_years]"
    )
    return [
        Column("earned_premium", "Earned premium", DOLLARS),
        Column(
            "on_level_factor",
            "On-level factor",
            FACTOR,
            formula=lambda row: "[on_level_premium]/[earned_premium]" if row["is_on_level_given"] else levelled(row),
            source=levelled,
        ),
        Column(
            "on_level_premium",
            "On-level premium",
            DOLLARS,
            formula=lambda row: None if row["is_on_level_given"] else "[earned_premium]*[on_level_factor]",
            mark=lambda row: given if row["is_on_level_given"] else None,
        ),
        *[Column("premium_adjustment", "Adjustment", FACTOR)] * adjusted,
        Column("past_premium_years", "Years to the pivot", YEARS, note="from the year's average written date"),
        Column("past_premium_trend_factor", "Trend to the pivot", FACTOR, formula=past_factor),
        Column("future_premium_years", "Years after it", YEARS, note="to the new rates' average written date"),
        Column(
            "premium_trend_factor",
            "Trend factor",
            FACTOR,
            formula=if_given("[past_premium_trend_factor]", f"[past_premium_trend_factor]*{future_factor}"),
        ),
        Column(
            "projected_premium",
            "Projected premium",
            DOLLARS,
            formula=lambda row: (
                None
                if row["on_level_premium"] is None
                else if_given("[premium_trend_factor]", f"[on_level_premium]{adjustment}*[premium_trend_factor]")
            ),
            mark=lambda row: None if row["is_used"] else _UNUSED,
        ),
    ]
