"""A job for each kind of review. Any review can run the whole graph; its job leaves out what would have no rows."""

from collections.abc import Mapping, Sequence
from itertools import product
from typing import Any

import dagster as dg

from .tables import KIND_TAG


def job_for(review: Mapping[str, Any]) -> str:
    """The job that suits a review, given its `kind` and `form`."""
    ending = "_from_records" if review["form"] == "records" else ""
    return f"{review['kind'].removeprefix('commercial_')}_review{ending}"


def review_jobs(assets: Sequence[dg.AssetsDefinition]) -> list[Any]:
    specs = [spec for definition in assets for spec in definition.specs if spec.key.path[0] != "raw"]
    jobs = []
    for kind, form in product(("auto", "package"), ("sums", "records")):
        steps = [s for s in specs if s.tags.get(KIND_TAG, kind) == kind and s.tags.get("review_form", form) == form]
        raw = {dep.asset_key for spec in steps for dep in spec.deps if dep.asset_key.path[0] == "raw"}
        selection = dg.AssetSelection.assets(*(spec.key for spec in steps), *sorted(raw))
        name = job_for({"kind": kind, "form": form})
        jobs.append(dg.define_asset_job(name, selection, description=f"A commercial {kind} review of {form}."))
    return jobs
