"""A job for each kind of review. Any review can run the whole graph; its job leaves out what would have no rows."""

from collections.abc import Sequence
from typing import Any

import dagster as dg

from .tables import KIND_TAG


def job_name(kind: str) -> str:
    return f"{kind.removeprefix('commercial_')}_review"


def review_jobs(assets: Sequence[dg.AssetsDefinition]) -> list[Any]:
    specs = [spec for definition in assets for spec in definition.specs]
    jobs = []
    for kind in ("auto", "package"):
        steps = [spec for spec in specs if spec.tags.get(KIND_TAG, kind) == kind and spec.key.path[0] != "raw"]
        raw = {dep.asset_key for spec in steps for dep in spec.deps if dep.asset_key.path[0] == "raw"}
        selection = dg.AssetSelection.assets(*(spec.key for spec in steps), *sorted(raw))
        jobs.append(dg.define_asset_job(job_name(kind), selection, description=f"A commercial {kind} review."))
    return jobs
