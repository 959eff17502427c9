"""The functions `amount` and `as_date`. The columns that they are given settle the decimal mark and the date order."""

from collections.abc import Sequence

from ..cells import dates, figures
from ..cells.columns import only
from ..cells.figures import COMMA, DRESSED, LONE, POINT, Shape
from ..cells.numbers import NumberReader
from ..cells.spelled import DateReader
from ..files.likely_headers import is_figure
from ..settings import Notation
from ..surveying import Surveyed, hints_for

# It stands on each side of the cell, in an error that one of them raises.
APART = "\x1f"
_CELL = "(cell::varchar)"


def amount(files: Sequence[Surveyed], notation: Notation) -> str:
    marks = {
        reader.mark(notation, hints_for(reader, file, files))
        for file in files
        for reader in file.readers
        if isinstance(reader, NumberReader) and (reader.evidence() or reader.counts.keys() & LONE)
    }
    usual = POINT if not marks and all(file.source.delimiter != ";" for file in files) else None
    mark = marks.pop() if len(marks) == 1 else notation.decimal_mark or usual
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
        return dates.EITHER_ORDER if dates.readings(cell.split()[0]) else f"is not a date; expected {dates.EXPECTED}."
    in_doubt = 'has a decimal mark that the other cells do not bear out. Set decimal_mark = "." or "," in review.toml.'
    return in_doubt if is_figure(cell) else f"is not a number; expected {figures.EXPECTED}."
