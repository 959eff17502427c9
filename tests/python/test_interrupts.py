"""A program or a notebook goes on after Ctrl-C."""

import signal
import sys
import threading

import pytest

import losscost
from losscost._base.system import stops_as_keyboard_interrupt
from losscost._launch import runner, stopping
from processes import PATIENCE, Process
from support import PACKAGE, results

INTERRUPTED_IMPORTS = """
import signal, sys
import losscost

review, home = sys.argv[1:]

class Interrupt:
    def find_spec(self, name, *_):
        if name == "dbt.artifacts.resources.v1.model":
            sys.meta_path.remove(self)
            signal.raise_signal(signal.SIGINT)

signal.signal(signal.SIGINT, signal.default_int_handler)
sys.meta_path.insert(0, Interrupt())
try:
    losscost.run(review, home=home)
except KeyboardInterrupt:
    print("stopped")
losscost.run(review, home=home)
"""


@pytest.mark.programs
def test_a_run_works_after_one_was_stopped_while_importing(home, colorado, tmp_path):
    with Process([sys.executable, "-c", INTERRUPTED_IMPORTS, PACKAGE, home.root], tmp_path / "log") as process:
        assert (process.wait(PATIENCE), process.printed) == (0, "stopped\n")
    assert results(home, PACKAGE.name) == results(colorado, PACKAGE.name)


@pytest.mark.parametrize("presses", [1, 2])
def test_only_the_first_press_is_held(presses):
    survived = 0
    with pytest.raises(KeyboardInterrupt), stops_as_keyboard_interrupt(), stopping.holding_ctrl_c():
        for _ in range(presses):
            signal.raise_signal(signal.SIGINT)
            survived += 1
    assert survived == 1


def test_an_unexpected_error_after_a_stop_says_to_restart(home, monkeypatch):
    was_stopped = threading.Event()
    for module in (runner, stopping):
        monkeypatch.setattr(module, "WAS_STOPPED", was_stopped)
    monkeypatch.setattr(runner, "_execute", lambda *_: 1 / 0)

    def error():
        with pytest.raises(losscost.ReviewError, match="unexpected error") as raised:
            losscost.run(PACKAGE, home=home.root)
        return str(raised.value)

    assert "Restart Python" not in error()
    with pytest.raises(KeyboardInterrupt), stops_as_keyboard_interrupt(), stopping.stopping_on_ctrl_c():
        signal.raise_signal(signal.SIGINT)
    assert "Restart Python" in error()
