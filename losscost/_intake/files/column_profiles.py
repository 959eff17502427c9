"""What the columns that are not read hold, on all of the rows that are kept."""

from collections.abc import Sequence
from dataclasses import dataclass

from losscost._base.database import Connection, identifier, literal

from ..cells import dates, figures
from .likely_headers import FIGURE, words_of
from .source import Source, is_kept, tidied

# A column with no more distinct cells than this holds codes, which are listed.
_FEW = 300


@dataclass(frozen=True)
class Profile:
    """`filled` counts the cells that have a value, and `numbers` those of them that are numbers.

    `least`, `most` and `size` are of the numbers other than 0, without their signs. `ends` are the first and last cell
    in the order of text. `codes` has every distinct cell, or nothing if there are many.
    """

    place: int
    filled: int
    numbers: int
    distinct: int
    least: float
    most: float
    size: float
    are_whole: bool
    are_padded: bool
    ends: Sequence[str]
    codes: frozenset[str]

    @property
    def is_void(self) -> bool:
        return self.filled == self.numbers and not self.size

    @property
    def holds_dates(self) -> bool:
        """Excel's numbers for days count, though only a heading can tell them from amounts."""
        days = (each for cell in self.ends for each in (cell, cell.replace("T", " ").partition(" ")[0]))
        is_written = any(dates.readings(day) or (not day.isdigit() and dates.from_period(day)) for day in days)
        return is_written or (self.are_whole and self.least >= 29_221 and self.most < 100_000)


def kept_rows(source: Source) -> str:
    return f"(from ({source.before_keep}) where {is_kept(source.header)})"


def cell_at(place: int) -> str:
    cell = tidied(f"spare_{place}")
    return f"if(strlen({cell}) <= 4 and lower({cell}) in {dates.NO_VALUE}, null, {cell})"


def number_in(cell: str) -> str:
    """Give SQL for a cell's number, or null. It need only be near, as nothing is worked out from it."""
    text = f"({cell})::varchar"
    is_dressed = f"regexp_full_match({text}, {literal(f'((US|CA)D ?)?{FIGURE}( ?((US|CA)D|EUR|GBP|CR))?')})"
    digits = f"regexp_replace({text}, '[A-Z]{{2,3}}', '')"
    dressed = f"if({is_dressed}, coalesce({figures.value(digits, '.')}, 1000), null)"
    return f"if(isfinite(try_cast({text} as double)), try_cast({text} as double), {dressed})"


def profiles(connection: Connection, source: Source) -> list[Profile]:
    places = source.header.unaccounted
    if not places:
        return []
    cells = f"select {', '.join(f'{cell_at(at)} as cell_{at}' for at in places)} from {kept_rows(source)}"
    numbers = ", ".join(f"abs({number_in(f'cell_{at}')}) as number_{at}" for at in places)
    facts = ", ".join(
        f"""(
            count(cell_{at}), count(number_{at}), approx_count_distinct(cell_{at}),
            coalesce(min(nullif(number_{at}, 0)), 0), coalesce(max(number_{at}), 0),
            coalesce(round(fsum(least(number_{at}, 1e18)) filter (number_{at} is not null), 2), 0),
            coalesce(bool_and(number_{at} = floor(number_{at})), false),
            coalesce(bool_or(number_{at} >= 1 and prefix(cell_{at}, '0')), false),
            [coalesce(min(cell_{at}), ''), coalesce(max(cell_{at}), '')]
        )"""
        for at in places
    )
    [found] = connection.execute(f"select {facts} from (select *, {numbers} from ({cells}))").fetchall()
    codes: dict[int, Sequence[str | None]] = {}
    if few := [at for at, each in zip(places, found, strict=True) if 0 < each[2] <= _FEW]:
        [lists] = connection.execute(
            f"select {', '.join(f'list(distinct cell_{at})' for at in few)} from ({cells})"
        ).fetchall()
        codes = dict(zip(few, lists, strict=True))
    return [
        Profile(at, *each, frozenset(filter(None, codes.get(at, ()))))  # type: ignore[call-arg]
        for at, each in zip(places, found, strict=True)
    ]


def restates_others(connection: Connection, source: Source, place: int) -> bool:
    """Tell whether a column equals, on every row, one of the amounts that are read or a sum of them."""
    read = source.header.amounts
    terms = {each.name: f"coalesce({number_in(identifier(each.name))}, 0)" for each in read}
    money = {each.name: words_of(each.title) for each in read if each.is_scaled}
    groups = [[name] for name in terms] + [[*money]]
    groups += [[name for name in money if word in money[name]] for word in ("paid", "reserve", "loss", "expense")]
    recovered = {name for name in money if "recovered" in money[name]}
    groups += [[name for name in group if name not in recovered] for group in groups]
    sums = {
        " ".join(f"{'-' if name in recovered else '+'} amount_{list(terms).index(name)}" for name in group)
        for group in groups
        if group
    }
    if not sums:
        return False
    amounts = ", ".join(f"{term} as amount_{number}" for number, term in enumerate(terms.values()))
    tests = ", ".join(f"bool_and(abs(own - ({each})) <= 0.03)" for each in sums)
    rows = f"select coalesce({number_in(cell_at(place))}, 0) as own, {amounts} from {kept_rows(source)}"
    return any(connection.execute(f"select {tests} from ({rows})").fetchall()[0])


def money_by_cell(connection: Connection, source: Source, place: int, signed: str = "") -> dict[str, float]:
    """Sum the rows' money by their cell in an unused column, or count the rows if they have none.

    With `signed`, it is the sum of that column alone, in which rows may offset one another.
    """
    money = [each.name for each in source.header.amounts if each.is_scaled]
    sizes = " + ".join(f"coalesce(abs({number_in(identifier(name))}), 0)" for name in money) or "1"
    each = f"coalesce({number_in(identifier(signed))}, 0)" if signed else sizes
    found = connection.execute(
        f"select coalesce({cell_at(place)}, ''), fsum({each}) from {kept_rows(source)} group by 1"
    )
    return dict(found.fetchall())
