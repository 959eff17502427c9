"""`python -m losscost` is the `losscost` command."""

from ._cli.main import main

if __name__ == "__main__":
    main()
