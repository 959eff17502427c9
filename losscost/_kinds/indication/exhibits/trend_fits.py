"""What there is to go by in selecting a trend (method, step 3)."""

from collections.abc import Iterator, Sequence
from datetime import date

from losscost._base.wording import change
from losscost._exhibits import charts
from losscost._exhibits.document import Chart, Column, Exhibit, Row, Table
from losscost._exhibits.formulas import figure
from losscost._exhibits.results import grouped
from losscost._exhibits.styles import CENTS, CHANGE, COUNT, PERCENT, PERIOD, Style, decimals_needed, plain

from ..codes import LOSS_RATIO, in_words
from .coverages import YEAR, Block, Coverage, for_each

_CHARTED_POINTS = 8


def exhibits(coverages: Sequence[Coverage]) -> list[Exhibit]:
    return [
        for_each(
            "Trend fits",
            "Exponential curves, by least squares on the logarithms. They only inform the selections.",
            coverages,
            lambda coverage: (*_series_charts(coverage), *_own_years(coverage), _fits(coverage)),
        ),
        for_each("Trend points", "The series to which the curves are fitted.", coverages, _points),
    ]


def _style(points: Sequence[Row]) -> Style:
    largest = max(abs(row["value"]) for row in points)
    return plain(min(decimals_needed(row["value"] for row in points), 2 if largest >= 10 else 4))


def _own_years(coverage: Coverage) -> Iterator[Block]:
    rows = coverage.rows("rate_experience_fits", "year_ending")
    if not rows:
        return
    is_ratio = rows[0]["measure"] == LOSS_RATIO
    base, words, style = (
        ("on_level_premium", "on-level premium", PERCENT) if is_ratio else ("earned_exposure", "exposure", CENTS)
    )
    fit = rows[0]["annual_change"]
    name = "No curve fits" if fit is None else f"Fit: {change(fit)} a year"
    dots = [(charts.month_of(row["year_ending"]), row["value"]) for row in rows]
    curve = [(charts.month_of(row["year_ending"]), row["fitted_value"]) for row in rows if fit is not None]
    title = coverage.title(f"ultimate losses over {words}")
    yield charts.lines(
        title, [charts.Series(name, dots, curve)], charts.month_tick, ("Year ending", "Before trend"), style
    )

    def ratio(row: Row) -> str:
        year = coverage.code, row["year_ending"]
        return f"{figure('experience', *year, 'ultimate_losses')}/{figure('premiums', *year, base)}"

    columns = [
        YEAR,
        Column("value", "Actual", style, formula=ratio),
        Column("fitted_value", "Fitted", style, formula="GROWTH([:value],[:month],[month])"),
        Column("month", "Months from the latest", COUNT, lambda row: charts.month_of(row["year_ending"]) - dots[-1][0]),
    ]
    notes = [f"{name}. It is net of any premium trend." if is_ratio and fit is not None else f"{name}."]
    yield Table(title, columns, rows, notes=notes)


def _series_charts(coverage: Coverage) -> Iterator[Chart | None]:
    for measure, points in grouped(coverage.rows("rate_trend_points", "measure", "period_ending"), "measure").items():
        fits = coverage.rows("rate_trend_fits", "points", measure=measure)
        series = [
            charts.Series("Actual", [(charts.month_of(row["period_ending"]), row["value"]) for row in points], [])
        ]
        for fit in (each for each in fits if each["points"] == _CHARTED_POINTS or each is fits[-1]):
            months = [month for month, _ in series[0].dots[-fit["points"] :]]
            growth = 1 + fit["annual_change"]
            curve = [(month, fit["last_fitted_value"] * growth ** ((month - months[-1]) / 12)) for month in months]
            series.append(charts.Series(f"{fit['points']} points: {change(fit['annual_change'])}", curve[:1], curve))
        yield charts.lines(
            coverage.title(in_words(measure)), series, charts.month_tick, ("Period ending", "Value"), _style(points)
        )


def _fits(coverage: Coverage) -> Table:
    fits = coverage.rows("rate_trend_fits", "measure")
    rows: dict[int, Row] = {points: {"points": str(points)} for points in sorted(grouped(fits, "points"))}
    columns = [Column("points", "Latest points")]
    for number, (measure, series) in enumerate(grouped(fits, "measure").items()):
        for name, heading, style in (("annual_change", "Change a year", CHANGE), ("r_squared", "R squared", plain(4))):
            columns.append(Column(f"{name}_{number}", heading, style, group=in_words(measure)))
            for fit in series:
                rows[fit["points"]][f"{name}_{number}"] = fit[name]
    return Table(coverage.title("fits"), columns, list(rows.values()))


def _points(coverage: Coverage) -> Iterator[Table]:
    points = coverage.rows("rate_trend_points", "measure")
    periods: dict[date, Row] = {day: {"period_ending": day} for day in sorted(grouped(points, "period_ending"))}
    columns = [Column("period_ending", "Period ending", PERIOD)]
    for number, (measure, series) in enumerate(grouped(points, "measure").items()):
        columns.append(Column(f"series_{number}", in_words(measure), _style(series)))
        for row in series:
            periods[row["period_ending"]][f"series_{number}"] = row["value"]
    yield Table(coverage.title(), columns, list(periods.values()))
