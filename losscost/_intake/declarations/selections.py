"""The words in which a selection is declared, and the selections that kinds share."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from losscost._base.spellings import nearest, spelling

from .tables import (
    CHANGE,
    FACTOR,
    MODIFICATION_FACTOR,
    NOT_NEGATIVE,
    POSITIVE,
    RECORDS,
    USUAL_CHANGE,
    Column,
    Range,
    Table,
)


@dataclass(frozen=True)
class Scope:
    """What a step looks a selection up by.

    `lines` and `coverages` are all the codes that it can ask for, where they are the product's own. With
    `needs_address`, a row for every line and coverage does nothing by itself.
    """

    words: str
    lines: tuple[str, ...] = ()
    coverages: tuple[str, ...] = ()
    needs_address: bool = False


WHOLE_REVIEW = Scope("the whole review")


@dataclass(frozen=True)
class Unit:
    """A value outside `usual` is likely a slip, and gets a warning. A rule is a convention, and no estimate."""

    words: str
    range: Range
    whole: bool = False
    usual: Range | None = None
    is_fraction: bool = False
    is_rule: bool = False

    @property
    def is_figure(self) -> bool:
        return not self.whole and not self.is_rule


TREND = Unit("change a year", Range(-1, 0.99, above=True), usual=Range(-0.3, 0.3), is_fraction=True)
RATE_CHANGE = Unit("change", replace(CHANGE, most=3), usual=USUAL_CHANGE, is_fraction=True)
CHANGE_LIMIT = Unit("change", Range(-1, 10), usual=Range(-1, 1), is_fraction=True, is_rule=True)
SHARE = Unit("fraction", Range(0, 1), is_fraction=True, is_rule=True)
STEP = Unit("fraction that divides 1", Range(0, 1), is_fraction=True, is_rule=True)
RELATIVITY = Unit("factor", Range(0, 100, above=True), usual=Range(0, 20, above=True))
LOAD = Unit("factor", Range(0, 10, above=True), usual=Range(0.8, 3))
MODIFIER = Unit("factor", MODIFICATION_FACTOR, usual=Range(0.25, 5))
SWITCH = Unit("1 for yes, 0 for no", Range(0, 1), whole=True)
YEARS = Unit("years", Range(1, 1000), whole=True)
MONTHS = Unit("months", Range(0, 120), is_rule=True)
CLAIMS = Unit("claims", NOT_NEGATIVE)
DOLLARS = Unit("dollars", NOT_NEGATIVE)
CAP = Unit("dollars", POSITIVE, is_rule=True)
POINTS = Unit("points", Range(0, 1000), whole=True)


@dataclass(frozen=True)
class Selection:
    """A name that ends in _N or _AGE stands for a family, whose number runs up to `last`.

    `default` says what happens without it; with none, a step that needs it stops. With `is_always_needed`, that is
    known before the run. `forms` are the forms of review that read it, if not all do; with `is_for_the_record`, the
    others may keep it without a warning. `at_most` names the selection that it cannot be above. The members of a family
    with `adds_to_one` are weights, and one with `is_list` ends at its first missing number. With `is_of_one_scope`,
    all its numbers and keys come from the first scope that has any. It `stands_for` the selections that can give
    the same figure between them. Either of the pair that it `strands` needs those, or else the other.
    """

    name: str
    unit: Unit
    scope: Scope
    help: str
    default: str = ""
    is_always_needed: bool = False
    forms: tuple[str, ...] = ()
    last: int = 1200
    is_for_the_record: bool = False
    at_most: str = ""
    adds_to_one: bool = False
    is_list: bool = False
    is_of_one_scope: bool = False
    stands_for: tuple[str, ...] = ()
    strands: tuple[str, ...] = ()

    def is_read_by(self, form: str) -> bool:
        return not self.forms or form in self.forms

    @property
    def stem(self) -> str:
        return re.sub(r"_(N|AGE)$", "", self.name)


def needed(name: str, unit: Unit, scope: Scope, help: str, at_most: str = "") -> Selection:
    return Selection(name, unit, scope, help, is_always_needed=True, at_most=at_most)


def for_records(*selections: Selection, is_for_the_record: bool = False) -> tuple[Selection, ...]:
    return tuple(replace(selection, forms=(RECORDS,), is_for_the_record=is_for_the_record) for selection in selections)


def development(scope: Scope) -> tuple[Selection, ...]:
    return (
        Selection("link_ratio_years", YEARS, scope, "How many of the latest link ratios are averaged."),
        Selection(
            "link_ratios_trimmed", Unit("ratios", Range(0, 1000), True), scope, "How many are dropped from each end."
        ),
        Selection("link_ratios_volume_weighted", SWITCH, scope, "Weight the average by losses.", "0"),
        needed("ultimate_age_months", Unit("months", Range(0, 1200)), scope, "The age at which development ends."),
        needed("tail_factor", LOAD, scope, "Development past that age."),
        Selection("selected_factor_AGE", Unit("factor", FACTOR), scope, "Replaces the factor at AGE.", "the average"),
    )


LOSS_TREND_MONTHS = "From the effective date to the average accident date."
LAE = "The load for adjustment expense."


def selections_table(*address: Column) -> Table:
    """The file of selections. Each kind says what its addresses mean."""
    name = Column("name", "text", "The selection's name.")
    value = Column("value", "number", "Changes and trends are fractions: 0.057 is 5.7%.", True, needs_header=True)
    columns = name, *address, value, Column("reason", "text", "Why it was chosen.", optional=True)
    key = tuple(column.name for column in (name, *address))
    return Table("selections", "The actuary's judgments.", key, columns, is_vocabulary=True)


def find_selection(declared: Sequence[Selection], written: str) -> tuple[Selection, str] | None:
    """The declaration of a name, however it is spelled, and the name as the models know it."""
    numbered = re.fullmatch(r"(.*[^0-9])([0-9]{1,4})", spelling(written))
    for selection in declared:
        if selection.stem == selection.name:
            if spelling(written) == spelling(selection.name):
                return selection, selection.name
        elif numbered and numbered[1] == spelling(selection.stem) and 1 <= int(numbered[2]) <= selection.last:
            return selection, f"{selection.stem}_{int(numbered[2])}"
    return None


def nearest_selection(declared: Sequence[Selection], written: str) -> str | None:
    number = int(found[0]) if (found := re.search(r"[0-9]{1,4}$", written)) else None
    names = (
        each.name if each.stem == each.name or not number else f"{each.stem}_{min(number, each.last)}"
        for each in declared
    )
    return nearest(written, names)
