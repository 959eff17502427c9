"""Tests a review's tables as they are made, and keeps the outcome of each rule."""

from collections.abc import Callable, Sequence
from functools import partial

from losscost._base.errors import ReviewError
from losscost._base.finding import Finding
from losscost._engine.evaluator import Evaluator, Made
from losscost._engine.project import models
from losscost.expectations import outcomes, plain_tests, rules, suites

# The outcomes of a table's rules, by the table and the suite.
Outcomes = dict[tuple[str, str], list[outcomes.Outcome]]


class Checks:
    def __init__(self, evaluator: Evaluator, tables: Sequence[str]) -> None:
        self._evaluator, self._connection, self._ledger = evaluator, evaluator.connection, evaluator.ledger
        self._models = [table for table in tables if table in models()]
        self._so_far: Outcomes = {}

    def test(self, made: Made, tester: outcomes.Tester | None = None) -> Outcomes:
        """Give the outcomes of the key tests of tables that were made, and if those all hold, of their suites.

        A check is tested again only if a table that it names has changed, or if another `tester` is given.
        """
        keyed = (table for table in made.tables if table in models() and models()[table].key)
        found: Outcomes = {(table, rules.KEYS): [self._key_outcome(table, made.tables[table])] for table in keyed}
        for table in () if any(made.tables.values()) else made.tables:
            for suite, checks in suites.checks_of(table).items():
                wanted = (check for check in checks if self._applies(check.applies))
                found[table, suite] = [outcome for check in wanted for outcome in self._outcomes(check, tester)]
        self._so_far |= found
        return found

    def refuse_blockers(self) -> None:
        if messages := [each.message for found in self._so_far.values() for each in found if each.blocks]:
            raise ReviewError("\n".join(messages))

    @property
    def findings(self) -> list[Finding]:
        return [each for found in self._so_far.values() for outcome in found for each in outcome.findings]

    @property
    def rows(self) -> list[tuple[object, ...]]:
        """Give the rows of `run_checks`."""
        flat = ((suite, outcome) for (_, suite), found in self._so_far.items() for outcome in found)
        return [(suite, o.table, o.rule.says, o.rule.blocking, o.passed, len(o.offenders)) for suite, o in flat]

    def _applies(self, condition: str) -> bool:
        sql = f"select 1 from raw.review where {condition}"
        return self._ledger.answer(self._connection, sql, sql, lambda: bool(self._connection.execute(sql).fetchall()))

    def _key_outcome(self, model: str, bad_keys: int) -> outcomes.Outcome:
        rule = rules.has_key(models()[model].key)
        if not bad_keys:
            return outcomes.Outcome(model, rule, passed=True)
        return outcomes.Outcome(
            model, rule, False, self._connection.sql(self._evaluator.key_test(model)).order("all").df()
        )

    def _outcomes(self, check: rules.Check, tester: outcomes.Tester | None) -> list[outcomes.Outcome]:
        test = partial(outcomes.outcomes_of, self._connection, check, tester or plain_tests.find_failures)
        if callable(check.query):
            return self._of_every_model(check.query, check, test)
        if tester:
            self._ledger.forget_answer(id(check))
        return self._ledger.answer(self._connection, id(check), check.sql, partial(test, check.sql))

    def _of_every_model(
        self, query: rules.OfModels, check: rules.Check, test: Callable[[str], list[outcomes.Outcome]]
    ) -> list[outcomes.Outcome]:
        """Test the models that have not passed this check since they were made."""
        untested = [table for table in self._models if id(check) not in self._ledger.facts(table)]
        found = test(query(self._connection, untested))
        for table in untested if all(each.passed for each in found) else ():
            self._ledger.facts(table)[id(check)] = True
        return found
