"""From records to the yearly cells: on-levelling, the large loss load and trend."""

from losscost._base.wording import dollars
from losscost._exhibits.document import Column, Exhibit, Row, Table
from losscost._exhibits.formulas import figure
from losscost._exhibits.results import Results, grouped, indexed
from losscost._exhibits.styles import CHANGE, DOLLARS, FACTOR, PERIOD, Style

from .names import Names

_KEY = ("coverage", "year_ending")
_YEAR = Column("year_ending", "Year ending", PERIOD)


def exhibits(results: Results, names: Names) -> list[Exhibit]:
    factors = indexed(results.rows("package_projection_factors"), *_KEY)
    years = [factors[row["coverage"], row["year_ending"]] | row for row in results.rows("package_yearly_totals", *_KEY)]
    return [
        _on_levelling(results, names, years),
        _large_losses(results, names),
        _trend(results, names, years),
        _losses(names, years),
    ]


def _fixed(name: str, heading: str, style: Style = FACTOR, note: str = "", of: str = "") -> Column:
    """`of` is the table that has the figure first."""
    source = (lambda row: figure(of, row["coverage"], row["year_ending"], name)) if of else None
    return Column(name, heading, style, source=source, note=note, is_fixed=True)


def _on_levelling(results: Results, names: Names, years: list[Row]) -> Exhibit:
    columns = [
        _YEAR,
        Column("earned_premium", "Earned premium", DOLLARS),
        _fixed(
            "earned_loss_costs",
            "Monoline loss costs",
            DOLLARS,
            "= [earned_premium] / the deviation factor, and for capped liability / the limit's factor",
        ),
        Column("on_level_factor", "On-level factor", FACTOR, note="is the mean of the policies' later changes"),
        _fixed("on_level_loss_costs", "At present level", DOLLARS, "= [earned_loss_costs] * [on_level_factor]"),
        Column("average_ipmf", "Mean implicit factor", FACTOR, note="is 1 for monoline"),
        _fixed("exposure_trend_factor", "Exposure trend", of="trends"),
        _fixed(
            "loss_costs",
            "Adjusted loss costs",
            DOLLARS,
            "= [on_level_loss_costs] * [average_ipmf] * [exposure_trend_factor]",
        ),
    ]
    changes = [Column("effective_date", "Effective date", PERIOD), Column("change", "Change", CHANGE)]
    given = grouped(results.rows("record_loss_cost_changes", "coverage", "effective_date"), "coverage")
    return Exhibit(
        "On-levelling",
        "Each policy's premium is turned into the monoline loss costs of its day, brought through the later changes, "
        "and given the current implicit factor.",
        [
            Table("By accident year", columns, years, band=names.coverage),
            *(Table(f"{names.coverage(rows[0])}: changes", changes, rows) for rows in given.values()),
        ],
    )


def _large_losses(results: Results, names: Names) -> Exhibit:
    amounts = ("capped_losses", "excess_losses")
    columns = [
        _YEAR,
        _fixed("capped_losses", "Capped losses", DOLLARS),
        _fixed("excess_losses", "Above the cap", DOLLARS),
        Column(
            "load",
            "Load",
            FACTOR,
            note="= 1 + [excess_losses] / [capped_losses] for property, and 1 for liability",
            is_fixed=True,
        ),
    ]
    tables = [
        Table(
            f"{names.coverage(rows[0])}, capped at {dollars(rows[0]['occurrence_cap'])}",
            columns,
            rows,
            total={"label": "All years", "load": rows[0]["large_loss_load"]}
            | {name: sum(row[name] for row in rows) for name in amounts},
            total_formulas={name: f"SUM([:{name}])" for name in amounts},
        )
        for rows in grouped(results.rows("package_large_losses", *_KEY), "coverage").values()
        if rows[0]["occurrence_cap"] is not None
    ]
    return Exhibit(
        "Large loss load",
        "Each occurrence is capped, so that one loss cannot set a cell's ratio. Property's excess comes back as a load "
        "on all its losses. Liability is reviewed at the basic limit, so its excess is dropped.",
        tables,
    )


def _trend(results: Results, names: Names, years: list[Row]) -> Exhibit:
    def rate(name: str, heading: str) -> Column:
        return Column(
            name, heading, CHANGE, lambda row: results.selected(name, row) or 0.0, note="selected", is_fixed=True
        )

    columns = [
        _YEAR,
        _fixed(
            "trend_years",
            "Years of trend",
            note="from the year's middle to the average accident date of the new factors",
        ),
        rate("loss_trend", "Loss trend"),
        _fixed("loss_trend_factor", "Loss trend factor", note="= (1 + [loss_trend]) ^ [trend_years]"),
        rate("exposure_trend", "Exposure trend"),
        _fixed("exposure_trend_factor", "Exposure trend factor", note="= (1 + [exposure_trend]) ^ [trend_years]"),
    ]
    return Exhibit(
        "Trend",
        "Losses and amounts insured are each carried forward at a selected annual rate.",
        [Table("", columns, years, "trends", _KEY, band=names.coverage)],
    )


def _losses(names: Names, years: list[Row]) -> Exhibit:
    columns = [
        _YEAR,
        _fixed("capped_losses", "Capped losses", DOLLARS),
        _fixed("large_loss_load", "Large loss load"),
        _fixed("lae_factor", "Expense factor", note="selected"),
        _fixed("development_factor", "To ultimate"),
        _fixed("loss_trend_factor", "Trend factor", of="trends"),
        _fixed("losses", "Adjusted losses", DOLLARS, "= the product of [capped_losses] to [loss_trend_factor]"),
    ]
    return Exhibit(
        "Adjusted losses",
        "Each accident year's capped losses, loaded, developed and trended. Every cell takes the same factors.",
        [Table("", columns, years, band=names.coverage)],
    )
