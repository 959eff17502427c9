"""A whole country's reviews: many in one command, and one more into a warehouse that holds years of them."""

import shutil
from collections.abc import Iterator
from pathlib import Path

from losscost._base.database import connect, identifier
from losscost._base.paths import SEEDS, Home

from .measure import Cost, Goal, in_turns, losscost, ratio

SAMPLE = SEEDS / "colorado_auto_2020"


def fill(warehouse: Path, reviews: int, quarters: int) -> None:
    """Repeats the one stored run. Its figures are shaken, since copies would compress as real results never do."""
    with connect(warehouse) as connection:
        for (name,) in connection.sql("select unnest(result_tables) from warehouse_format").fetchall():
            table = connection.table(f"main.{identifier(name)}")
            figures = [identifier(c) for c, kind in zip(table.columns, table.types, strict=True) if kind == "DOUBLE"]
            replaced = [
                "if(copies.number = 0, review, 'state_' || copies.number) as review",
                "(1990 + periods.number // 4) || 'Q' || (1 + periods.number % 4) as quarter",
                *(f"round({figure} * (0.5 + random()), 3) as {figure}" for figure in figures),
            ]
            connection.execute(f"""
                insert into main.{identifier(name)}
                select stored.* replace ({", ".join(replaced)})
                from main.{identifier(name)} as stored,
                    range({reviews}) copies(number), range({quarters}) periods(number)
                order by periods.number, copies.number
            """)


def goals(scratch: Path, copies: int = 20, reviews: int = 50, quarters: int = 40) -> Iterator[Goal]:
    home, full = Home(scratch / "home"), scratch / "full.duckdb"
    losscost(home.root, "run", SAMPLE)
    fill(home.warehouse.rename(full), reviews, quarters)

    def run(*arguments: str | Path, into: Path | None = None) -> Cost:
        home.warehouse.unlink(missing_ok=True)
        if into:
            shutil.copyfile(into, home.warehouse)
        return losscost(home.root, "run", *arguments)

    one, into_full = in_turns(3, lambda: run(SAMPLE), lambda: run(SAMPLE, into=full))
    size = f"{reviews} reviews of {quarters} quarters ({full.stat().st_size / 1e6:,.0f} MB)"
    yield ratio(f"One review into a warehouse of {size}, against an empty one", into_full, one, 1.25)

    folders = [shutil.copytree(SAMPLE, scratch / f"copy_{number}") for number in range(copies)]
    many = run(*folders, "--jobs", "2")
    yield ratio(f"{copies} copies of the auto review with --jobs 2, against one", many, one, 6)
    yield Goal("The largest of those processes, peak memory", many.gigabytes, 4, unit=" GB")
