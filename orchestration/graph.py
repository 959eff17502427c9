"""The one graph as plain data: its steps, and what each kind of review needs of them."""

from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass
from graphlib import TopologicalSorter
from typing import Any

import dagster as dg

from losscost._intake.declarations.tables import RECORDS, SUMS
from losscost._kinds.kind import Kind
from losscost._runs.build import Build

from .keys import FORM_TAG, KIND_TAG

Event = dg.MaterializeResult[Any] | dg.AssetCheckResult


@dataclass(frozen=True, eq=False)
class Step:
    """`work` builds and checks the assets that it is given, in their order. `title` names the stage to the user."""

    name: str
    title: str
    specs: Sequence[dg.AssetSpec]
    checks: Sequence[dg.AssetCheckSpec]
    work: Callable[[Build, Sequence[dg.AssetKey]], Iterator[Event]]


class Graph:
    """Dagster shows a run only the assets that were selected, so a step asks this what lies upstream of them."""

    def __init__(self, steps: Sequence[Step]) -> None:
        self.steps = steps
        self._specs = {spec.key: spec for step in steps for spec in step.specs}
        self._step_of = {spec.key: step for step in steps for spec in step.specs}
        self._parents = {key: sorted(dep.asset_key for dep in spec.deps) for key, spec in sorted(self._specs.items())}
        self._order = list(TopologicalSorter(self._parents).static_order())
        self.ancestors: dict[dg.AssetKey, set[dg.AssetKey]] = {}
        for key in self._order:
            self.ancestors[key] = set(self._parents[key]).union(*(self.ancestors[up] for up in self._parents[key]))

    def in_order(self, keys: Collection[dg.AssetKey]) -> list[dg.AssetKey]:
        return [key for key in self._order if key in keys]

    def needed_by(self, kind: Kind, form: str) -> set[dg.AssetKey]:
        """Any review can run the whole graph. This leaves out what would have no rows."""
        tags = {KIND_TAG: kind.word, FORM_TAG: RECORDS if form == RECORDS else SUMS}
        built = {
            key
            for key, spec in self._specs.items()
            if self._parents[key] and all(spec.tags.get(name, value) == value for name, value in tags.items())
        }
        return built | {up for key in built for up in self._parents[key] if not self._parents[up]}

    def plan(
        self, wanted: set[dg.AssetKey], needed: set[dg.AssetKey], done: set[dg.AssetKey]
    ) -> dict[Step, list[dg.AssetKey]]:
        """What is left to build for the assets wanted, step by step in order. The review at hand has only `needed`."""
        upstream = (self.ancestors[key] & needed if key in needed else self.ancestors[key] for key in wanted)
        plan: dict[Step, list[dg.AssetKey]] = {}
        for key in self.in_order(wanted.union(*upstream) - done):
            plan.setdefault(self._step_of[key], []).append(key)
        reads = {
            step: {self._step_of[up] for key in keys for up in self.ancestors[key]}.intersection(plan) - {step}
            for step, keys in plan.items()
        }
        return {step: plan[step] for step in TopologicalSorter(reads).static_order()}
