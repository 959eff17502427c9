"""Small edits to a review's files, drawn at random."""

import os
from datetime import date

import pytest

from losscost._kinds import KINDS
from losscost._kinds.samples import write_book
from support import copy_review, read_rows, replace_text


def change_a_digit(draw, path):
    """The file keeps its size and its time, so only its bytes tell."""
    before, lines = path.stat(), path.read_bytes().split(b"\n")
    for _ in range(200):
        number = draw.randrange(1, len(lines))
        cells = lines[number].split(b",")
        place = draw.randrange(len(cells))
        cell, heading = cells[place], lines[0].split(b",")[min(place, lines[0].count(b","))].decode()
        is_code = any(word in heading for word in ("territory", "level", "type", "group", "age", "_id", "key"))
        if len(cell) > 2 and cell.replace(b".", b"").isdigit() and not is_code:
            digit = draw.choice([at for at in range(1, len(cell)) if cell[at] != ord(".")][:2])
            cells[place] = cell[:digit] + b"%d" % ((int(chr(cell[digit])) + 1) % 10) + cell[digit + 1 :]
            lines[number] = b",".join(cells)
            break
    path.write_bytes(b"\n".join(lines))
    os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))


def edit_a_table(draw, folder):
    change_a_digit(draw, draw.choice(sorted(folder.glob("*.csv"))))


def edit_a_selection(draw, folder):
    change_a_digit(draw, folder / "selections.csv")


def drop_a_row(draw, folder):
    path = draw.choice(sorted(folder.glob("*.csv")))
    lines = path.read_bytes().splitlines(keepends=True)
    if len(lines) > 2:
        del lines[draw.randrange(1, len(lines))]
    path.write_bytes(b"".join(lines))


def switch_a_setting(draw, folder):
    text = (folder / "review.toml").read_text(encoding="utf-8")
    one, other = ('"filing"', '"none"') if "rounding" in text else ("term_months = 6", "term_months = 12")
    replace_text(folder / "review.toml", *((one, other) if one in text else (other, one)))


EDITS = [edit_a_table] * 4 + [edit_a_selection] * 3 + [drop_a_row, switch_a_setting]
# More rounds, or other seeds, for a longer search: LOSSCOST_EDITS_SEED=7 LOSSCOST_EDITS_ROUNDS=50.
SEED, ROUNDS = os.environ.get("LOSSCOST_EDITS_SEED", "0"), int(os.environ.get("LOSSCOST_EDITS_ROUNDS", "2"))
EVERY_FORM = [pytest.param(kind, form, id=f"{kind.word}-{form}") for kind in KINDS for form in kind.inputs.forms]


def review_of(kind, form, parent):
    if form == "sums":
        return copy_review(kind.sample, parent, "review")
    (parent / "review").mkdir()
    write_book(parent / "review", kind.name, 3000, date(2024, 6, 30))
    return parent / "review"


def edit_files(draw, folder):
    """Gives a function that undoes the edits."""
    before = {path: path.read_bytes() for path in folder.glob("*.*")}
    for edit in draw.sample(EDITS, draw.choice([1, 2])):
        edit(draw, folder)
    return lambda: [path.write_bytes(content) for path, content in before.items()]


def some_selections(draw, folder):
    """A what-if that moves a few of the review's own figures."""
    rows = [row for row in read_rows(folder / "selections.csv") if "." in row["value"] and "weight" not in row["name"]]
    rows = [row for row in rows if "step" not in row["name"]]
    return [row | {"value": float(row["value"]) * draw.uniform(0.95, 1)} for row in draw.sample(rows, 3)]
