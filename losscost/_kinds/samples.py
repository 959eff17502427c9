"""Writes a working review of any kind: a copy of its sample, or a simulated book."""

import json
import shutil
import textwrap
from datetime import date
from pathlib import Path

from losscost._base.calendar import last_whole_quarter, quarter_end
from losscost._intake.declarations.tables import SUMS
from losscost._intake.kind_inputs import every_key
from losscost._intake.load import input_files
from losscost._intake.settings import SETTINGS_FILE, Settings
from losscost._intake.settings_file import read_settings

from . import INPUTS, kind_named
from .kind import Kind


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
    (folder / SETTINGS_FILE).write_text(_commented(kind_named(kind), read_settings(sample, INPUTS)), encoding="utf-8")


def _commented(kind: Kind, settings: Settings) -> str:
    """Every setting that this review can use, each under its line of help."""
    values = {
        **settings.given,
        "title": f"My {kind.title} review",
        "source": f"Sample figures from {settings.source}",
    }
    blocks, tables = [], []
    for key in (
        key for key in (every_key(INPUTS)["kind"], *kind.inputs.keys) if SUMS in key.used_with and not key.is_ignored
    ):
        choices = f" One of {', '.join(map(json.dumps, key.choices))}." if key.type == "choice" else ""
        comment = textwrap.fill(key.help + choices, 100, initial_indent="# ", subsequent_indent="# ")
        name, value = key.name, values.get(key.name, {} if key.type == "dates by line" else None)
        if isinstance(value, dict):
            tables.append("\n".join([comment, f"[{name}]", *(f"{line} = {day}" for line, day in value.items())]))
        elif value is None:
            blocks.append(f"{comment}\n# {name} = {key.example or json.dumps(key.choices[0])}")
        else:
            blocks.append(f"{comment}\n{name} = {value if isinstance(value, date) else json.dumps(value)}")
    return "\n\n".join(blocks + tables) + "\n"
