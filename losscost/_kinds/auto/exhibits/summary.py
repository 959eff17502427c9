"""The overall change, what drives it, and the subtotals."""

from collections.abc import Sequence

from losscost._base.wording import change, filed_change, number
from losscost._exhibits import charts
from losscost._exhibits.document import Answer, Column, Exhibit, Row, Table
from losscost._exhibits.formulas import called, figure, weighted_mean
from losscost._exhibits.reasons import filled_out, mean_factor, share_of_change
from losscost._exhibits.results import Results, indexed
from losscost._exhibits.styles import CHANGE, DOLLARS, FILED, PERCENT

from ..codes import label
from .pairs import PAIR, PAIR_COLUMN, of_pair, pair_name

_CHANGES = ("indicated_change", "filed_change")
_GARAGES = ("auto_dealers", "garagekeepers")


def answer(results: Results) -> Answer:
    rows = results.rows("auto_summary", *PAIR)
    pairs = [row for row in rows if not row["is_subtotal"]]
    overall = indexed(rows, *PAIR)["all", "all"]
    latest = indexed(results.rows("auto_statewide_experience", "year_ending"), *PAIR)
    inputs = indexed(results.rows("auto_aggregate_loss_costs"), *PAIR, "year_ending")

    def volume(row: Row) -> str | None:
        year = row["line"], row["coverage"], latest[row["line"], row["coverage"]]["year_ending"]
        at_total_limits = row["coverage"] == "liability" and inputs[year]["total_limits_loss_costs"]
        return None if at_total_limits else figure("experience", *year, "trended_loss_costs")

    weights = "[:aggregate_loss_costs]"
    table = Table(
        "Change by line and coverage",
        [
            PAIR_COLUMN,
            Column(
                "aggregate_loss_costs",
                "Loss costs",
                DOLLARS,
                source=volume,
                note="weights Overall: the latest year, with liability at total limits where given",
            ),
            Column("indicated_change", "Indicated", CHANGE, source=of_pair("indications", "indicated_change")),
            Column("filed_change", "Filed", FILED, source=of_pair("filed", "filed_change")),
        ],
        pairs,
        "summary",
        PAIR,
        total=overall | {"label": "Overall"},
        total_formulas={"aggregate_loss_costs": f"SUM({weights})"}
        | {name: results.r(3, f"SUMPRODUCT([:{name}],{weights})/SUM({weights})") for name in _CHANGES},
    )
    changes = {"Indicated": [row["indicated_change"] for row in pairs], "Filed": [row["filed_change"] for row in pairs]}
    largest = sorted(pairs, key=lambda row: -abs(row["indicated_change"] * row["aggregate_loss_costs"]))
    return Answer(
        [(filed_change(overall["filed_change"]), "filed"), (change(overall["indicated_change"]), "indicated")],
        _reasons(results, largest, overall),
        _departures(largest),
        table,
        charts.change_bars(
            "Indicated and filed change", "Change in loss costs", [*map(pair_name, pairs)], changes, FILED
        ),
    )


def _reasons(results: Results, largest: Sequence[Row], overall: Row) -> list[str]:
    indications = indexed(results.rows("auto_statewide_indications"), *PAIR)

    def reason(row: Row) -> str:
        indication = indications[row["line"], row["coverage"]]
        share = row["indicated_change"] * row["aggregate_loss_costs"] / overall["aggregate_loss_costs"]
        return (
            f"{pair_name(row)} {share_of_change(share)}: projected losses are "
            f"{PERCENT.write(indication['average_experience_ratio'])} of loss costs, "
            f"at {number(100 * indication['credibility'])}% credibility and {change(indication['loss_trend'])} trend."
        )

    losses = results.rows("auto_projected_losses")
    adjustments = {"Trend": "trend_factor", "Development": "development_factor", "Claim expense": "lae_factor"}
    factors = {(name, "losses"): mean_factor(losses, column, "losses") for name, column in adjustments.items()}
    return filled_out([*map(reason, largest)], factors)


def _departures(largest: Sequence[Row]) -> list[str]:
    found = [
        f"{pair_name(row).lower()}, with {change(row['filed_change']) if row['filed_change'] else 'no change'} "
        f"in place of {change(row['indicated_change'])}"
        for row in largest
        if row["filed_change"] != row["indicated_change"]
    ]
    others = f"; and {len(found) - 2} more" if found[2:] else ""
    return [f"The filing departs from the indication for {'; '.join(found[:2])}{others}."] * bool(found)


def subtotals(results: Results) -> Exhibit:
    rows = results.rows("auto_summary", *PAIR)

    def members(row: Row, column: str) -> list[str]:
        return [
            figure("summary", pair["line"], pair["coverage"], column)
            for pair in rows
            if not pair["is_subtotal"]
            and row["line"] in ("all", pair["line"], "garages" if pair["line"] in _GARAGES else None)
            and row["coverage"] in ("all", "liability" if pair["coverage"] == "liability" else "physical_damage")
        ]

    def mean(name: str) -> Column:
        return Column(
            name,
            label(name),
            FILED if name == "filed_change" else CHANGE,
            formula=lambda row: weighted_mean(
                [called(each, "the coverages' changes") for each in members(row, name)],
                members(row, "aggregate_loss_costs"),
            ),
            rounds=3,
        )

    columns = [
        Column("pair", "Line and coverage", value=lambda row: pair_name(row).replace(", all", ", all coverages")),
        Column(
            "aggregate_loss_costs",
            "Loss costs",
            DOLLARS,
            formula=lambda row: "+".join(members(row, "aggregate_loss_costs")),
            source=lambda row: members(row, "aggregate_loss_costs")[0],
            note="over the coverages",
        ),
        *map(mean, _CHANGES),
    ]
    totals = sorted(
        (row for row in rows if row["is_subtotal"]), key=lambda row: (row["line"] == "all", row["coverage"] == "all")
    )
    return Exhibit(
        "Subtotals",
        "The changes by line and kind of coverage, each weighted by the latest year's loss costs.",
        [Table("", columns, totals)],
    )
