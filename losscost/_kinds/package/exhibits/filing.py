"""What a package review says of itself in a filing."""

from losscost._base.wording import change, dollars
from losscost._exhibits.filing import Figure, Filing, years_of
from losscost._exhibits.reasons import moves
from losscost._exhibits.results import Results, indexed
from losscost._exhibits.styles import CHANGE, FACTOR, long_date

from .implicit import coverages
from .names import Names


def _changes(results: Results) -> dict[str, Figure]:
    overall = indexed(results.rows("package_summary"), "side").get("combined", {})
    return {name.capitalize(): Figure(CHANGE, overall.get(f"{name}_change")) for name in ("indicated", "capped")}


def _summary(results: Results) -> str:
    indicated, capped = (figure.value for figure in _changes(results).values())
    whose = f"{results.state} package modification factors".strip()
    if capped is None:
        return f"This review of {whose} gives no overall change."
    does = f"{moves(capped, whom=whose)} overall" if capped else f"leaves the overall level of {whose} as it is"
    return f"This filing {does}, against an indication of {change(indicated)}."


def _experience(results: Results) -> str:
    if results.has_records and (years := results.rows("package_projection_factors")):
        return years_of(years, results)
    return f"adjusted experience by cell, to {long_date(results.run['evaluation_date'])}"


def _factors(results: Results) -> dict[str, dict[str, Figure]]:
    names, latest = Names(results), indexed(results.rows("package_projection_factors", "year_ending"), "coverage")
    return {
        names.coverage(row): {
            "Loss trend": Figure(CHANGE, results.selected("loss_trend", row) if year else None),
            "Expense factor": Figure(FACTOR, year.get("lae_factor")),
            "Large loss load": Figure(FACTOR, year.get("large_loss_load")),
            "Latest year to ultimate": Figure(FACTOR, year.get("development_factor")),
            "Indicated implicit factor": Figure(FACTOR, row["indicated_ipmf"]),
            "Capped implicit factor": Figure(FACTOR, row["capped_ipmf"]),
        }
        for row in coverages(results)
        for year in [latest.get(row["coverage"], {})]
    }


def _adjustments(results: Results) -> dict[str, str]:
    names = Names(results)
    caps = {row["coverage"]: row["occurrence_cap"] for row in results.rows("package_large_losses", "coverage")}
    capped = "; ".join(f"{names.coverage({'coverage': code})} at {dollars(cap)}" for code, cap in caps.items() if cap)
    said = {"As given": "The cells were given at present level, with losses developed, trended and loaded for expense."}
    if results.has_records:
        said = {
            "Present level": "Premium is brought to present loss costs, with the current implicit factors.",
            "Caps": capped
            and f"An occurrence's indemnity is capped: {capped}. Property's excess comes back as a load. "
            "Liability's is dropped, and its premium is divided by any increased limit factor that is given.",
            "Expense": "Losses are loaded for the cost of handling claims, by the selected factors.",
            "Development": "Capped losses are developed to ultimate on each coverage's own triangle.",
            "Trend": "Losses and amounts insured are trended to the average accident date of the new factors.",
        }
    if any(row["credibility_weighted_ratio"] is not None for row in results.rows("package_cell_experience")):
        said["Cell credibility"] = "In some coverages, a cell's ratio is blended with that of its policy group."
    if given := sum(bool(row["is_given"]) for row in results.rows("package_relativities")):
        said["Given relativities"] = f"For {given:,} of the levels, a given relativity replaces the fitted one."
    return {what: how for what, how in said.items() if how}


FILING = Filing(_summary, _experience, _changes, _factors, _adjustments)
