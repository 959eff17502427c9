"""Finds what a review still has of the sample that it was started from, once other figures have come in."""

import csv
import json
import tomllib
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from datetime import date
from pathlib import Path
from typing import Any

from losscost._base.digests import sha256
from losscost._base.finding import CAUTION
from losscost._base.wording import listed
from losscost._intake.declarations.selections import find_selection
from losscost._intake.declarations.tables import RECORDS, Column, Table
from losscost._intake.files.folder import name_in
from losscost._intake.kind_inputs import KindInputs
from losscost._intake.review import InputFile, Review
from losscost._intake.settings import ACCEPTED, SETTINGS_FILE

# `losscost init` leaves this beside a simulated book, which differs each time and so has no shipped copy.
MARK = ".simulated.json"
_NAME = "sample_leftovers"
_PARTS = ("scope", "basis", "line", "coverage", "part", "measure", "category", "load")
_MOST_ROWS = 200_000
# So many of the sample's figures are no coincidence.
_SURELY_COPIED = 8


Report = Callable[[Review], None]


def find_leftovers(review: Review, kind: KindInputs, folder: Path, files: Sequence[InputFile]) -> Report:
    """Compare the tables now. Give the function that reports, once the selections are settled."""
    reports = []
    if not review.findings.has_mistakes:
        reports.append(_of_sample(review, kind))
        with suppress(OSError, ValueError, KeyError, TypeError):
            reports.append(_of_book(kind, json.loads((folder / MARK).read_bytes()), files))

    def report(settled: Review) -> None:
        for each in reports if not settled.findings.has_mistakes else ():
            each(settled)

    return report


def mark_as_simulated(folder: Path, paths: Iterable[Path]) -> None:
    def rows(path: Path) -> int:
        with path.open("rb") as file:
            return sum(block.count(b"\n") for block in iter(lambda: file.read(1 << 20), b"")) - 1

    tables = (path for path in paths if path.suffix == ".csv" and path.stem != "selections")
    files = {name_in(folder, path): [sha256(path), rows(path)] for path in tables}
    mark = {"files": files, "selections": _read(folder / "selections.csv")}
    (folder / MARK).write_text(json.dumps(mark), encoding="utf-8")


def _of_book(kind: KindInputs, mark: Any, files: Sequence[InputFile]) -> Report:
    """Records in another format are the same records, so they count as changed only if their number has."""
    extracts = {Path(name).stem: rows for name, (_, rows) in mark["files"].items() if name.startswith(RECORDS)}
    counts = {table: sum(file.rows for file in files if file.table == table) for table in extracts}
    same = [file.name for file in files if file.sha256 == mark["files"].get(file.name, [""])[0]]
    known = _figures_selected(kind, mark["selections"])

    def report(review: Review) -> None:
        if any(counts[table] not in (0, rows) for table, rows in extracts.items()):
            _warn(review, "files", "These files are still simulated", same)
            _warn(review, "selections", "These selections are still the simulated book's", _among(review, known))

    return report


def _of_sample(review: Review, kind: KindInputs) -> Report:
    written = tomllib.loads((kind.sample / SETTINGS_FILE).read_text(encoding="utf-8"))
    is_changed = review.settings.evaluation_date not in written.values()
    files, scopes, figures = [], [], set[object]()
    for table in (each for each in review.tables.values() if each.name != "selections" and review.has(each.name)):
        path = kind.sample / f"{table.name}.csv"
        if not path.is_file() or sum(origin.count for origin in review.origins[table.name]) > _MOST_ROWS:
            is_changed |= table.is_required(review.settings.form)
            continue
        theirs = _read(path)
        columns = [each for each in table.columns if each.name in theirs[0] and each.name not in ("label", "reason")]
        if not any(each.is_numeric for each in columns):
            continue
        rows = review.rows(f"from raw.{table.name}")
        sample = [{each.name: _typed(each, row[each.name]) for each in columns} for row in theirs]
        is_changed |= _cells(rows, columns) != _cells(sample, columns)
        # Figures that were only moved on by a year are still the sample's.
        undated = [each for each in columns if each.type != "date"]
        known = _cells(sample, undated)
        is_same = [tuple(row[each.name] for each in undated) in known for row in rows]
        copied = [row for row, same in zip(rows, is_same, strict=True) if same]
        figures.update(row[each.name] for row in copied for each in columns if each.type == "number")
        if all(is_same):
            files.append(review.file_of(table.name))
        else:
            left = _parts_left(table, rows, is_same, has_all=known <= _cells(rows, undated))
            scopes += [f"{part} rows of {review.file_of(table.name)}" for part in left]
    selected, is_copied = _figures_selected(kind, _read(kind.sample / "selections.csv")), len(figures) >= _SURELY_COPIED

    def report(review: Review) -> None:
        if not is_changed:
            return
        if (selections := _among(review, selected)) or is_copied:
            _warn(review, "files", "These files are still the sample's", files if is_copied else [])
            _warn(review, "rows", "These are still the sample's", scopes)
            _warn(review, "selections", "These selections are still the sample's", selections)
        reasons = written.get(ACCEPTED, {})
        accepted = [key for key, line in review.settings.accepted.items() if reasons.get(key) == line.reason]
        _warn(review, ACCEPTED, "These warnings are still accepted with the sample's reasons", accepted, CAUTION)

    return report


def _parts_left(table: Table, rows: Sequence[dict[str, Any]], is_same: Sequence[bool], has_all: bool) -> list[str]:
    """The widest parts of a changed table that are wholly the sample's. A few edits leave no doubt that the rest is."""
    if has_all:
        return ["all but the added"]
    columns = [name for name in _PARTS if name in table.key]
    if sum(is_same) > 0.9 * len(rows):
        columns = [name for name in columns if name == "scope"]
    left: list[tuple[str, ...]] = []
    for depth in range(1, len(columns) + 1):
        parts = [(tuple(row[name] for name in columns[:depth]), same) for row, same in zip(rows, is_same, strict=True)]
        whole = {part for part, _ in parts} - {part for part, same in parts if not same}
        left += sorted(part for part in whole if not any(part[:size] in left for size in range(1, depth)))
    return [f"the {' '.join(filter(None, part))}" for part in left]


def _figures_selected(kind: KindInputs, theirs: Iterable[dict[str, str]]) -> set[tuple[object, ...]]:
    """Give the name, value and reason of each selection that is a figure, and not a rule that anyone might choose."""
    found = ((find_selection(kind.selections, row["name"]), row) for row in theirs if row["value"] and row["reason"])
    return {(each[1], float(row["value"]), row["reason"]) for each, row in found if each and each[0].unit.is_figure}


def _among(review: Review, known: set[tuple[object, ...]]) -> list[str]:
    """Name the selections that are among these. One whose reason has been rewritten is the actuary's own."""
    rows = review.connection.execute("select name, value, reason from raw.selections").fetchall()
    return list(dict.fromkeys(row[0] for row in rows if row in known))


def _warn(review: Review, subject: str, says: str, names: Sequence[str], level: str = "") -> None:
    if names:
        review.findings.warn(_NAME, subject, f"{says}: {listed(names, 'and', most=999)}.", level=level)


def _read(path: Path) -> list[dict[str, str]]:
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def _typed(column: Column, cell: str) -> object:
    if column.type == "date":
        return date.fromisoformat(cell if "-" in cell else f"{cell}-12-31")
    if column.is_numeric:
        return float(cell) if cell else column.default
    return cell or column.default or ""


def _cells(rows: Iterable[dict[str, Any]], columns: Sequence[Column]) -> set[tuple[object, ...]]:
    return {tuple(row[column.name] for column in columns) for row in rows}
