"""What the steps of one review will look its selections up by, and what they will find."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date
from itertools import product

from losscost._engine.selections import Address, InForce

from ..declarations.records import cover_of
from ..declarations.selections import Scope, Selection
from ..declarations.tables import Table
from ..review import Cells, Review

# Each selection's name, with the addresses at which it must have a value.
Needs = Iterator[tuple[str, set[Address]]]


@dataclass
class LookUps:
    """`ages` holds each triangle's youngest and oldest age, where they are a year apart. For any other, `listed_ages`
    holds those that a scope can ask for. No selection is always needed at an `optional` address.
    """

    by_scope: dict[Scope, set[Address]]
    ages: dict[Address, tuple[int, int]] = field(default_factory=dict)
    optional: set[Address] = field(default_factory=set)
    listed_ages: dict[Scope, dict[Address, set[int]]] = field(default_factory=dict)
    _by_row: dict[Scope, dict[tuple[str, ...], list[Address]]] = field(default_factory=dict, init=False)

    def reached(self, scope: Scope, row: Address) -> list[Address]:
        """The addresses that a row of the selections covers."""
        if scope not in self._by_row:
            by_row = self._by_row[scope] = {}
            for address in self.by_scope[scope]:
                for covering in product(*({code, ""} for code in address)):
                    by_row.setdefault(covering, []).append(address)
        return self._by_row[scope].get(row, [])


@dataclass(frozen=True)
class Choice:
    """A row of the selections. `place` names its file and row, and `cells` are as they were read."""

    declared: Selection
    name: str
    address: Address
    value: float | None
    row_id: int
    place: str
    is_what_if: bool
    cells: Cells = field(compare=False)

    @property
    def label(self) -> str:
        return self.name + for_whom(self.address)

    @property
    def number(self) -> int:
        return int(self.name.removeprefix(self.declared.stem)[1:] or 0)


@dataclass(frozen=True)
class WrongAddress:
    column: str
    why: str


# Gives a row's address as the models spell it, or says why no step could look it up.
AddressReader = Callable[[Choice], Address | WrongAddress]


class Chosen:
    """The selections in force."""

    def __init__(self, choices: Iterable[Choice]) -> None:
        self.choices = list(choices)
        self._in_force = InForce({(each.name, each.address): each for each in self.choices})

    def row(self, name: str, asked: Address) -> Choice | None:
        return self._in_force.find(name, asked)

    def value(self, name: str, asked: Address) -> float | None:
        row = self.row(name, asked)
        return row.value if row else None


def covers(row: Address, asked: Address) -> bool:
    return all(code in ("", wanted) for code, wanted in zip(row, asked, strict=True))


def for_whom(address: Address) -> str:
    codes = [code for code in address if code]
    return f" for {', '.join(codes)}" if codes else ""


def ages_of_records(review: Review, extracts: Sequence[Table]) -> tuple[int, int]:
    """The oldest age depends on the quarter, so this is the most that it could be."""
    [(start,)] = review.remembered("premiums", f"select min(start_date) from {cover_of(extracts)}")
    first = review.settings.history_start_date or start or date.today()
    return 12 + review.settings.reporting_lag_months, 12 * (date.today().year - first.year + 1)


def development_needs(asked: LookUps) -> Needs:
    developing = {address for address, (youngest, oldest) in asked.ages.items() if youngest < oldest}
    yield "link_ratio_years", developing
    yield "link_ratios_trimmed", developing
