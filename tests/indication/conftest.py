import itertools
from contextlib import ExitStack

import pytest

from losscost._base.paths import Home
from support import accept_all, built, command, evaluated
from tiny_indications import write_review


class Worked:
    """A build of the tiny review. Call it for a column of a table, in the order of the table's first columns."""

    def __init__(self, connection):
        self.connection = connection

    def __call__(self, table, columns, where="true"):
        rows = self.connection.sql(f"select {columns} from (from {table} where {where} order by all)").fetchall()
        return rows if len(rows[:1] and rows[0]) > 1 else [cell for (cell,) in rows]

    def indication(self, column):
        [found] = self("rate_indications", column)
        return found

    def warning(self, words):
        found = [message for message in self("run_warnings", "message") if words in message]
        assert found
        return "\n".join(found)


@pytest.fixture
def work(tmp_path):
    """Builds a model, with all that it reads, on the tiny review as the arguments change it."""
    numbers = itertools.count()
    with ExitStack() as stack:

        def build(models, selections=None, settings=None, **tables):
            folder = write_review(tmp_path / f"review_{next(numbers)}", selections, settings, **tables)
            return Worked(stack.enter_context(built(folder, *models.split())))

        yield build


@pytest.fixture
def whole():
    """Takes a folder through every step and check."""
    with ExitStack() as stack:
        yield lambda folder, quarter=None: Worked(stack.enter_context(evaluated(folder, quarter).connection))


@pytest.fixture
def checked(tmp_path):
    """The exit status of `losscost check`, and what it says. With `accepting`, it is run again after `accept --all`."""

    def check(folder, accepting=False):
        home = Home(tmp_path / "home")
        runs = [command(home, "check", folder)]
        if accepting:
            runs.append(command(home, "check", accept_all(home, folder)))
        return runs[-1].returncode, " ".join(word for done in runs for word in (done.stdout + done.stderr).split())

    return check
