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

from .outcomes import Outcome, rows_tested
from .rules import Check

_MOST_ROWS_REMEMBERED = 20_000
_MOST_REMEMBERED = 20_000

# A digest of each expectation that has passed, with the very values that it passed on. It need not be tested again.
_PASSED: set[str] = set()
_NONE = pd.DataFrame()


def validate(connection: Connection, check: Check) -> list[Outcome]:
    """One outcome for each rule; none if the check does not apply to this review."""
    frame = rows_tested(connection, check)
    if frame is None:
        return []
    failed = _failures(check, frame)
    return [
        Outcome(
            check.table,
            rule,
            number not in failed,
            _offenders(frame, failed[number], check) if number in failed else _NONE,
        )
        for number, rule in enumerate(check.rules)
    ]


def _failures(check: Check, frame: pd.DataFrame) -> dict[int, list[Any]]:
    """By the number of its rule, the result of each expectation that fails."""
    expectations = [
        ExpectationConfiguration(type=kind, kwargs=dict(arguments), meta={"rule": number, "case": case}).to_domain_obj()
        for number, rule in enumerate(check.rules)
        for kind, arguments in rule.expectations
        if (case := _case(kind, arguments, frame)) not in _PASSED
    ]
    if not expectations:
        return {}
    batch = _batch_definition().get_batch({"dataframe": frame})
    report = batch.validate(gx.ExpectationSuite(check.table, expectations), result_format="COMPLETE")

    if len(_PASSED) > _MOST_REMEMBERED:
        _PASSED.clear()
    failed: dict[int, list[Any]] = {}
    for result in report.results:
        about = result.expectation_config.meta
        if not result.success:
            if not result.result:
                raise RuntimeError(f"A rule of {check.table} could not be tested: {result.exception_info}")
            failed.setdefault(about["rule"], []).append(result)
        elif about["case"]:
            _PASSED.add(about["case"])
    return failed


def _case(kind: str, arguments: dict[str, Any], frame: pd.DataFrame) -> str:
    """Empty for a frame that is too big to remember."""
    if len(frame) > _MOST_ROWS_REMEMBERED:
        return ""
    columns = [arguments["column"]] if "column" in arguments else arguments.get("column_list", frame.columns)
    tested = () if kind.startswith("expect_table_row_count") else columns
    return digest(kind, arguments, len(frame), [(frame[name].dtype, frame[name].tolist()) for name in tested])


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
