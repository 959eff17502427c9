"""`losscost run --watch`, in a process of its own."""

import signal

import pytest

from losscost._base.paths import RunKey
from losscost._warehouse.locks import set_lock
from processes import PATIENCE, start, wait_for
from support import command, replace_text, select, value

INDICATED = "select indicated_change from latest.auto_summary where line = 'all' and coverage = 'all'"


@pytest.mark.programs
def test_each_save_is_a_round(home, auto):
    def round_after(edit):
        before = watch.printed
        edit()
        wait_for(lambda: watch.printed.count("\nWatching") > before.count("\nWatching") or watch.poll(), "a round")
        return " ".join(watch.printed.removeprefix(before).split())

    with start(home, "run", auto, "--watch") as watch:
        assert "Overall +9.0% +8.8%" in round_after(lambda: None)

        printed = round_after(lambda: select(auto, "lae_factor", 1.243, coverage="collision"))
        assert printed.index("Draft: Colorado") < printed.index("Overall +") < printed.index("Published.")
        # Collision's losses rise by a tenth, and nothing else moves.
        assert "lae_factor for collision: 1.13 to 1.243" in printed
        assert "From Experience LAE Development Trend Credibility" in printed
        assert "Trucks, collision +1.4% 0.0% +" in printed
        assert "Trucks, liability +11.8% 0.0%" not in printed
        good = value(home, INDICATED)
        assert good > 0.1

        printed = round_after(lambda: replace_text(auto / "selections.csv", "1.243", "1.2y3"))
        assert "'1.2y3' is not a number" in printed
        assert value(home, INDICATED) == good
        assert "1.243 to 1.13" in round_after(lambda: replace_text(auto / "selections.csv", "1.2y3", "1.13"))

        doubt = "[far_from_experience] If it is a slip"
        assert doubt in round_after(lambda: select(auto, "severity_trend", 0.19, line="trucks", coverage="otc"))
        printed = round_after(lambda: select(auto, "lae_factor", 1.12, coverage="otc"))
        assert doubt not in printed
        assert "far_from_experience" in printed.partition("Warnings as before:")[2]
        good = value(home, INDICATED)

        set_lock(home, RunKey(auto.name, "2019Q3"), locked=True)
        assert "is locked" in round_after(lambda: select(auto, "lae_factor", 1.5, coverage="collision"))
        assert value(home, INDICATED) == good
        watch.signal_all(signal.SIGINT)
        assert watch.wait(PATIENCE) == 0


def test_it_cannot_be_forced(home, auto):
    assert command(home, "run", auto, "--watch", "--force").returncode == 2
