"""Levels, and `losscost accept`."""

import tomllib

import pytest

import losscost
from support import add_settings, command, compute, evaluated, query, replace_text, without_dagster
from tiny_indications import write_review

CEDED = "year_ending,earned_premium,claims,ceded\n2022,1000,400,100\n2023,1000,400,150\n2024,1000,400,{}"
KEY = "unused_column: experience, ceded"


@pytest.fixture
def review(tmp_path):
    return write_review(tmp_path / "book", experience=CEDED.format(250))


def accepted(folder):
    return tomllib.loads((folder / "review.toml").read_text("utf-8"))["accepted_warnings"]


def test_a_stop_publishes_nothing_and_says_its_mend_before_how_to_accept_it(home, review):
    with without_dagster():
        for done in (command(home, "check", review), command(home, "run", review)):
            assert (done.returncode, done.stderr.count("Stop: "), done.stderr.count("is ignored")) == (1, 1, 1)
            assert 0 < done.stderr.index('ignore = ["ceded"]') < done.stderr.index("losscost accept book unused_column")
        with pytest.raises(losscost.ReviewError, match="stops for unused_column"):
            losscost.run(review, home=home.root)
    assert not home.warehouse.exists()


def test_a_stop_leaves_the_stored_results_as_they_were(home, tmp_path):
    folder = write_review(tmp_path / "book")
    compute(home, folder)
    before = query(home, "from runs")
    write_review(folder, experience=CEDED.format(250))
    assert command(home, "run", folder).returncode == 1
    assert query(home, "from runs") == before


def test_accept_keeps_the_file_as_it_is_written_and_records_the_size(home, review):
    path = review / "review.toml"
    written = b"# Caf\xc3\xa9 book\r\n" + path.read_bytes().replace(b"\n", b"  # mine\r\n")
    path.write_bytes(written)
    reason = 'It is "ceded" \\ not ours,\nsays Ren\xe9e'
    done = command(home, "accept", review, "unused_column", "--reason", reason)
    assert (done.returncode, KEY in done.stdout) == (0, True)
    assert path.read_bytes().startswith(written)
    assert accepted(review) == {KEY: {"reason": reason, "size": 500}}
    compute(home, review)
    assert query(home, "select level, subject, size, row_count, accepted_reason from run_warnings") == [
        ("stop", "experience, ceded", 500, 1, reason)
    ]


def test_it_stops_again_at_twice_its_size(home, review):
    command(home, "accept", review, "--all", "--reason", "Ceded")
    replace_text(review / "experience.csv", ",250", ",749")
    assert evaluated(review).open == {}
    replace_text(review / "experience.csv", ",749", ",750")
    assert "accepted at an amount of 500, and is now 1,000" in command(home, "check", review).stderr
    command(home, "accept", review, KEY, "--reason", "Still ceded")
    assert accepted(review) == {KEY: {"reason": "Still ceded", "size": 1000}}


@pytest.mark.parametrize(
    ("line", "is_open"),
    [('unused_column = "Any"', True), ('"unused_column: experience, other" = "No"', True), (f'"{KEY}" = "Yes"', False)],
)
def test_a_stop_is_accepted_only_for_its_own_subject(review, line, is_open):
    add_settings(review, f"[accepted_warnings]\n{line}")
    assert evaluated(review).open == ({KEY: "stop"} if is_open else {})


def test_a_caution_is_accepted_by_its_name_which_does_not_accept_its_stop(home, tmp_path):
    folder = write_review(tmp_path / "book", {"loss_trend": 0.2})
    assert [command(home, "check", folder, *strict).returncode for strict in ([], ["--strict"])] == [0, 1]
    command(home, "accept", folder, "--all", "--reason", "Verdicts")
    assert accepted(folder) == {"large_change": "Verdicts"}
    assert command(home, "check", folder, "--strict").returncode == 0
    replace_text(folder / "selections.csv", "0.05", "0.29")
    replace_text(folder / "selections.csv", ",0.2\n", ",0.29\n")
    assert evaluated(folder).open == {"large_change: all": "stop"}


def test_accept_changes_nothing_unless_there_is_something_to_accept(home, tmp_path):
    folder = write_review(tmp_path / "book")
    before = (folder / "review.toml").read_bytes()
    for arguments, status, said in (
        (["--all", "--reason", "x"], 0, "no open finding"),
        (["no_tail", "--reason", "x"], 1, "has no finding no_tail"),
        (["no_tale", "--reason", "x"], 1, "The nearest is no_tail"),
        (["--reason", "x"], 2, "--all"),
        (["--all", "--reason", " "], 2, "reason"),
    ):
        done = command(home, "accept", folder, *arguments)
        assert (done.returncode, said in done.stdout + done.stderr) == (status, True), done
    replace_text(folder / "experience.csv", "2022,1000", "2022,1O00")
    assert "is not a number" in command(home, "accept", folder, "--all", "--reason", "x").stderr
    assert (folder / "review.toml").read_bytes() == before


def test_accept_takes_a_what_if(home, tmp_path):
    folder, what_if = write_review(tmp_path / "book"), tmp_path / "try.csv"
    what_if.write_text("name,key,value\ntail_factor,reported,0.79\n")
    assert "--what-if try.csv" in command(home, "check", folder, "--what-if", what_if).stderr
    command(home, "accept", folder, "--all", "--what-if", what_if, "--reason", "Salvage")
    assert "unusual_value: tail_factor for reported, 0.79 (what-if try)" in accepted(folder)
    assert command(home, "check", folder, "--what-if", what_if).returncode == 0


def test_a_notice_is_listed_by_check_and_stops_nothing(home, tmp_path):
    folder = write_review(tmp_path / "book")
    (folder / "old_notes.csv").write_text("a\n1\n")
    done = command(home, "check", folder, "--strict")
    assert (done.returncode, "Notice: old_notes.csv is not used" in done.stdout) == (0, True)


def test_what_is_accepted_for_a_what_if_alone_still_stops_the_others(home, review, tmp_path):
    stress, other = (tmp_path / f"{name}.csv" for name in ("stress", "other"))
    for path in (stress, other):
        path.write_text("name,value\nloss_trend,0.45\n")
    command(home, "accept", review, "--all", "--what-if", stress, "--reason", "Never to be filed")
    assert {KEY, "large_change: all (what-if stress)"} <= accepted(review).keys()
    assert losscost.run(review, home=home.root, what_if=stress).report.is_file()
    with pytest.raises(losscost.ReviewError, match=r"stops for unusual_value and large_change\."):
        losscost.run(review, home=home.root, what_if=other)


def test_a_large_change_stops_again_when_premium_shrinks(home, tmp_path):
    def with_premium(premium):
        years = (f"{year},{premium},400" for year in (2022, 2023, 2024))
        return write_review(
            tmp_path / str(premium), experience="\n".join(["year_ending,earned_premium,claims", *years])
        )

    first, second = with_premium(330), with_premium(100)
    command(home, "accept", first, "large_change", "--reason", "The book is that far behind")
    (second / "review.toml").write_bytes((first / "review.toml").read_bytes())
    assert "stop" not in evaluated(first).open.values()
    assert evaluated(second).open == {"large_change: all, a factor of 5 or more": "stop"}


def test_the_printed_placeholder_is_no_reason(home, review):
    assert command(home, "accept", review, "--all", "--reason", "...").returncode == 2
