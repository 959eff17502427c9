"""Turns the models' key tests and the suites of expectations into blocking asset checks."""

from collections.abc import Iterator, Sequence

import dagster as dg

from losscost._engine.evaluator import Made
from losscost.expectations import outcomes, rules, suites

from ..execution import Event, Execution
from ..keys import asset_key
from ..partitions import REVIEW_QUARTERS
from .previews import table_of

OFFENDERS = "offending rows"
OFFENDERS_SHOWN = 50
_KEY_CHECK = "unique_key"


def check_specs(table: str, key: Sequence[str] = ()) -> list[dg.AssetCheckSpec]:
    """Give a check of the table's key, and one for each suite that has rules about the table."""
    described = {_KEY_CHECK: rules.has_key(key).says} if key else {}
    for suite, checks in suites.checks_of(table).items():
        own = (rule for check in checks for rule in check.rules)
        described[suite] = "\n".join(f"- {'' if rule.blocking else 'May warn: '}{rule.says}" for rule in own)
    return [
        dg.AssetCheckSpec(name, asset=asset_key(table), description=text, blocking=True, partitions_def=REVIEW_QUARTERS)
        for name, text in described.items()
    ]


def run_checks(execution: Execution, made: Made) -> Iterator[Event]:
    """Check the tables, report each outcome, and stop the run if a blocking rule is broken."""
    tester = None
    if execution.is_cold:
        # Great Expectations is the slowest import of all, and the UI and a retry do without it.
        from losscost.expectations import validation

        tester = validation.find_failures
    checks = execution.build.evaluation.checks
    for (table, suite), own in checks.test(made, tester).items():
        yield _check_result(dg.AssetCheckKey(asset_key(table), _KEY_CHECK if suite == rules.KEYS else suite), own)
    checks.refuse_blockers()


def _check_result(key: dg.AssetCheckKey, found: Sequence[outcomes.Outcome]) -> dg.AssetCheckResult:
    broken = [outcome for outcome in found if not outcome.passed]
    blocks = any(outcome.blocks for outcome in broken)
    return dg.AssetCheckResult(
        asset_key=key.asset_key,
        check_name=key.name,
        passed=not broken,
        severity=dg.AssetCheckSeverity.WARN if broken and not blocks else dg.AssetCheckSeverity.ERROR,
        description="\n".join(outcome.message for outcome in broken) or None,
        metadata={"rules": len(found), "rules broken": len(broken), **dict(_offending_rows(broken))},
    )


def _offending_rows(broken: Sequence[outcomes.Outcome]) -> Iterator[tuple[str, dg.TableMetadataValue]]:
    for number, outcome in enumerate(broken, 1):
        if len(rows := outcome.offenders.head(OFFENDERS_SHOWN)):
            name = OFFENDERS if len(broken) == 1 else f"{OFFENDERS}, rule {number}"
            yield name, table_of(list(rows.columns), rows.itertuples(index=False))
