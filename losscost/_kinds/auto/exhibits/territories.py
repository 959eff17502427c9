"""The statewide change, shared among territories (method, step 10)."""

from collections.abc import Sequence

from losscost._exhibits import charts
from losscost._exhibits.document import Chart, Column, Exhibit, Mark, Row, Table
from losscost._exhibits.formulas import blend, figure, manual, square_root_credibility
from losscost._exhibits.results import Results, grouped, indexed
from losscost._exhibits.styles import CENTS, CHANGE, COUNT, FACTOR, FILED, decimals_needed, money

from .credibility import credibility_style
from .pairs import PAIR, of_pair, pair_name

_KEY = (*PAIR, "territory")
_CAPPED = Mark("C", "held at the limit on territory changes")
_CAR_YEARS = "[:earned_car_years]"
_WEIGHTS = f"{_CAR_YEARS},[:underlying_loss_cost]"


def index_column(results: Results, pair: Row) -> str:
    """The index that revises a pair's loss costs."""
    limits = (results.selected(f"territory_change_{end}", pair) for end in ("minimum", "maximum"))
    return "index_to_state" if all(limit is None for limit in limits) else "capped_index"


def revised(results: Results, present: str, index: str, filed: str, decimals: str = "[@loss_cost_decimals]") -> str:
    return f"IF({filed}=0,{present},{manual(f'{present}*' + results.r(3, f'{index}*(1+{filed})'), decimals)})"


def territories(results: Results) -> Exhibit:
    rows = results.rows("auto_territory_relativities", *_KEY)
    totals = indexed(results.rows("auto_territory_totals"), *PAIR)
    columns = _columns(results, rows)
    total_formulas = {
        "earned_car_years": f"SUM({_CAR_YEARS})",
        "claims": "SUM([:claims])",
        "underlying_loss_cost": results.r(2, f"SUMPRODUCT({_WEIGHTS})/[earned_car_years]"),
        "experience_loss_cost": results.r(2, f"SUMPRODUCT({_CAR_YEARS},[:experience_loss_cost])/[earned_car_years]"),
        "experience_ratio": "[experience_loss_cost]/[underlying_loss_cost]",
        "formula_ratio": f"SUMPRODUCT({_WEIGHTS},[:formula_ratio])/SUMPRODUCT({_WEIGHTS})",
    }
    pairs = grouped(rows, *PAIR)
    tables = [
        Table(
            pair_name(found[0]),
            columns,
            found,
            "territories",
            _KEY,
            total=totals[pair] | {"label": "Statewide", "statewide_change": None},
            total_key=PAIR,
            total_formulas=total_formulas,
        )
        for pair, found in pairs.items()
    ]
    return Exhibit(
        "Territories",
        "Each territory's experience, given its credibility, sets its share of the statewide change.",
        [*map(_chart, pairs.values()), *tables],
    )


def _columns(results: Results, rows: Sequence[Row]) -> list[Column]:
    totals = indexed(results.rows("auto_territory_totals"), *PAIR)
    indexes = {pair: index_column(results, total) for pair, total in totals.items()}
    # With records, a territory's experience is trended and developed, so it depends on the selections.
    is_rebuilt = results.has_records
    filed, indicated = of_pair("filed", "filed_change"), of_pair("filed", "indicated_change")
    loss_costs = ("present_loss_cost", "indicated_loss_cost", "revised_loss_cost")
    loss_cost = money(decimals_needed(row[name] for row in rows for name in loss_costs))
    credibility = square_root_credibility("[claims]", "[@full_credibility_claims]", "[@credibility_step]")

    def index(row: Row) -> str:
        return indexes[row["line"], row["coverage"]]

    def present(row: Row) -> str:
        form = "comprehensive" if row["coverage"] == "otc" else row["coverage"]
        return figure("manual", row["line"], row["territory"], "base", f"{form}_present")

    to_the_index = [
        Column("territory", "Territory"),
        Column("earned_car_years", "Car years", COUNT, note="earned in the latest year"),
        Column("underlying_loss_cost", "Underlying loss cost", CENTS, is_fixed=is_rebuilt),
        Column("experience_loss_cost", "Experience loss cost", CENTS, is_fixed=is_rebuilt),
        Column("experience_ratio", "Ratio", FACTOR, formula="[experience_loss_cost]/[underlying_loss_cost]", rounds=3),
        Column("claims", "Claims", COUNT),
        Column(
            "credibility",
            "Credibility",
            credibility_style(rows),
            formula=lambda row: None if row["experience_ratio"] is None else credibility,
            source=of_pair("credibility", "credibility"),
        ),
        Column(
            "formula_ratio",
            "Formula ratio",
            FACTOR,
            formula=blend("[credibility]", "[experience_ratio]", "[=experience_ratio]"),
            rounds=3,
        ),
        Column(
            "index_to_state",
            "Index",
            FACTOR,
            formula="IF([=formula_ratio]=0,1,[formula_ratio]/[=formula_ratio])",
            rounds=3,
        ),
        Column(
            "capped_index",
            "Limited index",
            FACTOR,
            value=lambda row: row["capped_index"] if index(row) == "capped_index" else None,
            note="= [index_to_state], held within the limits and rebalanced; it replaces [index_to_state] in "
            "[revised_loss_cost]",
            is_fixed=True,
            is_optional=True,
            mark=lambda row: _CAPPED if row["is_capped"] else None,
        ),
        Column(
            "statewide_change",
            "State change",
            CHANGE,
            value=lambda row: totals[row["line"], row["coverage"]]["statewide_change"],
            formula=lambda row: f"IF({filed(row)}=0,{indicated(row)},{filed(row)})",
            source=filed,
        ),
    ]
    if all(row["present_loss_cost"] is None for row in rows):
        return to_the_index
    return [
        *to_the_index,
        Column("present_loss_cost", "Present", loss_cost, source=present, group="Base loss cost"),
        Column(
            "indicated_loss_cost",
            "Indicated",
            loss_cost,
            formula=manual("[present_loss_cost]*" + results.r(3, "[index_to_state]*(1+[statewide_change])")),
            group="Base loss cost",
        ),
        Column(
            "revised_loss_cost",
            "Revised",
            loss_cost,
            formula=lambda row: revised(results, "[present_loss_cost]", f"[{index(row)}]", filed(row)),
            group="Base loss cost",
        ),
        Column("loss_cost_change", "Change", FILED, formula="[revised_loss_cost]/[present_loss_cost]-1", rounds=3),
    ]


def _chart(rows: Sequence[Row]) -> Chart | None:
    title = pair_name(rows[0])
    changes = [row["loss_cost_change"] for row in rows]
    if not any(changes):
        return None
    if len(rows) > charts.MOST_ROWS:
        given = [change for change in changes if change is not None]
        return charts.histogram(title, given, ("Change in base loss cost", "Territories"))
    labels = [row["territory"] for row in rows]
    return charts.change_bars(title, "Change in base loss cost, by territory", labels, {"Change": changes}, FILED)
