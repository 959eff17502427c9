"""What is wrong with a header, and what the words around it say that is not applied."""

from collections.abc import Iterator, Sequence
from pathlib import PurePosixPath

from losscost._base.spellings import nearest, spelling
from losscost._base.wording import listed, quoted

from .. import limits
from ..declarations.tables import Column
from ..findings import Findings, Unreadable
from ..layouts import heading, inline, recipe
from . import units
from .header import Header, heading_of
from .likely_headers import likely_headers, words_of

_MEANINGS = {"paid", "reserve", "reported"}


def check_header(header: Header) -> None:
    table = header.table
    if header.width > limits.COLUMNS:
        raise Unreadable(f"has {header.width:,} columns. The limit is {limits.COLUMNS:,}.")
    mistakes = list(_mistakes(header)) if header.positions and not table.layout.query else []
    if header.positions and not mistakes:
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
    advice = advice * bool(lacking) + _recipe([each for each in header.missing if each.title not in likely], header)
    raise Unreadable(f"{'; and '.join(mistakes)}. Its header is row {header.row + 1}.{advice}", settings)


def _recipe(missing: Sequence[Column], header: Header) -> str:
    """Ask after the shape that most often lacks such a column."""
    if any(each.name in ("transaction_date", "valuation_date") for each in missing):
        return f" Is the date in the file's name? {recipe('take a date from the file name')}"
    if any(each.name == "level" for each in missing):
        return f" Is it a table of two variables? {recipe('cross two variables')}"
    if not any(each.is_numeric for each in missing):
        return ""
    if header.table.has("claim_id"):
        return f" Is it in several columns? {recipe('add or subtract columns')}"
    return f" Is there a column for each coverage or series? {recipe('unpivot a column for each coverage')}"


def _mapped(header: Header) -> dict[str, str]:
    """Those of the setting that are right."""
    found = (column for column in header.columns if column.name in header.positions)
    return {column.title: theirs for column in found if (theirs := header.table.their_heading(column))}


def _mistakes(header: Header) -> Iterator[str]:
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
            header.table.title,
            f"{name} says {quoted(said)}, but its amounts are read as they stand. Add under "
            f"{heading(header.table.title)}: scale = {units.multiple(said):.0f}, or scale = 1 if they are in full.",
        )


def report_stated_meanings(name: str, sheet: str, header: Header, findings: Findings) -> None:
    """Hold what the amounts are read as against their headings, and the names and titles that stand over them."""
    table, where = header.table, heading(header.table.title)
    for column in (each for each in header.given if each.amount and table.their_heading(each)):
        theirs = table.their_heading(column) or ""
        ours, said = words_of(column.title) & _MEANINGS, words_of(theirs) & _MEANINGS
        if ours and len(said) == 1 and ours != said:
            mend = f"If it is not {column.title}, correct columns under {where}."
            findings.warn(
                "doubtful_meaning",
                f"{table.title}, {theirs}",
                f"{name}: {quoted(theirs)} is read as {column.title}. {mend}",
            )
    if not table.across:
        return
    value = table.column_named(table.across[1])
    texts = [PurePosixPath(name).stem, sheet, *(" ".join(row) for row in header.above)]
    texts += [header.cells[0], table.their_heading(value) or ""] if value else []
    lacking = {column.name for column in header.lacking}
    for text, words in ((text.strip(), words_of(text)) for text in texts):
        says = f"{name} says {quoted(text)}, and"
        if "basis" in lacking and words & _MEANINGS == {"paid"}:
            mend = f'Add under {where}: values = {{ basis = "paid" }}, or "reported" if that is right.'
            findings.warn("doubtful_meaning", f"{table.title}, basis", f"{says} is read as reported losses. {mend}")
        if not table.layout.amounts and words & {"incremental", "increments"}:
            findings.warn("increments_or_totals", table.title, f"{says} is read as cumulative.")
