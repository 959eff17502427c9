"""Every suite: the shared checks, and each kind's. A suite is named for the stage that it guards."""

from functools import cache

from . import auto, indication, package, shared
from .rules import Check

_SUITES = (shared.SUITES, auto.SUITES, package.SUITES, indication.SUITES)


@cache
def checks_of(table: str) -> dict[str, list[Check]]:
    """By suite, the checks about a table."""
    found: dict[str, list[Check]] = {}
    for name, checks in (suite for suites in _SUITES for suite in suites.items()):
        for check in checks:
            if check.table == table:
                found.setdefault(name, []).append(check)
    return found
