"""Loss adjustment expense, and the storm adjustment (method, steps 1 and 5)."""

from losscost._exhibits import charts
from losscost._exhibits.document import Column, Exhibit, Row, Table
from losscost._exhibits.formulas import figure, span
from losscost._exhibits.results import Results, grouped
from losscost._exhibits.styles import DOLLARS, FACTOR, PERIOD

from ..codes import label
from .pairs import PAIR, PAIR_COLUMN


def expense(results: Results) -> Exhibit:
    history = results.rows("auto_lae_factors", "coverage", "calendar_year")
    latest = {row["coverage"]: row for row in history}

    def experience_of(part: Row) -> Row:
        shared = "physical_damage" if part["reviewed_coverage"] != "liability" else None
        return latest.get(part["coverage"]) or latest.get(shared) or {}

    def average(name: str, heading: str) -> Column:
        def source(part: Row) -> str | None:
            year = experience_of(part)
            return figure("expense_history", year["coverage"], year["calendar_year"], name) if year else None

        return Column(
            name, heading, FACTOR, lambda part: experience_of(part).get(name), source=source, is_optional=True
        )

    averages = {"three_year_average": "3-year average", "five_year_average": "5-year average"}
    selected = [
        PAIR_COLUMN,
        *(average(name, heading) for name, heading in averages.items()),
        results.selection_column("lae_factor", "Selected factor", FACTOR),
        results.reason_column("lae_factor"),
    ]
    by_year = [
        Column("year", "Calendar year", value=lambda row: str(row["calendar_year"])),
        Column("lae_factor", "Factor", FACTOR, note="= 1 + expense to load / (losses + the expense already in them)"),
        *(Column(name, heading, FACTOR, is_optional=True) for name, heading in averages.items()),
    ]
    return Exhibit(
        "Expense",
        "The factor that loads losses for the cost of handling claims.",
        [
            Table("Selected factors", selected, results.rows("auto_selected_trends", *PAIR), "expense", PAIR),
            Table(
                "Expense experience",
                by_year,
                history,
                "expense_history",
                ("coverage", "calendar_year"),
                band=lambda row: label(row["coverage"]),
            ),
        ],
    )


def wind_and_water(results: Results) -> Exhibit:
    rows = results.rows("auto_wind_water", "line", "year_ending")
    lines = grouped(rows, "line")

    def normal(row: Row) -> str:
        ratios = [figure("storms", row["line"], year["year_ending"], "wind_water_ratio") for year in lines[row["line"]]]
        return f"AVERAGE({span(ratios)})"

    def adjustment(row: Row) -> str:
        has_ratio = row["ratio_variation"] is not None
        return results.r(0, "[other_losses]*[ratio_variation]") if has_ratio else "-[wind_water_losses]"

    columns = [
        Column("year_ending", "Year ending", PERIOD),
        Column("total_losses", "Total losses", DOLLARS),
        Column("wind_water_losses", "Wind and water losses", DOLLARS),
        Column("other_losses", "Other losses", DOLLARS, formula="[total_losses]-[wind_water_losses]"),
        Column("wind_water_ratio", "Storm ratio", FACTOR, formula="[wind_water_losses]/[other_losses]", rounds=3),
        Column("normal_ratio", "Normal ratio", FACTOR, formula=normal, rounds=3),
        Column("ratio_variation", "Variation", FACTOR, formula="[normal_ratio]-[wind_water_ratio]", rounds=3),
        Column("adjustment", "Adjustment", DOLLARS, formula=adjustment),
        Column("adjusted_losses", "Adjusted losses", DOLLARS, formula="[total_losses]+[adjustment]"),
    ]
    pictures = [
        charts.columns(
            label(line),
            {row["year_ending"].year: row["wind_water_ratio"] for row in years if row["wind_water_ratio"] is not None},
            ("Normal", years[0]["normal_ratio"]),
            ("Accident year ending", "Storm / other losses"),
            FACTOR,
        )
        for line, years in lines.items()
    ]
    tables = [Table(label(line), columns, years, "storms", ("line", "year_ending")) for line, years in lines.items()]
    return Exhibit(
        "Wind and water",
        "In other than collision, each year's storm losses are swapped for a long-run normal amount.",
        [*pictures, *tables],
    )
