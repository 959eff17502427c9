"""The suites, in the order of the stages that they guard."""

from . import capping, experience, final_tables, inputs, records, relativities
from .rules import Check

SUITES: dict[str, list[Check]] = {
    "inputs": inputs.CHECKS,
    "records": records.CHECKS,
    "experience": experience.CHECKS,
    "relativities": relativities.CHECKS,
    "capping": capping.CHECKS,
    "final_tables": final_tables.CHECKS,
}


def checks_of(table: str) -> dict[str, list[Check]]:
    found = {name: [check for check in checks if check.table == table] for name, checks in SUITES.items()}
    return {name: checks for name, checks in found.items() if checks}
