"""One partition for each quarter of each review.

The partitions are dynamic because reviews and quarters are data. A grid of reviews by quarters would mostly hold
pairs that cannot run: a review of summed inputs has one quarter only.
"""

from collections.abc import Iterable
from typing import Any

import dagster as dg
from filelock import FileLock

from losscost._paths import BASE_SCENARIO, Home, RunKey

REVIEW_QUARTERS = dg.DynamicPartitionsDefinition(name="review_quarters")

# What every asset takes. One run a partition, because a run builds one review for one quarter.
PARTITIONED: dict[str, Any] = {"partitions_def": REVIEW_QUARTERS, "backfill_policy": dg.BackfillPolicy.multi_run(1)}


# No folder's name can hold it.
_BEFORE_SCENARIO = " / "


def partition_key(key: RunKey) -> str:
    """A what-if has a partition of its own, so that it never passes for the base run."""
    scenario = "" if key.scenario == BASE_SCENARIO else _BEFORE_SCENARIO + key.scenario
    return f"{key.quarter} {key.review}{scenario}"


def run_key(partition: str) -> RunKey:
    quarter, _, rest = partition.partition(" ")
    review, _, scenario = rest.partition(_BEFORE_SCENARIO)
    return RunKey(review, quarter, scenario or BASE_SCENARIO)


def add_partitions(instance: dg.DagsterInstance, home: Home, keys: Iterable[RunKey]) -> None:
    # Two runs at once would otherwise both add the same one.
    with FileLock(home.dagster / "partitions.lock"):
        instance.add_dynamic_partitions(str(REVIEW_QUARTERS.name), [partition_key(key) for key in keys])
