"""`losscost init`: a review that runs as it is, to edit into your own."""

import json
import shlex
import shutil
import tempfile
import textwrap
from datetime import date
from pathlib import Path

from .._errors import ReviewError
from .._intake.folder import SETTINGS_FILE
from .._intake.load import input_files
from .._intake.setting_keys import KEYS, review_type
from .._intake.settings import Settings, read_settings
from .._paths import SEEDS
from .._reviews import review_folder, reviews_under


def run_init(target: Path, kind: str, rows: int | None) -> None:
    """With `rows`, a simulated book of records; otherwise the inputs of the sample of that kind."""
    folder = review_folder(target)
    _refuse_if_taken(folder)
    # It is written out of sight and then moved, so that a failure leaves nothing.
    nearest = next(each for each in (folder, *folder.parents) if each.exists())
    with tempfile.TemporaryDirectory(prefix=".losscost-init-", dir=nearest) as scratch:
        draft = Path(scratch) / folder.name
        draft.mkdir()
        if rows is None:
            _copy_sample(draft, kind)
        else:
            from .._simulate import write_book

            write_book(draft, kind, rows)
        _refuse_if_taken(folder)
        if folder.exists():
            for entry in sorted(draft.iterdir(), key=lambda path: path.name == SETTINGS_FILE):
                entry.rename(folder / entry.name)
        else:
            folder.parent.mkdir(parents=True, exist_ok=True)
            draft.rename(folder)

    typed = shlex.quote(str(target))
    print(f"Wrote {target}, with {'sample figures' if rows is None else 'simulated records'}:")
    for path in input_files(folder):
        print(f"  {path.relative_to(folder).as_posix()}")
    print(f"Put in your own, then:\n  losscost check {typed}\n  losscost run {typed}")


def _refuse_if_taken(folder: Path) -> None:
    if folder.is_dir():
        if any(not entry.name.startswith(".") for entry in folder.iterdir()):
            raise ReviewError(f"{folder} already holds files, and init never overwrites. Name a new or empty folder.")
    elif folder.exists() or folder.is_symlink():
        raise ReviewError(f"{folder} already exists, and init never overwrites. Name a new or empty folder.")
    elif not (parent := next(each for each in folder.parents if each.exists())).is_dir():
        raise ReviewError(f"{folder} cannot be made: {parent} is not a folder.")


def _copy_sample(folder: Path, kind: str) -> None:
    sample = next(each for each in reviews_under(SEEDS) if read_settings(each).kind == kind)
    what_ifs = [path for path in sample.glob("what_ifs/*.csv") if not path.stem.endswith("_published")]
    for path in (*input_files(sample), *what_ifs):
        copy = folder / path.relative_to(sample)
        copy.parent.mkdir(exist_ok=True)
        shutil.copyfile(path, copy)
    (folder / SETTINGS_FILE).write_text(_commented(read_settings(sample)), encoding="utf-8")


def _commented(settings: Settings) -> str:
    """Every setting that this review can use, each under its line of help."""
    values = vars(settings) | {
        "title": f"My {settings.kind.replace('_', ' ')} review",
        "source": f"Sample figures from {settings.source}",
        "experience_end_date": settings.evaluation_date,
    }
    blocks, tables = [], []
    for name, key in KEYS.items():
        if review_type(settings.kind, settings.form) not in key.used_by:
            continue
        choices = f" One of {', '.join(map(json.dumps, key.choices))}." if key.choices else ""
        comment = textwrap.fill(key.help + choices, 100, initial_indent="# ", subsequent_indent="# ")
        value = values[name]
        if isinstance(value, dict):
            tables.append("\n".join([comment, f"[{name}]", *(f"{line} = {day}" for line, day in value.items())]))
        elif value is None:
            blocks.append(f"{comment}\n# {name} = {json.dumps(key.choices[0])}")
        else:
            blocks.append(f"{comment}\n{name} = {value if isinstance(value, date) else json.dumps(value)}")
    return "\n\n".join(blocks + tables) + "\n"
