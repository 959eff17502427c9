"""Keeps what a run or a removal takes away, in a folder for each run that was stored.

The figures and selections go there before the warehouse is swapped, and the exhibits before they are overwritten. So
nothing is lost if the command is killed in between. The folder lists the files that may one day be discarded. An edited
or a filed one is never on that list, and a folder that holds anything else than its list is kept for good.
"""

import shutil
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import datetime
from itertools import count
from pathlib import Path

from losscost._base.database import Connection, identifier, literal
from losscost._base.digests import sha256
from losscost._base.notes import Note
from losscost._base.paths import Home, RunKey
from losscost._base.permissions import copy_permissions
from losscost._base.system import at_any_length, move, write_like
from losscost._exhibits.carry_forward import as_input_file
from losscost._warehouse.locks import locked_at
from losscost._warehouse.read import belongs_to, result_table_names, run_rows

from .written import Written, hash_of, no_run_name, note_present_run, read_exhibit, run_name

# Of one review, quarter and scenario, beside those that are kept for good.
MOST_KEPT = 5
# How the sentence about a folder ends if it holds work that no run could make again.
FOR_GOOD = "It is never discarded."

_FIGURES, _SELECTIONS, _LIST, _FILED = "figures", "selections.csv", "contents.json", "filed.txt"
_ALWAYS_SHOWN = ("name", "value", "reason")


def set_aside_run(home: Home, warehouse: Connection, key: RunKey) -> None:
    """Keep a stored run's figures and selections. Call it while editing the warehouse, before its rows are deleted."""
    folder = _folder(home, key, run_name(warehouse, key))
    note_present_run(home, warehouse, key)
    if not at_any_length(folder / _FIGURES).exists():
        _make(home, key, folder)
        if rows := run_rows(warehouse, "selections", key):
            shown = [column for column in rows[0] if column in _ALWAYS_SHOWN or any(row[column] for row in rows)]
            content = as_input_file([{column: row[column] for column in shown} for row in rows])
            _keep(folder, _SELECTIONS, content, home.warehouse, may_go=True)
        _write_figures(home, warehouse, key, at_any_length(folder / _FIGURES))
    if was_filed(home, warehouse, key):
        _mark_filed(folder, locked_at(warehouse, key))
    _discard_oldest(home, folder.parent)


def was_filed(home: Home, warehouse: Connection, key: RunKey) -> bool:
    """Tell whether the stored run is locked, or once was."""
    written = Written.of(home, key)
    return bool(locked_at(warehouse, key)) or (written.is_filed and written.run == run_name(warehouse, key))


@dataclass
class SetAside:
    """What became of the files in a folder of exhibits."""

    # Where they are, in a sentence, if anything was kept.
    said: list[str] = field(default_factory=list)
    hashes: list[str] = field(default_factory=list)
    # Why a file could not be kept, by its path. It must then be left where it is.
    failed: dict[Path, str] = field(default_factory=dict)


def set_aside_exhibits(home: Home, key: RunKey, paths: Iterable[Path], written: Written) -> SetAside:
    """Copy the files that are about to be replaced or removed to their run's folder.

    If that run is not set aside, as when it is only run again as it was, just those that were edited are copied.
    """
    folder = _folder(home, key, written.run or no_run_name())
    outcome, edited, is_whole = SetAside(), [], written.is_filed or at_any_length(folder).is_dir()
    for path in paths:
        try:
            digest = hash_of(content := read_exhibit(path))
            is_ours = digest in (written.files or {}).values()
            if is_whole if is_ours else digest not in written.earlier:
                _make(home, key, folder)
                _keep(folder, path.name, content, path, may_go=is_ours and not written.is_filed)
                edited += [] if is_ours else [path.name]
            outcome.hashes.append(digest)
        except OSError as error:
            outcome.failed[path] = error.strerror or str(error)
    if written.is_filed:
        with suppress(OSError):
            _mark_filed(folder, None)
    if at_any_length(folder / _FILED).exists():
        outcome.said.append(f"What was filed is set aside in {folder}. {FOR_GOOD}")
    elif edited and written.files is not None:
        outcome.said.append(f"Your edited {' and '.join(edited)} is set aside in {folder}. {FOR_GOOD}")
    elif edited or is_whole:
        outcome.said.append(f"What was there before is set aside in {folder}.")
    return outcome


def _folder(home: Home, key: RunKey, run: str) -> Path:
    return home.set_aside / key.review / key.quarter / key.scenario / run


def _make(home: Home, key: RunKey, folder: Path) -> None:
    """Each level is as private as the same level of the exhibits."""
    exhibits = home.exhibits_of(key)
    for made, like in reversed(list(zip(folder.parents[:4], (exhibits, *exhibits.parents[:3]), strict=True))):
        if not at_any_length(made).is_dir():
            at_any_length(made).mkdir(exist_ok=True)
            if like.is_dir():
                copy_permissions(like, at_any_length(made))
    at_any_length(folder).mkdir(exist_ok=True)


def _keep(folder: Path, name: str, content: bytes, like: Path, may_go: bool) -> None:
    """Write a file with the permissions of `like`. Another of its name is not replaced."""
    folder = at_any_length(folder)
    for number in count(1):
        path = folder / name if number == 1 else (folder / name).with_stem(f"{Path(name).stem}-{number}")
        if not path.exists():
            write_like(like, path, content)
            break
        if path.read_bytes() == content:
            break
    if may_go:
        listed = Note(folder / _LIST)
        listed.write(**listed.read() | {path.name: hash_of(content)})


def _write_figures(home: Home, warehouse: Connection, key: RunKey, target: Path) -> None:
    """Write a Parquet file for each table in which the run has rows. They arrive together, or not at all."""
    draft = _empty_scratch(home)
    draft.mkdir()
    rows = {name: f"from main.{identifier(name)} where {belongs_to(key)}" for name in result_table_names(warehouse)}
    filled = " union all ".join(f"(select {literal(name)} {query} limit 1)" for name, query in rows.items())
    for (name,) in warehouse.sql(filled).fetchall():
        file = draft / f"{name}.parquet"
        warehouse.execute(f"copy ({rows[name]}) to {literal(file)}")
        copy_permissions(home.warehouse, file)
    move(draft, target)


def _mark_filed(folder: Path, locked: datetime | None) -> None:
    when = f" on {locked:%Y-%m-%d %H:%M} UTC" if locked else ""
    if not (mark := at_any_length(folder / _FILED)).exists():
        mark.write_text(f"This run was locked as filed{when}. {FOR_GOOD}\n", encoding="utf-8")


def _discard_oldest(home: Home, parent: Path) -> None:
    lists = {folder: Note(folder / _LIST).read() for folder in sorted(at_any_length(parent).glob("*/"))}
    plain = [
        folder
        for folder, listed in lists.items()
        if {path.name for path in folder.iterdir()} <= {_LIST, _FIGURES, *listed}
    ]
    for folder in plain[:-MOST_KEPT]:
        # Windows does not move a folder in which a file is open. It then waits for a later run.
        with suppress(OSError):
            if all(sha256(path) == lists[folder][path.name] for path in folder.iterdir() if path.name in lists[folder]):
                folder.rename(_empty_scratch(home))
                _empty_scratch(home)


def _empty_scratch(home: Home) -> Path:
    """Only the one who is editing the warehouse uses it, so whatever is there was left by a command that was killed."""
    scratch = home.root / ".setting_aside"
    shutil.rmtree(at_any_length(scratch), ignore_errors=True)
    return scratch
