"""A job for the whole graph, and one for the part of it that each kind and form of review needs."""

from typing import Any

import dagster as dg

from losscost._intake.declarations.tables import RECORDS, SUMS
from losscost._kinds import KINDS
from losscost._kinds.kind import Kind
from losscost._runs.evaluation import tables_of

from .environment import WHOLE_GRAPH
from .keys import PUBLISHING, asset_key

refresh_job = dg.define_asset_job(
    WHOLE_GRAPH,
    description="The whole graph, for any review. The schedule uses it, and so can a backfill of several reviews.",
)
publish_job = dg.define_asset_job(
    "publish",
    dg.AssetSelection.assets(*PUBLISHING),
    description="Publishes the work that a run kept when the warehouse was busy. If there is none, it builds it first.",
)


def job_name(kind: Kind, form: str) -> str:
    return f"{kind.word}_review{'_from_records' if form == RECORDS else ''}"


def job_assets(kind: Kind, form: str) -> list[dg.AssetKey]:
    return [*map(asset_key, tables_of(kind, form)), *PUBLISHING]


def review_jobs() -> list[Any]:
    return [
        dg.define_asset_job(
            job_name(kind, form),
            dg.AssetSelection.assets(*job_assets(kind, form)),
            description=f"A {kind.title} review of {form}.",
        )
        for kind in KINDS
        for form in (SUMS, RECORDS)
        if form in kind.inputs.forms
    ]
