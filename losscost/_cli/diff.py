"""`losscost diff`: what moved between two stored runs of a review, and why."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from losscost._base.calendar import parse_quarter
from losscost._base.database import Connection
from losscost._base.errors import ReviewError
from losscost._base.paths import BASE_SCENARIO, Home, RunKey
from losscost._base.wording import change, columns
from losscost._bridge.steps import CURRENT_FACTORS, EXPENSE, INDICATION, MIX, OVERALL, Subject
from losscost._bridge.walk import Bridge, Row, bridges_between
from losscost._kernels.rounding import round_half_away
from losscost._kinds import kind_of
from losscost._runs.reviews import review_folder
from losscost._warehouse.read import belongs_to, open_warehouse, run_rows, stored_runs

MOVES_SHOWN = 5
_MOST_BRIDGED = 30
_SHOWN_IF_MOVED = (EXPENSE, CURRENT_FACTORS, MIX)
_SETTINGS = (
    *("state", "rounding", "evaluation_date", "effective_date", "prior_effective_date"),
    *("benchmark_states", "bodily_injury_benchmark_states"),
)
_SELECTION_KEYS = ("name", "line", "coverage", "part", "key")

Table = Sequence[Sequence[str]]


def run_diff(home: Home, review: str, from_text: str, to_text: str) -> None:
    with open_warehouse(home) as warehouse:
        before, after = choose_runs(_stored(warehouse, review), from_text, to_text)
        kind = kind_of(warehouse, before, after).bridging().between(warehouse, before, after)
        walks = bridges_between(kind, warehouse, before, after)
        indicated, adopted = walks[:1], walks[1:]
        names = {**kind.names(warehouse, before), **kind.names(warehouse, after)}

        print(f"{before.review}: from {_name(before)} to {_name(after)}\n")
        if kind.note:
            print(kind.note)
        for each in (*indicated, *adopted):
            print(f"Overall {each.measure} change: {change(each.overall.start)} to {change(each.overall.end)}")
        for each in indicated:
            _print_table("Largest moves in the indicated change", _largest_moves(each, names))
        _print_table(
            "Largest moves in the manual", _manual_moves(kind.manual(warehouse, before), kind.manual(warehouse, after))
        )
        if moved := _moved(kind.consequences(warehouse, before), kind.consequences(warehouse, after)):
            _print_table("Base rates and policies", [("", "From", "To"), *moved])
        _print_list("Selections that differ", _selections(warehouse, before, after))
        if before.quarter == after.quarter and (settings := _settings(warehouse, before, after)):
            _print_list("Settings that differ", settings)
        _print_list("Input files that differ", _files(warehouse, before, after))
        for each in (*indicated, *(_as_printed(walk, *indicated) for walk in adopted)):
            _print_table(f"Bridge of the {each.measure} change, in the order of its steps", _bridge_table(each, names))


def what_moved(runs: Connection, before: RunKey, after: RunKey) -> str:
    """In short, for a round of `--watch`: what differs, and the bridge of the changes that moved."""
    lines = [line for line in _selections(runs, before, after) if not line.startswith(" ")]
    lines += _settings(runs, before, after)
    files = _files(runs, before, after)
    text = f"Since the last round, {'; '.join(files) or 'no file differs'}." + "".join(f"\n  {line}" for line in lines)
    kind = kind_of(runs, before, after).bridging().between(runs, before, after)
    names = {**kind.names(runs, before), **kind.names(runs, after)}
    walks = bridges_between(kind, runs, before, after)
    for walk in (*walks[:1], *(_as_printed(each, walks[0]) for each in walks[1:])):
        moved = [row for row in walk.rows[:-1] if _has_moved(row, walk.steps)]
        # The change adopted has more to say only where it did not just follow the indication.
        steps = walk.steps if walk is walks[0] else walk.steps[1:]
        if any(_has_moved(row, steps) for row in walk.rows):
            table = _bridge_table(replace(walk, rows=(*moved, walk.overall)), names)
            text += f"\nWhat moved the {walk.measure} change\n{columns(table)}"
        elif walk is walks[0]:
            text += f"\nNo {walk.measure} change moved."
    return text


def _has_moved(row: Row, steps: Sequence[str]) -> bool:
    """Steps too small to print may still carry the change past a half."""
    is_whole = len(steps) == len(row.moves)
    return any(_shown(row.moves[step]) for step in steps) or (is_whole and _shown(row.start) != _shown(row.end))


def _stored(warehouse: Connection, review: str) -> list[RunKey]:
    runs = stored_runs(warehouse, review) or stored_runs(warehouse, review_folder(Path(review)).name)
    if not runs:
        known = [name for (name,) in warehouse.sql("select distinct review from main.runs order by all").fetchall()]
        raise ReviewError(f"The warehouse has no run of {review}. It has these reviews: {', '.join(known) or 'none'}.")
    return runs


def choose_runs(stored: Sequence[RunKey], from_text: str, to_text: str) -> tuple[RunKey, RunKey]:
    """A quarter alone means its base. A scenario alone means the other side's quarter if it can, or else its newest."""
    first, last = _matches(stored, from_text), _matches(stored, to_text)
    in_one_quarter = [(a, b) for a in first for b in last if a.quarter == b.quarter and a != b]
    return max(in_one_quarter, default=(max(first), max(last)))


def _matches(stored: Sequence[RunKey], text: str) -> list[RunKey]:
    first, _, scenario = text.partition("/")
    in_quarter = RunKey(stored[0].review, parse_quarter(first) or "", scenario or BASE_SCENARIO)
    found = [in_quarter] if in_quarter in stored else [key for key in stored if key.scenario == text]
    if not found:
        scenarios: dict[str, list[str]] = {}
        for key in stored:
            scenarios.setdefault(key.quarter, []).append(key.scenario)
        raise ReviewError(
            f"{stored[0].review} has no stored run for {text!r}. Give a quarter, a scenario, or both as "
            f"{stored[-1].quarter}/{stored[-1].scenario}. These are stored:"
            + "".join(f"\n  {quarter}: {', '.join(names)}" for quarter, names in scenarios.items())
        )
    return found


def _name(key: RunKey) -> str:
    return f"{key.quarter} ({key.scenario})"


def _subject(row: Row, names: Mapping[Subject, str]) -> str:
    return "Overall" if (row.line, row.coverage) == OVERALL else names[row.line, row.coverage]


def _shown(fraction: float) -> float:
    return float(round_half_away(fraction, 3))


def _ends(row: Row) -> tuple[str, str]:
    return "new" if row.is_new else change(row.start), "dropped" if row.is_dropped else change(row.end)


def _largest_moves(indicated: Bridge, names: Mapping[Subject, str]) -> Table:
    moves = [(_shown(row.end) - _shown(row.start), row) for row in indicated.rows[:-1]]
    largest = sorted(moves, key=lambda move: -abs(_shown(move[0])))[:MOVES_SHOWN]
    return [("", "From", "To", "Move")] + [
        (_subject(row, names), *_ends(row), change(move)) for move, row in largest if move
    ]


def _manual_moves(first: Mapping[str, float], last: Mapping[str, float]) -> Table:
    moves = {name: last[name] / old - 1 for name, old in first.items() if old and last.get(name) not in (None, old)}
    largest = sorted(moves, key=lambda name: -abs(moves[name]))[:MOVES_SHOWN]
    return [("", "From", "To", "Change")] + [
        (name, f"{first[name]:,.2f}", f"{last[name]:,.2f}", change(moves[name])) for name in largest
    ]


def _moved(first: Mapping[str, float], last: Mapping[str, float]) -> Table:
    rows = [(name, change(first.get(name)) or "none", change(last.get(name)) or "none") for name in {**first, **last}]
    return [row for row in rows if row[1] != row[2]]


def _selections(warehouse: Connection, before: RunKey, after: RunKey) -> list[str]:
    first, last = (
        {
            tuple(row.get(column) or "" for column in _SELECTION_KEYS): row
            for row in run_rows(warehouse, "selections", key)
        }
        for key in (before, after)
    )
    lines = []
    for keys in sorted(first.keys() | last.keys()):
        sides = {"From": first.get(keys), "To": last.get(keys)}
        old, new = (f"{row['value']:,.15g}" if row else "not selected" for row in sides.values())
        if old != new:
            where = ", ".join(filter(None, keys[1:]))
            lines.append(f"{keys[0]}{f' for {where}' if where else ''}: {old} to {new}")
            lines += [f"    {side}: {row['reason']}" for side, row in sides.items() if row and row["reason"]]
    return lines


def _settings(warehouse: Connection, before: RunKey, after: RunKey) -> list[str]:
    [first], [last] = (run_rows(warehouse, "runs", key) for key in (before, after))
    return [
        f"{name}: {first.get(name) or 'not set'} to {last.get(name) or 'not set'}"
        for name in _SETTINGS
        if (first.get(name) or None) != (last.get(name) or None)
    ]


def _files(warehouse: Connection, before: RunKey, after: RunKey) -> list[str]:
    (first, old_version), (last, new_version) = (
        warehouse.sql(f"select input_hashes, product_version from main.runs where {belongs_to(key)}").fetchall()[0]
        for key in (before, after)
    )
    lines = [
        f"{file}: {'added' if file not in first else 'removed' if file not in last else 'changed'}"
        for file in sorted(first.keys() | last.keys())
        if first.get(file) != last.get(file)
    ]
    if old_version != new_version:
        lines.append(f"losscost itself: {old_version} to {new_version}")
    return lines


def _as_printed(adopted: Bridge, indicated: Bridge) -> Bridge:
    """The indication moves as the first bridge prints it, so that rounding for print never passes for judgment."""
    moves = {(row.line, row.coverage): _shown(row.end) - _shown(row.start) for row in indicated.rows}
    rows = (replace(row, moves={**row.moves, INDICATION: moves[row.line, row.coverage]}) for row in adopted.rows)
    return replace(adopted, rows=tuple(rows))


def _bridge_table(walk: Bridge, names: Mapping[Subject, str]) -> Table:
    """The last step also takes the rounding of the figures shown, so that each row adds up as it is printed."""
    steps = [
        step for step in walk.steps if step not in _SHOWN_IF_MOVED or any(_shown(row.moves[step]) for row in walk.rows)
    ]
    table = [("", "From", *(step[0].upper() + step[1:] for step in steps), "To")]
    for row in _largest(walk):
        moves = [_shown(row.moves[step]) for step in steps[:-1]]
        moves.append(_shown(row.end) - _shown(row.start) - sum(moves))
        start, end = _ends(row)
        table.append((_subject(row, names), start, *map(change, moves), end))
    if rest := len(walk.rows) + 1 - len(table):
        table.insert(-1, (f"and {rest:,} more", *[""] * (len(steps) + 2)))
    return table


def _largest(walk: Bridge) -> Sequence[Row]:
    """Of many rows, those that move most, and the overall one. The report has them all."""
    if len(walk.rows) <= _MOST_BRIDGED:
        return walk.rows
    others = sorted(walk.rows[:-1], key=lambda row: -abs(row.end - row.start))
    return [*others[: _MOST_BRIDGED // 2], walk.overall]


def _print_table(title: str, table: Table) -> None:
    print(f"\n{title}\n{columns(table) if len(table) > 1 else '  None'}")


def _print_list(title: str, lines: Sequence[str]) -> None:
    print(f"\n{title}", *(lines or ["None"]), sep="\n  ")
