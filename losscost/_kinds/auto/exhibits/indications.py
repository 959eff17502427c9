"""The statewide indications, and the changes filed (method, step 9)."""

from losscost._exhibits.document import Column, Exhibit, Row, Table
from losscost._exhibits.formulas import blend, figure, given_or, in_months, weighted_mean
from losscost._exhibits.results import Results, grouped
from losscost._exhibits.styles import CHANGE, DATE, FACTOR, FILED, PERCENT, PROSE

from .credibility import credibility_style
from .pairs import PAIR, PAIR_COLUMN, of_pair


def indications(results: Results) -> Exhibit:
    years = grouped(results.rows("auto_statewide_experience", "year_ending"), *PAIR)
    parts = grouped(results.rows("auto_projected_losses", *PAIR), "line", "reviewed_coverage", "year_ending")

    def of_years(row: Row, column: str) -> list[str]:
        pair = row["line"], row["coverage"]
        return [figure("experience", *pair, year["year_ending"], column) for year in years[pair]]

    def latest_parts(row: Row) -> list[Row]:
        pair = row["line"], row["coverage"]
        return parts[*pair, years[pair][-1]["year_ending"]]

    def of_parts(row: Row, column: str) -> list[str]:
        return [figure("projected", p["line"], p["coverage"], p["year_ending"], column) for p in latest_parts(row)]

    def trends(row: Row, column: str) -> list[str]:
        return [figure("trends", part["line"], part["coverage"], column) for part in latest_parts(row)]

    def average(row: Row) -> str:
        terms = zip(of_years(row, "experience_ratio"), of_years(row, "year_weight"), strict=True)
        return "+".join(results.r(3, f"{ratio}*{weight}") for ratio, weight in terms)

    def loss_trend(row: Row) -> str:
        each, weights = trends(row, "loss_trend"), of_parts(row, "trended_losses")
        if len(each) == 1:
            return each[0]
        return f"IF({'+'.join(weights)}=0,AVERAGE({','.join(each)}),{weighted_mean(each, weights)})"

    def years_since(row: Row) -> str:
        elapsed = results.r(3, f"({in_months('[effective_date]')}-{in_months('[prior_effective_date]')})/12")
        return f"MIN({elapsed},{','.join(of_parts(row, 'trend_years'))})"

    rows = results.rows("auto_statewide_indications", *PAIR)
    columns = [
        PAIR_COLUMN,
        Column(
            "average_experience_ratio",
            "Average experience ratio",
            FACTOR,
            formula=average,
            rounds=3,
            source=lambda row: of_years(row, "experience_ratio")[0],
            note="over the years",
        ),
        Column(
            "loss_trend",
            "Loss trend",
            CHANGE,
            formula=loss_trend,
            rounds=3,
            source=lambda row: trends(row, "loss_trend")[0],
            note="; liability's parts are weighted as in the latest year",
        ),
        Column("ocn_trend", "OCN trend", CHANGE, source=lambda row: trends(row, "ocn_trend")[0]),
        Column("prior_effective_date", "Prior effective date", DATE),
        Column("effective_date", "Effective date", DATE, value=lambda row: results.run["effective_date"]),
        Column("years_since_prior_review", "Years between", FACTOR, formula=years_since, note="of the latest year"),
        Column(
            "expected_experience_ratio",
            "Expected ratio",
            FACTOR,
            formula="((1+[loss_trend])/(1+N([ocn_trend])))^[years_since_prior_review]",
            rounds=3,
        ),
        Column("credibility", "Credibility", credibility_style(rows), source=of_pair("credibility", "credibility")),
        Column(
            "weighted_experience_ratio",
            "Weighted ratio",
            FACTOR,
            formula=blend("[credibility]", "[average_experience_ratio]", "[expected_experience_ratio]"),
            rounds=3,
        ),
        Column("indicated_change", "Indicated change", CHANGE, formula="[weighted_experience_ratio]-1", rounds=3),
    ]
    return Exhibit(
        "Indicated changes",
        "Experience is blended, by its credibility, with the ratio that trend alone would give. "
        "OCN trend is the drift toward vehicles of higher original cost new.",
        [Table("", columns, rows, "indications", PAIR)],
    )


def filed_changes(results: Results) -> Exhibit:
    def reason(row: Row) -> str:
        chosen = results.selection("filed_change", row["line"], row["coverage"])
        if not chosen and row["filed_change"] != row["indicated_change"]:
            chosen = results.selection("no_change_threshold", row["line"], row["coverage"])
        return str(chosen["reason"]) if chosen else ""

    is_small = "ROUND(ABS([indicated_change])-N([chosen_no_change_threshold]),12)<0"
    columns = [
        PAIR_COLUMN,
        Column("indicated_change", "Indicated change", CHANGE, source=of_pair("indications", "indicated_change")),
        results.selection_column("no_change_threshold", "No change if under", PERCENT),
        results.selection_column("filed_change", "Selected change", CHANGE),
        Column(
            "filed_change",
            "Filed change",
            FILED,
            formula=given_or("[chosen_filed_change]", f"IF({is_small},0,[indicated_change])"),
        ),
        Column("reason", "Reason", PROSE, value=reason, is_optional=True),
    ]
    table = Table("", columns, results.rows("auto_statewide_indications", *PAIR), "filed", PAIR)
    return Exhibit(
        "Filed changes",
        "The change adopted is the indicated one, unless another is selected, or it is too small to file (N.C.).",
        [table],
    )
