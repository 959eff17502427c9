"""The manual's pages: what becomes of the base rates, and the proposed factors."""

from collections.abc import Iterator, Sequence

from losscost._exhibits.document import Column, Exhibit, Row, Table
from losscost._exhibits.formulas import figure
from losscost._exhibits.styles import CENTS, CHANGE, decimals_needed, plain

from ..codes import in_words
from .coverages import Block, Coverage, Plan, for_each, indicated
from .impacts import of_base_rate
from .indication import of_indication


def manual_pages(coverages: Sequence[Coverage], plans: Sequence[Plan]) -> list[Exhibit]:
    with_plans = {plan.code: plan for plan in plans}
    rows = [
        {
            "name": each.name,
            "change": each.indication["selected_change"],
            "rate": each.indication["indicated_average_rate"],
            "of": each,
        }
        for each in indicated(coverages)
        if each.code not in with_plans
    ]
    rows += [
        {"name": plan.name, "change": plan.base_rate["base_rate_change"], "rate": None, "of": plan} for plan in plans
    ]

    def source(row: Row) -> str | None:
        if row["of"].code in with_plans:
            return of_base_rate(row["of"].code, "base_rate_change")
        return None if row["of"].indication["indicated_change"] is None else of_indication(row["of"], "selected_change")

    columns = [
        Column("name", "Coverage"),
        Column("change", "Change in base rates", CHANGE, source=source, is_optional=True),
        Column(
            "rate",
            "Indicated average rate",
            CENTS,
            lambda row: row["rate"] if row["change"] is None else None,
            source=lambda row: of_indication(row["of"], "indicated_average_rate") if row["change"] is None else None,
            is_optional=True,
        ),
    ]
    return [
        Exhibit(
            "Base rates",
            "The review is not given the manual's base rates, so this is the change to make in each: the selected "
            "change, and under a class plan its off-balance too.",
            [Table("", columns, rows)],
        ),
        for_each("Rating factors", "The proposed factor of each level, beside the present one.", plans, _plan),
    ]


def _plan(plan: Plan) -> Iterator[Block]:
    rows = plan.rows("rate_relativities", "variable", "level")
    style = plain(
        min(4, decimals_needed((row[name] for row in rows for name in ("current_factor", "proposed_factor")), 2))
    )

    def factor(name: str, heading: str) -> Column:
        return Column(
            name,
            heading,
            style,
            source=lambda row: figure("relativities", plan.code, row["variable"], row["level"], name),
        )

    columns = [Column("level", "Level"), factor("current_factor", "Present"), factor("proposed_factor", "Proposed")]
    yield Table(plan.title("rating factors"), columns, rows, band=lambda row: in_words(row["variable"]))
