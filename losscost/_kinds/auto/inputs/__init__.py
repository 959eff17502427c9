"""What an auto review reads: its settings, tables, selections and rules."""

from collections.abc import Callable
from dataclasses import replace

from losscost._base.paths import SEEDS
from losscost._intake.declarations import keys
from losscost._intake.declarations.tables import RECORDS, SUMS, Table
from losscost._intake.kind_inputs import KindInputs
from losscost._intake.review import Review

from ...leftovers import find_leftovers
from ..codes import NAME, REVIEWED_LINES
from .look_ups import look_ups, needs, read_address
from .record_rules import check_records, missing_tables, name_storms
from .records import EXTRACTS
from .rules import check_summed_tables
from .selections import LOOK_UP_WORDS, SELECTIONS, SELECTIONS_TABLE
from .states import BENCHMARK_STATES, keep_own_state, spell_states, with_state
from .tables import TABLES

_KEYS = (
    *keys.TITLES,
    keys.ROUNDING,
    keys.EVALUATION_DATE,
    keys.EFFECTIVE_DATE,
    replace(keys.PRIOR_EFFECTIVE_DATE, needed_with=(SUMS,)),
    keys.Key(
        "prior_effective_date_by_line",
        "dates by line",
        "Lines last reviewed on another date.",
        "none",
        REVIEWED_LINES,
        is_prior=True,
    ),
    keys.Key(
        BENCHMARK_STATES,
        "states",
        'The other states whose records make the multistate benchmark, or `"all"`. The records then need a `state`.',
        "none",
        used_with=(RECORDS,),
    ),
    keys.Key(
        f"bodily_injury_{BENCHMARK_STATES}",
        "states",
        "Those of them that count for bodily injury, such as the tort states.",
        "all of them",
        used_with=(RECORDS,),
    ),
    keys.YEAR_END_MONTH,
    *keys.ROLLING_CALENDAR,
    *keys.NOTATION,
)


def _check_tables(review: Review) -> None:
    check_summed_tables(review)
    if review.settings.form == RECORDS:
        check_records(review)


def _settle_table(review: Review, table: Table, reshape: Callable[[], None]) -> None:
    spell_states(review, table)
    reshape()
    name_storms(review, table)
    keep_own_state(review, table)


INPUTS = KindInputs(
    name=NAME,
    word="auto",
    sample=SEEDS / "colorado_auto_2020",
    keys=_KEYS,
    tables=(SELECTIONS_TABLE, *TABLES, *EXTRACTS),
    selections=SELECTIONS,
    look_up_words=LOOK_UP_WORDS,
    check_tables=_check_tables,
    address_reader=lambda review: read_address,
    look_ups=look_ups,
    needs=needs,
    missing_tables=missing_tables,
    extend_table=with_state,
    read_with=(BENCHMARK_STATES,),
    settle_table=_settle_table,
    find_leftovers=find_leftovers,
)
