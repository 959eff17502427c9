"""`python -m losscost` is the `losscost` command."""

from losscost._cli.main import main

if __name__ == "__main__":
    main()
