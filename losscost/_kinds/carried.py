"""The terms in which a kind says how a review should follow from the run before it."""

from collections.abc import Sequence
from dataclasses import dataclass

RUN = "review, quarter, scenario"
_SAME = "0.001 * abs(was)"


def mostly(condition: str) -> str:
    """Whether it holds for most of the rows that a run revised."""
    return f"coalesce(avg(({condition})::integer) filter (abs(revised - was) > 1e-9 * abs(was)) > 0.5, false)"


@dataclass(frozen=True)
class Compared:
    """Two queries whose rows meet on `whose` and `code`. An empty `whose` of the inputs meets any.

    `given` has those two and a number, from the inputs. `stored` is of the warehouse: it has the run's key too, the
    number as it `was` in that run, and as that run `revised` it. With `rolls`, it is a sum over years that move on, and
    may come near its old level by chance.
    """

    given: str
    stored: str
    rolls: bool = False

    @property
    def is_unmoved(self) -> str:
        """Audits and new extracts move old figures a little, so it is enough that most are near where they were."""
        slack = f"least(abs(revised - was) / 4, {_SAME})" if self.rolls else "abs(revised - was) / 4"
        return mostly(f"abs(figure - was) <= {slack}")


@dataclass(frozen=True)
class Leftover:
    """Something that has not moved with the figures. It `holds` of the rows of one run and one `whose`.

    That run `is_source`, or else has replaced the source and had this warning itself. The {} in `says` takes whose they
    are. Several runs may have revised the figures alike: with `of_every_source`, it must hold of them all.
    """

    warning: str
    says: str
    compared: Compared
    holds: str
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


def old_level(says: str, compared: Compared) -> Leftover:
    """Experience that is not brought to the level of the figures."""
    holds = f"if(bool_or(is_source), {compared.is_unmoved}, bool_and(abs(figure - was) <= {_SAME}))"
    return Leftover("applied_twice", says, compared, holds)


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
    """`whom` has the run's key, each `whose`, and the `line` and `coverage` by which it looks a selection up.

    One whose reason has been rewritten is meant again.
    """
    code = "concat_ws('/', chosen.line, chosen.coverage, chosen.key, chosen.reason)"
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
