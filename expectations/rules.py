"""The words in which the suites are written. Each rule is a sentence, and the expectations that test it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from losscost._base.database import Connection
from losscost._base.finding import CAUTION, STOP

RECORDS = "form = 'records'"
# In place of a table, for a check that reads tables of which none is downstream of the rest.
LAST = "warehouse"

# The suite of the models' key tests.
KEYS = "keys"

# Gives the query of a check that is about every model, for some of the models.
OfModels = Callable[[Connection, Sequence[str]], str]
Query = str | OfModels

# Room for the noise of float sums, as a share of the figure.
FLOAT_ERROR = 1e-9


@dataclass(frozen=True)
class Rule:
    """`expectations` holds each one's type and arguments. A rule with the name of a `warning` does not block."""

    says: str
    expectations: Sequence[tuple[str, dict[str, Any]]]
    warning: str = ""

    @property
    def blocking(self) -> bool:
        return not self.warning


@dataclass(frozen=True)
class Check:
    """Rules about a table, or about a query that profiles it.

    A query may read the tables of that table's stage and of earlier ones. Its text, date and integer columns name a
    row in messages. `applies` is a condition on `raw.review`.
    """

    table: str
    rules: Sequence[Rule]
    query: Query | None = None
    applies: str = "true"

    @property
    def sql(self) -> str:
        return self.query if isinstance(self.query, str) else f"from {self.table}"


def of_kind(name: str) -> str:
    """Give a condition for `applies` that is true of one kind of review."""
    return f"kind = '{name}'"


def not_empty() -> Rule:
    return Rule("The table has rows.", [("expect_table_row_count_to_be_between", {"min_value": 1})])


def has_key(columns: Sequence[str]) -> Rule:
    """State the rule of a model's key, which the dbt test `unique_key` tests."""
    return Rule(f"There is one row for each {', '.join(columns)}, and none of them is null.", [])


def unique(*columns: str) -> Rule:
    says = f"There is one row for each {', '.join(columns)}."
    if len(columns) == 1:
        return Rule(says, [("expect_column_values_to_be_unique", {"column": columns[0]})])
    return Rule(says, [("expect_compound_columns_to_be_unique", {"column_list": list(columns)})])


def filled(says: str, *columns: str) -> Rule:
    return Rule(says, [("expect_column_values_to_not_be_null", {"column": column}) for column in columns])


def between(
    says: str, column: str, low: float | None, high: float | None, *, strict: bool = False, nullable: bool = False
) -> Rule:
    """A null is out of range unless `nullable`: on its own, Great Expectations passes a column of nulls."""
    bounds = {"column": column, "min_value": low, "max_value": high, "strict_min": strict}
    in_range = [("expect_column_values_to_be_between", bounds)]
    return Rule(says, in_range if nullable else [*filled(says, column).expectations, *in_range])


def positive(says: str, column: str) -> Rule:
    return between(says, column, 0, None, strict=True)


def credibility(column: str = "credibility", *, nullable: bool = False) -> Rule:
    return between("Credibility is between 0 and 1.", column, 0, 1, nullable=nullable)


def zero(says: str, column: str, tolerance: float = FLOAT_ERROR) -> Rule:
    return between(says, column, -tolerance, tolerance)


def control_total(
    table: str, says: str, keys: str, source: str, result: str, tolerance: float = FLOAT_ERROR, applies: str = "true"
) -> Check:
    """The `amount` of two queries has the same total for each of the keys, to within a share of it."""
    query = f"""
        select {keys}, coalesce(expected, 0) as expected, coalesce(found, 0) as found,
            (coalesce(found, 0) - coalesce(expected, 0)) / greatest(abs(expected), 1) as relative_difference
        from (select {keys}, sum(amount)::double as expected from ({source}) group by all)
        full join (select {keys}, sum(amount)::double as found from ({result}) group by all) using ({keys})
    """
    return Check(table, [zero(says, "relative_difference", tolerance)], query, applies)


NO_ROWS = [("expect_table_row_count_to_equal", {"value": 0})]


def no_rows(table: str, says: str, query: Query, *, applies: str = "true") -> Check:
    """The query finds the rows that break the rule."""
    return Check(table, [Rule(says, NO_ROWS)], query, applies)


def warning(name: str, table: str, says: str, query: str, applies: str = "true") -> Check:
    """Declare a rule about figures. Its query gives the rows that it finds, so `losscost check` needs only that.

    A row's `whose` is its subject, and else its line, coverage and part are. It may give its own `finding_level`, the
    `size` of the money that it is about, and a `detail` in words. Its other columns are shown by their names.
    """
    return Check(table, [Rule(says, NO_ROWS, name)], query, applies)


def stop_if(condition: str, otherwise: str = CAUTION) -> str:
    """Give the column `finding_level` of a warning's query."""
    return f"if({condition}, '{STOP}', '{otherwise}') as finding_level"
