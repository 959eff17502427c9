"""`losscost remove`: takes a quarter's results and exhibits away, and sets them aside."""

from pathlib import Path

from losscost._base.paths import Home
from losscost._base.wording import listed, printable
from losscost._runs.exhibits import remove_exhibits
from losscost._runs.failures import forget_failure
from losscost._runs.index import show_standing
from losscost._runs.removal import remove_quarter
from losscost._runs.reviews import meant_folder, review_folder


def run_remove(home: Home, review: Path, quarter: str) -> None:
    """`review` is a folder, or its name in the warehouse."""
    removed = remove_quarter(home, review_folder(review).name, quarter, meant_folder(home, review))
    for key in removed:
        forget_failure(home, key)
    # The exhibits go last: while any are left, the same command finishes a removal that was killed.
    said = show_standing(home, removed[0].review)
    said += [sentence for key in removed for sentence in remove_exhibits(home, key)]
    scenarios = listed((key.scenario for key in removed), "and")
    done = f"{quarter} of {removed[0].review} is removed: {scenarios}. The review's own files are as they were."
    stale = "A later quarter's report may still name it, until that quarter is run again."
    print(printable(done), stale, *said, sep="\n")
