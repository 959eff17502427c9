"""The next review's inputs: the revised loss costs, and the experience brought to their level."""

from losscost._exhibits.carry_forward import columns, times
from losscost._exhibits.document import Row
from losscost._exhibits.results import Results, indexed

from ..codes import GARAGES
from .pairs import PAIR


def loss_costs(results: Results) -> list[Row]:
    """Derived rows stay out: as inputs they would stop following their parents."""
    key = (*PAIR, "territory", "rating_class")
    return [
        columns(row, *key) | {"loss_cost": row["revised_loss_cost"]}
        for row in results.rows("auto_loss_costs", *key)
        if not row["is_derived"]
    ]


def _levels(results: Results) -> dict[tuple[str, str], float]:
    return {
        (row["line"], row["coverage"]): 1 + row["filed_change"] for row in results.rows("auto_statewide_indications")
    }


def statewide_experience(results: Results) -> list[Row]:
    """Exposures need no such file: they are priced at whatever loss costs are present."""
    levels, key = _levels(results), (*PAIR, "year_ending")
    return [
        columns(row, *key, "aggregate_loss_costs", "claims", "total_limits_loss_costs")
        | times(row, levels[row["line"], row["coverage"]], "aggregate_loss_costs", "total_limits_loss_costs")
        for row in results.rows("auto_aggregate_loss_costs", *key)
        if not results.has_records
    ]


def territory_experience(results: Results) -> list[Row]:
    levels, key = _levels(results), (*PAIR, "territory")
    revised = indexed(results.rows("auto_territory_relativities"), *key)

    def level(row: Row) -> float:
        own, statewide = revised[row["line"], row["coverage"], row["territory"]], levels[row["line"], row["coverage"]]
        if own["present_loss_cost"]:
            return float(own["revised_loss_cost"] / own["present_loss_cost"])
        return 1 if statewide == 1 else float(own["capped_index"] * statewide)

    return [
        columns(row, *key, "earned_car_years", "underlying_loss_cost", "experience_loss_cost", "claims")
        | times(row, level(row), "underlying_loss_cost")
        for row in results.rows("auto_territory_experience", *key)
        if not results.has_records
    ]


def loss_cost_changes(results: Results) -> list[Row]:
    """The garages' premium reaches the new level through one more change."""
    key = (*PAIR, "effective_date")
    filed = [
        columns(row, *PAIR) | {"effective_date": results.run["effective_date"], "change": row["filed_change"]}
        for row in results.rows("auto_statewide_indications", *PAIR)
        if results.has_records and row["line"] in GARAGES and row["filed_change"]
    ]
    earlier = (columns(row, *key, "change") for row in results.rows("record_loss_cost_changes", *key))
    # In a countrywide extract, a change with no state is for every state.
    state = {"state": results.run["state"]} if results.rows("auto_benchmark_states") else {}
    return [state | row for row in (*earlier, *filed)]


CARRIED = {
    "present_loss_costs.csv": loss_costs,
    "statewide_experience.csv": statewide_experience,
    "territory_experience.csv": territory_experience,
    "loss_cost_changes.csv": loss_cost_changes,
}
