"""Applies the settings `keep`, `values` and `codes` to a file's rows, while they are still text."""

from collections.abc import Mapping, Sequence

from losscost._base.database import identifier, literal
from losscost._base.finding import NOTICE
from losscost._base.spellings import twin
from losscost._base.wording import listed, quoted

from ..declarations.tables import Column, Table, named
from ..findings import Findings, Unreadable
from ..review import Review
from ..state_codes import state_code
from .source import Source, is_kept, position_of, tidied


def adapt(source: Source) -> None:
    header, table = source.header, source.header.table
    source.before_keep = source.sql
    if header.kept:
        # It is the total of other rows too.
        source.sql, source.total = f"from ({source.sql}) where {is_kept(header)}", None
    cells = {}
    for column in header.given:
        if (value := table.value_of(column)) is not None:
            cells[column.name] = f"nullif({literal(value)}, '')"
        elif codes := _codes(table, column):
            cells[column.name] = _recoded(column.name, codes)
    if cells:
        source.typed -= cells.keys()
        selected = {name: identifier(name) for name in header.positions} | cells
        source.sql = source.query(selected)


def _codes(table: Table, column: Column) -> Mapping[str, str] | None:
    return named(table.layout.codes, column.title) or named(
        table.layout.codes, table.their_heading(column) or column.title
    )


def _recoded(name: str, codes: Mapping[str, str]) -> str:
    """Letter case counts only between codes that differ in nothing else."""
    is_exact = len({code.lower() for code in codes}) < len(codes)
    position = position_of(f"{'' if is_exact else 'lower'}({tidied(name)})", map(str if is_exact else str.lower, codes))
    return f"coalesce([{', '.join(map(literal, codes.values()))}][{position}], {identifier(name)}::varchar)"


def report_unkept(review: Review, name: str, source: Source) -> dict[str, set[str]]:
    """Lists the codes that `keep` leaves out. Gives all the codes of each of its columns."""
    header, found = source.header, {}
    if header.kept:
        lists = ", ".join(f"list(distinct {tidied(f'keep_{at}')})[:100000]" for at in header.kept.values())
        count, *codes = review.row(f"select count(*), {lists} from ({source.before_keep})")
        found = {column: set(each or ()) for column, each in zip(header.kept, codes, strict=True)}
        others = {column: sorted(found[column] - set(header.table.layout.keep[column])) for column in found}
        left_out = "; ".join(f"{c} {listed(map(quoted, each), 'and', most=6)}" for c, each in others.items() if each)
        said = f"{name}, {count - source.row_count:,} of its rows, for {header.table.title}: {left_out}"
        if left_out:
            review.findings.list_unused(said)
    return found


def check_keep(name: str, table: Table, codes: Mapping[str, set[str]], rows: int, findings: Findings) -> None:
    """`codes` and `rows` are those of all the table's files."""
    if not any(codes.values()):
        raise Unreadable("has a header and no rows.")
    if not rows:
        has = "; ".join(
            f"{column} has {listed(map(quoted, sorted(each)), 'and', most=8)}" for column, each in codes.items()
        )
        raise Unreadable(f"has no row that the setting keep takes. Its {has}.")
    for column, found in codes.items():
        wanted = table.layout.keep[column]
        about = f"{table.title}, {column}"
        if "" in found - set(wanted):
            findings.warn("rows_not_kept", about, f"{name}: keep leaves out the rows whose {column} is empty.")
        for code in sorted(found - set(wanted) - {""}):
            if other := twin(code, wanted) or _same_state(code, wanted):
                said = f"{name}: keep takes {column} {quoted(other)}, and leaves out {quoted(code)}."
                findings.warn("rows_not_kept", f"{about} {code}", said)
        for code in (code for code in wanted if code not in found):
            said = f"{name}: keep names {column} {quoted(code)}, which no row has."
            findings.warn("rows_not_kept", about, said, level=NOTICE)


def _same_state(code: str, wanted: Sequence[str]) -> str | None:
    return next((other for other in wanted if state_code(other) == state_code(code)), None)
