"""The suites of a package review."""

from . import capping, experience, final_tables, inputs, plausibility, records, relativities

SUITES = {
    "inputs": inputs.CHECKS,
    "records": records.CHECKS,
    "experience": experience.CHECKS,
    "relativities": relativities.CHECKS,
    "capping": capping.CHECKS,
    "final_tables": final_tables.CHECKS,
    "doubts": plausibility.CHECKS,
}
