"""The indication on one page (method, steps 5 and 6)."""

from collections.abc import Iterator, Sequence

from losscost._exhibits.document import Column, Exhibit, Row, Table
from losscost._exhibits.forms import Line, form, line_of
from losscost._exhibits.formulas import blend, called, figure, given_or, if_given, span
from losscost._exhibits.results import grouped, indexed
from losscost._exhibits.styles import CENTS, CHANGE, COUNT, DOLLARS, FACTOR, PERCENT, Style

from ..codes import CAUTIONS, named
from .charges import expense_total, provisions
from .coverages import YEAR, Coverage, OneCoverage, for_each, indicated
from .premium import of_year
from .ultimates import estimate, projected


def of_indication(coverage: OneCoverage, name: str) -> str:
    return line_of("indication", [coverage.code], name)


def exhibit(coverages: Sequence[Coverage]) -> Exhibit:
    return for_each(
        "Rate indication",
        "Whether present rates will pay for the losses, expenses and profit of the policies to be written next.",
        indicated(coverages),
        _page,
    )


def _page(coverage: Coverage) -> Iterator[Table]:
    years = _years(coverage)
    years.drop_empty_columns()
    yield years
    page = form("", "indication", [coverage.code], _lines(coverage, years.rows), years)
    page.notes = [
        f"{'Weak' if row['is_weak'] else 'Caution'}: {CAUTIONS[row['caution']].warning} "
        f"({named(row['part'], row['detail'])}.)"
        for row in coverage.rows("rate_cautions", "caution", "part", "detail")
    ]
    yield page


def _years(coverage: Coverage) -> Table:
    premiums = indexed(coverage.rows("rate_premiums"), "year_ending")
    parts = grouped(coverage.rows("rate_projected_losses", "part"), "year_ending")
    rows = [premiums[row["year_ending"]] | row for row in coverage.rows("rate_experience", "year_ending")]
    measure = coverage.assumptions["indication_method"]

    def of_premium(name: str, heading: str, style: Style) -> Column:
        def source(row: Row) -> str | None:
            return None if row[name] is None else of_year(row, name)

        is_idle = "factor" in name and all(row["on_level_premium"] is None for row in rows)
        is_idle |= "adjustment" in name and all(row[name] == 1 or row["on_level_premium"] is None for row in rows)
        return Column(name, heading, style, (lambda row: None) if is_idle else None, source=source, is_optional=True)

    def of_parts(name: str, heading: str) -> Column:
        def cells(row: Row) -> list[str]:
            return [projected(part, name) for part in parts[row["year_ending"]]]

        note = "over the parts" * (len(coverage.parts) > 1)
        return Column(
            name,
            heading,
            DOLLARS,
            formula=lambda row: "+".join(cells(row)),
            source=lambda row: cells(row)[0],
            note=note,
        )

    def of_only_part(name: str, heading: str) -> Column:
        def value(row: Row) -> float | None:
            is_shown = len(coverage.parts) == 1 and any(found[0][name] != 1 for found in parts.values())
            return parts[row["year_ending"]][0][name] if is_shown else None

        def source(row: Row) -> str:
            return projected(parts[row["year_ending"]][0], name)

        return Column(name, heading, FACTOR, value, source=source, is_optional=True)

    is_weighted = any(row["selected_weight"] is not None for row in rows)
    size = "selected_weight" if is_weighted else coverage.base
    columns = [
        YEAR,
        of_premium("earned_exposure", "Earned exposure", COUNT),
        of_premium("earned_premium", "Earned premium", DOLLARS),
        of_premium("on_level_factor", "On-level factor", FACTOR),
        of_premium("premium_adjustment", "Adjustment", FACTOR),
        of_premium("premium_trend_factor", "Premium trend", FACTOR),
        of_premium("projected_premium", "Projected premium", DOLLARS),
        *_losses_to_date(coverage, rows),
        of_parts("ultimate_losses", "Ultimate losses"),
        of_only_part("loss_trend_factor", "Loss trend"),
        of_only_part("loss_adjustment", "Adjustment"),
        of_only_part("load_factor", "Loads"),
        of_parts("projected_losses", "Projected losses"),
        Column(
            measure, coverage.measure.capitalize(), coverage.per_base, formula=f"[projected_losses]/[{coverage.base}]"
        ),
        Column("selected_weight", "Selected weight", PERCENT, is_optional=True),
        Column("weight", "Weight", PERCENT, formula=f"[{size}]/SUM([:{size}])"),
    ]
    summed = "earned_exposure", "earned_premium", "projected_premium", "ultimate_losses", "projected_losses", "weight"
    sums = {name: sum(row[name] for row in rows) for name in summed if all(row[name] is not None for row in rows)}
    return Table(
        coverage.title(f"{coverage.measure} method"),
        columns,
        rows,
        "experience",
        ("coverage", "year_ending"),
        total={"coverage": coverage.code, "label": "Total", measure: coverage.indication["experience_losses"], **sums},
        total_key=("coverage",),
        total_formulas={name: f"SUM([:{name}])" for name in sums} | {measure: f"SUMPRODUCT([:{measure}],[:weight])"},
    )


def _losses_to_date(coverage: Coverage, rows: Sequence[Row]) -> Iterator[Column]:
    """Where every ultimate is one chain ladder's, the page shows its two factors."""
    methods = {row["method"] for row in coverage.rows("rate_ultimate_weights") if row["weight"]}
    basis, _, technique = min(methods).partition("_")
    is_selected = any(row["is_selected"] for row in coverage.rows("rate_projected_losses"))
    if len(methods) > 1 or technique != "chain_ladder" or len(coverage.parts) > 1 or is_selected:
        return
    losses = indexed(coverage.rows("rate_losses", basis=basis), "year_ending")

    def column(name: str, heading: str, style: Style) -> Column:
        def found(row: Row) -> Row:
            return losses[row["year_ending"]]

        return Column(
            name, heading, style, lambda row: found(row)[name], source=lambda row: estimate(found(row), basis, name)
        )

    yield column("losses", f"{basis.capitalize()} losses", DOLLARS)
    yield column("factor_to_ultimate", "Factor to ultimate", FACTOR)


def _lines(coverage: Coverage, years: Sequence[Row]) -> Iterator[Line]:
    found, per_base = coverage.indication, coverage.per_base
    measure = coverage.assumptions["indication_method"]
    has_average, has_complement = found["average_premium"] is not None, found["complement_losses"] is not None

    def line(name: str, heading: str, style: Style, formula: str | None = None, **others: str | None) -> Line:
        return Line(name, heading, style, found[name], formula, others.get("source"), others.get("note") or "")

    def of_credibility(name: str) -> str:
        return line_of("credibility", [coverage.code], name)

    yield line(
        "experience_losses",
        f"Projected {coverage.measure}",
        per_base,
        source=figure("experience", coverage.code, measure),
        note=f"= [{measure}], weighted by [weight]",
    )
    yield line("credibility", "Credibility", PERCENT, source=of_credibility("credibility"))
    weighted = "[experience_losses]"
    if has_complement:
        yield line("complement_losses", "Complement", per_base, source=of_credibility("complement_losses"))
        weighted = blend("[credibility]", weighted, "[complement_losses]")
    weighted_heading = f"Credibility-weighted {coverage.measure}"
    yield line("weighted_losses", weighted_heading, per_base, weighted if has_complement else _if_credible(weighted))
    yield line("provisions", "Provisions", per_base, source=provisions(coverage))
    if has_average:
        yield line("average_premium", "Average premium at present rates", CENTS, _average_premium(years))
    yield _fixed_expense(coverage)
    yield line("variable_expense_ratio", "Variable expense", PERCENT, source=expense_total(coverage, "variable_ratio"))
    yield line(
        "profit_provision",
        "Profit and contingencies",
        PERCENT,
        source=coverage.chosen("profit_provision"),
        note="selected",
    )
    yield Line(
        "permissible",
        "Left for losses and fixed expense",
        PERCENT,
        coverage.assumptions["variable_permissible_ratio"],
        "1-[variable_expense_ratio]-[profit_provision]",
    )
    own, rate = (
        f"([{name}]+[provisions]+[fixed_expense])/[permissible]" for name in ("experience_losses", "weighted_losses")
    )
    if not coverage.is_loss_ratio:
        yield line("indicated_average_rate", "Indicated average rate", CENTS, rate)
        own, rate = f"{own}/[average_premium]", "[indicated_average_rate]/[average_premium]"
    if found["indicated_change"] is None:
        return
    yield line("experience_change", "Change on its own experience", CHANGE, f"{own}-1")
    yield line("indicated_change", "Indicated change", CHANGE, f"{rate}-1")
    if coverage.is_loss_ratio and has_average:
        yield line(
            "indicated_average_rate", "Indicated average rate", CENTS, "(1+[indicated_change])*[average_premium]"
        )
    chosen = coverage.chosen("selected_change")
    yield line("selected_change", "Selected change", CHANGE, given_or(chosen, "[indicated_change]"), source=chosen)


def _if_credible(losses: str) -> str:
    """With no complement to take the rest of the weight, a run would stop."""
    return f"IF([credibility]=1,{losses},NA())"


def _average_premium(years: Sequence[Row]) -> str:
    def cell(row: Row, name: str) -> str:
        return figure("experience", row["coverage"], row["year_ending"], name)

    names = "weight", "projected_premium", "earned_exposure"
    if all(row["weight"] for row in years):
        return "SUMPRODUCT({}*{}/{})".format(*(span([cell(years[0], name), cell(years[-1], name)]) for name in names))
    return "+".join("{}*{}/{}".format(*(cell(row, name) for name in names)) for row in years if row["weight"])


def _fixed_expense(coverage: Coverage) -> Line:
    total, chosen = expense_total(coverage, "fixed_ratio"), coverage.chosen("fixed_expense_per_exposure")
    ratio = called(total, "the fixed expense ratio") if total else "0"
    average = "NA()" if coverage.indication["average_premium"] is None else "[average_premium]"
    is_selected = coverage.assumptions["fixed_expense_per_exposure"] is not None
    if coverage.is_loss_ratio:
        formula = if_given(chosen, f"IF({chosen}=0,0,{chosen}/{average})", ratio)
    else:
        formula = given_or(chosen, f"IF({ratio}=0,0,{ratio}*{average})")
    return Line(
        "fixed_expense",
        "Fixed expense",
        coverage.per_base,
        coverage.indication["fixed_expense"],
        formula,
        chosen if is_selected else total,
    )
