"""Reviews and scenarios name the folders of their exhibits, and most disks take `Ohio` and `ohio` for one folder."""

from losscost._base.database import Connection
from losscost._base.errors import ReviewError
from losscost._base.paths import Home, RunKey
from losscost._base.system import folded

from .read import has_table, open_if_readable


class Twin(ReviewError):
    """The name is nearly a stored one."""


def refuse_twin(home: Home, key: RunKey) -> None:
    """For `check`, which has nothing to say of a warehouse that cannot be read now."""
    with open_if_readable(home) as connection:
        if connection:
            require_distinct(connection, key)


def require_distinct(connection: Connection, key: RunKey) -> None:
    """Refuse a new name that is nearly a stored one. It would get past that one's lock, and replace its exhibits."""
    if not has_table(connection, "runs"):
        return
    stored = connection.sql("select distinct review, scenario from main.runs order by all").fetchall()
    reviews = [review for review, _ in stored]
    scenarios = [scenario for review, scenario in stored if review == key.review]
    for what, name, names in (("review", key.review, reviews), ("scenario", key.scenario, scenarios)):
        twin = next((each for each in names if folded(each) == folded(name)), None)
        if twin is not None and name not in names:
            how = "letter case" if twin.casefold() == name.casefold() else "a way that Windows or macOS ignores"
            raise Twin(
                f'The {what} "{name}" differs only in {how} from "{twin}", which the warehouse holds. On Windows and '
                f'macOS the two would share one folder of exhibits. If it is the same {what}, write it as "{twin}". '
                "If not, give it another name."
            )
