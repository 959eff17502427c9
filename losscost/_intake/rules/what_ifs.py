"""Lays a what-if over the selections. Wherever one of its rows applies, no row of theirs does."""

from collections.abc import Sequence
from dataclasses import replace

from losscost._engine.selections import Address

from .look_ups import Choice, Chosen, covers


def laid_over(base: Sequence[Choice], tried: Sequence[Choice]) -> list[Choice]:
    """Give the rows in force. A row of the what-if with no value only takes away those that it covers."""
    kept = [each for each in base if not any(beats(row, each) for row in tried)]
    valued = [row for row in tried if row.value is not None]
    kept = [each for each in kept if not any(_strands(row, each, [*kept, *valued]) for row in valued)]
    # A row for one part of every coverage meets a row for all parts of one coverage, and neither covers the other.
    met = {
        (row.name, address)
        for row in valued
        for each in kept
        if each.name == row.name
        and not row.declared.is_of_one_scope
        and (address := _meeting(row.address, each.address))
    } - {(row.name, row.address) for row in valued}
    own = Chosen(valued) if met else None
    narrowed = [replace(row, address=at) for name, at in sorted(met) if own and (row := own.row(name, at))]
    return [*kept, *valued, *narrowed]


def beats(tried: Choice, base: Choice) -> bool:
    """Tell whether a row of a what-if takes the place of a row of the selections."""
    if tried.name == base.name and covers(tried.address, base.address):
        return True
    own, other = (*tried.address[:2], ""), (*base.address[:2], "")
    if tried.value is None or not covers(own, other):
        return False
    is_same_list = tried.declared is base.declared and (tried.name == base.name or tried.declared.name.endswith("_N"))
    # In its own scope, a what-if may change some weights and keep the rest.
    return base.name in tried.declared.stands_for or (tried.declared.is_of_one_scope and is_same_list and own != other)


def _strands(tried: Choice, base: Choice, rows: Sequence[Choice]) -> bool:
    """Tell whether a row is half of a pair, and has lost to the what-if the rows that completed it."""
    pair = tried.declared.strands
    if base.name not in pair or not covers(tried.address, base.address):
        return False
    return not any(row.name in pair and row.name != base.name and _meeting(row.address, base.address) for row in rows)


def _meeting(first: Address, second: Address) -> Address | None:
    outer, inner, key = (one or other for one, other in zip(first, second, strict=True))
    both = outer, inner, key
    return both if covers(first, both) and covers(second, both) else None
