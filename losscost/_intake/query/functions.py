"""The functions `amount` and `as_date`. The columns that they are given settle the decimal mark and the date order."""

from collections.abc import Sequence

from losscost._base.database import literal

from ..cells import dates, figures
from ..cells.columns import only
from ..cells.figures import COMMA, DRESSED, LONE, POINT, Shape
from ..cells.numbers import NumberReader
from ..cells.spelled import DateReader
from ..settings import SETTINGS_FILE, Notation
from ..surveying import Surveyed, hints_for

# It stands between the parts of an error that one of them raises.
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
    in_doubt = (
        f'has a decimal mark that the other cells do not bear out. Set decimal_mark = "." or "," in {SETTINGS_FILE}.'
    )
    is_refused = f"{figures.shape(_CELL)} % {DRESSED} in {list(map(int, [Shape.NOT_A_NUMBER, *doubtful]))}"
    is_number = f"{figures.is_number(_CELL, POINT)} or {figures.is_number(_CELL, COMMA)}"
    return f"""create macro amount(cell) as case
        when typeof(cell) <> 'VARCHAR' then coalesce(cell::double, 0)
        when {is_refused} then {_refuse(is_number, in_doubt, f"is not a number; expected {figures.EXPECTED}.")}
        else coalesce({figures.value(_CELL, mark or POINT)}, 0)
    end"""


def date_order(files: Sequence[Surveyed], notation: Notation) -> str | None:
    readers = (reader for file in files for reader in file.readers if isinstance(reader, DateReader))
    return only({each for reader in readers for each in reader.evidence()}) or notation.date_order


def as_date(order: str | None) -> str:
    """The usual forms are read in SQL, which is many times quicker."""
    forms = [
        "%Y-%m-%d",
        *{dates.MONTH_FIRST: ["%m/%d/%Y"], dates.DAY_FIRST: ["%d/%m/%Y", "%d.%m.%Y"]}.get(order or "", []),
    ]
    quick = f"if(regexp_full_match({_CELL}, '(19|2\\d)\\d\\d-.*|.*[./](19|2\\d)\\d\\d'), try_strptime({_CELL}, {forms}), null)"
    in_doubt = f"reads with the month or the day first, and the other cells do not settle which. {dates.SET_ORDER}"
    is_date = f"try_strptime({_CELL}, ['%m/%d/%Y', '%d/%m/%Y', '%d.%m.%Y', '%d-%m-%Y']) is not null"
    refusal = _refuse(is_date, in_doubt, f"is not a date; expected {dates.EXPECTED}.")
    return f"""create macro as_date(cell) as if(
        lower(trim(coalesce({_CELL}, ''))) in {dates.NO_VALUE}, null, coalesce({quick}::date, read_date({_CELL}), {refusal})
    )"""


def _refuse(condition: str, if_so: str, if_not: str) -> str:
    return f"error(concat_ws(chr(31), '', {_CELL}, if({condition}, {literal(if_so)}, {literal(if_not)}), ''))"
