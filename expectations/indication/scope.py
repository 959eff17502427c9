"""The conditions under which a check is for this kind alone, and how a warning names a coverage."""

from losscost._kinds.indication.codes import NAME

from ..rules import RECORDS, of_kind

INDICATION = of_kind(NAME)
WITH_PLAN = f"{INDICATION} and rating_variables > 0"
WITH_RECORDS = f"{INDICATION} and {RECORDS}"
PART = "concat_ws(' / ', nullif(coverage, 'all'), nullif(nullif(part, 'all'), ''))"
# Keeps the rows of the coverages whose plans are reviewed.
REVIEWED = "semi join int_rate_plans_listed using (coverage)"
