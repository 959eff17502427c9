"""What a package review reads: its settings, tables, selections and rules."""

from dataclasses import replace

from losscost._base.paths import SEEDS
from losscost._intake.declarations import keys
from losscost._intake.declarations.tables import RECORDS, SUMS
from losscost._intake.kind_inputs import Form, KindInputs

from ...leftovers import find_leftovers
from ..codes import NAME
from .look_ups import address_reader, look_ups, needs
from .rules import check_tables
from .selections import LOOK_UP_WORDS, SELECTIONS, SELECTIONS_TABLE
from .tables import EXTRACTS, TABLES

_KEYS = (
    *keys.TITLES,
    keys.ROUNDING,
    replace(keys.EFFECTIVE_DATE, default="it follows the quarter", used_with=(RECORDS,), needed_with=()),
    replace(keys.PRIOR_EFFECTIVE_DATE, used_with=(RECORDS,)),
    keys.Key(
        "experience_end_date",
        "date",
        "The last day of the experience.",
        used_with=(SUMS,),
        needed_with=(SUMS,),
        stands_for="evaluation_date",
    ),
    keys.YEAR_END_MONTH,
    *keys.ROLLING_CALENDAR,
    *keys.NOTATION,
)

INPUTS = KindInputs(
    name=NAME,
    word="package",
    sample=SEEDS / "colorado_package_2015",
    keys=_KEYS,
    tables=(SELECTIONS_TABLE, *TABLES, *EXTRACTS),
    selections=SELECTIONS,
    look_up_words=LOOK_UP_WORDS,
    check_tables=check_tables,
    address_reader=address_reader,
    look_ups=look_ups,
    needs=needs,
    other_forms={"yearly": Form("yearly_experience", "yearly cells")},
    find_leftovers=find_leftovers,
)
