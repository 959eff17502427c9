"""A rating plan names its variables, and other tables then have a column for each.

The variables are numbered in the order of their names, and a raw table holds their levels as `level_1`, `level_2` and
so on. So no SQL spells a user's name. The macros in `rating.sql` read those columns.
"""

from collections.abc import Sequence
from dataclasses import replace

from losscost._base.database import literal

from .declarations.tables import FACTOR, Column, Table, spelling
from .findings import listed, quoted, twin, unknown_code
from .review import Cells, Review

PLAN = "rating_factors"
PLAN_COLUMNS = (
    Column("variable", "text", "A rating variable, as the other files head its column."),
    Column("level", "text", "One of its levels."),
    Column("factor", "number", "The factor now in force. A new variable has factors of 1.", range=FACTOR),
)


def name_variables(review: Review, given: Sequence[Table]) -> None:
    names = review.values(f"select distinct variable from raw.{PLAN} where variable is not null order by variable")
    taken = {spelling(column.name): table.name for table in given if table.takes_levels for column in table.columns}
    first: dict[str, str] = {}

    def fault(name: str) -> str | None:
        if not spelling(name):
            return f"{quoted(name)} cannot head a column; expected a name with a letter or a digit."
        if spelling(name) in taken:
            return f"{quoted(name)} already means something else in {taken[spelling(name)]}. Rename the variable."
        other = first.setdefault(spelling(name), name)
        return f"{quoted(name)} and {quoted(other)} would be one column. Spell them alike." if other != name else None

    faults = {name: found for name in names if (found := fault(name))}
    if faults:
        review.report_codes(PLAN, ("variable",), faults.get)
        review.broken.add(PLAN)
    review.variables = {f"level_{number}": name for number, name in enumerate(names, 1) if name not in faults}


def add_columns(review: Review, tables: Sequence[Table]) -> None:
    for table in (table for table in tables if table.takes_levels and not table.stands_for):
        for column in review.variables:
            review.connection.execute(f"alter table raw.{table.name} add column if not exists {column} varchar")


def with_levels(review: Review, table: Table) -> Table:
    """A column may be missing or empty, since a variable need not be in every coverage's plan."""
    columns = (
        Column(column, "text", "Its level.", optional=True, heading=variable, never_total=True, few_values=True)
        for column, variable in review.variables.items()
    )
    return replace(table, columns=(*table.columns, *columns)) if table.takes_levels else table


def check_levels(review: Review, table: str, may_be_empty: bool = False) -> None:
    """Each row has a level that its coverage's plan knows, for each variable of that plan."""
    if not review.has_whole(PLAN):
        return
    known: dict[tuple[str, str], set[str]] = {}
    for coverage, variable, level in review.distinct(PLAN, "coverage", "variable", "level"):
        known.setdefault((coverage, variable), set()).add(level)
    for column, variable in review.variables.items():
        found: dict[str, set[str]] = {}
        for coverage, level in review.distinct(table, "coverage", column):
            if (coverage, variable) in known and (level or not may_be_empty):
                found.setdefault(coverage, set()).add(level)
        for coverage, levels in sorted(found.items()):
            if levels == {""}:
                review.findings.refuse(
                    f"{review.file_of(table)} has no column {quoted(variable)}, or it is empty. "
                    f"{review.file_of(PLAN)} names that variable, so each row needs one of "
                    f"{listed(sorted(known[coverage, variable]))}."
                )
            elif unknown := levels - known[coverage, variable]:
                _report_unknown(review, table, column, coverage, unknown, known[coverage, variable])


def _report_unknown(review: Review, table: str, column: str, coverage: str, unknown: set[str], known: set[str]) -> None:
    """Each level is reported once, at its first row."""
    firsts = f"""
        select min(rowid) from raw.{table}
        where coverage = {literal(coverage)} and {column} in ({", ".join(map(literal, sorted(unknown)))})
        group by {column}
    """

    def say(row: Cells) -> str:
        is_retired = row[column] and "start_date" in row and not twin(row[column], known)
        advice = " If it is no longer written, keep it in the plan, at the factor that such a risk would have now."
        return unknown_code(row[column], known, review.file_of(PLAN)) + advice * bool(is_retired)

    review.report(table, column, f"row_id in ({firsts})", say)
