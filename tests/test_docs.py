import re

from losscost._base.paths import ROOT
from support import query


def test_the_useful_queries_find_rows(colorado):
    page = (ROOT / "docs" / "warehouse.md").read_text(encoding="utf-8")
    queries = re.findall(r"```sql\n(.*?)```", page, re.DOTALL)
    assert len(queries) >= 5
    for sql in queries:
        assert query(colorado, sql), sql


def test_the_warehouse_page_lists_every_table(colorado):
    page = (ROOT / "docs" / "warehouse.md").read_text(encoding="utf-8")
    assert [
        table for (table,) in query(colorado, "select table_name from duckdb_tables()") if f"`{table}`" not in page
    ] == []


def test_no_link_is_dead():
    for page in [*ROOT.glob("*.md"), *(ROOT / "docs").glob("*.md")]:
        for target in re.findall(r"\]\((?!http|#)([^)#]+)", page.read_text(encoding="utf-8")):
            assert (page.parent / target).exists(), f"{page.name}: {target}"
