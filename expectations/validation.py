"""Runs a check with Great Expectations, and says in plain words which rows broke which rule.

Great Expectations cannot validate DuckDB in place, so it gets a frame. A check on a big table profiles it in SQL.
"""

from dataclasses import dataclass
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

from losscost._database import Connection

from .rules import Check, Rule

_ROWS_SHOWN = 3


@dataclass(frozen=True)
class Outcome:
    table: str
    rule: Rule
    passed: bool
    offenders: pd.DataFrame

    @property
    def blocks(self) -> bool:
        return self.rule.blocking and not self.passed

    @property
    def message(self) -> str:
        count = len(self.offenders)
        table = self.table.removeprefix("raw.")
        opening = f"{table} breaks a rule: {self.rule.says}" if self.rule.blocking else f"{table}: {self.rule.says}"
        if not count:
            return f"{opening} It has none."
        rows = [_describe(row) for row in self.offenders.head(_ROWS_SHOWN).to_dict("records")]
        more = [f"and {count - _ROWS_SHOWN:,} more"] if count > _ROWS_SHOWN else []
        return "\n  ".join([opening, *rows, *more])


def validate(connection: Connection, check: Check) -> list[Outcome]:
    """One outcome for each rule; none if the check does not apply to this review."""
    if not connection.sql(f"from raw.review where {check.applies}").fetchall():
        return []
    query = check.query(connection) if callable(check.query) else check.query or f"from {check.table}"
    frame = connection.sql(f"from ({query}) order by all").df()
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


def _describe(row: dict[Any, Any]) -> str:
    return ", ".join(f"{name} {_written(value)}" for name, value in row.items() if not _is_blank(value))


def _is_blank(value: Any) -> bool:
    return isinstance(value, str) and not value


def _written(value: Any) -> str:
    if pd.isna(value):
        return "empty"
    if isinstance(value, pd.Timestamp):
        return value.date().isoformat()
    if isinstance(value, float):
        return f"{value:,.0f}" if abs(value) >= 1e5 else f"{value:,.6g}"
    return str(value)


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
