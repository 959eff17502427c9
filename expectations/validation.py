"""Runs a check with Great Expectations.

Great Expectations cannot validate DuckDB in place, so it gets a frame. A check on a big table profiles it in SQL.
"""

from functools import cache
from typing import Any

import great_expectations as gx
import pandas as pd
from great_expectations.data_context.types.base import (
    DataContextConfig,
    InMemoryStoreBackendDefaults,
    ProgressBarsConfig,
)
from great_expectations.expectations.expectation_configuration import ExpectationConfiguration

from losscost._base.database import Connection
from losscost._base.digests import digest

from .outcomes import Outcome
from .rules import Check

_MOST_ROWS_REMEMBERED = 20_000
_MOST_CHECKS_REMEMBERED = 500


# The same rules on the same rows have the same outcomes. The one last used is last.
_REMEMBERED: dict[str, list[Outcome]] = {}


def validate(connection: Connection, check: Check) -> list[Outcome]:
    """One outcome for each rule; none if the check does not apply to this review."""
    if not connection.sql(f"from raw.review where {check.applies}").fetchall():
        return []
    query = check.query(connection) if callable(check.query) else check.query or f"from {check.table}"
    frame = connection.sql(f"from ({query}) order by all").df()
    if len(frame) > _MOST_ROWS_REMEMBERED:
        return _tested(check, frame)
    rows = digest(check, frame.dtypes.to_dict(), frame.to_numpy(dtype=object).tolist())
    _REMEMBERED[rows] = _REMEMBERED.pop(rows) if rows in _REMEMBERED else _tested(check, frame)
    if len(_REMEMBERED) > _MOST_CHECKS_REMEMBERED:
        del _REMEMBERED[next(iter(_REMEMBERED))]
    return _REMEMBERED[rows]


def _tested(check: Check, frame: pd.DataFrame) -> list[Outcome]:
    expectations = [
        ExpectationConfiguration(type=kind, kwargs=dict(arguments), meta={"rule": number}).to_domain_obj()
        for number, rule in enumerate(check.rules)
        for kind, arguments in rule.expectations
    ]
    batch = _batch_definition().get_batch({"dataframe": frame})
    report = batch.validate(gx.ExpectationSuite(check.table, expectations), result_format="COMPLETE")

    failed: dict[int, list[Any]] = {}
    for result in report.results:
        if not result.success:
            assert result.expectation_config is not None
            if not result.result:
                raise RuntimeError(f"A rule of {check.table} could not be tested: {result.exception_info}")
            failed.setdefault(result.expectation_config.meta["rule"], []).append(result)
    return [
        Outcome(check.table, rule, number not in failed, _offenders(frame, failed.get(number, []), check))
        for number, rule in enumerate(check.rules)
    ]


def _offenders(frame: pd.DataFrame, failures: list[Any], check: Check) -> pd.DataFrame:
    """The rows that failed: what names them, and the figures that were tested. A profile is shown whole."""
    rows = {row for failure in failures for row in failure.result.get("unexpected_index_list", frame.index)}
    tested = {failure.expectation_config.kwargs.get("column") for failure in failures}
    columns = [name for name in frame if check.query or name in tested or frame[name].dtype.kind not in "fb"]
    return frame.loc[sorted(rows), columns]


@cache
def _batch_definition() -> Any:
    config = DataContextConfig(
        store_backend_defaults=InMemoryStoreBackendDefaults(init_temp_docs_sites=False),
        analytics_enabled=False,
        progress_bars=ProgressBarsConfig(globally=False),
    )
    context = gx.get_context(project_config=config, mode="ephemeral")
    asset = context.data_sources.add_pandas("build").add_dataframe_asset("table")
    return asset.add_batch_definition_whole_dataframe("rows")
