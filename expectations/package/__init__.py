"""The suites of a package review."""

from . import capping, doubts, experience, final_tables, inputs, records, relativities

SUITES = {
    "inputs": inputs.CHECKS,
    "records": records.CHECKS,
    "experience": experience.CHECKS,
    "relativities": relativities.CHECKS,
    "capping": capping.CHECKS,
    "final_tables": final_tables.CHECKS,
    "doubts": doubts.CHECKS,
}
