"""Which level of each factor each row has, and the two things done with that: sums by level, and values by row.

Passes over the rows are nearly all of a fit's time. So neighbouring factors are crossed into blocks, each with one code
a row, and a pass costs one look-up a block. The rest is done on the blocks' small tables.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property, reduce
from itertools import combinations
from string import ascii_letters
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ..arrays import Floats

Codes = NDArray[np.integer[Any]]
# One array for each factor, with a value for each level.
ByLevel = list[Floats]

# A block's table, and the rows worked on at once, stay in the processor's cache.
_BLOCK_CELLS = 2**14
_PAIR_CELLS = 2**16
_CHUNK_ROWS = 2**15
_SAMPLE_ROWS = 2**14


def packed(sizes: Sequence[int], limit: int = _BLOCK_CELLS) -> list[list[int]]:
    """The factors in few groups, each of one factor or at most `limit` cells. The largest go first."""
    groups: list[list[int]] = []
    for factor in sorted(range(len(sizes)), key=lambda each: -sizes[each]):
        roomy = (group for group in groups if math.prod(sizes[each] for each in (*group, factor)) <= limit)
        if group := next(roomy, None):
            group.append(factor)
        else:
            groups.append([factor])
    return groups


@dataclass(frozen=True, eq=False)
class Block:
    factors: range
    shape: tuple[int, ...]
    codes: Codes

    def table(self, values: ByLevel, combine: np.ufunc) -> Floats:
        """Its factors' values combined, for each crossing of their levels."""
        return np.ravel(reduce(combine.outer, (values[factor] for factor in self.factors)))

    def margin(self, table: Floats, factor: int) -> Floats:
        others = tuple(axis for axis, other in enumerate(self.factors) if other != factor)
        margin: Floats = table.reshape(self.shape).sum(axis=others)
        return margin


@dataclass(frozen=True)
class Design:
    """`codes` numbers each factor's levels from 0, and `sizes` counts them. A level need not have a row."""

    codes: Sequence[Codes]
    sizes: Sequence[int]
    _sums: list[tuple[Floats, list[Floats]]] = field(default_factory=list, init=False, repr=False)

    def __len__(self) -> int:
        return len(self.codes[0])

    @cached_property
    def blocks(self) -> list[Block]:
        limit = min(_BLOCK_CELLS, len(self) // 8)
        blocks, first = [], 0
        for end in range(1, len(self.sizes) + 1):
            if end == len(self.sizes) or math.prod(self.sizes[first : end + 1]) > limit:
                factors = range(first, end)
                blocks.append(Block(factors, tuple(self.sizes[first:end]), self.crossed(factors)))
                first = end
        return blocks

    def crossed(self, factors: Sequence[int]) -> Codes:
        """One code for each combination of these factors' levels."""
        if len(factors) == 1:
            return self.codes[factors[0]]
        size = math.prod(self.sizes[factor] for factor in factors)
        codes = self.codes[factors[0]].astype(np.min_scalar_type(size if size < 2**16 else -size - 1))
        for factor in factors[1:]:
            codes *= int(self.sizes[factor])
            np.add(codes, self.codes[factor], out=codes, dtype=codes.dtype, casting="unsafe")
        return codes

    def block_sums(self, block: Block, amounts: Floats, factors: ByLevel | None = None) -> Floats:
        """The amounts summed into a block's table; with `factors`, each times its factors from the other blocks."""
        others = [(b.table(factors, np.multiply), b.codes) for b in self.blocks if b is not block] if factors else []
        others = [(table, codes) for table, codes in others if (table != 1).any()]
        if not others and (tables := self._remembered(amounts)) and block in self.blocks:
            return tables[self.blocks.index(block)]
        sums = np.zeros(math.prod(block.shape))
        for rows in self._chunks():
            terms = amounts[rows]
            for table, codes in others:
                terms = terms * table.take(codes[rows].astype(np.intp), mode="wrap")
            np.add.at(sums, block.codes[rows].astype(np.intp), terms)
        return sums

    def level_sums(self, amounts: Floats, factors: ByLevel | None = None) -> ByLevel:
        """With `factors`, each amount is first multiplied by those of its levels."""
        tables = (not factors and self._remembered(amounts)) or self._tables(amounts, factors)
        pairs = zip(self.blocks, tables, strict=True)
        return [block.margin(table, factor) for block, table in pairs for factor in block.factors]

    def remember(self, amounts: Floats) -> None:
        """Sum these amounts once for all who ask. They must not change."""
        self._sums.append((amounts, self._tables(amounts)))

    def _remembered(self, amounts: Floats) -> list[Floats]:
        return next((tables for known, tables in self._sums if known is amounts), [])

    def _tables(self, amounts: Floats, factors: ByLevel | None = None) -> list[Floats]:
        """Every block's, in one pass."""
        products = [block.table(factors, np.multiply) for block in self.blocks] if factors else []
        sums = [np.zeros(math.prod(block.shape)) for block in self.blocks]
        for rows in self._chunks():
            codes, terms = [block.codes[rows].astype(np.intp) for block in self.blocks], amounts[rows]
            for table, cells in zip(products, codes, strict=False):
                terms = terms * table.take(cells, mode="wrap")
            for table, cells in zip(sums, codes, strict=True):
                np.add.at(table, cells, terms)
        return sums

    def two_way_sums(self, amounts: Floats) -> Iterator[tuple[int, int, Floats]]:
        """Each pair of factors, with the amounts by the levels of both. A pair may come more than once.

        Small factors are packed into groups, and one table for each pair of groups serves all their pairs of factors.
        """
        groups = packed(self.sizes, math.isqrt(min(_PAIR_CELLS, len(self) // 8)))
        shapes = [[self.sizes[factor] for factor in group] for group in groups]
        by_group = Design([self.crossed(group) for group in groups], list(map(math.prod, shapes)))
        for pair in combinations(range(len(groups)), min(2, len(groups))):
            factors = [factor for group in pair for factor in groups[group]]
            block = Block(range(0), tuple(self.sizes[factor] for factor in factors), by_group.crossed(pair))
            table = self.block_sums(block, amounts).reshape(block.shape)
            for (i, first), (j, second) in combinations(enumerate(factors), 2):
                yield (
                    first,
                    second,
                    np.einsum(f"{ascii_letters[: table.ndim]}->{ascii_letters[i]}{ascii_letters[j]}", table),
                )

    def by_row(self, values: ByLevel, combine: np.ufunc) -> Floats:
        """The sum or the product of the values of each row's levels."""
        tables = [(block.table(values, combine), block.codes) for block in self.blocks]
        result = np.empty(len(self))
        for rows in self._chunks():
            looked_up = (table.take(codes[rows].astype(np.intp), mode="wrap") for table, codes in tables)
            result[rows] = reduce(combine, looked_up)
        return result

    def subset(self, rows: NDArray[Any]) -> "Design":
        return Design([codes[rows] for codes in self.codes], self.sizes)

    def sample(self) -> NDArray[np.intp]:
        """The same few rows each time, from all over."""
        return np.sort(np.random.default_rng(0).choice(len(self), min(_SAMPLE_ROWS, len(self)), replace=False))

    def summed(self, *amounts: Floats) -> tuple["Design", Sequence[Floats]]:
        """One row for each cell, if a sample shows enough repeats for that to pay; or else the rows as they are."""
        cell_count = math.prod(self.sizes)
        if len(self) <= _SAMPLE_ROWS or cell_count > 2**62:
            return self, amounts
        factors = range(len(self.sizes))
        if (
            cell_count > len(self) / 4
            and len(pd.unique(self.subset(self.sample()).crossed(factors))) > _SAMPLE_ROWS / 2
        ):
            return self, amounts
        cell_of_row, cells = pd.factorize(self.crossed(factors))
        codes: list[Codes] = []
        for size in reversed(self.sizes):
            cells, levels = np.divmod(cells, size)
            codes.insert(0, levels)
        return Design(codes, self.sizes), [np.bincount(cell_of_row, each).astype(np.float64) for each in amounts]

    def _chunks(self) -> Iterator[slice]:
        return (slice(start, start + _CHUNK_ROWS) for start in range(0, len(self), _CHUNK_ROWS))
