"""Which run the exhibits in a folder are of, and which of them are still as losscost wrote them."""

import hashlib
from dataclasses import asdict, dataclass, field
from datetime import UTC, datetime
from pathlib import Path

from losscost._base.database import Connection
from losscost._base.notes import Note, note
from losscost._base.paths import Home, RunKey
from losscost._exhibits.files import REPORT
from losscost._exhibits.notice import with_notice
from losscost._warehouse.read import belongs_to, is_stored


@dataclass
class Written:
    """The note on a folder of exhibits. Without one, every file there counts as edited, and none is discarded."""

    # The run that they are of, as `run_name` gives it.
    run: str = ""
    # The hash of each file as it was written, by its name. None if that is not known.
    files: dict[str, str] | None = None
    # The hashes of the files that were dealt with when these were written. One that was open is still there.
    earlier: list[str] = field(default_factory=list)
    # They have been locked as filed, though the lock may since have been lifted.
    is_filed: bool = False
    # What was set aside to make way for them, in sentences.
    set_aside: list[str] = field(default_factory=list)

    @classmethod
    def of(cls, home: Home, key: RunKey) -> "Written":
        return cls(**_note(home, key).read())

    def save(self, home: Home, key: RunKey) -> None:
        _note(home, key).write(**asdict(self))


def forget_written(home: Home, key: RunKey) -> None:
    _note(home, key).path.unlink(missing_ok=True)


def _note(home: Home, key: RunKey) -> Note:
    return note(home, f"exhibits {key.quarter} {key.scenario}", key.review)


def run_name(warehouse: Connection, key: RunKey) -> str:
    """Name a stored run by its time and its id, so that the names sort by age and can name folders."""
    [(run_at, run_id)] = warehouse.sql(f"select run_at, run_id from main.runs where {belongs_to(key)}").fetchall()
    return f"{run_at:%Y%m%d-%H%M%S}-{run_id[:6]}"


def no_run_name() -> str:
    """Give a name of the same form to exhibits that are of no stored run."""
    return f"{datetime.now(UTC):%Y%m%d-%H%M%S}-none"


def note_present_run(home: Home, warehouse: Connection, key: RunKey) -> Written:
    """Before the warehouse changes, take exhibits that have no note for those of the run that it holds now."""
    written = Written.of(home, key)
    if not written.run:
        written.run = run_name(warehouse, key) if is_stored(warehouse, key) else no_run_name()
        written.save(home, key)
    return written


def is_stale(home: Home, warehouse: Connection, key: RunKey) -> bool:
    """Tell whether the exhibits are known to be of another run than the stored one."""
    run = Written.of(home, key).run
    return bool(run) and run != run_name(warehouse, key)


def read_exhibit(path: Path) -> bytes:
    """A notice at the top of a report is no part of it."""
    content = path.read_bytes()
    return with_notice(content, "") if path.suffix == Path(REPORT).suffix else content


def hash_of(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()
