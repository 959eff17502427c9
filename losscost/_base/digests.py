"""Short names for long facts, to tell whether anything has changed."""

import hashlib
from collections.abc import Mapping
from pathlib import Path


def digest(*facts: object) -> str:
    """Each fact must show all of its value in its `repr`."""
    return hashlib.sha256(ascii(facts).encode()).hexdigest()[:32]


def sha256(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def differing(first: Mapping[str, str | None], last: Mapping[str, str | None]) -> list[str]:
    """Of two lists of files with their hashes, those that were added, removed or changed."""
    return sorted(name for name in first.keys() | last.keys() if first.get(name) != last.get(name))
