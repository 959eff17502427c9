"""Takes a quarter that was stored by mistake out of a home."""

from losscost._base.database import Connection, identifier, literal
from losscost._base.errors import ReviewError
from losscost._base.paths import BASE_SCENARIO, Home, RunKey
from losscost._bridge.stored import BRIDGES
from losscost._warehouse.locks import Locked, locked_runs
from losscost._warehouse.read import belongs_to, no_such_review, open_warehouse, result_table_names, stored_runs
from losscost._warehouse.swap import edit_warehouse

from .bridges import rebuild_bridges


def remove_quarter(home: Home, review: str, quarter: str) -> list[RunKey]:
    """Every scenario of it leaves the warehouse, whole or not at all. Gives the runs that were there."""
    with open_warehouse(home) as warehouse:
        _removable(warehouse, review, quarter)

    def edit(warehouse: Connection) -> list[RunKey]:
        removed, tables = _removable(warehouse, review, quarter), result_table_names(warehouse)
        rows = f"review = {literal(review)} and quarter = {literal(quarter)}"
        warehouse.execute(";".join(f"delete from main.{identifier(table)} where {rows}" for table in tables))
        bases = (run for run in stored_runs(warehouse, review) if run.scenario == BASE_SCENARIO)
        if BRIDGES.name in tables and (following := next((run for run in bases if run.quarter > quarter), None)):
            warehouse.execute(f"delete from main.{BRIDGES.name} where {belongs_to(following)}")
            rebuild_bridges(warehouse, following)
        return removed

    return edit_warehouse(home, edit)


def _removable(warehouse: Connection, review: str, quarter: str) -> list[RunKey]:
    stored = stored_runs(warehouse, review)
    if not stored:
        raise no_such_review(warehouse, review)
    if not (found := [run for run in stored if run.quarter == quarter]):
        quarters = ", ".join(dict.fromkeys(run.quarter for run in stored))
        raise ReviewError(f"The warehouse has no results of {review} for {quarter}. Its quarters there: {quarters}.")
    if RunKey(review, quarter) in locked_runs(warehouse):
        raise Locked(f"{quarter} of {review} is locked, so it stays. `losscost lock --undo` lifts the lock.")
    return found
