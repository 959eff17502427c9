"""Draws a graph from top to bottom, at a size that can be read: it scrolls, and never shrinks."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from graphlib import TopologicalSorter
from itertools import accumulate, pairwise
from statistics import fmean
from typing import NamedTuple

from .pages import render_page

_MOST_IN_A_ROW = 5
_WIDTH, _ROW, _BOX_HEIGHT, _LETTER, _GAP = 1180, 60, 26, 6.9, 16

# A table in its own row, or the lines from it as they pass a lower one.
Spot = tuple[str, int]


class Node(NamedTuple):
    sort: str
    meaning: str
    parents: Sequence[str]


def render_lineage(title: str, nodes: Mapping[str, Node], links: Mapping[str, str]) -> str:
    """Each table links to its page in the UI. `links` are the other pages on offer, by their words."""
    row_of = _rows(nodes)
    routes = {
        (parent, name): [*((parent, row) for row in range(row_of[parent], row_of[name])), (name, row_of[name])]
        for name, node in nodes.items()
        for parent in node.parents
    }
    across = _places(row_of, list(routes.values()))
    return render_page(
        "lineage.html",
        title=title,
        nodes=nodes,
        links=links,
        places={name: (across[name, row], _ROW * row) for name, row in row_of.items()},
        paths={ends: _path([(across[spot], _ROW * spot[1]) for spot in route]) for ends, route in routes.items()},
        numbers={name: number for number, name in enumerate(nodes)},
        size=(_WIDTH, _ROW * (max(row_of.values()) + 1)),
        box=lambda name: (_width(name), _BOX_HEIGHT),
    )


def _rows(nodes: Mapping[str, Node]) -> dict[str, int]:
    """A step goes to the first row with room below all that it reads, and an input just above its first reader."""
    row_of: dict[str, int] = {}

    def has_room(row: int) -> bool:
        return sum(each == row for each in row_of.values()) < _MOST_IN_A_ROW

    order = list(TopologicalSorter({name: node.parents for name, node in nodes.items()}).static_order())
    for name in (name for name in order if nodes[name].parents):
        row = max(row_of.get(parent, 0) for parent in nodes[name].parents) + 1
        row_of[name] = next(each for each in range(row, row + len(nodes)) if has_room(each))
    for name in (name for name in order if not nodes[name].parents):
        row = min(row_of[reader] for reader, node in nodes.items() if name in node.parents) - 1
        row_of[name] = next(each for each in range(row, row - len(nodes), -1) if has_room(each))
    return {name: row - min(row_of.values()) for name, row in row_of.items()}


def _width(name: str) -> int:
    return round(_LETTER * len(name.rpartition(".")[2])) + 20


def _places(row_of: Mapping[str, int], routes: Sequence[Sequence[Spot]]) -> dict[Spot, int]:
    """Sweep by sweep, each spot moves toward its neighbours. Lines have spots too, so none passes behind a table."""
    beside: dict[Spot, list[Spot]] = defaultdict(list)
    for upper, lower in dict.fromkeys(pair for route in routes for pair in pairwise(route)):
        beside[upper].append(lower)
        beside[lower].append(upper)
    rows = [[spot for spot in beside if spot[1] == row] for row in sorted(set(row_of.values()))]
    widths = {spot: _GAP + _width(spot[0]) * (row_of[spot[0]] == spot[1]) for spot in beside}
    across = dict.fromkeys(beside, _WIDTH / 2)
    for side in (-1, 1) * 12 + (0,) * 4:
        for row in rows[:: -side or 1]:
            wanted = {
                spot: fmean([across[each] for each in beside[spot] if side in (0, each[1] - spot[1])] or [across[spot]])
                for spot in row
            }
            row.sort(key=wanted.__getitem__)
            across |= zip(row, _packed([*map(wanted.__getitem__, row)], [*map(widths.__getitem__, row)]), strict=True)
    return {spot: round(x) for spot, x in across.items()}


def _packed(wanted: Sequence[float], widths: Sequence[int]) -> list[float]:
    """The nearest middles at which none overlaps. Those that would are moved as one block."""
    offsets = [end - width / 2 for end, width in zip(accumulate(widths), widths, strict=True)]
    blocks: list[list[float]] = []
    for x, offset in zip(wanted, offsets, strict=True):
        blocks.append([x - offset])
        while blocks[1:] and fmean(blocks[-2]) > fmean(blocks[-1]):
            blocks[-2:] = [blocks[-2] + blocks[-1]]
    starts = (max(0.0, min(fmean(block), _WIDTH - sum(widths))) for block in blocks for _ in block)
    return [start + offset for start, offset in zip(starts, offsets, strict=True)]


def _path(points: Sequence[tuple[int, int]]) -> str:
    bend = (_ROW - _BOX_HEIGHT) // 2
    curves = (
        f"V{y0 + _BOX_HEIGHT}C{x0} {y1 - bend} {x1} {y1 - bend} {x1} {y1}" for (x0, y0), (x1, y1) in pairwise(points)
    )
    return f"M{points[0][0]} {points[0][1]}{''.join(curves)}"
