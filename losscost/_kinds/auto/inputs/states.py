"""One countrywide extract for every state.

With `benchmark_states`, each extract has a column `state`. Only the review's own rows stay in it, so every later rule
and model sees what that state's own extract would hold. The claims of the benchmark are copied to a table of their own.
"""

from collections.abc import Collection
from dataclasses import replace

from losscost._base.database import literal
from losscost._base.wording import listed, quoted
from losscost._intake.declarations.records import BENCHMARK, CLAIMS, LEVEL_CHANGE
from losscost._intake.declarations.tables import RECORDS, Column, Table
from losscost._intake.review import Review
from losscost._intake.settings import SETTINGS_FILE, Settings
from losscost._intake.state_codes import is_postal, state_code

BENCHMARK_STATES = "benchmark_states"
_EVERY = "ALL"
_LATE_DAYS = 180
_STATE = Column("state", "text", "The state that the row belongs to, which `benchmark_states` needs.")


def benchmark_settings(settings: Settings) -> dict[str, set[str]]:
    """The states of the benchmark under '', and under a loss part those to which its own key narrows them."""
    return {
        name.removesuffix(BENCHMARK_STATES).rstrip("_"): set(map(state_code, codes))
        for name, codes in settings.given.items()
        if name.endswith(BENCHMARK_STATES)
    }


def has_benchmark(settings: Settings) -> bool:
    return BENCHMARK_STATES in settings.given


def _check_settings(review: Review) -> None:
    lists = benchmark_settings(review.settings)
    if has_benchmark(review.settings) and not review.settings.state:
        review.findings.refuse(f"{SETTINGS_FILE}: state is missing. It says which rows of the records to review.")
    pooled = lists.get("", set()) | {state_code(review.settings.state), _EVERY}
    for part, states in lists.items():
        if "" not in lists:
            review.findings.refuse(f"{SETTINGS_FILE}: {part}_{BENCHMARK_STATES} needs {BENCHMARK_STATES} too.")
        elif _EVERY not in lists[""] and (others := states - pooled):
            review.findings.refuse(
                f"{SETTINGS_FILE}: {part}_{BENCHMARK_STATES} has {listed(sorted(others), 'and')}, which "
                f"{BENCHMARK_STATES} lacks. It can only narrow that list."
            )


def with_state(review: Review, table: Table) -> Table:
    """A change in loss costs with no state is for every state."""
    if table.name == "selections":
        _check_settings(review)
    if not has_benchmark(review.settings) or table.folder != RECORDS:
        return table
    review.connection.execute(f"alter table raw.{table.name} add column if not exists state varchar")
    return replace(table, columns=(*table.columns, replace(_STATE, optional=set(LEVEL_CHANGE) <= set(table.columns))))


def spell_states(review: Review, table: Table) -> None:
    written = (code for (code,) in review.distinct(table.name, "state")) if table.has("state") else ()
    if others := {code: state_code(code) for code in written if state_code(code) != code}:
        cases = " ".join(f"when {literal(theirs)} then {literal(ours)}" for theirs, ours in others.items())
        review.connection.execute(f"update raw.{table.name} set state = case state {cases} else state end")


def keep_own_state(review: Review, table: Table) -> None:
    if not table.has("state") or not review.has(table.name) or not review.settings.state:
        return
    if table.name == CLAIMS:
        _move_recoded_claims(review)
    name, own, where = table.name, state_code(review.settings.state), review.file_of(table.name)
    counts = dict(review.connection.execute(f"select state, count(*) from raw.{name} group by all").fetchall())
    others = sorted(code for code in counts if code and code != own)
    if is_postal(own) and (unknown := [code for code in others if not is_postal(code)]):
        said = f"{listed(map(quoted, unknown), 'and')} is no state's name or postal code, so it is not taken for {own}."
        review.findings.warn(
            "similar_codes", review.subject(name, *unknown), f"{where}, column {review.title(name, 'state')}: {said}"
        )
    if name == CLAIMS:
        _copy_benchmark(review, own, others)
    if others and not counts.keys() & {own, ""}:
        said = f"{where} has no row of state {quoted(review.settings.state)}, only {listed(others, 'and')}."
        if name == CLAIMS:
            review.findings.refuse(f"{said} Spell the state in {SETTINGS_FILE} as the records do.")
            review.broken.add(name)
        else:
            review.findings.warn("unused_rows", review.subject(name), said)
    if others:
        review.findings.list_unused(
            f"{where}, as this state's experience: {sum(map(counts.__getitem__, others)):,} rows of "
            f"{listed(others, 'and', most=6)}"
        )
        review.rewrite(name, f"select rowid as row_id, * from raw.{name} where state in ({literal(own)}, '')")


def _among(states: Collection[str], own: str) -> str:
    return "true" if _EVERY in states else f"state in ({', '.join(map(literal, sorted({own, *states})))})"


def _copy_benchmark(review: Review, own: str, others: Collection[str]) -> None:
    """States may number their claims apart, so an id takes its state with it."""
    lists = benchmark_settings(review.settings)
    if absent := sorted(set().union(*lists.values()) - {own, _EVERY, *others}):
        said = f"has no claim of {listed(absent)}, which {SETTINGS_FILE} lists for the benchmark."
        review.findings.warn("missing_records", review.subject(CLAIMS, *absent), f"{review.file_of(CLAIMS)} {said}")
    elif not others:
        said = "has no other state, so the benchmark is the state's own experience."
        review.findings.warn("missing_records", "benchmark", f"{review.file_of(CLAIMS)} {said}")
    pooled = _among(lists.pop(""), own)
    left_out = [f"coverage = {literal(part)} and not {_among(states, own)}" for part, states in lists.items()]
    _check_claims(review, f"{pooled} and state <> {literal(own)}")
    _check_spans(review, own, pooled)
    columns = set(review.connection.table(f"raw.{BENCHMARK}").columns) - {"claim_id", "occurrence_id", "is_left_out"}
    review.connection.execute(f"""
        insert into raw.{BENCHMARK} by name
        select {", ".join(sorted(columns))}, {" or ".join(["false", *left_out])} as is_left_out,
            state || ':' || claim_id as claim_id, state || ':' || occurrence_id as occurrence_id
        from raw.{CLAIMS} where {pooled}
    """)


def _check_claims(review: Review, is_of_benchmark: str) -> None:
    """The other rules see only the review's own rows."""
    review.report(
        CLAIMS,
        "transaction_date",
        f"transaction_date < accident_date and {is_of_benchmark}",
        lambda row: f"{row['transaction_date']} is before the accident, on {row['accident_date']}.",
    )


def _move_recoded_claims(review: Review) -> None:
    """A reserve that is set up in one state and taken down in another is of one claim, whose latest place stands."""
    claim = "line, claim_id, accident_date"
    moved = f"""
        select {claim}, min(first_row) as row_id, arg_max(state, latest) as state,
            arg_max(territory, latest) as territory
        from (
            select {claim}, state, min(rowid) as first_row, max((transaction_date, rowid)) as latest,
                arg_max(territory, (transaction_date, rowid)) as territory, fsum(indemnity_reserve_change) as reserve
            from raw.{CLAIMS} group by {claim}, state
        )
        group by {claim} having count(*) > 1 and min(reserve) < -0.005
    """
    if review.rows(f"{moved} limit 1"):
        review.report_found(
            CLAIMS,
            moved,
            lambda row: (
                f"claim {quoted(row['claim_id'])} is in several states, and all of it counts in {row['state']}."
            ),
            "claim_in_two_states",
        )
        review.connection.execute(f"""
            update raw.{CLAIMS} as rows set state = moved.state, territory = moved.territory from ({moved}) as moved
            where (rows.line, rows.claim_id, rows.accident_date) = (moved.line, moved.claim_id, moved.accident_date)
        """)


def _check_spans(review: Review, own: str, pooled: str) -> None:
    """A state that joins with its old claims' balances looks like development, and one that stops like none."""
    for row in review.rows(f"""
        with spans as (
            select state, min(transaction_date) as first, max(transaction_date) as last, count(*) as rows
            from raw.{CLAIMS} where {pooled} and transaction_date <= current_date group by state
        )
        select state, theirs.first, theirs.last,
            theirs.first > ours.first + {_LATE_DAYS} and (
                select count(distinct accident_date) >= 3 from raw.{CLAIMS} as old
                where old.state = theirs.state and accident_date < theirs.first - {_LATE_DAYS}
            ) as joins,
            theirs.last < ours.last - {_LATE_DAYS} and theirs.rows * {_LATE_DAYS} > 10 * (theirs.last - theirs.first)
                as stops
        from spans as theirs cross join (select first, last from spans where state = {literal(own)}) as ours
        where joins or stops order by state
    """):
        said = f"start on {row['first']}, with older accidents" if row["joins"] else f"stop on {row['last']}"
        review.findings.warn(
            "uneven_benchmark", row["state"], f"{review.file_of(CLAIMS)}: the claims of {row['state']} {said}."
        )
