"""What an auto review says of itself in a filing."""

from losscost._base.wording import change, dollars, filed_change
from losscost._exhibits.filing import Figure, Filing, years_of
from losscost._exhibits.reasons import moves
from losscost._exhibits.results import Results, indexed
from losscost._exhibits.styles import CHANGE, FACTOR, FILED
from losscost._intake.levels import PLAN

from .pairs import PAIR, pair_name


def _summary(results: Results) -> str:
    overall = indexed(results.rows("auto_summary"), *PAIR)["all", "all"]
    whose = f"{results.state} commercial auto loss costs".strip()
    filed = overall["filed_change"]
    text = (
        f"This filing {moves(filed, whom=whose)} overall"
        if filed
        else f"This filing leaves the overall level of {whose} as it is"
    ) + f", against an indication of {change(overall['indicated_change'])}."
    pairs = sorted(results.rows("auto_statewide_indications", *PAIR), key=lambda row: row["filed_change"])
    if pairs[0]["filed_change"] == pairs[-1]["filed_change"]:
        return text
    low, high = (
        f"{filed_change(row['filed_change']).replace('N.C.', 'none')} ({pair_name(row).lower()})"
        for row in (pairs[0], pairs[-1])
    )
    return f"{text} The changes run from {low} to {high}."


def _changes(results: Results) -> dict[str, Figure]:
    overall = indexed(results.rows("auto_summary"), *PAIR)["all", "all"]
    return {"Indicated": Figure(CHANGE, overall["indicated_change"]), "Filed": Figure(FILED, overall["filed_change"])}


def _factors(results: Results) -> dict[str, dict[str, Figure]]:
    latest = indexed(results.rows("auto_projected_losses", "year_ending"), *PAIR)
    return {
        pair_name(row): {
            "Severity trend": Figure(CHANGE, row["severity_trend"]),
            "Frequency trend": Figure(CHANGE, row["frequency_trend"]),
            "OCN trend": Figure(CHANGE, row["ocn_trend"]),
            "Expense factor": Figure(FACTOR, year["lae_factor"]),
            "Latest year to ultimate": Figure(FACTOR, year["development_factor"]),
        }
        for row in results.rows("auto_selected_trends", *PAIR)
        for year in [latest[row["line"], row["coverage"]]]
    }


def _link_ratios(results: Results) -> str:
    ages = [row for row in results.rows("auto_development_factors") if row["multistate_average"] is not None]
    if not ages:
        return "the state's own link ratios"
    how = "blended with the state's by credibility" if any(row["state_credibility"] for row in ages) else "taken alone"
    return f"link ratios. Where there are multistate ones, they are {how}"


def _benchmark(results: Results) -> str:
    rows = results.rows("auto_benchmark_states", "state")
    every, injury = (
        [*dict.fromkeys(row["state"] for row in rows if part in ("", row["coverage"]))]
        for part in ("", "bodily_injury")
    )
    narrowed = f" For bodily injury they are those of {', '.join(injury)}." * (bool(injury) and injury != every)
    return f"The multistate figures pool the records of {', '.join(every)}.{narrowed}" * bool(rows)


def _adjustments(results: Results) -> dict[str, str]:
    years = results.rows("auto_statewide_experience")
    liability = [row for row in years if row["coverage"] == "liability"]
    limits = " or ".join(map(dollars, sorted({results.selected("basic_limit", row) for row in liability} - {None})))
    said = {
        "Present level": "Vehicles are re-rated at the present loss costs,"
        " and any garage premium is brought through the later changes."
        if results.has_records
        else "Aggregate loss costs were given at present level.",
        "Rating factors": any(row["input_table"] == PLAN for row in results.rows("run_inputs"))
        and "Each vehicle takes the present manual's factor for each of its levels.",
        "Basic limit": results.has_records
        and limits
        and f"Liability indemnity is capped at {limits} an occurrence. Allocated expense is not capped.",
        "Expense": "Losses are loaded for the cost of handling claims, by the selected factors.",
        "Development": f"Losses are developed to ultimate by {_link_ratios(results)}.",
        "Benchmark": _benchmark(results),
        "Wind and water": results.rows("auto_wind_water")
        and "Each year's storm losses are replaced by a long-run normal amount"
        + ", and its storm claims likewise" * results.has_records
        + ".",
        "Trend": "Losses are trended to the average accident date of the new loss costs."
        + " Physical damage loss costs are trended for the drift toward dearer vehicles."
        * any(row["ocn_trend_factor"] for row in years),
    }
    return {what: how for what, how in said.items() if isinstance(how, str) and how}


FILING = Filing(
    _summary,
    lambda results: years_of(results.rows("auto_statewide_experience"), results),
    _changes,
    _factors,
    _adjustments,
)
