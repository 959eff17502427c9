"""The one graph as plain data: its steps in order, and what each review needs of them."""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass

import dagster as dg

from losscost._engine.plan import upstream

from .execution import Event, Execution
from .keys import table_name


@dataclass(frozen=True, eq=False)
class Step:
    """`work` makes and checks the tables that it is given, in their order. `title` names the stage to the user."""

    name: str
    title: str
    specs: Sequence[dg.AssetSpec]
    checks: Sequence[dg.AssetCheckSpec]
    work: Callable[[Execution, Sequence[str]], Iterator[Event]]


class Graph:
    """Dagster shows a run only the assets that were selected, so a step asks this what lies upstream of them."""

    def __init__(self, steps: Sequence[Step]) -> None:
        self.steps = steps
        specs = (spec for step in steps for spec in step.specs)
        self._reads = {table_name(spec.key): [table_name(dep.asset_key) for dep in spec.deps] for spec in specs}

    def upstream(self, tables: Iterable[str]) -> list[str]:
        return upstream(sorted(tables), self._reads.__getitem__)

    def plan(self, wanted: set[str], needed: set[str], done: Collection[str]) -> dict[Step, list[str]]:
        """Give what is left to make for the tables wanted, step by step. The review at hand has only those `needed`."""
        tables = needed.intersection(self.upstream(wanted & needed)).union(self.upstream(wanted - needed))
        left = tables.difference(done)
        by_step = {step: [table_name(spec.key) for spec in step.specs] for step in self.steps}
        return {step: [each for each in own if each in left] for step, own in by_step.items() if left.intersection(own)}
