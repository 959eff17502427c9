"""Runs the first models during intake, so that what they refuse is reported with the files' other mistakes."""

from losscost._base.database import literal
from losscost._base.errors import ReviewError
from losscost._engine.compiler import unrounded
from losscost._engine.evaluator import ModelError
from losscost._intake.review import Cells, Review

from ..codes import NAME
from ..models import default
from .contents import coverages_of, is_of_records, parts_of


def setting(review: Review, name: str) -> str:
    return str(review.settings.given.get(name) or default(name))


def settings_query(review: Review) -> str:
    """Give a query that stands in for the model stg_rate_settings, whose source is made only after intake."""
    dates = (f"{_date(review, name)} as {name}" for name in ("evaluation_date", "effective_date"))
    codes = (f"{literal(setting(review, name))} as {name}" for name in ("year_basis", "indication_method"))
    return f"select {', '.join([*dates, *codes])}, {setting(review, 'policy_term_months')} as policy_term_months"


def _date(review: Review, name: str) -> str:
    day = getattr(review.settings, name)
    return f"date '{day}'" if day else "null::date"


def preview(review: Review, model: str) -> list[Cells] | None:
    """Give a model's rows, or None if it refuses. The refusal then becomes one of the review's mistakes."""
    try:
        with review.previewing(unrounded(NAME)) as models:
            models.give("stg_rate_settings", settings_query(review))
            if is_of_records(review):
                # The sums of records are made only after intake.
                models.give_rows("stg_rate_coverages", "coverage varchar", zip(sorted(coverages_of(review))))
                models.give_rows("stg_rate_parts", "coverage varchar, part varchar", sorted(parts_of(review)))
            rows = models.table(model)
            return [dict(zip(rows.columns, row, strict=True)) for row in rows.fetchall()]
    except ReviewError as refusal:
        if not review.broken:
            review.findings.refuse(str(refusal))
    except ModelError:
        # On cells that are mistakes a model may fail in any way, and they have been reported.
        if not review.findings.has_mistakes:
            raise
    return None
