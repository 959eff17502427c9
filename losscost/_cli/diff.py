"""`losscost diff`: what moved between two stored runs of a review, and why."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from losscost._base.calendar import parse_quarter
from losscost._base.database import Connection
from losscost._base.digests import differing
from losscost._base.errors import ReviewError
from losscost._base.paths import BASE_SCENARIO, Home, RunKey
from losscost._base.text_table import text_table
from losscost._base.wording import change, printable
from losscost._bridge.printed import shown_move
from losscost._bridge.steps import Subject
from losscost._bridge.stored import base_of, run_before
from losscost._bridge.walk import Bridge
from losscost._runs.reviews import meant_folder, review_folder
from losscost._warehouse.read import belongs_to, no_such_review, open_warehouse, run_rows, stored_runs

from .bridge_tables import Bridged, bridge_table, ends_of, has_moved

MOVES_SHOWN = 5
_SETTINGS = (
    *("state", "rounding", "evaluation_date", "effective_date", "prior_effective_date"),
    *("benchmark_states", "bodily_injury_benchmark_states"),
)
_SELECTION_KEYS = ("name", "line", "coverage", "part", "key")

Table = Sequence[Sequence[str]]


def run_diff(home: Home, review: str, from_text: str, to_text: str) -> None:
    meant_folder(home, Path(review))
    with open_warehouse(home) as warehouse:
        before, after = choose_runs(_stored(warehouse, review), from_text, to_text)
        bridged = Bridged.between(warehouse, before, after)
        kind, walks, names = bridged.kind, bridged.walks, bridged.names

        print(f"{before.review}: from {_name(before)} to {_name(after)}\n")
        if kind.note:
            print(kind.note)
        if before == run_before([before], after) and (base := base_of(warehouse, after)) and base.remark:
            print(printable(base.remark))
        for each in walks:
            print(f"Overall {each.measure} change: {change(each.overall.start)} to {change(each.overall.end)}")
        for each in walks[:1]:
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
        for each in walks:
            print(f"\nBridge of the {each.measure} change, in the order of its steps\n{bridge_table(each, names)}")


def what_moved(runs: Connection, before: RunKey, after: RunKey) -> str:
    """In short, for a round of `--watch`: what differs, and the bridge of the changes that moved."""
    lines = [line for line in _selections(runs, before, after) if not line.startswith(" ")]
    lines += _settings(runs, before, after)
    files = _files(runs, before, after)
    text = f"Since the last round, {'; '.join(files) or 'no file differs'}." + "".join(f"\n  {line}" for line in lines)
    bridged = Bridged.between(runs, before, after)
    for is_adopted, walk in enumerate(bridged.walks):
        # The change adopted has more to say only where it did not just follow the indication.
        if any(has_moved(row, walk.steps[is_adopted:]) for row in walk.rows):
            text += f"\nWhat moved the {walk.measure} change\n{bridge_table(walk, bridged.names, only_moved=True)}"
        elif not is_adopted:
            text += f"\nNo {walk.measure} change moved."
    return text


def _stored(warehouse: Connection, review: str) -> list[RunKey]:
    runs = stored_runs(warehouse, review) or stored_runs(warehouse, review_folder(Path(review)).name)
    if not runs:
        raise no_such_review(warehouse, review)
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


def _largest_moves(indicated: Bridge, names: Mapping[Subject, str]) -> Table:
    largest = sorted(filter(shown_move, indicated.rows[:-1]), key=lambda row: -abs(shown_move(row)))[:MOVES_SHOWN]
    return [("", "From", "To", "Move")] + [
        (names[row.line, row.coverage], *ends_of(row), change(shown_move(row))) for row in largest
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
        for file in differing(first, last)
    ]
    if old_version != new_version:
        lines.append(f"losscost itself: {old_version} to {new_version}")
    return lines


def _print_table(title: str, table: Table) -> None:
    print(f"\n{title}\n{text_table(table) if len(table) > 1 else '  None'}")


def _print_list(title: str, lines: Sequence[str]) -> None:
    print(f"\n{title}", *(lines or ["None"]), sep="\n  ")
