"""The README's commands. Wine lacks `py`, and calls that pip makes on any Python after 3.11."""

from support import copy_project, readme_commands


def test_the_readmes_commands(windows):
    project = copy_project(windows.folder.with_name("#2 filing"))

    def in_a_new_terminal(line, status=0):
        return windows.finish(windows.type(line, project, {"UV_PYTHON_DOWNLOADS": "never"}), status)

    in_a_new_terminal(r"reg add HKCU\Environment /v Path /d C:\Tools /f")
    first, second = readme_commands()
    assert "+8.8%" not in in_a_new_terminal(f"{second} & exit 0")
    assert "is installed" in in_a_new_terminal(first.replace("py ", "python "))
    assert "+8.8%" in in_a_new_terminal(second)
    assert r"C:\Tools" in in_a_new_terminal("path")
