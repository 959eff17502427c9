"""`losscost remove`: takes a quarter's results and exhibits away."""

from pathlib import Path

from losscost._base.paths import Home
from losscost._intake.findings import listed, printable
from losscost._runs.exhibits import remove_exhibits
from losscost._runs.index import write_index
from losscost._runs.removal import remove_quarter
from losscost._runs.reviews import review_folder


def run_remove(home: Home, review: Path, quarter: str) -> None:
    """`review` is a folder, or its name in the warehouse."""
    removed = remove_quarter(home, review_folder(review).name, quarter)
    problems = [problem for key in removed for problem in remove_exhibits(home, key)]
    scenarios = listed((key.scenario for key in removed), "and")
    done = f"{quarter} of {removed[0].review} is removed: {scenarios}. The review's own files are as they were."
    stale = "A later quarter's report may still name it, until that quarter is run again."
    print(printable(done), stale, *problems, *write_index(home), sep="\n")
