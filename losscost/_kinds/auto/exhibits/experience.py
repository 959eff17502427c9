"""Projected losses and experience ratios (method, steps 6 and 7)."""

from losscost._exhibits.document import Column, Exhibit, Row, Table
from losscost._exhibits.formulas import figure, if_given, in_months, selection
from losscost._exhibits.results import Results, grouped, indexed
from losscost._exhibits.styles import CHANGE, COUNT, DOLLARS, FACTOR, PERIOD, decimals_needed, plain

from .pairs import PAIR, of_pair, pair_name

_KEY = (*PAIR, "year_ending")
_YEAR = Column("year_ending", "Year ending", PERIOD)
_FROM_YEAR_END = in_months("[year_ending]+1")


def projected_losses(results: Results) -> Exhibit:
    storms = indexed(results.rows("auto_wind_water"), "line", "year_ending")
    factors = indexed(results.rows("auto_development_factors"), *PAIR, "age_months")
    trends = indexed(results.rows("auto_selected_trends"), *PAIR)

    def adjusted(row: Row) -> str | None:
        year = row["line"], row["year_ending"]
        return figure("storms", *year, "adjusted_losses") if row["coverage"] == "otc" and year in storms else None

    def development(row: Row) -> str:
        age = row["line"], row["coverage"], row["age_months"]
        return figure("development", *age, "factor_to_ultimate") if age in factors else "[@tail_factor]"

    def trend_years(row: Row) -> str:
        effective = in_months(figure("indications", row["line"], row["reviewed_coverage"], "effective_date"))
        return f"({effective}+[@loss_trend_months_past_effective]-({_FROM_YEAR_END}-6))/12"

    columns = [
        _YEAR,
        Column("age_months", "Age in months", COUNT),
        Column("losses", "Losses", DOLLARS, source=adjusted, note="as reported, with any storm adjustment"),
        Column("lae_factor", "Expense factor", FACTOR, source=of_pair("expense", "chosen_lae_factor")),
        Column(
            "development_factor",
            "Factor to ultimate",
            FACTOR,
            formula=lambda row: results.r(3, "[@tail_factor]") if "@" in development(row) else development(row),
            source=development,
        ),
        Column(
            "developed_losses",
            "Developed losses",
            DOLLARS,
            formula="[losses]*[lae_factor]*[development_factor]",
            rounds=0,
        ),
        Column(
            "loss_trend",
            "Loss trend",
            CHANGE,
            value=lambda row: trends[row["line"], row["coverage"]]["loss_trend"],
            source=of_pair("trends", "loss_trend"),
        ),
        Column(
            "trend_years",
            "Years of trend",
            FACTOR,
            formula=trend_years,
            rounds=3,
            note="from the middle of the year to the average accident date under the new loss costs",
        ),
        Column("trend_factor", "Trend factor", FACTOR, formula="(1+[loss_trend])^[trend_years]", rounds=3),
        Column("trended_losses", "Trended losses", DOLLARS, formula="[developed_losses]*[trend_factor]", rounds=0),
    ]
    table = Table("", columns, results.rows("auto_projected_losses", *_KEY), "projected", _KEY, band=pair_name)
    return Exhibit(
        "Projected losses",
        "Each accident year's losses, loaded for expense, developed to ultimate and trended to the new period.",
        [table],
    )


def experience_ratios(results: Results) -> Exhibit:
    rows = results.rows("auto_statewide_experience", *_KEY)
    years = grouped(rows, *PAIR)
    indications = indexed(results.rows("auto_statewide_indications"), *PAIR)
    parts = grouped(results.rows("auto_projected_losses", *PAIR), "line", "reviewed_coverage", "year_ending")
    ocn_trend = of_pair("indications", "ocn_trend")

    def of_parts(row: Row, column: str) -> list[str]:
        found = parts[row["line"], row["coverage"], row["year_ending"]]
        return [figure("projected", *(part[name] for name in _KEY), column) for part in found]

    def trended_losses(row: Row) -> str:
        terms = zip(of_parts(row, "developed_losses"), of_parts(row, "trend_factor"), strict=True)
        return "+".join(f"{losses}*{factor}" for losses, factor in terms)

    def ocn_years(row: Row) -> str:
        effective = in_months(of_pair("indications", "effective_date")(row))
        elapsed = f"({effective}+[@ocn_trend_months_past_effective]-({_FROM_YEAR_END}-12))/12"
        return if_given(ocn_trend(row), results.r(3, elapsed))

    def weight(row: Row) -> str:
        pair = row["line"], row["coverage"]
        plan, used = indications[pair]["plan_years"], years[pair]
        weights = [selection(f"year_weight_{plan}yr_{recency}", *pair) for recency in range(len(used), 0, -1)]
        own = weights[used.index(row)] + ("" if len(used) == plan else f"/({'+'.join(weights)})")
        # Another plan needs other rows, and other weights must still add to 1: fail, where a run would differ.
        whole = "+".join(selection(f"year_weight_{plan}yr_{recency}", *pair) for recency in range(1, plan + 1))
        return f"IF(AND({of_pair('credibility', 'plan_years')(row)}={plan},ROUND({whole},9)=1),{own},NA())"

    columns = [
        _YEAR,
        Column("aggregate_loss_costs", "Loss costs at present level", DOLLARS),
        Column(
            "ocn_trend_years",
            "Years of OCN trend",
            FACTOR,
            formula=ocn_years,
            note="from the start of the year to the average writing date under the new loss costs",
        ),
        Column(
            "ocn_trend_factor",
            "OCN trend factor",
            FACTOR,
            formula=lambda row: if_given(ocn_trend(row), results.r(3, f"(1+{ocn_trend(row)})^[ocn_trend_years]")),
            source=ocn_trend,
        ),
        Column(
            "trended_loss_costs",
            "Trended loss costs",
            DOLLARS,
            formula=if_given(
                "[ocn_trend_factor]",
                results.r(0, "[aggregate_loss_costs]*[ocn_trend_factor]"),
                "[aggregate_loss_costs]",
            ),
        ),
        Column(
            "trended_losses",
            "Trended losses",
            DOLLARS,
            formula=trended_losses,
            rounds=0,
            source=lambda row: of_parts(row, "trended_losses")[0],
            note="; liability's parts are added before rounding",
        ),
        Column(
            "experience_ratio", "Experience ratio", FACTOR, formula="[trended_losses]/[trended_loss_costs]", rounds=3
        ),
        Column(
            "year_weight",
            "Weight",
            plain(min(3, decimals_needed((row["year_weight"] for row in rows), 2))),
            formula=weight,
            source=of_pair("credibility", "plan_years"),
            note="; the weights are those for the number of years used",
        ),
        Column(
            "claims",
            "Claims",
            COUNT,
            source=lambda row: (
                figure("storm_claims", row["line"], row["year_ending"], "adjusted_claims")
                if row["coverage"] == "otc" and results.rows("auto_wind_water_claims")
                else None
            ),
        ),
    ]
    return Exhibit(
        "Experience ratios",
        "Projected losses against what the present loss costs would have collected. "
        "A ratio of 1.100 means that they are 10% short.",
        [Table("", columns, rows, "experience", _KEY, band=pair_name)],
    )
