"""The `losscost` command, and `python -m losscost`. Any Python may start it, with or without the libraries."""

import sys

PYTHONS = ((3, 11), (3, 12), (3, 13))


def main() -> None:
    install = f"{'py' if sys.platform == 'win32' else 'python3'} get_losscost.py"
    advice = f"In the folder that you downloaded, type `{install}`. Then open a new terminal, and type `losscost`."
    if sys.version_info[:2] not in PYTHONS:
        oldest, newest, this = ("{}.{}".format(*each) for each in (PYTHONS[0], PYTHONS[-1], sys.version_info))
        sys.exit(f"losscost needs Python {oldest} to {newest}, and this is Python {this}. {advice}")
    try:
        from losscost._cli import main as command

        command.main()
    except ModuleNotFoundError as error:
        sys.exit(f"losscost needs the library {error.name}, which this Python lacks. {advice}")


if __name__ == "__main__":
    main()
