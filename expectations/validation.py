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

from .outcomes import Failures
from .rules import NO_ROWS, Check, no_rows


def find_failures(check: Check, frame: pd.DataFrame) -> Failures:
    if frame.empty and [rule.expectations for rule in check.rules] == [NO_ROWS]:
        return _of_no_rows()
    return _validate(check, frame)


@cache
def _of_no_rows() -> Failures:
    """Most checks expect no rows and find none. That is one and the same question, so it is put only once."""
    return _validate(no_rows("table", "", ""), pd.DataFrame({"row": []}))


def _validate(check: Check, frame: pd.DataFrame) -> Failures:
    expectations = [
        ExpectationConfiguration(type=kind, kwargs=dict(arguments), meta={"rule": number}).to_domain_obj()
        for number, rule in enumerate(check.rules)
        for kind, arguments in rule.expectations
    ]
    batch = _batch_definition().get_batch({"dataframe": frame})
    report = batch.validate(gx.ExpectationSuite(check.table, expectations), result_format="COMPLETE")
    failures: Failures = {}
    for result in (each for each in report.results if not each.success):
        if not result.result:
            raise RuntimeError(f"A rule of {check.table} could not be tested: {result.exception_info}")
        rows, config = result.result.get("unexpected_index_list", list(frame.index)), result.expectation_config
        failures.setdefault(config.meta["rule"], []).append((config.kwargs.get("column"), rows))
    return failures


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
