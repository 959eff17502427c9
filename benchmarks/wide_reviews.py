"""Writes rate indications with many levels or many coverages."""

import shutil
import sys
from pathlib import Path

import duckdb

from losscost._base.database import literal
from losscost._kinds import kind_named

_SETTINGS = 'kind = "rate_indication"\nevaluation_date = 2025-12-31\neffective_date = 2026-07-01\n'
_OTHER_VARIABLES = {"age": 12, "vehicle": 20, "use": 3}


def write_plan(folder: Path, policies: int, zip_codes: int, coverages: int = 1) -> Path:
    """A class plan alone. Each coverage rates every ZIP code, and each policy is also a row of the experience."""
    folder.mkdir()
    (folder / "review.toml").write_text(_SETTINGS, encoding="utf-8")
    sizes = {"zip": zip_codes, **_OTHER_VARIABLES}
    drawn = ", ".join(
        f"printf('%05d', hash(id::varchar || '{name}') % {size}) as {name}" for name, size in sizes.items()
    )
    book = f"""(
        select 'C' || id % {coverages} as coverage, 'P' || id // {coverages} as policy_id, {drawn},
            500 + hash(id) % 500 as premium, (hash(id::varchar) % 8 = 0)::integer as claims
        from range({policies}) as ids(id)
    )"""
    levels = " union all ".join(f"select '{name}' as variable, * from range({size})" for name, size in sizes.items())
    tables = {
        "rating_factors": f"""
            select 'C' || plan as coverage, variable, printf('%05d', range) as level, 1 + range % 40 / 100 as factor
            from ({levels}), range({coverages}) as plans(plan)
        """,
        "class_experience": f"""
            select * exclude (policy_id, premium), premium as on_level_premium, 1 as earned_exposure,
                claims * (3000 + hash(policy_id) % 2000) as losses
            from {book}
        """,
        "policies": f"select * exclude (claims) from {book}",
    }
    for name, rows in tables.items():
        duckdb.execute(f"copy ({rows}) to {literal(folder / f'{name}.csv')}")
    return folder


def write_coverages(folder: Path, count: int) -> Path:
    """The sample, with this many copies of its first coverage in place of its own."""
    shutil.copytree(kind_named("rate_indication").sample, folder, ignore=shutil.ignore_patterns("what_ifs"))
    for file in folder.glob("*.csv"):
        given = f"read_csv({literal(file)}, all_varchar = true)"
        if "coverage" in duckdb.sql(f"from {given}").columns:
            rows = f"""
                select * exclude (copy) replace (if(coverage is null, null, 'Coverage ' || copy) as coverage)
                from {given}, range(1, {count + 1}) as copies(copy)
                where coverage = 'Liability' or coverage is null and copy = 1
            """
            duckdb.execute(f"copy ({rows}) to {literal(file)} (use_tmp_file true)")
    return folder


if __name__ == "__main__":
    write_plan(Path(sys.argv[1]), *map(int, sys.argv[2:]))
