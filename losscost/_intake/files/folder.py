"""Finds the files of each table in a review folder."""

from dataclasses import dataclass, field
from pathlib import Path

from ..declarations.tables import RECORDS, SUMS, Table, spelling
from ..findings import Findings, listed, nearest
from ..kind_inputs import KindInputs

SUFFIXES = (".csv", ".csv.gz", ".tsv", ".tsv.gz", ".xlsx", ".parquet")
_OTHER_DATA = (".xls", ".xlsm", ".xlsb", ".ods", ".txt", ".tab", ".dat", ".json", ".zip", ".gz", ".bz2", ".zst", ".pq")
_NOT_INPUTS = ("published", "whatifs")
_STARTS_FROM = {SUMS: "summed inputs", RECORDS: f"{RECORDS}/"}


@dataclass
class Listing:
    """What a folder holds: each table's files and folders, and the data that belongs to no table."""

    entries: dict[str, list[Path]] = field(default_factory=dict)
    strays: list[Path] = field(default_factory=list)


def form_of(folder: Path, kind: KindInputs) -> str:
    if _records_folders(folder):
        return RECORDS
    return next((name for name, form in kind.other_forms.items() if form.table in _list(folder, kind).entries), SUMS)


def review_files(folder: Path, kind: KindInputs) -> list[Path]:
    entries = _list(folder, kind).entries.values()
    return sorted(path for forms in entries for entry in forms for path in _files_of(entry))


def find_tables(
    folder: Path, kind: KindInputs, form: str, findings: Findings, what_if: Path | None
) -> dict[Table, list[Path]]:
    """The files of each table that the review gives. A table whose files are in doubt has an empty list."""
    listing = _list(folder, kind)
    starts_from = _STARTS_FROM.get(form) or kind.other_forms[form].table
    for path in (stray for stray in listing.strays if not (what_if and what_if.is_relative_to(stray))):
        findings.warn(f"{_shown(path, folder)} is not used. {_advice(path, kind.tables)}", "stray")
    found: dict[Table, list[Path]] = {}
    for table in kind.tables:
        entries = listing.entries.get(table.name, [])
        names = listed((_shown(entry, folder) for entry in entries), "and")
        if not table.is_read_by(form):
            if entries:
                findings.refuse(
                    f"{names} cannot stand beside {starts_from}, from which the review works out that table. "
                    "Remove one of the two."
                )
        elif len(entries) > 1:
            findings.refuse(f"{names} are {len(entries)} forms of the table {table.name}. Keep one.")
            found[table] = []
        elif entries:
            found[table] = _table_files(entries[0], folder, findings)
        elif table.is_required(form):
            findings.refuse(f"{table.path}.csv is missing (or .csv.gz, .tsv, .xlsx, .parquet). {table.help}")
            found[table] = []
        elif table.may_be_empty:
            found[table] = []
    for sentence in kind.missing_tables(form, listing.entries):
        findings.refuse(sentence)
    return found


def suffix_of(path: Path) -> str:
    """The suffix of a data file, whether or not it can be read; '' for any other file."""
    return next((suffix for suffix in SUFFIXES + _OTHER_DATA if path.name.lower().endswith(suffix)), "")


def _stem(path: Path) -> str:
    return path.name[: len(path.name) - len(suffix_of(path))]


def _visible(folder: Path) -> list[Path]:
    return sorted(path for path in folder.iterdir() if not path.name.startswith((".", "~$", "__MACOSX")))


def _records_folders(folder: Path) -> list[Path]:
    return [path for path in _visible(folder) if path.name.lower() == RECORDS and path.is_dir()]


def _list(folder: Path, kind: KindInputs) -> Listing:
    listing = Listing()
    records = _records_folders(folder)
    for parent, within in [(folder, ""), *((each, RECORDS) for each in records)]:
        names = {spelling(table.name): table.name for table in kind.tables if table.folder == within}
        for path in _visible(parent):
            name = spelling(_stem(path))
            if name in names and (path.is_dir() or suffix_of(path) in SUFFIXES):
                listing.entries.setdefault(names[name], []).append(path)
            elif path not in records and name not in _NOT_INPUTS and (name in names or _holds_data(path)):
                listing.strays.append(path)
    return listing


def _holds_data(path: Path) -> bool:
    if not path.is_dir():
        return bool(suffix_of(path)) and spelling(_stem(path)) not in ("readme", "notes")
    try:
        return any(suffix_of(each) for each in _visible(path))
    except OSError:
        return False


def _files_of(entry: Path) -> list[Path]:
    if not entry.is_dir():
        return [entry]
    return [path for path in _visible(entry) if suffix_of(path) in SUFFIXES and not path.is_dir()]


def _table_files(entry: Path, folder: Path, findings: Findings) -> list[Path]:
    files = _files_of(entry)
    if entry.is_dir():
        for path in _visible(entry):
            if path.is_dir():
                findings.refuse(
                    f"{_shown(path, folder)} is a folder within a table's folder. Move its files up, or move it out."
                )
            elif path not in files and _holds_data(path):
                findings.warn(f"{_shown(path, folder)} is not used. A table's files end in {listed(SUFFIXES)}.")
        if not files:
            findings.refuse(f"{_shown(entry, folder)} holds no file that ends in {listed(SUFFIXES)}.")
    return files


def _advice(path: Path, tables: tuple[Table, ...]) -> str:
    name = nearest(_stem(path), [table.name for table in tables])
    table = next(table for table in tables if table.name == name)
    if not path.is_dir() and suffix_of(path) not in SUFFIXES:
        return f"The nearest table is {table.path}, and a table's file ends in {listed(SUFFIXES)}."
    return f"The nearest table is {table.path}."


def _shown(path: Path, folder: Path) -> str:
    return path.relative_to(folder).as_posix() + ("/" if path.is_dir() else "")
