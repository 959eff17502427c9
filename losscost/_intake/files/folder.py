"""Finds the files of each table in a review folder."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from losscost._base.finding import NOTICE, STOP
from losscost._base.spellings import nearest, spelling
from losscost._base.wording import listed, quoted

from ..declarations.layout import AS_DECLARED, Layout
from ..declarations.tables import RECORDS, SUMS, Table
from ..findings import Findings
from ..kind_inputs import KindInputs
from ..layouts import heading
from ..settings import SETTINGS_FILE

SUFFIXES = (".csv", ".csv.gz", ".tsv", ".tsv.gz", ".xlsx", ".parquet")
WORKBOOKS = (".xlsx", ".xlsm", ".xlsb", ".xls", ".ods")
# These are read only where a table has no file of the first kinds.
SECOND_SUFFIXES = (".txt", *WORKBOOKS[1:])
_OTHER_DATA = (".tab", ".dat", ".json", ".zip", ".gz", ".bz2", ".zst", ".pq")
_NOT_INPUTS = ("published", "whatifs")
_STARTS_FROM = {SUMS: "summed inputs", RECORDS: f"{RECORDS}/"}
_ENDINGS = f"{listed(SUFFIXES)}, or else in {listed(SECOND_SUFFIXES)}"

Layouts = Mapping[str, Layout]
# What to say of each file that no table has, and at what level.
Strays = Mapping[Path, tuple[str, str]]


@dataclass
class Listing:
    """What a folder holds: each table's files and folders, and the data that belongs to no table."""

    entries: dict[str, list[Path]] = field(default_factory=dict)
    strays: list[Path] = field(default_factory=list)


def form_of(folder: Path, kind: KindInputs, layouts: Layouts) -> str:
    if _records_folders(folder) or any(layouts.get(each.name, AS_DECLARED).file for each in kind.tables if each.folder):
        return RECORDS
    entries = _list(folder, kind, layouts).entries
    return next((name for name, form in kind.other_forms.items() if form.table in entries), SUMS)


def review_files(folder: Path, kind: KindInputs, layouts: Layouts) -> list[Path]:
    entries = _list(folder, kind, layouts).entries.values()
    return sorted({path for forms in entries for entry in forms for path in _files_of(entry)})


def name_in(folder: Path, path: Path) -> str:
    """How messages and a run's record name a file."""
    return (path.relative_to(folder) if path.is_relative_to(folder) else path).as_posix()


def report_strays(strays: Strays, findings: Findings, what_ifs: Sequence[Path]) -> None:
    """Report the files that are not used. One that is a what-if in hand, or holds one, is used."""
    for path, (said, level) in strays.items():
        if not any(what_if.is_relative_to(path) for what_if in what_ifs):
            findings.warn("unused_file", path.name, said, level=level)


def find_tables(
    folder: Path, kind: KindInputs, form: str, layouts: Layouts, findings: Findings
) -> tuple[dict[Table, list[Path]], Strays]:
    """Give the files of each table, and those that no table has. A table whose files are in doubt has an empty list."""
    listing, strays = _list(folder, kind, layouts), {}
    starts_from = _STARTS_FROM.get(form) or kind.other_forms[form].table
    for path in listing.strays:
        said = f"{_shown(path, folder)} is not used. {_advice(path, kind.tables, layouts)}"
        # Real folders hold many other files.
        strays[path] = said, STOP if path.parent != folder or _may_be_table(path, kind.tables, listing) else NOTICE
    replaced = {table.stands_for for table in kind.tables if table.name in listing.entries}
    found: dict[Table, list[Path]] = {}
    for declared in kind.tables:
        entries = listing.entries.get(declared.name, [])
        table = replace(declared, layout=layouts.get(declared.name, AS_DECLARED))
        if table.stands_for and entries:
            entries = entries + listing.entries.get(table.stands_for, [])
            table = replace(table, name=table.stands_for, called=table.name, optional=False)
        names = listed((_shown(entry, folder) for entry in entries), "and")
        if not entries and declared.name in layouts:
            where = f"{SETTINGS_FILE}, {heading(declared.name)}"
            findings.warn(
                "unused_setting", declared.name, f"{where}: the review has no such table. Name its file with file."
            )
        if declared.name in replaced:
            continue
        if not table.is_read_by(form):
            if entries and table.forms == (RECORDS,):
                findings.warn(
                    "unused_file", entries[0].name, f"{names} is not used. Only a review of {RECORDS} reads it."
                )
            elif entries:
                findings.refuse(
                    f"{names} cannot stand beside {starts_from}, from which the review works out that table. "
                    "Remove one of the two."
                )
        elif len(entries) > 1:
            findings.refuse(f"{names} are {len(entries)} forms of the table {table.name}. Keep one.")
            found[replace(table, may_be_empty=False)] = []
        elif entries:
            found[table] = _table_files(entries[0], folder, findings)
        elif table.is_required(form):
            findings.refuse(f"{table.path}.csv is missing (or .csv.gz, .tsv, .xlsx, .parquet). {table.help}")
            found[table] = []
        elif table.may_be_empty:
            found[table] = []
    for sentence in kind.missing_tables(form, listing.entries):
        findings.refuse(sentence)
    return found, strays


def suffix_of(path: Path) -> str:
    """The suffix of a data file, whether or not it can be read; '' for any other file."""
    return next((each for each in SUFFIXES + SECOND_SUFFIXES + _OTHER_DATA if path.name.lower().endswith(each)), "")


def _stem(path: Path) -> str:
    return path.name[: len(path.name) - len(suffix_of(path))]


def _visible(folder: Path) -> list[Path]:
    return sorted(path for path in folder.iterdir() if not path.name.startswith((".", "~$", "__MACOSX")))


def _records_folders(folder: Path) -> list[Path]:
    return [path for path in _visible(folder) if path.name.lower() == RECORDS and path.is_dir()]


def _list(folder: Path, kind: KindInputs, layouts: Layouts) -> Listing:
    listing = Listing({name: [folder / each.file] for name, each in layouts.items() if each.file})
    named = [path.resolve() for [path] in listing.entries.values()]
    records = _records_folders(folder)
    for parent, within in [(folder, ""), *((each, RECORDS) for each in records)]:
        names = {spelling(table.name): table.name for table in kind.tables if table.folder == within}
        paths = _visible(parent)
        for spelled, name in names.items():
            own = _first_choice([path for path in paths if spelling(_stem(path)) == spelled])
            if own and not layouts.get(name, AS_DECLARED).file:
                listing.entries.setdefault(name, []).extend(own)
        used = {path for entries in listing.entries.values() for path in entries}
        for path in (path for path in paths if path not in used and path not in records):
            name = spelling(_stem(path))
            is_named = any(each.is_relative_to(path.resolve()) for each in named)
            if not is_named and name not in _NOT_INPUTS and (name in names or _holds_data(path)):
                listing.strays.append(path)
    return listing


def _first_choice(paths: Sequence[Path]) -> list[Path]:
    first = [path for path in paths if path.is_dir() or suffix_of(path) in SUFFIXES]
    return first or [path for path in paths if suffix_of(path) in SECOND_SUFFIXES and _holds_data(path)]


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
    return _first_choice([path for path in _visible(entry) if not path.is_dir()])


def _table_files(entry: Path, folder: Path, findings: Findings) -> list[Path]:
    files = _files_of(entry)
    if entry.is_dir():
        for path in _visible(entry):
            if path.is_dir():
                findings.refuse(
                    f"{_shown(path, folder)} is a folder within a table's folder. Move its files up, or move it out."
                )
            elif path not in files and _holds_data(path):
                said = f"{_shown(path, folder)} is not used. A table's files end in {_ENDINGS}."
                findings.warn("unused_file", path.name, said)
        if not files:
            findings.refuse(f"{_shown(entry, folder)} holds no file that ends in {_ENDINGS}.")
    return files


def _may_be_table(path: Path, tables: Sequence[Table], listing: Listing) -> bool:
    """Tell whether a file's name is near that of a table that the review lacks, or holds it."""
    lacking = [table.name for table in tables if table.name not in listing.entries]
    own = spelling(_stem(path))
    return bool(nearest(own, lacking, 0.75)) or any(spelling(name).removesuffix("s") in own for name in lacking)


def _advice(path: Path, tables: tuple[Table, ...], layouts: Layouts) -> str:
    name = nearest(_stem(path), [table.name for table in tables])
    table = next(table for table in tables if table.name == name)
    if file := layouts.get(table.name, AS_DECLARED).file:
        return f"The nearest table is {table.path}, which is read from {quoted(file)}."
    if not path.is_dir() and suffix_of(path) not in SUFFIXES:
        return f"The nearest table is {table.path}, and a table's file ends in {_ENDINGS}."
    return f"The nearest table is {table.path}."


def _shown(path: Path, folder: Path) -> str:
    return name_in(folder, path) + ("/" if path.is_dir() else "")
