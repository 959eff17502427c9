"""Runs the first models on the tables as intake has them, so that `losscost check` finds what they would refuse."""

import duckdb

from losscost._base.database import literal, rows_query
from losscost._intake.review import Cells, Review
from losscost._models.bench import refusal_in

from ..models import default, one_query
from .contents import coverages_of, is_of_records, parts_of


def setting(review: Review, name: str) -> str:
    return str(review.settings.given.get(name) or default(name))


def settings_query(review: Review) -> str:
    """It stands in for the model stg_rate_settings, whose source is made only after intake."""
    dates = (f"{_date(review, name)} as {name}" for name in ("evaluation_date", "effective_date"))
    codes = (f"{literal(setting(review, name))} as {name}" for name in ("year_basis", "indication_method"))
    return f"select {', '.join([*dates, *codes])}, {setting(review, 'policy_term_months')} as policy_term_months"


def _date(review: Review, name: str) -> str:
    day = getattr(review.settings, name)
    return f"date '{day}'" if day else "null::date"


def preview(review: Review, model: str) -> list[Cells] | None:
    """None if the model refuses. That is then one of the review's mistakes."""
    given = {"stg_rate_settings": settings_query(review)}
    if is_of_records(review):
        # The sums of records are made only in a run.
        given["stg_rate_coverages"] = rows_query("coverage varchar", zip(coverages_of(review)))
        given["stg_rate_parts"] = rows_query("coverage varchar, part varchar", parts_of(review))
    try:
        return review.rows(one_query(model, given))
    except duckdb.Error as error:
        sentence = refusal_in(str(error))
        if sentence is None and not review.findings.has_mistakes:
            raise
        # On faulty cells a model may fail in any way, and they have been reported.
        if sentence and not review.broken:
            review.findings.refuse(sentence)
        return None
