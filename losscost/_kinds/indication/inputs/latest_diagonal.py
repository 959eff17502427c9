"""A triangle's latest valuation, where that falls between its regular ones."""

from dataclasses import replace

from losscost._intake.files.source import by_way_of
from losscost._intake.reshape.triangles import age_at
from losscost._intake.review import Review

from ..codes import BASES
from .tables import TABLES

_TRIANGLE = "coverage, part, basis, scope"


def take_as_losses(review: Review) -> None:
    """Move it to the table `losses`, unless the review has one. The other cells must keep a step that it breaks."""
    day = review.settings.evaluation_date
    if not day or "losses" in review.tables or not review.has_whole("triangles") or review.findings.has_mistakes:
        return
    ids = review.values(f"""
        select rowid from (
            select *, list(age_months) filter (not is_latest) over triangle as ages,
                list_reduce([age - list_min(ages) for age in ages], lambda a, b: gcd(a, b)) as step
            from (select rowid, *, age_months = {age_at(f"date '{day}'")} as is_latest from raw.triangles)
            where scope = 'company' window triangle as (partition by {_TRIANGLE})
        )
        where is_latest
        qualify bool_and((age_months - list_min(ages)) % step <> 0 and step > 0) over (partition by {_TRIANGLE})
        order by rowid
    """)
    if not ids:
        return
    is_moved = f"rowid in (select unnest({ids}))"
    by_basis = ", ".join(f"any_value(losses) filter (basis = '{each}') as {each}_losses" for each in BASES)
    years = f"select min(rowid) as row_id, coverage, part, year_ending, {by_basis} from raw.triangles where {is_moved}"
    is_reviewed = "(coverage, year_ending) in (select (coverage, year_ending) from raw.experience)"
    years = f"({years} and {is_reviewed} group by all order by row_id)"
    review.connection.execute(
        f"insert into raw.losses by name select * exclude row_id, 1 as loss_adjustment from {years}"
    )
    rows, review.origins["losses"] = review.values(f"select row_id from {years}"), []
    for origin in review.origins["triangles"]:
        own = [row - origin.first for row in rows if origin.first <= row < origin.first + origin.count]
        first = sum(each.count for each in review.origins["losses"])
        review.origins["losses"] += [
            replace(origin, first=first, count=len(own), places=by_way_of(own, origin.places))
        ] * bool(own)
    review.tables["losses"] = next(table for table in TABLES if table.name == "losses")
    review.rewrite("triangles", f"select rowid as row_id, * from raw.triangles where not {is_moved}")
    review.changed.add("triangles")
    said = f"{review.file_of('triangles')}, the valuation of {day}, for link ratios. It gives each year's losses"
    review.findings.list_unused(said)
