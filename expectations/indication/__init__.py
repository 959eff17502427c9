"""The suites of a rate indication."""

from . import cautions, classes, plausibility, records, stages

SUITES = {
    **stages.SUITES,
    **classes.SUITES,
    "records": records.CHECKS,
    "cautions": cautions.CHECKS,
    "doubts": plausibility.CHECKS,
}
