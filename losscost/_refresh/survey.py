"""What a review's files hold now: their hashes, and the quarters that they can be run for."""

import hashlib
import os
import uuid
from contextlib import suppress
from dataclasses import asdict, dataclass, field, replace
from datetime import date
from pathlib import Path

from .. import __version__
from .._build import open_build
from .._calendar import quarter_before, quarter_of
from .._errors import ReviewError
from .._intake.calendar import run_calendar
from .._intake.load import load_review
from .._intake.settings import read_settings
from .._notes import note
from .._paths import Home

_MOST_QUARTERS = 40
_NOT_INPUTS = ("published", "what_ifs")


@dataclass(frozen=True)
class Survey:
    """`signature` changes whenever a file is written. Files that cannot be read leave `hashes` empty."""

    signature: str
    written_at: float
    kind: str = ""
    form: str = ""
    quarters: list[str] = field(default_factory=list)
    hashes: dict[str, str] = field(default_factory=dict)


def survey(home: Home, folder: Path) -> Survey:
    """The files are read again only when one has been written, or a quarter has ended."""
    signature, written_at = _signature(home, folder)
    remembered = note(home, "survey", folder.name)
    facts = remembered.read()
    if facts.pop("made_in", None) == quarter_of(date.today()) and facts["signature"] == signature:
        return Survey(**facts)
    found = _read(home, folder, Survey(signature, written_at))
    if found.hashes:
        remembered.write(made_in=quarter_of(date.today()), **asdict(found))
    return found


def _read(home: Home, folder: Path, found: Survey) -> Survey:
    # Whatever is wrong, the review's own run will meet it too and report it. Here it must not stop the others.
    with suppress(Exception):
        settings = read_settings(folder)
        found = replace(found, kind=settings.kind, form=settings.form)
        if settings.quarter:
            found = replace(found, quarters=[settings.quarter])
        with open_build(home, str(uuid.uuid4())) as build, build.connect() as connection:
            inputs = load_review(folder, connection)
            quarters = [run_calendar(folder.name, inputs.settings, connection, None).quarter]
            with suppress(ReviewError):
                while len(quarters) < _MOST_QUARTERS:
                    earlier = quarter_before(quarters[0])
                    quarters.insert(0, run_calendar(folder.name, inputs.settings, connection, earlier).quarter)
        found = replace(found, quarters=quarters, hashes={file.name: file.sha256 for file in inputs.files})
    return found


def _signature(home: Home, folder: Path) -> tuple[str, float]:
    stats = {}
    for parent, folders, files in os.walk(folder, followlinks=True):
        folders[:] = [name for name in folders if _may_be_input(name) and Path(parent, name) != home.root]
        for path in (Path(parent, name) for name in files if _may_be_input(name)):
            with suppress(OSError):
                stats[str(path)] = path.stat()
    stamps = sorted((path, stat.st_size, stat.st_mtime_ns, stat.st_ctime_ns) for path, stat in stats.items())
    digest = hashlib.sha256(ascii((__version__, stamps)).encode()).hexdigest()[:16]
    return digest, max((stat.st_mtime for stat in stats.values()), default=0.0)


def _may_be_input(name: str) -> bool:
    """Excel keeps a file named ~$NAME beside one that is open."""
    return name not in _NOT_INPUTS and not name.startswith((".", "~$"))
