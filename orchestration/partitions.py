"""One partition for each quarter of each review.

The partitions are dynamic because reviews and quarters are data. A grid of reviews by quarters would mostly hold
pairs that cannot run: a review of summed inputs has one quarter only.
"""

from typing import Any

import dagster as dg

REVIEW_QUARTERS = dg.DynamicPartitionsDefinition(name="review_quarters")

# What every asset takes. One run a partition, because a run builds one review for one quarter.
PARTITIONED: dict[str, Any] = {"partitions_def": REVIEW_QUARTERS, "backfill_policy": dg.BackfillPolicy.multi_run(1)}


def partition_key(review: str, quarter: str) -> str:
    return f"{quarter} {review}"


def review_and_quarter(key: str) -> tuple[str, str]:
    quarter, review = key.split(" ", 1)
    return review, quarter
