"""Whether a review's files are still those that a stored run read."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from pathlib import Path

from losscost._base.digests import sha256
from losscost._intake.files.folder import name_in
from losscost._intake.load import input_files
from losscost._kinds import INPUTS


def changed_files(folder: Path, hashes: Mapping[str, str]) -> Iterator[str]:
    """Name each file that was added, removed or changed. The small ones come first, so any one is found quickly."""
    paths = {name_in(folder, path): path for path in input_files(folder, INPUTS) if path.is_file()}
    yield from sorted(paths.keys() ^ hashes.keys())
    for name in sorted(paths.keys() & hashes.keys(), key=lambda name: paths[name].stat().st_size):
        with suppress(OSError):
            if sha256(paths[name]) == hashes[name]:
                continue
        yield name
