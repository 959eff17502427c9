"""The sheet of selections that a reader edits, and the sheet that looks each one up as the methods do."""

from collections.abc import Collection, Mapping
from typing import Any

from .document import Row
from .formulas import Scope
from .sheets import FIRST_ROW, HEADING, INPUT, SOFT, Book, fit_row, write
from .styles import decimals_needed, plain

SELECTIONS, LOOK_UP = "Selections", "Look-up"
_SPARE_ROWS = 25
_TOP = FIRST_ROW + 2
_LIVE, _NOT_LIVE, _RECODED = "Live", "What-if only", "Codes changed"
# A hidden column holds each row's name and codes as they were run.
_CODES_AS_RUN = 8

_CHANGED = '(selection_values&""<>selections_as_run&"")'
# Each row that applies scores by how specific it is, then by its row number, which MOD recovers from the best score.
_BEST_ROW = (
    "MOD(SUMPRODUCT(MAX(EXACT(selection_names,A{0})*ISNUMBER(selection_values)"
    '*(EXACT(selection_{1}s,B{0})+(selection_{1}s="")>0)'
    '*(EXACT(selection_{2}s,C{0})+(selection_{2}s="")>0)'
    '*(EXACT(selection_keys,D{0})+(selection_keys="")>0)'
    '*((4*(selection_{1}s<>"")+2*(selection_{2}s<>"")+(selection_keys<>""))*1000000+ROW(selection_values)))),'
    "1000000)"
)


def notice(book: Book, sheet: Any, has_fixed_figures: bool) -> None:
    """A line under the title that speaks up when the sheet may no longer follow from the selections."""
    stale = "Selections have changed. This sheet rests on grey figures, which do not move: run a what-if to be sure."
    changed = stale if has_fixed_figures else "Selections have changed since the run."
    formula = (
        f'IF(SUMPRODUCT({_CHANGED}*(selection_effects<>"{_LIVE}")+(selection_effects="{_RECODED}"))>0,'
        '"A selection that no formula here reads has changed. Run a what-if to see its effect.",'
        f'IF(SUMPRODUCT(1*{_CHANGED})>0,"{changed}",""))'
    )
    write(sheet, FIRST_ROW - 1, 0, None, book.format(bold=True, font_color="#B00020"), formula)


def _effect(row: int) -> str:
    codes = '&"|"&'.join(f"{letter}{row}" for letter in "ABCD")
    is_read = f"SUMPRODUCT(1*EXACT(looked_up_names,A{row}))>0"
    return f'IF(EXACT({codes},{chr(ord("A") + _CODES_AS_RUN)}{row}),IF({is_read},"{_LIVE}","{_NOT_LIVE}"),"{_RECODED}")'


def _new_effect(row: int, adds_lines: Collection[str]) -> str:
    """A new row may have a code mistyped, so it counts only once some look-up finds it."""
    effect = f'IF(COUNTIF(rows_in_force,ROW())>0,"{_LIVE}","Not used")'
    for name in adds_lines:
        effect = f'IF(A{row}="{name}","{_NOT_LIVE}",{effect})'
    return f'IF(A{row}="","",{effect})'


class SelectionSheets:
    def __init__(self, book: Book) -> None:
        self._book = book
        self._wanted: dict[tuple[str, Scope], int] = {}
        self._has_scopes = False
        self._codes = book.results.selection_codes
        self._address = book.results.conventions.address
        self._code_widths = dict(zip(map(str.capitalize, self._codes), (34, 20, 26, 15), strict=True))

    def cell(self, name: str, scope: Scope) -> str:
        """Where the selection in force for these codes will stand."""
        return f"'{LOOK_UP}'!$F${self._wanted.setdefault((name, scope), _TOP + len(self._wanted)) + 1}"

    def scope_cell(self, name: str, scope: Scope) -> str:
        self._has_scopes = True
        return self.cell(name, scope).replace("$F$", "$G$")

    def fill(self, selections: Any, look_up: Any) -> None:
        """Call it last, when every formula has asked for its selections."""
        results = self._book.results
        invited: list[Row] = [
            Row(zip(self._codes, (name, *scope), strict=True))
            | {"value": None, "reason": "Not selected, so the computed figure is used. Type a value to replace it."}
            for name, scope in self._wanted
            if name in results.conventions.invited and not results.selection(name, *scope)
        ]
        rows = results.in_order([*results.selections, *invited], *self._codes)
        self._fill_selections(selections, rows)
        self._fill_look_up(look_up, {id(row): _TOP + position + 1 for position, row in enumerate(rows)})

    def _start(self, sheet: Any, introduction: str, widths: Mapping[str, float]) -> None:
        self._book.paragraph(sheet, FIRST_ROW, introduction, list(widths.values()))
        for column, (heading, width) in enumerate(widths.items()):
            write(sheet, _TOP - 1, column, heading, self._book.format(**HEADING))
            sheet.set_column(column, column, width)
        sheet.freeze_panes(_TOP, 1)
        sheet.repeat_rows(0, _TOP - 1)
        notice(self._book, sheet, has_fixed_figures=False)

    def _fill_selections(self, sheet: Any, rows: list[Row]) -> None:
        book = self._book
        self._start(
            sheet,
            "Change a value, clear it, or add a row at the bottom, as in a what-if file. Trends and changes are "
            "fractions: 0.057 is 5.7%. An empty code means all, and the most specific row applies.",
            self._code_widths | {"Value": 13, "As run": 13, "Effect": 13, "Reason": 80},
        )
        live = {name for name, _ in self._wanted}
        spare: list[Row] = [{}] * _SPARE_ROWS
        for line, row in enumerate([*rows, *spare], _TOP):
            for column, code in enumerate(self._codes):
                write(sheet, line, column, row.get(code), book.format(num_format="@", **({} if row else INPUT)))
            value = row.get("value")
            is_large = value is not None and abs(value) >= 1000
            shown = plain(decimals_needed([value])).number_format if is_large else "General"
            write(sheet, line, 4, value, book.format(num_format=shown, **INPUT))
            write(sheet, line, 5, value, book.format(num_format=shown, font_color=SOFT))
            if row:
                write(sheet, line, _CODES_AS_RUN, "|".join(row[code] for code in self._codes), book.format())
            effect = _effect(line + 1) if row else _new_effect(line + 1, book.results.conventions.adds_lines)
            stored = (_LIVE if row["name"] in live else _NOT_LIVE) if row else None
            write(sheet, line, 6, stored, book.format(indent=1), effect)
            write(sheet, line, 7, row.get("reason"), book.format(text_wrap=True))
            fit_row(sheet, line, row.get("reason", ""), 88)
        sheet.set_column(_CODES_AS_RUN, _CODES_AS_RUN, options={"hidden": True})
        last = _TOP + len(rows) + _SPARE_ROWS
        rule = {"validate": "decimal", "criteria": ">", "value": -1e300, "error_message": "A selection is a number."}
        sheet.data_validation(_TOP, 4, last - 1, 4, rule)
        ranges = *(f"selection_{code}s" for code in (*self._codes, "value")), "selections_as_run", "selection_effects"
        for name, letter in zip(ranges, "ABCDEFG", strict=True):
            book.workbook.define_name(name, f"={SELECTIONS}!${letter}${_TOP + 1}:${letter}${last}")

    def _fill_look_up(self, sheet: Any, row_numbers: dict[int, int]) -> None:
        book = self._book
        outer, inner = self._address
        self._start(
            sheet,
            f"The selection in force wherever a formula needs one: the row for the {outer} and {inner}, else for the "
            f"{outer}, else for the {inner}, else for all. Row 0 means that there is none. Edit Selections, not this."
            + " Scope numbers those four from 0, and is 4 for none."
            * self._has_scopes,
            self._code_widths | {"Row of Selections": 18, "In force": 14} | ({"Scope": 10} if self._has_scopes else {}),
        )
        for (name, scope), line in self._wanted.items():
            for column, code in enumerate([name, *scope]):
                write(sheet, line, column, code, book.format(num_format="@"))
            chosen = book.results.selection(name, *scope)
            write(
                sheet, line, 4, row_numbers.get(id(chosen), 0), book.format(), _BEST_ROW.format(line + 1, outer, inner)
            )
            in_force = f'IF(E{line + 1}=0,"",INDEX({SELECTIONS}!$E:$E,E{line + 1}))'
            write(sheet, line, 5, chosen and chosen["value"], book.format(), in_force)
            if self._has_scopes:
                is_wide = [f'(INDEX({SELECTIONS}!${letter}:${letter},E{line + 1})="")' for letter in "BC"]
                rank = 2 * (not chosen[outer]) + (not chosen[inner]) if chosen else 4
                write(sheet, line, 6, rank, book.format(), f"IF(E{line + 1}=0,4,2*{is_wide[0]}+{is_wide[1]})")
        last = _TOP + len(self._wanted) + 1
        for name, letter in {"looked_up_names": "A", "rows_in_force": "E"}.items():
            book.workbook.define_name(name, f"='{LOOK_UP}'!${letter}${_TOP + 1}:${letter}${last}")
