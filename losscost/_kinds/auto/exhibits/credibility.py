"""Statewide credibility, the years used, and the credibility tables (method, steps 6, 8 and 9)."""

from collections.abc import Sequence

from losscost._exhibits.document import Column, Exhibit, Row, Table
from losscost._exhibits.formulas import figure, span, square_root_credibility
from losscost._exhibits.results import Results, grouped
from losscost._exhibits.styles import COUNT, Style, decimals_needed, plain

from ..codes import label
from .pairs import PAIR, PAIR_COLUMN


def credibility_style(rows: Sequence[Row], column: str = "credibility") -> Style:
    """Two decimals for stepped credibility, and three for smooth."""
    return plain(min(3, decimals_needed((row[column] for row in rows), 2)))


def statewide(results: Results) -> Exhibit:
    rows = results.rows("auto_statewide_indications", *PAIR)
    years = grouped(results.rows("auto_statewide_experience", "year_ending"), *PAIR)

    def claims(row: Row) -> list[str]:
        pair = row["line"], row["coverage"]
        return [figure("experience", *pair, year["year_ending"], "claims") for year in years[pair]]

    standard = "[chosen_full_credibility_claims]"
    stepped = square_root_credibility("[claims]", standard, "[chosen_credibility_step]")
    columns = [
        PAIR_COLUMN,
        Column("two_year_average_claims", "Claims a year, latest 2", COUNT),
        Column("three_year_average_claims", "Claims a year, latest 3", COUNT),
        results.selection_column("full_credibility_claims", "Full standard", COUNT),
        results.selection_column("three_year_claims", "3-year standard", COUNT),
        Column(
            "plan_years",
            "Years to use",
            COUNT,
            formula=f"IF(N([two_year_average_claims])>{standard},2,"
            "IF(N([three_year_average_claims])>N([chosen_three_year_claims]),3,5))",
        ),
        Column(
            "claims",
            "Claims in the years used",
            COUNT,
            formula=lambda row: f"SUM({span(claims(row))})",
            source=lambda row: claims(row)[0],
        ),
        results.selection_column("credibility_step", "Step", credibility_style(rows)),
        results.selection_column("minimum_statewide_credibility", "Minimum", credibility_style(rows)),
        Column(
            "credibility",
            "Credibility",
            credibility_style(rows),
            formula=f"MAX({stepped},IF([claims]>=1,[chosen_minimum_statewide_credibility],0))",
        ),
    ]
    return Exhibit(
        "Statewide credibility",
        "The number of claims sets how many years are used, and how much weight they get.",
        [Table("", columns, rows, "credibility", PAIR)],
    )


def bands(results: Results) -> Exhibit:
    def table(title: str, purpose: str) -> Table:
        found = [row for row in results.rows("auto_credibility_tables", *PAIR) if row["purpose"] == purpose]
        rows = [
            {"credibility": credibility} | {f"{row['line']}_{row['coverage']}": row["min_claims"] for row in band}
            for credibility, band in sorted(grouped(found, "credibility").items())
        ]
        columns = [
            Column(f"{line}_{coverage}", label(coverage), COUNT, group=label(line), is_fixed=True)
            for line, coverage in grouped(found, *PAIR)
        ]
        return Table(title, [Column("credibility", "Credibility", credibility_style(rows)), *columns], rows)

    return Exhibit(
        "Credibility tables",
        "The fewest claims that earn each credibility.",
        [table("Experience, statewide and by territory", "experience"), table("State severity trend", "trend")],
    )
