"""Trend points, their fits, and the trends selected (method, steps 2 and 3)."""

from collections.abc import Sequence

from losscost._base.wording import change, dollars
from losscost._exhibits import charts
from losscost._exhibits.document import Chart, Column, Exhibit, Mark, Row, Table
from losscost._exhibits.formulas import blend, figure, given_or, rounded
from losscost._exhibits.results import Results, grouped, indexed
from losscost._exhibits.styles import CHANGE, COUNT, DOLLARS, FACTOR, PERIOD, Style, decimals_needed, money, plain

from ..codes import label
from .credibility import credibility_style
from .pairs import PAIR, PAIR_COLUMN, of_pair, pair_name

_SERIES = (*PAIR, "measure", "scope", "deductible")
_MAIN = Mark("M", "the main fit, which is drawn, and which sets a liability trend unless one is selected")
_UNITS = {
    "severity": "Cost per claim",
    "frequency": "Claims per 100 vehicles",
    "ocn_relativity": "Average relativity",
    "price_index": "Index",
}


def _series_name(row: Row) -> str:
    return label(row["scope"]) + (f", {dollars(row['deductible'])} deductible" if row["deductible"] else "")


def selected_trends(results: Results) -> Exhibit:
    rows = results.rows("auto_selected_trends", *PAIR)
    blends = [row for row in rows if row["weighted_severity_trend"] is not None]
    weighted = of_pair("blends", "weighted_severity_trend")

    def severity(row: Row) -> str:
        return given_or("[@severity_trend]", "[weighted_severity_trend]") if row in blends else "[@severity_trend]"

    columns = [
        PAIR_COLUMN,
        Column(
            "weighted_severity_trend",
            "Severity from the fits",
            CHANGE,
            source=lambda row: weighted(row) if row in blends else None,
            is_optional=True,
        ),
        Column("severity_trend", "Severity trend", CHANGE, formula=severity, source=lambda row: "[@severity_trend]"),
        Column("frequency_trend", "Frequency trend", CHANGE, source=lambda row: "[@frequency_trend]"),
        Column("loss_trend", "Loss trend", CHANGE, formula="(1+[severity_trend])*(1+[frequency_trend])-1", rounds=3),
        Column(
            "ocn_trend",
            "OCN trend",
            CHANGE,
            source=lambda row: None if row["reviewed_coverage"] == "liability" else "[@ocn_trend]",
        ),
        results.reason_column("severity_trend", "ocn_trend"),
    ]
    chosen = (results.selection("frequency_trend", row["line"], row["coverage"]) for row in rows)
    reasons = dict.fromkeys(
        f"Frequency {change(row['value'])}: {row['reason']}" for row in chosen if row and row["reason"]
    )
    return Exhibit(
        "Selected trends",
        "Annual trends. A selected one comes before any fit."
        + " For liability, the state's fit is blended with the multistate one."
        * any(None not in (row["state_severity_trend"], row["multistate_severity_trend"]) for row in blends),
        [
            Table("Trends used", columns, rows, "trends", PAIR, notes=list(reasons)),
            Table("Liability severity from the fits", _blend_columns(results, blends), blends, "blends", PAIR),
        ],
    )


def _blend_columns(results: Results, rows: Sequence[Row]) -> list[Column]:
    main_fits = indexed((row for row in results.rows("auto_trend_fits") if row["is_main_fit"]), *_SERIES)

    def fitted(scope: str) -> Column:
        def source(row: Row) -> str | None:
            series = ((line, row["coverage"], "severity", scope, 0) for line in (row["line"], "all"))
            found = next((each for each in series if each in main_fits), None)
            return found and figure("fits", *found, main_fits[found]["points"], "annual_change")

        return Column(f"{scope}_severity_trend", f"{label(scope)} fit", CHANGE, source=source)

    def credibility(row: Row) -> str | None:
        if None in (row["state_severity_trend"], row["multistate_severity_trend"]) or not row["state_claims"]:
            return None
        smooth, step = "[state_claims]/([state_claims]+[chosen_trend_credibility_k])", "[@trend_credibility_step]"
        return f"IF({step}=0,{smooth},{rounded(f'{smooth}/{step}', 0)}/ROUND(1/{step},0))"

    return [
        PAIR_COLUMN,
        fitted("state"),
        fitted("multistate"),
        Column("state_claims", "State claims", COUNT),
        results.selection_column("trend_credibility_k", "K", COUNT),
        Column(
            "state_credibility",
            "Credibility",
            credibility_style(rows, "state_credibility"),
            formula=credibility,
            note="; a fit that stands alone takes all the weight",
        ),
        Column(
            "weighted_severity_trend",
            "Weighted trend",
            CHANGE,
            formula=blend("[state_credibility]", "[state_severity_trend]", "[multistate_severity_trend]"),
            rounds=3,
        ),
    ]


def fits(results: Results) -> Exhibit:
    points = results.rows("auto_trend_points", *_SERIES, "period_ending")
    rows = results.rows("auto_trend_fits", *_SERIES, "points")
    main_fits = indexed((row for row in rows if row["is_main_fit"]), *_SERIES)
    columns = [
        Column("series", "Series", value=lambda row: f"{label(row['measure'])}, {_series_name(row).lower()}"),
        Column("points", "Latest points", COUNT, mark=lambda row: _MAIN if row["is_main_fit"] else None),
        Column("annual_change", "Annual change", CHANGE, note="from a least squares line through the logarithms"),
        Column("r_squared", "R squared", plain(4)),
    ]
    return Exhibit(
        "Trend fits",
        "Exponential curves through the latest points. The charts show each series with its main fit.",
        [
            *(_chart(found, main_fits) for found in grouped(points, *PAIR, "measure").values()),
            Table("", columns, rows, "fits", (*_SERIES, "points"), band=pair_name),
        ],
    )


def _chart(rows: Sequence[Row], main_fits: dict[tuple[object, ...], Row]) -> Chart | None:
    def placed(found: Sequence[Row], column: str) -> list[charts.Point]:
        given = (row for row in found if row[column] is not None)
        return [(charts.month_of(row["period_ending"]), row[column]) for row in given]

    series = [
        charts.Series(
            _series_name(found[0])
            + (f": {change(main_fits[key]['annual_change'])} a year" if key in main_fits else ""),
            placed(found, "actual_value"),
            placed(found, "fitted_value"),
        )
        for key, found in grouped(rows, *_SERIES).items()
    ]
    measure = rows[0]["measure"]
    return charts.lines(
        f"{pair_name(rows[0])}: {label(measure).lower()}",
        series,
        charts.month_tick,
        ("Period ending", _UNITS[measure]),
        DOLLARS if measure == "severity" else FACTOR,
    )


def points(results: Results) -> Exhibit:
    tables = []
    for found in grouped(results.rows("auto_trend_points", *_SERIES), *PAIR).values():
        columns = [Column("period_ending", "Period ending", PERIOD)]
        periods: dict[object, Row] = {day: {"period_ending": day} for day in sorted(grouped(found, "period_ending"))}
        for number, series in enumerate(grouped(found, *_SERIES).values()):
            group = f"{label(series[0]['measure'])}, {_series_name(series[0]).lower()}"
            for name, heading in (("actual_value", "Actual"), ("fitted_value", "Main fit")):
                if any(row[name] is not None for row in series):
                    columns.append(Column(f"{name}_{number}", heading, _point_style(series, name), group=group))
                    for row in series:
                        periods[row["period_ending"]][f"{name}_{number}"] = row[name]
        tables.append(Table(pair_name(found[0]), columns, list(periods.values())))
    return Exhibit("Trend points", "Severity is the cost per claim, and frequency is claims per 100 vehicles.", tables)


def _point_style(series: Sequence[Row], column: str) -> Style:
    if series[0]["measure"] == "severity":
        return money(2)
    return plain(min(4, decimals_needed(row[column] for row in series)))
