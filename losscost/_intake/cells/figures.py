"""Numbers as people write them, in SQL. `cell` is an expression of type text."""

import math
import re
from decimal import Decimal
from enum import IntEnum

from losscost._base.database import literal

from .dates import NO_VALUE

POINT, COMMA = ".", ","
EXPECTED = "a number such as 1234.5, $1,234, (1,234) or 5.7%"


class Shape(IntEnum):
    """What a cell shows of its column's decimal mark."""

    EMPTY = 0
    NO_MARK = 1
    DECIMAL_POINT = 2
    DECIMAL_COMMA = 3
    # 1.234 and 1,234: the mark could set off decimals or thousands.
    LONE_POINT = 4
    LONE_COMMA = 5
    LONE_IN_DOLLARS = 6
    NOT_A_NUMBER = 7


# Added to the shape of a cell that a bare cast does not read.
DRESSED = 8
LONE = (Shape.LONE_POINT, Shape.LONE_COMMA, Shape.LONE_IN_DOLLARS)
# A query is given a true number of this form with a 0 more, so that its point cannot be taken for thousands.
LONE_POINT = r"^-?[1-9]\d{0,2}\.\d{3}$"
SPACE = r"[\s\pZ\x{200B}\x{FEFF}]"
_MINUS = r"[-\x{2212}\x{2013}]"
_CURRENCY = r"[$\x{20AC}\x{A3}]"


def _pattern(mark: str) -> str:
    separators = (r"\." if mark == COMMA else ",", r"\pZ", r"['\x{2019}]")
    grouped = "|".join(rf"[1-9]\d{{0,2}}(?:{separator}\d{{3}})+" for separator in separators)
    digits = rf"(?:(?:\d+|{grouped})(?:[{mark}]\d*)?|[{mark}]\d+)"
    sign, money = rf"(?:\+|{_MINUS})", f"(?:{_CURRENCY} )?"
    size = rf"{money}{digits}(?:[eE][-+]?\d{{1,2}}| %| {_CURRENCY})?"
    forms = (
        f"(?:{sign} )?{size}",
        f"{_CURRENCY} {sign} {digits}",
        rf"{money}\( {size} \)(?: {_CURRENCY})?",
        rf"\( {digits} \) %",
        f"{size}{_MINUS}",
        # Zero in Excel's accounting format. A dash with no currency could as well mean "not known".
        f"{_CURRENCY} - ",
    )
    return literal(f" (?:{'|'.join(forms)}) ".replace(" ", f"{SPACE}*"))


def is_number(cell: str, mark: str) -> str:
    return f"regexp_full_match({cell}, {_pattern(mark)})"


def _has_no_value(cell: str) -> str:
    return f"regexp_full_match({cell}, '(?i){SPACE}*({'|'.join(NO_VALUE)}){SPACE}*')"


def shape(cell: str) -> str:
    """Plain numbers, which are nearly all of a big file, are sorted without a regular expression."""
    plain = f"try_cast({cell} as double)"
    return f"""case
        when {cell} is null or {cell} = '' then {Shape.EMPTY}
        when isfinite({plain}) and not contains({cell}, '_') and not suffix({cell}, ' ') and not prefix({cell}, '+')
        then case
            when not contains({cell}, '.') then {Shape.NO_MARK}
            when strlen({cell}) - instr({cell}, '.') <> 3 then {Shape.DECIMAL_POINT}
            when abs({plain}) >= 1 and abs({plain}) < 1000 then {Shape.LONE_POINT}
            else {Shape.DECIMAL_POINT}
        end
        else {DRESSED} + case
            when length({cell}) > 100 then {Shape.NOT_A_NUMBER}
            when not {is_number(cell, POINT)} then case
                when {is_number(cell, COMMA)} then {Shape.DECIMAL_COMMA}
                when {_has_no_value(cell)} then {Shape.EMPTY}
                else {Shape.NOT_A_NUMBER}
            end
            when not contains({cell}, '.') and not contains({cell}, ',') then {Shape.NO_MARK}
            when not {is_number(cell, COMMA)} then {Shape.DECIMAL_POINT}
            when contains({cell}, '$') then {Shape.LONE_IN_DOLLARS}
            when contains({cell}, '.') then {Shape.LONE_POINT}
            else {Shape.LONE_COMMA}
        end
    end::utinyint"""


def value(cell: str, mark: str) -> str:
    """The value of a cell that is a number or empty. A percentage moves the exponent, so 5.7% is exactly 0.057."""
    text = f"replace({cell}, ',', '')" if mark == POINT else f"replace(replace({cell}, '.', ''), ',', '.')"
    digits = rf"'0' || regexp_replace({text}, '[eE].*|[^0-9.]', '', 'g')"
    exponent = rf"if(contains({cell}, '%'), 'e-2', regexp_extract({cell}, '[eE][-+]?\d+'))"
    sign = rf"if(regexp_matches({cell}, '\(|(^|[^eE]){_MINUS}'), -1, 1)"
    dressed = f"if({_has_no_value(cell)}, null, {sign} * try_cast({digits} || {exponent} as double))"
    quick = [cell] if mark == POINT else []
    quick.append(f"replace({text}, '$', '')")
    return f"coalesce({', '.join(f'try_cast({each} as double)' for each in quick)}, {dressed})"


def cell_text(value: object, is_figure: bool = False) -> str:
    """A cell that already has a type, as a workbook's has."""
    if not isinstance(value, float):
        return str(value)
    if value.is_integer():
        # By way of its shortest text, 1.23e22 gains no digits but zeros.
        return str(int(Decimal(repr(value))))
    return _without_mark(value) if is_figure and math.isfinite(value) else repr(value)


def _without_mark(number: float) -> str:
    """1.234 as 1234e-3. A workbook's true number goes among text so, with no decimal mark to be in doubt about."""
    sign, digits, exponent = Decimal(repr(number)).as_tuple()
    return f"{'-' * sign}{''.join(map(str, digits))}e{exponent}"


def as_shown(cell: str) -> str | float:
    return float(cell) if re.fullmatch(r"-?[0-9]+e-[0-9]+", cell) else cell
