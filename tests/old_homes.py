"""Opens the homes in `stored/`. In them, `@FOLDER@` stands for the folder that held the home and its reviews."""

import tarfile
from pathlib import Path

import duckdb
import pytest

from support import query

# What says when and how a run was made, and is no figure of it.
AUDIT = {"run_at", "run_id", "product_version"}


def unpack(archives, home):
    folder = home.root.parent
    for archive in Path(__file__).with_name("stored").glob(archives):
        with tarfile.open(archive) as packed:
            packed.extractall(folder, filter="data")
    for note in home.notes.rglob("*.json"):
        note.write_text(note.read_text("utf-8").replace("@FOLDER@", folder.as_posix()), "utf-8")
    return home


def stored_columns(home):
    with duckdb.connect(home.warehouse, read_only=True) as warehouse:
        tables = warehouse.sql("select table_name from duckdb_tables()").fetchall()
        return {table: [name for name in warehouse.table(table).columns if name not in AUDIT] for (table,) in tables}


def rows(home, columns):
    return {
        table: query(home, f"""select "{'", "'.join(names)}" from {table} order by all""")
        for table, names in columns.items()
    }


def nearly(rows):
    """Another processor may differ in a float's last bits."""
    return [tuple(pytest.approx(cell, rel=1e-9) if isinstance(cell, float) else cell for cell in row) for row in rows]
