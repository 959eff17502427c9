"""The suites of a rate indication."""

from . import cautions, stages

SUITES = {**stages.SUITES, "cautions": cautions.CHECKS}
