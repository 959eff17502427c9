"""What a rate indication says of itself in a filing."""

from losscost._base.wording import change, counted, dollars
from losscost._exhibits.document import Row
from losscost._exhibits.filing import Figure, Filing, years_of
from losscost._exhibits.reasons import moves
from losscost._exhibits.results import Results, indexed
from losscost._exhibits.styles import CHANGE, FACTOR, PERCENT

from ..codes import coverage_name, in_words
from .ultimates import growth_to_ultimate


def _overall(results: Results) -> Row:
    """A lone coverage, or a lone class plan, is its own overall change."""
    is_alone = len(results.rows("rate_coverages")) <= 1
    for table in ("rate_summary", "rate_indications", "rate_base_rates") if is_alone else ("rate_summary",):
        if len(rows := results.rows(table)) == 1:
            return rows[0]
    return {}


def _changes(results: Results) -> dict[str, Figure]:
    overall = _overall(results)
    return {name.capitalize(): Figure(CHANGE, overall.get(f"{name}_change")) for name in ("indicated", "selected")}


def _summary(results: Results) -> str:
    overall, whose = _overall(results), f"{results.state} rates".strip()
    priced, plans = results.rows("rate_indications"), results.rows("rate_base_rates")
    selected, needed = overall.get("selected_change"), overall.get("indicated_change")
    if selected is not None:
        does = f"{moves(selected, whom=whose)} overall" if selected else f"leaves the overall level of {whose} as it is"
        text = f"This filing {does}" + ("." if needed is None else f", against an indication of {change(needed)}.")
    elif overall.get("indicated_average_rate") is not None:
        text = f"This review indicates an average rate of {dollars(overall['indicated_average_rate'], 2)}."
    else:
        coverages = counted(len(results.rows("rate_coverages") or plans), "coverage")
        text = f"This review of {whose} has {coverages}, and no overall change."
    changed = sorted(
        (row for row in priced if row["selected_change"] is not None), key=lambda row: row["selected_change"]
    )
    if changed[1:]:
        low, high = (
            f"{change(row['selected_change'])} ({coverage_name(row['coverage'])})" for row in (changed[0], changed[-1])
        )
        text += f" The changes run from {low} to {high}."
    return text + " The rating factors are revised too." * any(
        row["proposed_factor"] != row["current_factor"] for row in results.rows("rate_relativities")
    )


def _experience(results: Results) -> str:
    if years := results.rows("rate_experience"):
        return years_of(years, results, results.rows("rate_assumptions")[0]["year_basis"])
    return "the experience by class that it was given"


def _factors(results: Results) -> dict[str, dict[str, Figure]]:
    assumptions, priced = (
        indexed(results.rows(f"rate_{name}", "coverage"), "coverage") for name in ("assumptions", "indications")
    )
    growth, latest = growth_to_ultimate(results), indexed(results.rows("rate_experience", "year_ending"), "coverage")
    return {
        coverage_name(code): {
            "Loss trend": Figure(CHANGE, row["projected_loss_trend"]),
            "Premium trend": Figure(CHANGE, assumptions[code]["projected_premium_trend"]),
            "Latest year to ultimate": Figure(
                FACTOR, growth.get((code, latest[code]["year_ending"]), {}).get("factor")
            ),
            "Variable expense": Figure(PERCENT, row["variable_expense_ratio"]),
            "Profit": Figure(PERCENT, row["profit_provision"]),
            "Credibility": Figure(PERCENT, row["credibility"]),
        }
        for code, row in priced.items()
    }


def _adjustments(results: Results) -> dict[str, str]:
    premiums, years = results.rows("rate_premiums"), results.rows("rate_experience")
    loads = sorted({row["load"] for row in results.rows("rate_loads")})
    chosen = (results.selection("large_loss_cap", row["coverage"]) for row in years if results.has_records)
    caps = sorted({row["value"] for row in chosen if row})
    levelled = (
        "Each policy's premium is brought through the later rate changes."
        if results.has_records
        else "Premium was given at present rates."
        if all(row["is_on_level_given"] for row in premiums)
        else "Premium is brought to present rates by the parallelogram method, unless it was given at those rates."
        if results.rows("rate_levels")
        else "No rate change was given, so premium is taken to be at present rates."
    )
    said = {
        "Present level": levelled * any(row["on_level_premium"] for row in years),
        "Large losses": f"An occurrence's indemnity is capped at {' or '.join(map(dollars, caps))}." * bool(caps),
        "Catastrophes": "Claims that are marked as catastrophes are taken out, and come back as a load."
        * (results.has_records and "catastrophe" in loads),
        "Ultimate losses": "Losses are brought to ultimate by the methods and weights in their exhibit." * bool(years),
        "Trend": "Losses and premium are trended, at the rates in their exhibit, to the period of the new rates."
        * bool(years),
        "Loads": f"Losses are loaded for: {', '.join(map(in_words, loads))}." * bool(loads),
        "Class plan": "Class experience is fitted by minimum bias, given its credibility, and rebalanced."
        * bool(results.rows("rate_relativities")),
    }
    return {what: how for what, how in said.items() if how}


FILING = Filing(_summary, _experience, _changes, _factors, _adjustments)
