"""When a save counts as finished. The clock is the test's own."""

import os
import time

import pytest

from losscost._launch.saves import Saves
from losscost._runs.request import Request


@pytest.fixture
def taken_after(auto, tmp_path, monkeypatch):
    """Lets time pass, and says whether a round would start."""
    now = [0.0]
    monkeypatch.setattr(time, "monotonic", lambda: now[0])
    (tmp_path / "high.csv").write_text("name,value\n")
    saves = Saves(Request(auto, what_if=tmp_path / "high.csv"))

    def after(seconds):
        at_once = saves.take()
        now[0] += seconds
        return at_once or saves.take()

    assert after(1)
    return after


def test_a_save_as_excel_makes_it_counts_once(taken_after, auto):
    selections = auto / "selections.csv"
    (auto / "~$selections.csv").touch()
    (auto / "A1B2C3D4").write_bytes(selections.read_bytes() + b"tail_factor,,,1.01,A test\n")
    assert not taken_after(60)
    selections.unlink()
    assert not taken_after(1)
    (auto / "A1B2C3D4").rename(selections)
    assert [taken_after(0.2), taken_after(60)] == [True, False]


@pytest.mark.parametrize("name", ["../high.csv", "link_ratio_exclusions.csv", "review.toml"])
def test_the_what_if_a_new_table_and_the_settings_are_watched(taken_after, auto, name):
    with (auto / name).open("a") as file:
        file.write("# More\n")
    assert taken_after(0.2)


@pytest.mark.parametrize("share", [0, 0.5, 0.99])
def test_a_file_that_is_cut_short_is_waited_for_but_not_for_ever(taken_after, auto, share):
    whole = (auto / "triangles.csv").read_bytes()
    (auto / "triangles.csv").write_bytes(whole[: int(len(whole) * share)].rstrip())
    assert [taken_after(3), taken_after(30)] == [False, True]


def test_half_a_workbook_is_waited_for(taken_after, auto):
    (auto / "link_ratio_exclusions.xlsx").write_bytes(b"PK\3\4 and no more")
    assert not taken_after(10)


def test_a_file_that_a_program_is_still_writing_is_waited_for(taken_after, auto):
    with (auto / "triangles.csv").open("a") as file:
        file.write("trucks,otc,state,1990-06-30,15,1\n")
        file.flush()
        os.fsync(file)
        assert not taken_after(10)
    assert taken_after(0.2)
