"""Small facts that the home keeps between commands, such as where each review's folder is. Each is a JSON file."""

import json
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from .paths import Home
from .system import write_whole


@dataclass(frozen=True)
class Note:
    """No result depends on a note, so one that is lost or unreadable counts as empty."""

    path: Path

    def read(self) -> dict[str, Any]:
        try:
            return dict(json.loads(self.path.read_bytes()))
        except (OSError, ValueError, TypeError):
            return {}

    def write(self, **facts: Any) -> None:
        if facts == self.read():
            return
        self.path.parent.mkdir(parents=True, exist_ok=True)
        write_whole(self.path, json.dumps(facts, indent=1).encode())


def note(home: Home, topic: str, review: str = "") -> Note:
    """A note about one review, or else about the whole home."""
    return Note(home.notes.joinpath(*(("reviews", review) if review else ()), f"{topic}.json"))
