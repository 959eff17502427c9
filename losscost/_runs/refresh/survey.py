"""What a review's files hold now: their hashes, and the quarters that they can be run for."""

import uuid
from contextlib import suppress
from dataclasses import asdict, dataclass, field, replace
from datetime import date, datetime
from pathlib import Path

from losscost._base.calendar import quarter_before, quarter_of
from losscost._base.digests import digest
from losscost._base.errors import ReviewError
from losscost._base.notes import note
from losscost._base.paths import Home
from losscost._base.version import VERSION
from losscost._intake.load import input_files, load_review
from losscost._intake.settings_file import read_settings
from losscost._kinds import INPUTS

from ..build import open_build
from ..calendar import run_calendar

_MOST_QUARTERS = 40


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
    """The files are read again only when one has been written, or the last reading has gone stale."""
    signature, written_at = _signature(folder)
    remembered = note(home, "survey", folder.name)
    facts = remembered.read()
    if facts.get("signature") == signature and facts.pop("good_for") == _period(bool(facts["hashes"])):
        return Survey(**facts)
    found = _read(home, folder, Survey(signature, written_at))
    remembered.write(good_for=_period(bool(found.hashes)), **asdict(found))
    return found


def _period(was_read: bool) -> str:
    """Records reach no further than today, so a new quarter may add one. A failure to read them may soon pass."""
    return quarter_of(date.today()) if was_read else datetime.now().isoformat(timespec="hours")


def _read(home: Home, folder: Path, found: Survey) -> Survey:
    # Whatever is wrong, the review's own run will meet it too and report it. Here it must not stop the others.
    with suppress(Exception):
        settings = read_settings(folder, INPUTS)
        found = replace(found, kind=settings.kind, form=settings.form)
        if settings.quarter:
            found = replace(found, quarters=[settings.quarter])
        with open_build(home, str(uuid.uuid4())) as build, build.connect() as connection:
            inputs = load_review(folder, INPUTS, connection)
            quarters = [run_calendar(folder.name, inputs, connection, None).quarter]
            earlier = quarters[0]
            for _ in range(_MOST_QUARTERS - 1):
                earlier = quarter_before(earlier)
                try:
                    quarters.insert(0, run_calendar(folder.name, inputs, connection, earlier).quarter)
                except ReviewError:
                    # Loss runs may skip quarters.
                    if not inputs.has_loss_runs:
                        break
        found = replace(found, quarters=quarters, hashes={file.name: file.sha256 for file in inputs.files})
    return found


def _signature(folder: Path) -> tuple[str, float]:
    stats = {}
    for path in input_files(folder, INPUTS):
        with suppress(OSError):
            stats[str(path)] = path.stat()
    stamps = sorted((path, stat.st_size, stat.st_mtime_ns, stat.st_ctime_ns) for path, stat in stats.items())
    return digest(VERSION, stamps)[:16], max((stat.st_mtime for stat in stats.values()), default=0.0)
