"""What is wrong with a header, and what it leaves unused."""

import re
from collections.abc import Iterator
from itertools import pairwise

from .. import limits
from ..declarations.tables import spelling
from ..findings import Findings, Unreadable, listed, nearest, quoted
from ..layouts import heading, in_quotes, inline
from . import units
from .header import Header, heading_of
from .likely_headers import filled_cells, is_figure, likely_headers, words_of

_AMOUNT_WORDS = {
    "paid",
    "reserve",
    "expense",
    "loss",
    "reported",
    "recovered",
    "premium",
    "ibnr",
    "fee",
    "fees",
    "cost",
}
_OTHER_WORDS = set(
    """
    id date year month months quarter lag age zip postal postcode phone code cd flag type status factor
    ratio percent pct rate limit deductible score class territory version row line index
    sequence seq vin lat latitude longitude term tier
    """.split()  # noqa: SIM905
)
# A file that holds several of these is of more than one review.
_WHOSE = ("state", "company", "currency")


def check_header(header: Header) -> None:
    table = header.table
    if header.width > limits.COLUMNS:
        raise Unreadable(f"has {header.width:,} columns. The limit is {limits.COLUMNS:,}.")
    faults = list(_faults(header)) if header.positions else []
    if header.positions and not faults:
        return
    likely = likely_headers(header) if header.missing else {}
    settings = [heading(table.title), f"columns = {inline(_mapped(header) | likely)}"] * bool(likely)
    if not header.positions:
        needed = listed((table.their_heading(column) or column.title for column in header.missing), "and")
        no_header = f"has no header in its first {limits.TITLE_ROWS} rows; expected a row that names {needed}."
        raise Unreadable(no_header, settings)
    lacking = [each.title for each in header.missing if each.type == "text" and each.title not in likely]
    values = inline(dict.fromkeys(lacking, "..."))
    advice = f" If every row has the same, give it under {heading(table.title)}: values = {values}."
    raise Unreadable(f"{'; and '.join(faults)}. Its header is row {header.row + 1}.{advice * bool(lacking)}", settings)


def _mapped(header: Header) -> dict[str, str]:
    """Those of the setting that are right."""
    found = (column for column in header.columns if column.name in header.positions)
    return {column.title: theirs for column in found if (theirs := header.table.their_heading(column))}


def _faults(header: Header) -> Iterator[str]:
    table, spare = header.table, list(header.spare.values())

    def only(name: str) -> str:
        near = nearest(name, spare, 0.6)
        return f", only {quoted(near)}" if near else ""

    for column in header.missing:
        if theirs := table.their_heading(column):
            yield f"has no column {quoted(theirs)}, which the setting columns gives for {column.title}{only(theirs)}"
        else:
            yield f"has no column {column.title} ({column.help[:-1]}){only(column.title)}"
    for name in (name for name in table.layout.keep if name not in header.kept):
        yield f"has no column {quoted(name)}, which the setting keep names{only(name)}"
    for column in (column for column in header.columns if column.name in header.positions):
        cell = header.cells[header.positions[column.name]]
        if column.name in header.ages:
            count = sum(heading_of(other) == heading_of(cell) for other in header.cells)
        elif table.their_heading(column) == cell:
            count = header.cells.count(cell)
        else:
            count = sum(spelling(other) == spelling(cell) for other in header.cells)
        if count > 1:
            yield f"has {count} columns named {table.their_heading(column) or column.title}"
        if table.value_of(column) is not None:
            yield f"has a column {quoted(cell)}, which the setting values also gives. Remove that, or ignore the column"
    for name, place in header.kept.items():
        if header.cells.count(header.cells[place]) > 1:
            yield f"has {header.cells.count(header.cells[place])} columns named {name}"


def report_spare_columns(name: str, header: Header, row_count: int, findings: Findings) -> None:
    """All are listed. One that could change the result gets a warning, unless the settings know of it."""
    layout, where = header.table.layout, heading(header.table.title)
    shared = set(map(spelling, layout.shared))
    spare = {place: cell for place, cell in header.spare.items() if spelling(cell) not in shared}
    if not spare:
        return
    headings = listed(map(quoted, spare.values()), "and", most=99)
    findings.list_unused(f"{name}, {'columns' if len(spare) > 1 else 'column'} {headings}")
    ignored, amounts = set(map(spelling, layout.ignore)), []
    meant = {theirs: ours for ours, theirs in likely_headers(header).items()}
    for place, cell in ((place, cell) for place, cell in spare.items() if spelling(cell) not in ignored):
        cells, said = filled_cells(header, place), f"{name}: the column {quoted(cell)} is ignored."
        is_void = row_count <= len(header.below) and not any(each.strip("0.,$ ") for each in cells)
        if cell in meant and not meant[cell].endswith("policy_id"):
            mapping = inline({meant[cell]: cell})
            findings.warn(
                "unused_column", f"{said} If it is meant as {meant[cell]}, add under {where}: columns = {mapping}"
            )
        elif header.ages and re.search(r"\d", cell):
            findings.warn("unused_column", f"{said} If it is an age, head it with the months alone.")
        elif spelling(cell) in _WHOSE and len(set(cells)) > 1:
            found = listed(map(quoted, sorted(set(cells))), "and", most=4)
            findings.warn(
                "unused_column", f"{said} Its {found} are taken together. To take one, set keep under {where}."
            )
        elif not is_void and _holds_amounts(cell, cells):
            amounts.append(cell)
    if amounts:
        findings.warn(
            "unused_column",
            f"{name}: the amounts in {listed(map(quoted, amounts), 'and', most=99)} are ignored. If that is right, add "
            f"under {where}: ignore = [{', '.join(map(in_quotes, [*layout.ignore, *amounts]))}]",
        )


def _holds_amounts(cell: str, cells: list[str]) -> bool:
    words = words_of(cell)
    if sum(map(is_figure, cells)) < 0.9 * len(cells) or words & _OTHER_WORDS or spelling(cell).endswith("code"):
        return False
    if words & _AMOUNT_WORDS or re.search(r"amount|amt|total|[$€£]", cell.casefold()):
        return True
    # Codes repeat, or have leading zeros, or count the rows.
    sizes = [each for each in cells if len(re.sub(r"\D", "", each)) >= 3 and not re.match(r"0\d|(19|20)\d\d$", each)]
    is_counter = all(each.isdecimal() for each in cells) and {int(b) - int(a) for a, b in pairwise(cells)} == {1}
    return bool(sizes) and not is_counter and (len(set(cells)) > 1 or not cells[0].isdecimal())


def report_stated_units(name: str, header: Header, findings: Findings) -> None:
    """A title or a heading may be about something else, so what it says is not applied."""
    of_money = (header.units.get(each.name, "") for each in header.columns if each.is_scaled)
    if header.table.layout.scale is not None or any(map(units.multiple, of_money)):
        return
    money = [header.positions[each.name] for each in header.columns if each.is_scaled and each.name in header.positions]
    # A comma in a title splits it into cells.
    texts = [",".join(filter(None, row)) for row in header.above] + [
        header.cells[place] for place in money if not header.ages
    ]
    texts += [header.units.get(each.name, "") for each in header.columns if not each.amount]
    if said := next((text for text in texts if money and units.multiple(text)), None):
        findings.warn(
            "stated_units",
            f"{name} says {quoted(said)}, but its amounts are read as they stand. Add under "
            f"{heading(header.table.title)}: scale = {units.multiple(said):.0f}, or scale = 1 if they are in full.",
        )
