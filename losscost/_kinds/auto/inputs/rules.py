"""What an auto review's tables must say of one another."""

from datetime import date

from losscost._base.finding import CAUTION
from losscost._base.spellings import unknown_code
from losscost._base.wording import listed, quoted
from losscost._engine.compiler import unrounded
from losscost._intake.review import Cells, Review
from losscost._intake.rules.triangles import check_even_years, check_latest_year, check_triangles
from losscost._kinds.far_dates import check_far_dates

from ..codes import parts_of
from .look_ups import reviewed_pairs, triangle_cells

_BASE_FORM = "if(this.coverage = 'otc', 'comprehensive', this.coverage)"
# The base loss costs that stand for this row's line and coverage, be it a reviewed coverage or a part of one.
BASE_ROWS = f"""
    from raw.present_loss_costs as present
    where present.rating_class = 'base' and present.line = this.line
        and present.coverage = if(this.coverage in ('bodily_injury', 'property_damage'), 'liability', {_BASE_FORM})
"""


def check_summed_tables(review: Review) -> None:
    check_far_dates(review)
    _check_triangles(review)
    _check_manual(review)
    if review.settings.form == "sums":
        _check_years(review)
        _check_pairs(review)
        check_territories(review, "territory_experience")


def check_territories(review: Review, table: str, among: str = "true") -> None:
    """The known territories of a line and coverage are those with a base loss cost."""
    if not review.has_whole("present_loss_costs"):
        return

    def say(row: Cells) -> str:
        form = {"otc": "comprehensive", "collision": "collision"}.get(row["coverage"], "liability")
        where = f"{review.file_of('present_loss_costs')} (rating_class base of {row['line']} {form})"
        return unknown_code(row["territory"], row["known"] or [], where)

    review.report(
        table,
        "territory",
        f"""
            line is not null and coverage is not null and territory is not null and {among}
            and not exists ({BASE_ROWS} and present.territory = this.territory)
        """,
        say,
        also=f"(select list(present.territory) {BASE_ROWS}) as known",
    )


def check_storm_losses(review: Review, table: str, among: str) -> None:
    review.report(
        table,
        "wind_water_losses",
        f"{among} and wind_water_losses > losses",
        lambda row: (
            f"{quoted(row['wind_water_losses'])} is more than losses, {quoted(row['losses'])}; expected a part."
        ),
    )


def _check_triangles(review: Review) -> None:
    if review.settings.form == "records":
        for table in ("triangles", "trend_points"):
            review.report(
                table,
                "scope",
                "scope = 'state'",
                lambda _: "'state' rows come from the records; expected only multistate rows beside them.",
            )
    check_triangles(review, "state")
    _check_grid(review)


def _check_grid(review: Review) -> None:
    if not review.has_whole("triangles") or "statewide_experience" in review.broken:
        return
    cells = triangle_cells(review)
    grid = "The ages run through the latest year's age at the evaluation date: {grid_age}, and 12 months apart."
    review.report_found(
        "triangles",
        f"""
        select line, coverage, min(row_id) as row_id, min(grid_age) as grid_age from {cells}
        group by all having not bool_or(is_on_grid)
        """,
        f"no cell of {{line}} {{coverage}} is at an age that is used. {grid} Check evaluation_date.".format_map,
    )
    review.report_found(
        "triangles",
        f"from {cells} qualify not is_on_grid and bool_or(is_on_grid) over (partition by line, coverage)",
        f"the cell at {{age_months}} months is left out. {grid}".format_map,
        "cells_between_ages",
    )


def _check_matches(review: Review) -> None:
    """Older years of reported losses serve the storm provision, and older years of a triangle its link ratios."""
    if not review.has_whole("statewide_experience", "reported_losses"):
        return
    pair = f"known.line = this.line and known.coverage = {unrounded().macro('reviewed_coverage', 'this.coverage')}"
    is_lacking = f"""(
        select min(known.year_ending) < this.year_ending
            and not bool_or(abs(known.year_ending - this.year_ending) < 180 and aggregate_loss_costs > 0)
        from raw.statewide_experience as known where {pair}
    ) and losses <> 0 and year_ending <= date '{review.settings.evaluation_date or date.max}'"""
    where = review.file_of("statewide_experience")
    said = f"{where} has no loss costs for the year ending {{year_ending}}, so that year is not used."
    review.report("reported_losses", "year_ending", is_lacking, said.format_map, warn="missing_year")
    review.report(
        "statewide_experience",
        "year_ending",
        """year_ending - (
            select max(known.year_ending) from raw.statewide_experience as known
            where (known.line, known.coverage) = (this.line, this.coverage) and known.year_ending < this.year_ending
        ) > 500""",
        "the year before the one ending {year_ending} has no row, so an older year takes its weight.".format_map,
        warn="missing_year",
    )
    review.report_found(
        "statewide_experience",
        """
        select line, coverage, line || ' ' || coverage as whose, arg_max(rowid, year_ending) as row_id,
            max(year_ending) as last,
            max(max(year_ending)) over () as latest
        from raw.statewide_experience group by line, coverage qualify latest - last > 360
        """,
        "{line} {coverage} stops at the year ending {last}, while others go on to {latest}.".format_map,
        "missing_year",
    )


def _check_years(review: Review) -> None:
    for table in ("statewide_experience", "reported_losses"):
        check_even_years(review, table, "line, coverage")
    check_even_years(review, "triangles", "line, coverage, scope")
    check_latest_year(review, "statewide_experience")
    _check_matches(review)
    check_storm_losses(review, "reported_losses", "coverage = 'otc'")
    review.report(
        "reported_losses",
        "wind_water_losses",
        "coverage <> 'otc' and wind_water_losses <> 0",
        lambda row: f"{quoted(row['wind_water_losses'])} is not used: only otc is adjusted for storms.",
        warn="unused_rows",
        level=CAUTION,
    )
    if not review.has_whole("statewide_experience"):
        return
    latest_years = review.rows("""
        select line, coverage, max(year_ending) filter (coalesce(aggregate_loss_costs, 1) > 0) as year_ending
        from raw.statewide_experience group by all order by all
    """)
    reported = review.distinct("reported_losses", "line", "coverage", "year_ending")
    for line, coverage, year in (row.values() for row in latest_years):
        absent = [part for part in parts_of(coverage) if (line, part, year) not in reported]
        if year is None:
            review.findings.refuse(
                f"{review.file_of('statewide_experience')}: {line} {coverage} has no accident year with "
                "aggregate_loss_costs above 0."
            )
        elif absent and review.has_whole("reported_losses"):
            review.findings.refuse(
                f"{review.file_of('reported_losses')} has no row for {line} {listed(absent, 'and')} in the year ending "
                f"{year}, which {review.file_of('statewide_experience')} has. For a year with no losses, write 0.",
                "unreported",
            )


def _check_pairs(review: Review) -> None:
    if not review.has_whole("statewide_experience"):
        return
    pairs, where = reviewed_pairs(review), review.file_of("statewide_experience")
    parts = {(line, part) for line, coverage in pairs for part in parts_of(coverage)}
    review.report_codes(
        "territory_experience",
        ("line", "coverage"),
        lambda *pair: None if pair in pairs else f"{' '.join(pair)} is not in {where}; expected a reviewed pair.",
    )
    review.report_codes(
        "reported_losses",
        ("line", "coverage"),
        lambda *part: None if part in parts else f"{' '.join(part)} is not reviewed, as it is not in {where}.",
        warn="unused_rows",
    )


def _check_manual(review: Review) -> None:
    if not review.has_whole("present_loss_costs"):
        return
    where = review.file_of("present_loss_costs")
    territories = {territory for (territory,) in review.distinct("present_loss_costs", "territory")}
    review.report_codes(
        "relativities",
        ("variable", "level"),
        lambda variable, level: (
            unknown_code(level, territories, where) if variable == "territory" and level not in territories else None
        ),
    )
    is_read = """
        if(coverage = 'medical_payments', variable = 'territory', line = 'garagekeepers' and variable <> 'territory')
    """
    review.report(
        "relativities",
        "variable",
        f"not {is_read}",
        lambda _: "it is not used: medical_payments varies by territory, and garagekeepers by the other variables.",
        warn="unused_rows",
        level=CAUTION,
    )
