"""Writes a working review of any kind: a copy of its sample, or a simulated book. Or a blank one."""

import csv
import json
import shutil
import textwrap
from collections.abc import Mapping, Sequence
from datetime import date
from pathlib import Path
from typing import Any

from losscost._base.calendar import last_whole_quarter, quarter_end
from losscost._intake.declarations.tables import SUMS
from losscost._intake.kind_inputs import every_key
from losscost._intake.load import input_files
from losscost._intake.settings import ACCEPTED, SETTINGS_FILE
from losscost._intake.settings_file import read_settings

from . import INPUTS, kind_named
from .kind import Kind

_FORMS = {"text": '"..."', "date": "YYYY-MM-DD", "months": "N", "states": '["UT", "WY"]'}


def write_book(folder: Path, kind: str, rows: int, through: date | None = None) -> None:
    """Fill an empty folder with a review of about that many exposure or premium rows.

    The same arguments give the same files. The records reach to `through`, or else to the last whole quarter.
    """
    kind_named(kind).simulate(folder, rows, through or quarter_end(last_whole_quarter(date.today())))


def copy_sample(folder: Path, kind: str) -> None:
    sample = kind_named(kind).sample
    what_ifs = [path for path in sample.glob("what_ifs/*.csv") if not path.stem.endswith("_published")]
    for path in (*input_files(sample, INPUTS), *what_ifs):
        copy = folder / path.relative_to(sample)
        copy.parent.mkdir(exist_ok=True)
        shutil.copyfile(path, copy)
    settings = read_settings(sample, INPUTS)
    about = {"title": f"My {kind_named(kind).title} review", "source": f"Sample figures from {settings.source}"}
    _write_settings(folder, kind_named(kind), SUMS, {**settings.given, **about})
    if lines := [f"{name} = {json.dumps(line.reason)}\n" for name, line in settings.accepted.items()]:
        with (folder / SETTINGS_FILE).open("a", encoding="utf-8") as file:
            file.writelines(
                [f"\n# These are true of the sample's figures. Remove them with those.\n[{ACCEPTED}]\n", *lines]
            )


def write_blank(folder: Path, kind: str, form: str) -> None:
    """The headers of the tables that a review cannot do without, and its settings and selections, unfilled."""
    inputs = kind_named(kind).inputs
    wanted = kind_named(kind).blank[form]
    _write_settings(folder, kind_named(kind), form, {"kind": kind, "rounding": "none"})
    for table in inputs.tables[1:]:
        if table.is_required(form) or table.name in wanted:
            _write_rows(folder / f"{table.path}.csv", [[column.title for column in table.columns]])
    rows = [["name", *inputs.address, "key", "value", "reason", "meaning"]]
    for selection in (each for each in inputs.selections if each.is_read_by(form)):
        names = (
            [f"{selection.stem}_{n + 1}" for n in range(selection.last)] if selection.adds_to_one else [selection.name]
        )
        for name in names if selection.is_always_needed or selection.adds_to_one or selection.name in wanted else ():
            rows.append([name, "", "", "", "", "", f"{selection.help} By {selection.scope.words}.".replace("`", "")])
    _write_rows(folder / "selections.csv", rows)


def _write_rows(path: Path, rows: Sequence[Sequence[str]]) -> None:
    path.parent.mkdir(exist_ok=True)
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows(rows)


def _write_settings(folder: Path, kind: Kind, form: str, values: Mapping[str, Any]) -> None:
    """Every setting that this review can use, each under its line of help."""
    blocks, tables = [], []
    for key in (
        key for key in (every_key(INPUTS)["kind"], *kind.inputs.keys) if form in key.used_with and not key.is_ignored
    ):
        choices = f" One of {', '.join(map(json.dumps, key.choices))}." if key.type == "choice" else ""
        needed = " Needed." * (form in key.needed_with and key.name not in values)
        comment = textwrap.fill(key.help + choices + needed, 100, initial_indent="# ", subsequent_indent="# ")
        name, value = key.name, values.get(key.name)
        if key.type == "dates by line":
            lines = [f"[{name}]", *(f"{line} = {day}" for line, day in value.items())] if value else [f"# [{name}]"]
            tables.append("\n".join([comment, *lines]))
        elif key.type == "texts":
            tables.append("\n".join([comment, f"# [{name}]", *(f'# {each} = "..."' for each in key.choices)]))
        elif value is None:
            example = key.example or (json.dumps(key.choices[0]) if key.choices else _FORMS[key.type])
            blocks.append(f"{comment}\n# {name} = {example}")
        else:
            blocks.append(f"{comment}\n{name} = {value if isinstance(value, date) else json.dumps(value)}")
    (folder / SETTINGS_FILE).write_text("\n\n".join(blocks + tables) + "\n", encoding="utf-8")
