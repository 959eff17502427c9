"""The first screen: the overall change, what drives it, and the coverages in order of need."""

from collections.abc import Sequence

from losscost._base.wording import change, counted, dollars
from losscost._exhibits import charts
from losscost._exhibits.document import Answer, Chart, Column, Mark, Row, Table
from losscost._exhibits.formulas import EMPTY, figure
from losscost._exhibits.reasons import MOST_REASONS, filled_out, mean_factor
from losscost._exhibits.results import Results
from losscost._exhibits.styles import CENTS, CHANGE, DOLLARS, PERCENT, PROSE, Style

from ..codes import CAUTIONS
from . import sensitivities
from .coverages import Coverage, Plan, indicated
from .impacts import of_base_rate
from .indication import of_indication
from .ultimates import growth_to_ultimate

_CHANGES = ("indicated_change", "selected_change")
_MOST_PLANS = 2
_WEAK = Mark("W", "weak: see the warnings before you use it")


def answer(results: Results, coverages: Sequence[Coverage], plans: Sequence[Plan]) -> Answer:
    priced = sorted(indicated(coverages), key=_need)
    overall = next(iter(results.rows("rate_summary")), None)
    rows = [_row(coverage) for coverage in (*priced, *(each for each in coverages if not each.indication))]
    rows += [_row_of_plan(plan, bool(coverages)) for plan in plans if not plan.indication]
    base_rates = {plan.code: plan.base_rate["base_rate_change"] for plan in plans}
    rows = [row | {"base_rate_change": base_rates.get(row["of"].code)} for row in rows]
    said = _reasons(results, priced, len(coverages) > 1), _remarks(priced, coverages)
    said[1].extend(_of_classes(plan, len(rows) > 1) for plan in plans[:_MOST_PLANS])
    if not overall and any(coverage.indication["indicated_change"] is not None for coverage in priced):
        said[1].insert(0, "A coverage that has premium is passed over, so the others give no overall change.")
        return Answer([("None", "overall change")], *said, _table(rows, overall), _chart(priced))
    if priced:
        return Answer(_figures(priced, overall), *said, _table(rows, overall), _chart(priced))
    if len(plans) > 1:
        return Answer([(f"{len(plans):,}", "class plans")], *said, _table(rows, overall), None)
    figures = (("selected_change", "selected"), ("base_rate_change", "base rate"))
    return Answer(
        [(change(plans[0].base_rate[name]), words) for name, words in figures], *said, _table(rows, overall), None
    )


def _row_of_plan(plan: Plan, is_beside_others: bool) -> Row:
    caution = "A class plan alone, with no indication." * is_beside_others
    return {"of": plan, "name": plan.name, "selected_change": plan.base_rate["selected_change"], "caution": caution}


def _of_classes(plan: Plan, is_one_of_several: bool) -> str:
    def move(row: Row) -> float:
        return float(row["proposed_factor"] / row["current_factor"] - 1)

    most = max(plan.rows("rate_relativities", "variable", "level"), key=lambda row: abs(move(row)))
    found = f"the rating factor that changes most is that of {most['variable']} {most['level']}: {change(move(most))}."
    found = found if abs(move(most)) > 1e-9 else "no factor moves."
    if plan.impact:
        found += (
            f" Policies change by {change(plan.impact['smallest_change'])} to {change(plan.impact['largest_change'])}."
        )
    return f"{plan.name}: {found}" if is_one_of_several else found[0].upper() + found[1:]


def _need(coverage: Coverage) -> tuple[bool, float, float]:
    found = coverage.indication
    return found["is_weak"], -(found["indicated_change"] or 0), -(found["indicated_average_rate"] or 0)


def _row(coverage: Coverage) -> Row:
    weak = (CAUTIONS[row["caution"]].in_short for row in coverage.rows("rate_cautions", "caution", is_weak=True))
    [verdict] = coverage.rows("rate_coverages")
    caution = (
        ", ".join(dict.fromkeys(weak)).capitalize() if coverage.indication else f"Passed over. {verdict['why_not']}"
    )
    return coverage.indication | {"of": coverage, "name": coverage.name, "caution": caution}


def _figures(priced: Sequence[Coverage], overall: Row | None) -> list[tuple[str, str]]:
    only = priced[0].indication if len(priced) == 1 else None
    weak = ", weak" * all(coverage.indication["is_weak"] for coverage in priced)
    if shown := overall or (only if only and only["indicated_change"] is not None else None):
        return [(change(shown["selected_change"]), "selected"), (change(shown["indicated_change"]), f"indicated{weak}")]
    if only:
        return [(dollars(only["indicated_average_rate"], 2), f"indicated average rate{weak}")]
    return [(f"{len(priced):,}", "indicated rates")]


def _reasons(results: Results, priced: Sequence[Coverage], is_one_of_several: bool) -> list[str]:
    reasons = []
    largest = sorted(
        priced,
        key=lambda each: -abs((each.indication["indicated_change"] or 0) * (each.indication["on_level_premium"] or 0)),
    )
    for coverage in largest[:MOST_REASONS]:
        found = coverage.indication
        opening = f"{coverage.name}: the" if is_one_of_several else "The"
        bears = coverage.is_loss_ratio and PERCENT.write(found["permissible_loss_ratio"] - found["provisions"])
        reasons.append(
            f"{opening} projected {coverage.measure} is {coverage.per_base.write(found['experience_losses'])}"
            + (f", and present rates allow {bears}" if bears else "")
            + f". Credibility is {PERCENT.write(found['credibility'])}"
            + (
                f", and the rest goes to {coverage.per_base.write(found['complement_losses'])}."
                if found["credibility"] < 1
                else "."
            )
        )
    losses, premiums = (
        results.rows("rate_projected_losses"),
        [row for row in results.rows("rate_premiums") if row["is_used"]],
    )
    used = {(row["coverage"], row["year_ending"]) for row in premiums}
    losses = [row for row in losses if (row["coverage"], row["year_ending"]) in used]
    growth = [row for year, row in growth_to_ultimate(results).items() if year in used]
    factors = {
        ("Trend", "losses"): mean_factor(losses, "loss_trend_factor", "ultimate_losses"),
        ("Development to ultimate", "losses"): mean_factor(growth, "factor", "losses"),
        ("The loading for expense and other loads", "losses"): mean_factor(losses, "load_factor", "ultimate_losses"),
        ("The move to present rates", "premium"): mean_factor(premiums, "on_level_factor", "earned_premium"),
        ("Trend", "premium"): mean_factor(premiums, "premium_trend_factor", "on_level_premium"),
    }
    return filled_out(reasons, factors)


def _remarks(priced: Sequence[Coverage], coverages: Sequence[Coverage]) -> list[str]:
    remarks = []
    if len(priced) == 1 and (moves := sensitivities.ranked(priced[0])):
        words = moves[0]["words"]
        remarks.append(
            f"In the largest sensitivity test, with the {words[0].lower()}{words[1:]}, "
            f"the indication would move by {change(moves[0]['move'])}."
        )
    weak = sum(coverage.indication["is_weak"] for coverage in priced)
    if len(coverages) > 1 and (weak or len(priced) < len(coverages)):
        remarks.append(
            f"Of {counted(len(coverages), 'coverage')} with experience, weak answers: {weak:,}; "
            f"passed over: {len(coverages) - len(priced):,}."
            + " The weak ones count in the overall change."
            * bool(weak)
        )
    return remarks


def _table(rows: Sequence[Row], overall: Row | None) -> Table:
    def linked(name: str, heading: str, style: Style) -> Column:
        def source(row: Row) -> str | None:
            is_on_page = row.get(name) is not None and (
                name != "selected_change" or row.get("indicated_change") is not None
            )
            return of_indication(row["of"], name) if is_on_page else None

        def mark(row: Row) -> Mark | None:
            return _WEAK if row.get("is_weak") and name.startswith("indicated") else None

        return Column(name, heading, style, source=source, mark=mark, is_optional=True)

    def premium(row: Row) -> str | None:
        latest = row["of"].rows("rate_experience", "year_ending")[-1:]
        is_known = row.get("on_level_premium") is not None
        return figure("premiums", row["coverage"], latest[0]["year_ending"], "on_level_premium") if is_known else None

    columns = [
        Column("name", "Coverage"),
        Column(
            "on_level_premium",
            "On-level premium",
            DOLLARS,
            source=premium,
            note="the latest year used",
            is_optional=True,
        ),
        linked("credibility", "Credibility", PERCENT),
        linked("indicated_change", "Indicated", CHANGE),
        linked("selected_change", "Selected", CHANGE),
        linked("indicated_average_rate", "Indicated rate", CENTS),
        Column(
            "base_rate_change",
            "Base rate",
            CHANGE,
            source=lambda row: (
                None if row["base_rate_change"] is None else of_base_rate(row["of"].code, "base_rate_change")
            ),
            is_optional=True,
        ),
        Column("caution", "Caution", PROSE, is_optional=True),
    ]
    if len(rows) == 1 or not overall:
        return Table("Changes by coverage" if "is_weak" not in rows[0] else "Indication by coverage", columns, rows)
    weights = f"([:on_level_premium]>0)*([:indicated_change]<>{EMPTY})*1,[:on_level_premium]"
    formulas = {name: f"SUMPRODUCT({weights},[:{name}])/[on_level_premium]" for name in _CHANGES}
    formulas["on_level_premium"] = f"SUMPRODUCT({weights})"
    return Table(
        "Coverages, by the change that they need",
        columns,
        rows,
        total=overall | {"label": "Overall"},
        total_formulas=formulas,
    )


def _chart(priced: Sequence[Coverage]) -> Chart | None:
    if len(priced) == 1:
        return sensitivities.chart(priced[0])
    found = [coverage.indication for coverage in priced]
    if len(found) <= charts.MOST_ROWS:
        changes = {name.removesuffix("_change").capitalize(): [row[name] for row in found] for name in _CHANGES}
        return charts.change_bars(
            "Indicated and selected change", "Change in rates", [each.name for each in priced], changes
        )
    sound = [row["indicated_change"] for row in found if row["indicated_change"] is not None and not row["is_weak"]]
    return charts.histogram("Indicated changes that are not weak", sound, ("Change", "Coverages")) if sound else None
