"""The asset keys and tags that the parts of the graph know each other by."""

import dagster as dg

WAREHOUSE = dg.AssetKey("warehouse")
EXHIBITS = dg.AssetKey("exhibits")
# All that a run has to do when its finished work was kept.
PUBLISHING = [WAREHOUSE, EXHIBITS]

# On an asset: the one kind, or the one form, of review that needs it.
KIND_TAG = "review_kind"
FORM_TAG = "review_form"
# On a run that the schedule asked for: the signature of the files that it saw.
FILES_TAG = "losscost/files"


def table_name(key: dg.AssetKey) -> str:
    return ".".join(key.path)


def asset_key(table: str) -> dg.AssetKey:
    return dg.AssetKey(table.split("."))
