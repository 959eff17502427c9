"""The functions `amount` and `as_date`. The columns that they are given settle the decimal mark and the date order."""

from collections.abc import Sequence

from losscost._base.wording import listed

from ..cells import dates, figures
from ..cells.columns import only
from ..cells.figures import COMMA, DRESSED, LONE, POINT, Shape
from ..cells.numbers import NumberReader
from ..cells.spelled import DateReader
from ..files.likely_headers import is_figure
from ..findings import Unreadable
from ..settings import Notation
from ..surveying import Surveyed, hints_for

# It stands on each side of the cell, in an error that one of them raises.
APART = "\x1f"
_CELL = "(cell::varchar)"


def decimal_mark(files: Sequence[Surveyed], notation: Notation) -> str | None:
    """None if the cells that have only one meaning leave it open."""
    by_file = {}
    for file in files:
        readers = (each for each in file.readers if isinstance(each, NumberReader))
        marks = {e.mark(notation, hints_for(e, file, files)) for e in readers if e.evidence() or e.counts.keys() & LONE}
        usual = (len(files) == 1 and notation.decimal_mark) or POINT
        if marks or file.source.delimiter == ",":
            by_file[marks.pop() if len(marks) == 1 else notation.decimal_mark if marks else usual] = file.name
    if len(by_file) > 1:
        has = {POINT: "decimal points", COMMA: "decimal commas", None: "numbers that read both ways"}
        said = listed((f"{name} has {has[mark]}" for mark, name in by_file.items()), "and")
        raise Unreadable(f"reads all its files alike, but {said}. Save them in one way, or set decimal_mark.")
    return next(iter(by_file), notation.decimal_mark)


def amount(mark: str | None) -> str:
    doubtful = [Shape.DECIMAL_POINT] if mark == COMMA else [Shape.DECIMAL_COMMA, *(() if mark else LONE)]
    refused = [int(each) for each in (Shape.NOT_A_NUMBER, *doubtful)]
    return f"""create macro amount(cell) as case
        when typeof(cell) <> 'VARCHAR' then coalesce(cell::double, 0)
        when {figures.shape(_CELL)} % {DRESSED} in {refused} then error('{APART}' || {_CELL} || '{APART}amount')
        else coalesce({figures.value(_CELL, mark or POINT)}, 0)
    end"""


def date_order(files: Sequence[Surveyed], notation: Notation) -> str | None:
    readers = (reader for file in files for reader in file.readers if isinstance(reader, DateReader))
    return only({each for reader in readers for each in reader.evidence()}) or notation.date_order


def as_date(order: str | None) -> str:
    """The usual forms are read in SQL, which is many times quicker."""
    form = {dates.MONTH_FIRST: "%m/%d/%Y", dates.DAY_FIRST: "%d/%m/%Y"}.get(order or "", "%Y/%m/%d")
    return f"""create macro as_date(cell) as if(lower(trim(coalesce({_CELL}, ''))) in {dates.NO_VALUE}, null, coalesce(
        if(regexp_matches({_CELL}, '(19|20)\\d\\d'), try_strptime({_CELL}, ['%Y-%m-%d', '{form}'])::date, null),
        read_date({_CELL}), error('{APART}' || {_CELL} || '{APART}as_date')
    ))"""


def why_refused(cell: str, function: str) -> str:
    if function.startswith("as_date"):
        said = [f"is not a date; expected {dates.EXPECTED}.", "has the day and month in another order than other rows."]
        return [*said, dates.EITHER_ORDER][len(dates.readings(cell.split()[0]))]
    in_doubt = 'has a decimal mark that the other cells do not bear out. Set decimal_mark = "." or "," in review.toml.'
    return in_doubt if is_figure(cell) else f"is not a number; expected {figures.EXPECTED}."
