"""What many rounds of `losscost run --watch` do to its memory."""

import shutil
from collections.abc import Iterator
from pathlib import Path

from losscost._base.paths import SEEDS

from .measure import Goal
from .watch import watching

_ROUNDS = 200


def goals(scratch: Path) -> Iterator[Goal]:
    with watching(scratch / "home", shutil.copytree(SEEDS / "colorado_auto_2020", scratch / "colorado")) as watch:
        watch.round()
        first = watch.megabytes()
        for _ in range(_ROUNDS - 1):
            watch.round()
        last = watch.megabytes()
    yield Goal(f"Memory after {_ROUNDS} rounds", last / first, 1.2, f"{last:.0f} MB against {first:.0f} MB")
