import re
import shlex

from losscost._base.paths import ROOT
from support import AUTO, command, query, results, value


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


def follow(name, home, tmp_path):
    """Writes a page's files and types its commands, which must print what it shows."""
    page = (ROOT / "docs" / name).read_text(encoding="utf-8")
    printed = ""
    for words, language, block in re.findall(r"(.*?)```(\w+)\n(.*?)```", page, re.DOTALL):
        if language in ("csv", "toml"):
            path = tmp_path / re.findall(rf"`([\w/]+\.{language})`", words)[-1]
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(block, encoding="utf-8")
        elif language == "text":
            assert [line for line in block.splitlines() if line.strip(" .") and line not in printed] == []
        else:
            for line in block.splitlines():
                done = command(home, *shlex.split(line, comments=True)[1:], cwd=tmp_path)
                assert done.returncode == 0, done.stderr
                printed += done.stdout


def test_the_class_plan_guide(home, tmp_path):
    follow("class-plan.md", home, tmp_path)
    assert value(home, "select count(*) from run_warnings") == 0


def test_the_first_review_guide(home, tmp_path, colorado):
    follow("first-review.md", home, tmp_path)
    assert results(home, "my_state") == results(colorado, AUTO.name)
    assert value(home, "select count(*) from run_warnings where review = 'my_book'") == 0
    assert value(home, "select count(*) from runs where scenario = 'higher_trend'") == 1


def test_no_link_is_dead():
    for page in [*ROOT.glob("*.md"), *(ROOT / "docs").glob("*.md")]:
        for target, part in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")):
            path = page.parent / target if target else page
            assert path.exists(), f"{page.name}: {target}"
            headings = re.findall("^#+ (.*)", path.read_text(encoding="utf-8"), re.MULTILINE) if part else []
            parts = [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]
            assert not part or part in parts, f"{page.name}: {target}#{part}"


def test_every_page_can_be_reached_from_the_readme():
    readme, records = (path.read_text(encoding="utf-8") for path in (ROOT / "README.md", ROOT / "docs" / "records.md"))
    assert [page.name for page in (ROOT / "docs").glob("*.md") if f"{page.name})" not in readme + records] == []
