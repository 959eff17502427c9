"""Takes a quarter that was stored by mistake out of a home."""

from pathlib import Path

from losscost._base.database import Connection, identifier, literal
from losscost._base.errors import ReviewError
from losscost._base.paths import BASE_SCENARIO, Home, RunKey
from losscost._bridge.stored import BRIDGES
from losscost._warehouse.folders import require_own_folder
from losscost._warehouse.locks import Locked, locked_runs
from losscost._warehouse.names import require_distinct
from losscost._warehouse.read import belongs_to, no_such_review, open_warehouse, result_table_names, stored_runs
from losscost._warehouse.swap import edit_warehouse

from .bridges import rebuild_bridges
from .exhibits import exhibits_in
from .set_aside import set_aside_run


def remove_quarter(home: Home, review: str, quarter: str, folder: Path | None) -> list[RunKey]:
    """Every scenario of it is set aside and leaves the warehouse, whole or not at all.

    Gives the runs whose exhibits must follow. Those of a removal that was killed are all that is left of it.
    """
    left = (RunKey(review, quarter, path.name) for path in (home.exhibits / review / quarter).glob("*/"))
    exhibited = {key for key in left if exhibits_in(home.exhibits_of(key))}
    with open_warehouse(home) as warehouse:
        if exhibited and all(run.quarter != quarter for run in stored_runs(warehouse, review)):
            # On Windows they may be those of a stored review whose name was typed in other letters.
            require_distinct(warehouse, RunKey(review, quarter))
            return sorted(exhibited)
        _removable(warehouse, review, quarter)

    def edit(warehouse: Connection) -> list[RunKey]:
        if folder:
            require_own_folder(warehouse, home, folder)
        removed, tables = _removable(warehouse, review, quarter), result_table_names(warehouse)
        for key in removed:
            set_aside_run(home, warehouse, key)
        rows = f"review = {literal(review)} and quarter = {literal(quarter)}"
        warehouse.execute(";".join(f"delete from main.{identifier(table)} where {rows}" for table in tables))
        bases = (run for run in stored_runs(warehouse, review) if run.scenario == BASE_SCENARIO)
        if BRIDGES.name in tables and (following := next((run for run in bases if run.quarter > quarter), None)):
            warehouse.execute(f"delete from main.{BRIDGES.name} where {belongs_to(following)}")
            rebuild_bridges(warehouse, following)
        return removed

    return sorted({*edit_warehouse(home, edit), *exhibited})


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
