"""Lets a kind declare which figures a review takes over from the run before it, and what must move with them."""

from collections.abc import Sequence
from dataclasses import dataclass

RUN = "review, quarter, scenario"
_SAME = "0.001 * abs(was)"


def mostly(condition: str) -> str:
    """Give SQL that is true if a condition is true of most of the rows that a run revised."""
    return f"coalesce(avg(({condition})::integer) filter (abs(revised - was) > 1e-9 * abs(was)) > 0.5, false)"


@dataclass(frozen=True)
class Compared:
    """Sets a figure of the inputs beside the same figure in the stored runs.

    `given` queries the inputs for `whose` (such as a coverage; empty for any), a `code` and the figure. `stored`
    queries the warehouse for the run's key, `whose`, the `code`, what the figure `was`, and what the run `revised` it
    to. Set `rolls` if the figure is a sum over years that move on, since it may then come near its old level by chance.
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
    """Finds an input that was not brought up to date when a stored run's revised figures were taken over.

    `condition` is an SQL aggregate over the compared rows of one stored run and one coverage, and raises the finding
    if true. In it, `is_source` is true for the run that revised the figures, and false for a later run that replaced
    it and had this finding too. The {} in `says` takes the coverage. If several runs revised the figures alike, one is
    enough, unless `of_every_source` is set.
    """

    warning: str
    says: str
    compared: Compared
    condition: str
    of_every_source: bool = False


@dataclass(frozen=True)
class Carried:
    """Declares a file of figures that one run revises and the next review takes over."""

    file: str
    figures: Compared
    leftovers: Sequence[Leftover] = ()


def days(day: str) -> str:
    """Give SQL for a date as a number, which is 0 for a null."""
    return f"coalesce({day} - date '1800-01-01', 0)"


def old_level(says: str, compared: Compared) -> Leftover:
    """Find experience that was not brought to the level of the revised figures."""
    condition = f"if(bool_or(is_source), {compared.is_unmoved}, bool_and(abs(figure - was) <= {_SAME}))"
    return Leftover("applied_twice", says, compared, condition)


def old_prior_date(given: str, stored: str, settings: str) -> Leftover:
    """Find a prior effective date that was not moved on. Both queries give `whose` and `prior_effective_date`."""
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
    """Find a selection that is still as it was in the stored run. One with a new reason counts as selected anew.

    `whom` queries the run's key, each `whose`, and the `line` and `coverage` columns of the selections that apply.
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
