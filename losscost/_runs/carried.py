"""Holds a review against the stored runs from which its present figures were carried forward."""

from contextlib import suppress

import duckdb

from losscost._base.database import Connection, literal, rows_query
from losscost._base.errors import ReviewError
from losscost._base.paths import Home
from losscost._base.warned import Warned
from losscost._intake.declarations.tables import RECORDS
from losscost._intake.findings import listed, printable
from losscost._intake.load import Inputs
from losscost._kinds import kind_named
from losscost._warehouse.read import open_warehouse

_NAME = "applied_twice"
_RUN = "review, quarter, scenario"
_SHAPE = "whose varchar, code varchar, figure double"


def applied_twice(home: Home, connection: Connection, inputs: Inputs) -> list[Warned]:
    """The present figures are a run's revised ones, while the experience is still at the level that they replaced."""
    carried = kind_named(inputs.settings.kind).carried
    if carried is None or inputs.settings.form == RECORDS or not home.warehouse.exists():
        return []
    figures, volumes = (
        rows_query(_SHAPE, connection.sql(sql).fetchall()) for sql in (carried.figures, carried.volumes)
    )
    # A run that has this warning may have replaced the one that it was carried from.
    query = f"""
        select distinct whose from (
            select {_RUN}, whose from ({carried.stored_figures}) inner join ({figures}) using (whose, code)
            left join (select {_RUN}, message from run_warnings where contains(message, {literal(f"[{_NAME}]")}))
                using ({_RUN})
            group by all
            having bool_and(figure = revised) and bool_or(figure <> present)
                or bool_and(figure = present and contains(message, whose) is true)
        )
        semi join (
            select {_RUN}, whose from ({carried.stored_volumes}) inner join ({volumes}) using (whose, code)
            group by all having bool_and(abs(figure - volume) <= 1)
        ) using ({_RUN}, whose)
        order by whose
    """
    # A warehouse that cannot be read now has no bearing on the review.
    with suppress(ReviewError, duckdb.Error), open_warehouse(home) as warehouse:
        if whose := [each for (each,) in warehouse.sql(query).fetchall()]:
            return [Warned.of(_NAME, [printable(carried.says.format(listed(whose, "and", most=99)))])]
    return []
