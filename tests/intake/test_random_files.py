"""Seeded: random tables in random mixes of forms read back equal, and random bytes never crash."""

import csv
import gzip
import io
import random
from datetime import date, timedelta
from decimal import Decimal

import openpyxl
import pyarrow as pa
import pyarrow.parquet as pq
import pytest
from intake.reading import read_table

from losscost._base.errors import ReviewError
from losscost._intake import limits

COLUMNS = ["line", "coverage", "territory", "start_date", "end_date", "policy_id", "vehicles", "rating_factor"]
CODES = ["007", "7", "NA", "None", "1E3", "a,b", "x;y", 'q"t', "l'été", "1.10", "#4", "two words"]
DAYS = ["%Y-%m-%d", "%m/%d/%Y", "%d/%m/%Y", "%d.%m.%Y", "%d-%b-%Y", "%B %d, %Y", "%Y%m%d", "%Y-%m-%d 00:00:00"]


def random_rows(rng):
    def row(day, vehicles):
        line, coverage = rng.choice(["trucks", "private_passenger"]), rng.choice(["liability", "otc"])
        policy, factor = rng.choice([*CODES, ""]), rng.choice([None, Decimal(rng.randrange(1, 5000)) / 1000])
        return [line, coverage, rng.choice(CODES), day, day + timedelta(rng.choice([0, 365])), policy, vehicles, factor]

    rows = [
        row(date(2000, 1, 1) + timedelta(rng.randrange(7000)), Decimal(rng.randrange(-(10**7), 10**7)) / 10**scale)
        for scale in rng.choices(range(5), k=rng.randrange(25))
    ]
    # Somewhere in each column is a cell that can be read in one way only.
    rows.append(row(date(2019, 6, 30), Decimal("0.25")))
    rng.shuffle(rows)
    return rows


def number_style(rng):
    mark = rng.choice(".,")
    group = rng.choice(["", " ", "\xa0", "." if mark == "," else ","])
    money, brackets, scientific = rng.choice(["", "$"]), rng.random() < 0.5, rng.random() < 0.15

    def spell(number):
        if number is None:
            return ""
        if scientific:
            return f"{number:.10E}".replace(".", mark)
        size = money + f"{abs(number):,f}".translate({ord(","): group, ord("."): mark})
        return size if number >= 0 else f"({size})" if brackets else f"-{size}"

    return spell


def percent(number):
    return "" if number is None else f"{number * 100:.1f}%"


def spelled(rng, rows, has_types):
    def either(typed, as_text):
        return typed if has_types and rng.random() < 0.5 else as_text

    def day_style():
        form = rng.choice(DAYS)
        return either(lambda day: day, lambda day: day.strftime(form))

    def figure(number):
        return None if number is None else float(number)

    code = rng.choice([str, str.upper, lambda text: text.replace("_", " ").title()])
    styles = [code, code, str, day_style(), day_style(), str]
    styles += [either(figure, number_style(rng)), either(figure, rng.choice([percent, number_style(rng)]))]
    pad = rng.choice(["", " ", "\xa0"])
    table = [[style(cell) for style, cell in zip(styles, row, strict=True)] for row in rows]
    table = [[f"{pad}{cell}{pad}" if isinstance(cell, str) else cell for cell in row] for row in table]
    total = ["Total", *[None] * 5, styles[6](sum(row[6] for row in rows)), None]
    table = [[*map(code, COLUMNS)], *table, *[total] * rng.randrange(2)]
    table = [[*row, "remark" if number == 0 else rng.choice(CODES)] for number, row in enumerate(table)]
    order = rng.sample(range(len(table[0])), len(table[0]))
    return [[row[position] for position in order] for row in table]


def decorated(rng, table):
    margin = [None] * rng.randrange(3)
    table = [[*margin, *row] for row in table]
    for _ in range(rng.randrange(3)):
        table.insert(rng.randrange(len(table) + 1), rng.choice([[], [None] * len(max(table, key=len))]))
    return [["Exposures; by line, état"]] * rng.randrange(3) + table


def save(rng, rows, stem):
    suffix = rng.choice([".csv", ".csv", ".tsv", ".csv.gz", ".xlsx", ".parquet"])
    path = stem.with_name(stem.name + suffix)
    table = spelled(rng, rows, has_types=suffix in (".xlsx", ".parquet"))
    if suffix == ".parquet":
        pq.write_table(pa.table({name: list(cells) for name, *cells in zip(*table, strict=True)}), path)
    elif suffix == ".xlsx":
        book = openpyxl.Workbook()
        for row in decorated(rng, table):
            book.active.append(row)
        book.save(path)
    else:
        delimiter = "\t" if suffix == ".tsv" else rng.choice(",;\t")
        ends, quoting = rng.choice([["\n"], ["\r\n"], ["\n", "\r\n"]]), rng.choice([csv.QUOTE_MINIMAL, csv.QUOTE_ALL])
        text = io.StringIO(newline="")
        text.write(f"sep={delimiter}\n" * (rng.random() < 0.2))
        for row in decorated(rng, table):
            csv.writer(text, delimiter=delimiter, lineterminator=rng.choice(ends), quoting=quoting).writerow(row)
        data = text.getvalue().encode(rng.choice(["utf-8", "utf-8-sig", "utf-16", "cp1252"]))
        path.write_bytes(gzip.compress(data) if suffix == ".csv.gz" else data)
    return path


@pytest.mark.parametrize("seed", range(80))
def test_a_random_table_reads_back_equal(tmp_path, monkeypatch, seed):
    rng = random.Random(seed)
    monkeypatch.setattr(limits, "BLOCK_BYTES", rng.choice([64, limits.BLOCK_BYTES]))
    rows = random_rows(rng)
    found, _ = read_table("exposures", save(rng, rows, tmp_path / "exposures"))
    assert found == [(*row[:6], float(row[6]), 0, float(row[7] or 1), 1, 1) for row in rows]


@pytest.mark.parametrize("seed", range(120))
def test_any_bytes_give_a_table_or_a_clear_error(tmp_path, monkeypatch, seed):
    rng = random.Random(seed)
    monkeypatch.setattr(limits, "BLOCK_BYTES", rng.choice([64, limits.BLOCK_BYTES]))
    path = save(rng, random_rows(rng), tmp_path / "exposures")
    data = bytearray(path.read_bytes())
    for _ in range(rng.randrange(1, 6)):
        start = rng.randrange(len(data))
        damage = rng.choice([rng.randbytes(rng.randrange(4)), rng.choice([b'"', b"\n", b",", b"'", b"\x1f", b"\\"])])
        data[start : start + rng.choice([0, len(damage)])] = damage
    path.write_bytes(rng.choice([data, data, data, data[: rng.randrange(len(data))], rng.randbytes(300)]))
    try:
        assert read_table("exposures", path)[0]
    except ReviewError as error:
        assert path.name in str(error)
