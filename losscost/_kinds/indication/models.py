"""This kind's models and macros, for Python that must not restate them."""

from collections.abc import Mapping
from functools import cache

from losscost._models.templates import Templates, model_files

from .codes import NAME


@cache
def templates() -> Templates:
    return Templates({"rounding": "none", "form": "sums", "kind": NAME})


def default(name: str) -> str:
    return templates().render(f"{{{{ rate_default('{name}') }}}}")


def one_query(model: str, given: Mapping[str, str]) -> str:
    """A model with all those that it reads, as one query of the raw tables. `given` stand in for models."""
    steps = dict(given)

    def add(name: str) -> None:
        if name not in steps:
            sql = templates().model(name)
            for parent in filter(model_files().get, templates().tables_read(name)):
                add(parent)
            steps[name] = sql

    add(model)
    return f"with {', '.join(f'{name} as materialized ({sql}{chr(10)})' for name, sql in steps.items())} from {model}"
