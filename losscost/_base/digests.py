"""Short names for long facts, to tell whether anything has changed."""

import hashlib
from pathlib import Path


def digest(*facts: object) -> str:
    """Each fact must show all of its value in its `repr`."""
    return hashlib.sha256(ascii(facts).encode()).hexdigest()[:32]


def sha256(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()
