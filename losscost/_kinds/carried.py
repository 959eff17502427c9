"""The terms in which a kind says how a review should follow from the run before it."""

from collections.abc import Sequence
from dataclasses import dataclass

RUN = "review, quarter, scenario"


@dataclass(frozen=True)
class Compared:
    """Two queries whose rows meet on `whose` and `code`. An empty `whose` of the inputs meets any.

    `given` has those two and a number, from the inputs. `stored` is of the warehouse: it has the run's key too, the
    number as it `was` in that run, and where it is needed, as that run `revised` it.
    """

    given: str
    stored: str


@dataclass(frozen=True)
class Leftover:
    """Something that has not moved with the figures. It `holds` of the rows of one run and one `whose`.

    The {} in `says` takes whose they are. Several runs may have revised the figures alike: with `of_every_source`, it
    must hold of them all.
    """

    warning: str
    says: str
    compared: Compared
    holds: str = "bool_and(abs(figure - was) <= 1)"
    of_every_source: bool = False


@dataclass(frozen=True)
class Carried:
    """Figures that a run revises and the next review takes over, their `file`, and what must move with them."""

    file: str
    figures: Compared
    leftovers: Sequence[Leftover] = ()


def days(day: str) -> str:
    """A date as a number. None is 0."""
    return f"coalesce({day} - date '1800-01-01', 0)"


def old_prior_date(given: str, stored: str, settings: str) -> Leftover:
    """`given` has `whose` and a `prior_effective_date`. So has `stored`, with the run's key."""
    prior = days("dated.prior_effective_date")
    return Leftover(
        "old_prior_date",
        f"The change of a stored run is carried forward for {{}}, but {settings} is before that run's effective date.",
        Compared(
            f"select whose, '', {prior} from ({given}) as dated where prior_effective_date is not null",
            f"""
            select {RUN}, whose, '' as code, {prior} as was, {days("effective_date")} as revised
            from ({stored}) as dated inner join runs using ({RUN})
            """,
        ),
        "bool_or(if(is_source, figure < revised, figure <= was))",
        of_every_source=True,
    )


def old_selection(name: str, whom: str, neutral: float) -> Leftover:
    """`whom` has the run's key, each `whose`, and the `line` and `coverage` by which it looks a selection up."""
    code = "concat_ws('/', chosen.line, chosen.coverage, chosen.key)"
    return Leftover(
        "old_selection",
        f"The change of a stored run is carried forward for {{}}, and {name} is still selected as it was in that run.",
        Compared(
            f"select '', {code}, value from raw.selections as chosen where name = '{name}' and value <> {neutral}",
            f"""
            select {RUN}, whose, {code} as code, value as was
            from selections as chosen inner join ({whom}) as whom using ({RUN})
            where name = '{name}' and chosen.line in (whom.line, '') and chosen.coverage in (whom.coverage, '')
            """,
        ),
        "bool_or(figure = was)",
    )
