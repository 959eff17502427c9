"""Turns the Great Expectations suites into blocking asset checks."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

import dagster as dg

from losscost._base.database import Connection
from losscost._base.errors import ReviewError
from losscost._runs.build import Build
from losscost._runs.run_tables import Rows, add_rows, add_warnings
from losscost.expectations import outcomes, rules, suites

from ..graph import Event
from ..keys import table_name
from ..partitions import REVIEW_QUARTERS
from .previews import table_of

OFFENDERS = "offending rows"
OFFENDERS_SHOWN = 50


def check_specs(keys: Iterable[dg.AssetKey]) -> list[dg.AssetCheckSpec]:
    """One check for each suite that has rules about the table."""
    return [
        dg.AssetCheckSpec(
            suite,
            asset=key,
            description="\n".join(
                f"- {'' if rule.blocking else 'May warn: '}{rule.says}" for check in checks for rule in check.rules
            ),
            blocking=True,
            partitions_def=REVIEW_QUARTERS,
        )
        for key in keys
        for suite, checks in suites.checks_of(table_name(key)).items()
    ]


def run_checks(build: Build, keys: Iterable[dg.AssetKey]) -> Iterator[Event]:
    """Validate the tables, record each outcome in the build, and stop the run if a blocking rule is broken."""
    by_check: dict[dg.AssetCheckKey, list[outcomes.Outcome]] = {}
    with build.connect() as connection:
        for key in keys:
            for suite, checks in suites.checks_of(table_name(key)).items():
                by_check[dg.AssetCheckKey(key, suite)] = [
                    outcome for check in checks for outcome in _validate(build, connection, check)
                ]
        _record(build, connection, by_check)

    for check_key, found in by_check.items():
        yield _check_result(check_key, found)
    blockers = [each.message for found in by_check.values() for each in found if each.blocks]
    if blockers:
        raise ReviewError("\n".join(blockers))


def _validate(build: Build, connection: Connection, check: rules.Check) -> list[outcomes.Outcome]:
    # Great Expectations is the slowest import of all, and the UI and a retry do without it.
    from losscost.expectations import validation

    if callable(check.query):
        return validation.validate(connection, check)
    reads = f"{check.table} {check.query} raw.review {check.applies}"
    return build.ledger.answer(id(check), reads, lambda: validation.validate(connection, check))


def _record(
    build: Build, connection: Connection, by_check: Mapping[dg.AssetCheckKey, Sequence[outcomes.Outcome]]
) -> None:
    flat = [(key.name, outcome) for key, found in by_check.items() for outcome in found]
    checks: Rows = [(suite, o.table, o.rule.says, o.rule.blocking, o.passed, len(o.offenders)) for suite, o in flat]
    add_rows(connection, "run_checks", checks)
    add_warnings(connection, [each for _, o in flat if o.rule.warning for each in o.warned], build.inputs)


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
