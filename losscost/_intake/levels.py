"""A rating plan names its variables, and other tables then have a column for each.

The variables are numbered in the order of their names, and a raw table holds their levels as `level_1`, `level_2` and
so on. So no SQL spells a user's name. The macros in `rating.sql` read those columns.
"""

import re
from collections.abc import Sequence
from dataclasses import replace

from losscost._base.database import literal, rows_query
from losscost._base.spellings import spelling, twin, unknown_code
from losscost._base.wording import listed, quoted

from .declarations.tables import FACTOR, Column, Table
from .layouts import in_quotes, recipe
from .review import Cells, Review

PLAN = "rating_factors"
PLAN_COLUMNS = (
    Column("variable", "text", "A rating variable, as the other files head its column."),
    Column("level", "text", "One of its levels."),
    Column("factor", "number", "The factor now in force. A new variable has factors of 1.", range=FACTOR),
)


def name_variables(review: Review, given: Sequence[Table]) -> None:
    names = review.values(f"select distinct variable from raw.{PLAN} where variable is not null order by variable")
    taken = {
        spelling(column.name): table.name
        for table in given
        for column in table.columns
        if table.takes_levels and column.name not in table.rated_by
    }
    first: dict[str, str] = {}

    def why_wrong(name: str) -> str | None:
        if not spelling(name):
            return f"{quoted(name)} cannot head a column; expected a name with a letter or a digit."
        if spelling(name) in taken:
            return f"{quoted(name)} already means something else in {taken[spelling(name)]}. Rename the variable."
        other = first.setdefault(spelling(name), name)
        return f"{quoted(name)} and {quoted(other)} would be one column. Spell them alike." if other != name else None

    mistakes = {name: found for name in names if (found := why_wrong(name))}
    if mistakes:
        review.report_codes(PLAN, ("variable",), mistakes.get)
        review.broken.add(PLAN)
    review.variables = {f"level_{number}": name for number, name in enumerate(names, 1) if name not in mistakes}


def add_columns(review: Review, tables: Sequence[Table]) -> None:
    for table in (table for table in tables if table.takes_levels and not table.stands_for):
        for column in review.variables:
            review.connection.execute(f"alter table raw.{table.name} add column if not exists {column} varchar")


def with_levels(review: Review, table: Table) -> Table:
    """A column may be missing or empty, since a variable need not be in every coverage's plan."""
    columns = (
        Column(column, "text", "Its level.", optional=True, heading=variable, never_total=True, few_values=True)
        for column, variable in review.variables.items()
        if column not in _own_columns(review, table)
    )
    return replace(table, columns=(*table.columns, *columns)) if table.takes_levels else table


def _own_columns(review: Review, table: Table) -> dict[str, str]:
    """The table's own columns that are variables too, by the column for their levels."""
    own = {spelling(name): name for name in table.rated_by}
    return {column: own[spelling(name)] for column, name in review.variables.items() if spelling(name) in own}


def settle_levels(review: Review, table: Table) -> None:
    """A table's own column holds numbers, so its levels are in plain digits. Excel and R write 100000 as 1e+05."""
    raw = f"raw.{table.name}"
    for column, own in _own_columns(review, table).items():
        review.connection.execute(f"update {raw} set {column} = regexp_replace({own}::varchar, '[.]0$', '')")
    for column, variable in review.variables.items() if table.takes_levels else ():
        known = review.values(f"select distinct level from raw.{PLAN} where variable = {literal(variable)}")
        short = [each for each in known if each and "+" in each]
        for (level,) in review.distinct(table.name, column) - {(each,) for each in known}:
            near = known if "+" in level else short
            if len(alike := [each for each in near if _rounds_to(each, level) or _rounds_to(level, each)]) == 1:
                review.connection.execute(f"""
                    alter table {raw} alter {column} type varchar;
                    update {raw} set {column} = {literal(alike[0])} where {column} = {literal(level)}
                """)


def _rounds_to(digits: str, short: str) -> bool:
    found = re.fullmatch(r"([0-9]{1,15}) \d(?:\.(\d+))?[eE]\+\d\d", f"{digits} {short}")
    return bool(found and f"{int(found[1]):.{len(found[2] or '')}e}" == short.lower())


def check_levels(
    review: Review, table: str, may_be_empty: bool = False, keys: Sequence[str] = ("coverage",), plan: str = ""
) -> None:
    """Each row has a level that its own plan knows, for each variable of that plan. The `keys` say which plan it is.

    `plan` is a query of the plans, if they are not just as the file has them.
    """
    if not review.has_whole(PLAN):
        return
    known: dict[tuple[tuple[str, ...], str], set[str]] = {}
    listing = f"select {', '.join(keys)}, variable, level from ({plan or f'from raw.{PLAN}'})"
    for *codes, variable, level in review.connection.execute(listing).fetchall():
        known.setdefault((tuple(codes), variable), set()).add(level)
    for column, variable in review.variables.items():
        found: dict[tuple[str, ...], set[str]] = {}
        for *codes, level in review.distinct(table, *keys, column):
            if (tuple(codes), variable) in known and (level or not may_be_empty):
                found.setdefault(tuple(codes), set()).add(level)
        for whose, levels in sorted(found.items()):
            if levels == {""}:
                review.findings.refuse(
                    f"{review.file_of(table)} has no column {quoted(variable)}, or it is empty. "
                    f"{review.file_of(PLAN)} names that variable, so each row needs one of "
                    f"{listed(sorted(known[whose, variable]))}. Or is it two columns? {recipe('cross two variables')}"
                )
            elif unknown := levels - known[whose, variable]:
                rows = " and ".join(f"{key} = {literal(code)}" for key, code in zip(keys, whose, strict=True))
                _report_unknown(review, table, column, rows, unknown, known[whose, variable])


def _report_unknown(review: Review, table: str, column: str, rows: str, unknown: set[str], known: set[str]) -> None:
    """Each level is reported once, at its first row."""
    firsts = f"""
        select min(rowid) from raw.{table}
        where {rows} and {column} in ({rows_query("level varchar", zip(unknown))})
        group by {column}
    """

    def say(row: Cells) -> str:
        is_retired = row[column] and "start_date" in row and not twin(row[column], known)
        advice = " If it is no longer written, keep it in the plan, at the factor that such a risk would have now."
        codes = f'codes = {{ {in_quotes(review.variables[column])} = {{ "" = "..." }} }}'
        if not row[column]:
            advice = (
                f" To give empty cells a level, such as one for unknown, add under {review.heading(table)}: {codes}"
            )
        return unknown_code(row[column], known, review.file_of(PLAN)) + advice * bool(is_retired or not row[column])

    review.report(table, column, f"row_id in ({firsts})", say)
