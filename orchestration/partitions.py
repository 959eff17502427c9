"""One partition for each quarter of each review.

The partitions are dynamic because reviews and quarters are data. A grid of reviews by quarters would mostly hold
pairs that cannot run: a review of summed inputs has one quarter only.
"""

from collections.abc import Iterable
from typing import Any

import dagster as dg

from losscost._base.calendar import parse_quarter
from losscost._base.errors import ReviewError
from losscost._base.paths import BASE_SCENARIO, Home, RunKey
from losscost._base.turns import turn
from losscost._runs.refresh.survey import survey
from losscost._runs.reviews import known_reviews

from .deployment.history import PARTITION_TAG

_NAME = "review_quarters"
REVIEW_QUARTERS = dg.DynamicPartitionsDefinition(name=_NAME)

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
    if parse_quarter(quarter) != quarter or not review:
        raise ReviewError(f"{partition!r} is not a partition. Write a quarter and a review, as in 2026Q2 texas.")
    return RunKey(review, quarter, scenario or BASE_SCENARIO)


def add_partitions(instance: dg.DagsterInstance, home: Home, keys: Iterable[RunKey]) -> None:
    # Two runs at once would otherwise both add the same one.
    with turn(home.dagster / "partitions.lock", "listing the quarters"):
        instance.add_dynamic_partitions(_NAME, [partition_key(key) for key in keys])


def update_partitions(instance: dg.DagsterInstance, home: Home) -> None:
    """Offer every quarter that a known review can run. One that no longer can is dropped, unless it has been run."""
    folders = [folder for _, folder in sorted(known_reviews(home).items()) if folder.is_dir()]
    offered = [RunKey(folder.name, quarter) for folder in folders for quarter in survey(home, folder).quarters]
    add_partitions(instance, home, offered)
    for partition in set(instance.get_dynamic_partitions(_NAME)) - set(map(partition_key, offered)):
        has_run = instance.get_run_ids(dg.RunsFilter(tags={PARTITION_TAG: partition}), limit=1)
        # A run from the command line adds its partition a moment before it starts.
        if not has_run and not any(path.is_dir() for path in home.builds.glob("*")):
            instance.delete_dynamic_partition(_NAME, partition)
