"""A rate indication of 158 real insurers, against the Colorado auto review. Both write their exhibits."""

import os
import shutil
import sys
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from losscost._base.paths import SEEDS

from .measure import Goal, accepted, in_turns, losscost, ratio


def goals(scratch: Path) -> Iterator[Goal]:
    schedule_p = Path(os.environ.get("LOSSCOST_OUTSIDE_DATA", "")) / "indication-schedule-p"
    if not schedule_p.is_dir():
        print(f"Skipped: LOSSCOST_OUTSIDE_DATA does not hold {schedule_p.name}.", file=sys.stderr)
        return
    copy = shutil.copytree(schedule_p, scratch / "insurers", copy_function=shutil.copyfile)
    copy.chmod(0o755)
    # The first turn also parses the project, so it is never the best.
    reviews = SEEDS / "colorado_auto_2020", accepted(scratch, copy)
    colorado, insurers = in_turns(3, *(partial(losscost, scratch, "run", folder) for folder in reviews))
    yield ratio("Schedule P's 158 insurers, against the Colorado auto review", insurers, colorado, 3)
