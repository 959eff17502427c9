"""What Dagster's steps share while they take one build through the graph."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import dagster as dg

from losscost._runs import warm
from losscost._runs.build import Build

Event = dg.MaterializeResult[Any] | dg.AssetCheckResult


@dataclass
class Execution:
    """`on_stage` hears the name of each stage as it starts. `events` has those of each table that is done."""

    build: Build
    on_stage: Callable[[str], None] = lambda stage: None
    events: dict[str, list[Event]] = field(default_factory=dict)
    # A backfill came to a locked quarter.
    is_passed_over: bool = False
    # Why the exhibits failed, after the results were published.
    exhibits_error: str = ""

    @cached_property
    def is_cold(self) -> bool:
        """A process's first run of each kind and form is built by dbt, and checked by Great Expectations."""
        return self.build.evaluation.shape not in warm.WARMED_UP

    def warm_up(self) -> None:
        """Note that this run has passed its checks, so that later ones like it in this process are warm."""
        warm.WARMED_UP.add(self.build.evaluation.shape)

    def announce(self, stage: str) -> None:
        """Say that a stage is starting, unless it has no work in this review."""
        if self.build.has_inputs:
            evaluation = self.build.evaluation
            if stage in evaluation.kind.idle_stages({file.table for file in evaluation.inputs.files}):
                return
        self.on_stage(stage)
