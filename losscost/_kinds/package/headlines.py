"""What a run of a package review ends with."""

from losscost._base.database import Connection
from losscost._base.paths import RunKey
from losscost._base.wording import change
from losscost._warehouse.read import belongs_to


def headlines(warehouse: Connection, key: RunKey) -> list[tuple[str, ...]]:
    run = belongs_to(key)
    factors = warehouse.sql(f"""
        select trim(type_of_policy || ' ' || label), property_pmf, liability_pmf from package_manual_factors
        where {run} order by type_of_policy
    """).fetchall()
    found = warehouse.sql(f"select side, indicated_change, capped_change from package_summary where {run}").fetchall()
    sides = {side: (change(indicated), change(capped)) for side, indicated, capped in found}
    indicated, capped = zip(*(sides.get(side, ("", "")) for side in ("property", "liability", "combined")), strict=True)
    return [
        ("Package modification factors", "Property", "Liability", "Overall"),
        *((name, *("" if pmf is None else f"{pmf:.2f}" for pmf in pmfs), "") for name, *pmfs in factors),
        ("Indicated change", *indicated),
        ("Capped change", *capped),
    ]
