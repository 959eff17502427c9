"""What an auto review's tables must say of one another."""

from losscost._intake.findings import listed, quoted, unknown_code
from losscost._intake.review import Cells, Review

from ..codes import OTC_FORMS, parts_of
from .look_ups import reviewed_pairs

_BASE_FORM = "if(this.coverage = 'otc', 'comprehensive', this.coverage)"
# The base loss costs that stand for this row's line and coverage, be it a reviewed coverage or a part of one.
BASE_ROWS = f"""
    from raw.present_loss_costs as present
    where present.rating_class = 'base' and present.line = this.line
        and present.coverage = if(this.coverage in ('bodily_injury', 'property_damage'), 'liability', {_BASE_FORM})
"""


def check_summed_tables(review: Review) -> None:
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


def _check_triangles(review: Review) -> None:
    if review.settings.form == "records":
        for table in ("triangles", "trend_points"):
            review.report(
                table,
                "scope",
                "scope = 'state'",
                lambda _: "'state' rows come from the records; expected only multistate rows beside them.",
            )
        first_age = str(12 + review.settings.reporting_lag_months)
    else:
        first_age = """(
            select first(remainder order by count desc, remainder) from (
                select age_months % 12 as remainder, count(*) as count from raw.triangles as other
                where (other.line, other.coverage) = (this.line, this.coverage) group by all
            )
        )"""
    review.report(
        "triangles",
        "age_months",
        f"(age_months - {first_age}) % 12 <> 0",
        lambda row: (
            f"{row['age_months']} is off the grid of {row['line']} {row['coverage']}; expected ages 12 months apart, "
            f"such as {row['grid'] % 12 + 12} and {row['grid'] % 12 + 24}."
        ),
        also=f"{first_age} as grid",
    )
    if "triangles" not in review.broken:
        # With records, the state's triangles are not built yet.
        given = "scope = 'multistate'" if review.settings.form == "records" else "true"
        cell = "from raw.triangles as cell where (cell.line, cell.coverage, cell.scope, cell.year_ending)"
        cell += " = (this.line, this.coverage, this.scope, this.year_ending) and cell.age_months = this.age_months"
        review.report(
            "link_ratio_exclusions",
            "",
            f"{given} and not (exists ({cell}) and exists ({cell} + 12))",
            lambda row: (
                f"it excludes nothing: the {row['scope']} triangle of {row['line']} {row['coverage']} has no link "
                f"ratio from {row['age_months']} months for the year ending {row['year_ending']}."
            ),
            warn=True,
        )


def _check_years(review: Review) -> None:
    for table in ("statewide_experience", "reported_losses", "triangles"):
        same_pair = f"from raw.{table} as other where (other.line, other.coverage) = (this.line, this.coverage)"
        # The day after, so that the end of February is one day in every year.
        review.report(
            table,
            "year_ending",
            f"strftime(year_ending + 1, '%m%d') <> (select mode(strftime(other.year_ending + 1, '%m%d')) {same_pair})",
            lambda row: f"{row['year_ending']} is not a whole number of years from the other rows' year_ending.",
            warn=True,
        )
    review.report(
        "reported_losses",
        "wind_water_losses",
        "coverage = 'otc' and wind_water_losses > losses",
        lambda row: (
            f"{quoted(row['wind_water_losses'])} is more than losses, {quoted(row['losses'])}; expected a part."
        ),
    )
    review.report(
        "reported_losses",
        "wind_water_losses",
        "coverage <> 'otc' and wind_water_losses <> 0",
        lambda row: f"{quoted(row['wind_water_losses'])} is not used: only otc is adjusted for storms.",
        warn=True,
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
        warn=True,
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
        warn=True,
    )
    if not review.has_whole("territory_experience"):
        return
    experience = "from raw.territory_experience as other where other.line = this.line and other.coverage = "
    experience += f"if(this.coverage in {OTC_FORMS}, 'otc', this.coverage)"
    review.report(
        "present_loss_costs",
        "territory",
        f"territory <> 'all' and exists ({experience}) "
        f"and not exists ({experience} and other.territory = this.territory)",
        lambda row: (
            f"{quoted(row['territory'])} has no row for {row['line']} {row['coverage']} in "
            f"{review.file_of('territory_experience')}, so it takes the statewide change."
        ),
        warn=True,
    )
