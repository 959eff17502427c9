"""The bridge of a rate indication. docs/what-ifs.md says what each step takes over."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import replace
from functools import partial

from losscost._base.database import Connection, connect, rows_query
from losscost._base.paths import RunKey
from losscost._base.wording import printable
from losscost._bridge.steps import (
    CREDIBILITY,
    DEVELOPMENT,
    EXPERIENCE,
    JUDGMENT,
    MIX,
    OVERALL,
    TREND,
    Bridging,
    Changes,
    Mixer,
    Published,
    Subject,
)
from losscost._engine.compiler import unrounded
from losscost._warehouse.read import run_rows

from .codes import coverage_name, named
from .headlines import largest_first
from .mixtures import EXPENSES, LOADS, RATE_LEVEL, Row, indications, mixed, read_figures

_STEPS = (RATE_LEVEL, EXPERIENCE, DEVELOPMENT, TREND, LOADS, EXPENSES, CREDIBILITY, JUDGMENT, MIX)

# From a coverage and its indication: its change and its weight in the overall change.
Measure = Callable[[str, Row], tuple[float | None, float | None]]


def _change(coverage: str, indication: Row) -> tuple[float | None, float | None]:
    return indication["indicated_change"], indication["on_level_premium"]


def _with_overall(stages: Sequence[Mapping[str, tuple[float | None, float | None]]]) -> list[Changes]:
    """Each stage's changes, with the overall one as the model rate_summary gives it."""
    found: list[Changes] = []
    with connect() as connection:
        for stage in stages:
            shape = "indicated_change double, on_level_premium double, selected_change double"
            rows = rows_query(shape, ((*row, None) for row in stage.values()))
            overall = connection.sql(unrounded().macro("overall_change", f"({rows})")).fetchone() or (0.0,)
            changes = {("", coverage): row[0] for coverage, row in stage.items() if row[0] is not None}
            found.append(changes | {OVERALL: overall[0]})
    return found


def _published(connection: Connection, key: RunKey) -> Published:
    rows = [("", row["coverage"], row) for row in largest_first(connection, key) if row["indicated_change"] is not None]
    rows += [(*OVERALL, row) for row in run_rows(connection, "rate_summary", key)]
    return Published.from_rows(
        (line, code, row["indicated_change"], row["selected_change"]) for line, code, row in rows
    )


def _mixer(measure: Measure, connection: Connection, before: RunKey, after: RunKey) -> Mixer:
    first, last = read_figures(connection, before), read_figures(connection, after)
    walks = {
        coverage: [
            mixed({step: (last if position < taken else first)[coverage] for position, step in enumerate(_STEPS)})
            for taken in range(1, len(_STEPS) - 1)
        ]
        for coverage in first.keys() & last.keys()
    }
    answers = indications(mixture for walk in walks.values() for mixture in walk)
    stages = [{coverage: measure(coverage, figures.indication) for coverage, figures in first.items()}]
    for position in range(len(_STEPS) - 1):
        stage = dict(stages[-1])
        for coverage, walk in walks.items():
            # A mixture may have no answer, as when it lacks a basis that has weight. A later step then takes its move.
            found = answers.get(walk[position]) if position < len(walk) else last[coverage].indication
            if found and (change := measure(coverage, found)[0]) is not None and stage[coverage][0] is not None:
                stage[coverage] = change, stage[coverage][1]
        stages.append(stage)
    stages.append({coverage: measure(coverage, figures.indication) for coverage, figures in last.items()})
    changes = _with_overall(stages)

    def evaluate(taken: Collection[str]) -> Changes:
        return changes[len(taken)]

    return evaluate


def _names(connection: Connection, key: RunKey) -> dict[Subject, str]:
    coverages = (row["coverage"] for row in run_rows(connection, "rate_indications", key))
    return {("", coverage): printable(coverage_name(coverage)) for coverage in coverages}


def _manual(connection: Connection, key: RunKey) -> dict[str, float]:
    figures = {"indicated_average_rate": "Indicated average rate", "loss_cost_multiplier": "Loss cost multiplier"}
    found = {
        named(words, row["coverage"]): row[name]
        for row in run_rows(connection, "rate_indications", key)
        for name, words in figures.items()
        if row[name] is not None
    }
    for row in run_rows(connection, "rate_relativities", key):
        found[named("Factor", row["coverage"], f"{row['variable']} {row['level']}")] = row["proposed_factor"]
    return {printable(name): figure for name, figure in found.items()}


def _consequences(connection: Connection, key: RunKey) -> dict[str, float]:
    tables = {
        "rate_base_rates": {"selected_change": "Selected change", "base_rate_change": "Base rate"},
        "rate_impact_summary": {"largest_change": "Largest for a policy", "smallest_change": "Smallest for a policy"},
    }
    return {
        printable(named(words, row["coverage"])): row[name]
        for table, figures in tables.items()
        for row in sorted(run_rows(connection, table, key), key=lambda row: row["coverage"])
        for name, words in figures.items()
        if row[name] is not None
    }


def _by_rate(connection: Connection, before: RunKey, after: RunKey) -> Bridging | None:
    """Without premium there are no present rates, so the earlier run's indicated rates stand for them."""
    indicated = [_published(connection, key).indicated for key in (before, after)]
    if any(each and OVERALL not in each for each in indicated):
        return replace(BRIDGING, steps=(), note="A coverage is passed over, so there is no overall change to bridge.")
    if all(indicated):
        return None
    if not all(run_rows(connection, "rate_indications", key) for key in (before, after)):
        return replace(BRIDGING, steps=(), note="A class plan alone has no indicated change to bridge.")
    rates = {row["coverage"]: row["indicated_average_rate"] for row in largest_first(connection, before)}
    years = sorted(run_rows(connection, "rate_experience", before), key=lambda row: row["year_ending"])
    exposures = {row["coverage"]: row["earned_exposure"] or 0 for row in years}

    def measure(coverage: str, indication: Row) -> tuple[float | None, float | None]:
        old, new = rates.get(coverage), indication["indicated_average_rate"]
        return (new / old - 1, old * exposures[coverage]) if old and new is not None else (None, None)

    def published(connection: Connection, key: RunKey) -> Published:
        stage = {row["coverage"]: measure(row["coverage"], row) for row in largest_first(connection, key)}
        [changes] = _with_overall([stage])
        return Published(changes, changes)

    note = "With no premium, each change is measured from the earlier run's indicated rate."
    return replace(BRIDGING, adopted="", published=published, mixer=partial(_mixer, measure), note=note)


BRIDGING = Bridging(
    _STEPS,
    "selected",
    JUDGMENT,
    _published,
    partial(_mixer, _change),
    _names,
    _manual,
    _by_rate,
    consequences=_consequences,
)
