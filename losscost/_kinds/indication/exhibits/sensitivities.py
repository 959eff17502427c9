"""What the indication rests on (method, step 7)."""

from collections.abc import Iterator, Sequence

from losscost._exhibits import charts
from losscost._exhibits.document import Chart, Column, Exhibit, Row, Table
from losscost._exhibits.styles import CENTS, CHANGE

from ..codes import METHODS
from .coverages import Block, Coverage, for_each, indicated

_WORDS = {
    **{
        f"{of}_trend_{way}": f"{of.capitalize()} trend {way} a point"
        for of in ("loss", "premium")
        for way in ("up", "down")
    },
    **{method: f"{words} alone" for method, words in METHODS.items()},
}


def exhibit(coverages: Sequence[Coverage]) -> Exhibit:
    return for_each(
        "Sensitivities",
        "The indication with one thing changed: past and projected trend by a point, or all weight on one method.",
        indicated(coverages),
        _blocks,
    )


def ranked(coverage: Coverage) -> list[Row]:
    """The largest move first. Without a change to compare, a move is a share of the indicated rate."""
    own = coverage.indication

    def move(row: Row) -> float | None:
        if None not in (row["indicated_change"], own["indicated_change"]):
            return float(row["indicated_change"] - own["indicated_change"])
        is_known = row["indicated_average_rate"] is not None and own["indicated_average_rate"]
        return row["indicated_average_rate"] / own["indicated_average_rate"] - 1 if is_known else None

    rows = [
        row | {"words": _WORDS[row["sensitivity"]], "move": move(row)}
        for row in coverage.rows("rate_sensitivities", "sensitivity")
    ]
    if own["on_level_premium"] is None:
        rows = [row for row in rows if "premium" not in row["sensitivity"]]
    return sorted((row for row in rows if row["move"] is not None), key=lambda row: -abs(row["move"]))


def chart(coverage: Coverage) -> Chart | None:
    rows = ranked(coverage)
    unit = "Move in the indicated " + ("rate" if coverage.indication["indicated_change"] is None else "change")
    moves = {"Move": [row["move"] for row in rows]}
    return charts.change_bars(
        coverage.title("what the indication rests on"), unit, [row["words"] for row in rows], moves
    )


def _blocks(coverage: Coverage) -> Iterator[Block]:
    yield chart(coverage)
    columns = [
        Column("words", "With"),
        Column("indicated_change", "Indicated change", CHANGE, is_fixed=True, is_optional=True),
        Column("indicated_average_rate", "Indicated rate", CENTS, is_fixed=True, is_optional=True),
        Column("move", "Move", CHANGE, is_fixed=True),
    ]
    yield Table(coverage.title(), columns, ranked(coverage))
