"""The loss cost multiplier, laid out as the NAIC's filing form has it (method, step 6)."""

from collections.abc import Iterator, Sequence

from losscost._exhibits.document import Exhibit
from losscost._exhibits.forms import Line, form
from losscost._exhibits.formulas import EMPTY, figure, given_or, if_given
from losscost._exhibits.styles import CENTS, FACTOR, PERCENT

from ..codes import in_words
from .coverages import Coverage, for_each, indicated
from .indication import of_indication


def exhibit(coverages: Sequence[Coverage]) -> Exhibit:
    return for_each(
        "Loss cost multiplier",
        "What turns a bureau's loss costs into this insurer's rates.",
        indicated(coverages),
        lambda coverage: [form(coverage.title(), "multiplier", [coverage.code], _lines(coverage))],
    )


def _lines(coverage: Coverage) -> Iterator[Line]:
    found = coverage.indication
    permissible = found["permissible_loss_ratio"]
    yield coverage.line("loss_cost_modification", "Loss cost modification factor", FACTOR)
    for number, row in enumerate(coverage.rows("rate_expenses", "category")):
        source = figure("expenses", coverage.code, row["category"], "variable_ratio")
        yield Line(
            f"expense_{number}", f"{in_words(row['category'])}, variable", PERCENT, row["variable_ratio"], source=source
        )
    for name, heading in (
        ("variable_expense_ratio", "All variable expense"),
        ("profit_provision", "Profit and contingencies"),
    ):
        yield Line(name, heading, PERCENT, found[name], source=of_indication(coverage, name))
    variable = coverage.assumptions["variable_permissible_ratio"]
    if permissible is None:
        yield from _variant(coverage, "; without premium, fixed expense has no ratio")
        return
    fixed = formula = of_indication(coverage, "fixed_expense")
    if not coverage.is_loss_ratio and found["average_premium"] is not None:
        formula = f"{fixed}/{of_indication(coverage, 'average_premium')}"
    yield Line("fixed", "Fixed expense, as a ratio to premium", PERCENT, variable - permissible, formula, fixed)
    yield Line(
        "total",
        "Total expense and profit",
        PERCENT,
        1 - permissible,
        "[variable_expense_ratio]+[profit_provision]+[fixed]",
    )
    yield Line("expected", "Expected loss ratio", PERCENT, permissible, "1-[total]")
    yield Line(
        "multiplier",
        "Loss cost multiplier",
        FACTOR,
        found["loss_cost_multiplier"],
        f"IF([expected]>0,[loss_cost_modification]/[expected],{EMPTY})",
    )
    if found["variable_multiplier"] is None:
        return
    yield from _variant(coverage)
    chosen, average = coverage.chosen("average_loss_cost"), coverage.assumptions["average_loss_cost"]
    note = "select average_loss_cost for the constant" * (average is None)
    yield Line("average", "Average loss cost of a policy", CENTS, average, given_or(chosen), chosen, note)
    yield Line(
        "constant",
        "Expense constant",
        CENTS,
        found["expense_constant"],
        if_given("[average]", f"IF([expected]>0,[average]*(1/[expected]-1/[variable]),{EMPTY})"),
    )


def _variant(coverage: Coverage, note: str = "") -> Iterator[Line]:
    """The multiplier that leaves fixed expense to a constant."""
    variable = coverage.assumptions["variable_permissible_ratio"]
    yield Line(
        "variable", "Variable expected loss ratio", PERCENT, variable, "1-[variable_expense_ratio]-[profit_provision]"
    )
    yield Line(
        "variable_multiplier",
        "Multiplier, with an expense constant",
        FACTOR,
        coverage.indication["variable_multiplier"],
        "[loss_cost_modification]/[variable]",
        note=note,
    )
