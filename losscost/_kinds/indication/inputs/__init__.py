"""What a rate indication reads: its settings, tables, selections and rules."""

from pathlib import Path

from losscost._intake.kind_inputs import KindInputs

from ...leftovers import find_leftovers
from ..codes import NAME
from .addresses import AddressReader
from .look_ups import look_ups
from .rules import check_tables, missing_tables
from .selection_rules import check_selections
from .selections import LOOK_UP_WORDS, SELECTIONS, SELECTIONS_TABLE
from .settings import KEYS
from .tables import CLASS_TABLES, EXTRACTS, TABLES

INPUTS = KindInputs(
    name=NAME,
    word="indication",
    sample=Path(__file__).parents[1] / "sample",
    keys=KEYS,
    tables=(SELECTIONS_TABLE, *TABLES, *CLASS_TABLES, *EXTRACTS),
    selections=SELECTIONS,
    look_up_words=LOOK_UP_WORDS,
    check_tables=check_tables,
    address_reader=AddressReader,
    look_ups=look_ups,
    # What is missing takes more words than a name to explain, so `check_selections` reports it.
    needs=lambda review, chosen, asked: iter(()),
    missing_tables=missing_tables,
    dates_present_rates=False,
    year_end_month=12,
    address=("coverage", "part"),
    has_empty_selections=False,
    check_selections=check_selections,
    find_leftovers=find_leftovers,
)
