"""Puts tables in the order in which they are made. The evaluator, Dagster's graph and the lineage all use this."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

from .iterated import Iterated
from .project import models

# Gives the tables that a table is made from.
Reads = Callable[[str], Iterable[str]]


@dataclass(frozen=True)
class Stage:
    """Tables that are made together and then checked. They are inputs, or models, or what one kernel writes."""

    name: str
    title: str
    tables: Sequence[str]
    iterated: Iterated | None = None


def upstream(tables: Iterable[str], reads: Reads) -> list[str]:
    """List these tables and all that they are made from, each after those that it reads."""
    found: dict[str, None] = {}

    def add(table: str) -> None:
        if table not in found:
            for parent in reads(table):
                add(parent)
            found[table] = None

    for table in tables:
        add(table)
    return list(found)


def stages(tables: Iterable[str], reads: Reads, steps: Sequence[Iterated]) -> list[Stage]:
    """Share out these tables: the inputs, the models before any kernel, each kernel with its models, and the rest.

    A model's stage follows from where it stands in the graph, so a new model needs no entry here.
    """
    ordered = upstream(tables, reads)
    after_kernels = {table for step in steps for table in step.tables}
    inputs = [table for table in ordered if table not in models() and table not in after_kernels]
    for table in ordered:
        if not after_kernels.isdisjoint(reads(table)):
            after_kernels.add(table)
    first = [table for table in ordered if table in models() and table not in after_kernels]
    left = [table for table in ordered if table in models() and table in after_kernels]

    found = [
        Stage("inputs", "Checking inputs", inputs),
        Stage("experience", "Experience, trend and development", first),
    ]
    for step in steps:
        needed = set(upstream(step.reads, reads))
        found.append(Stage(f"before_{step.name}", step.prepared_in, [table for table in left if table in needed]))
        found.append(Stage(step.name, step.stage, step.tables, step))
        left = [table for table in left if table not in needed]
    return [stage for stage in (*found, Stage("manual", "Manual pages and summaries", left)) if stage.tables]
