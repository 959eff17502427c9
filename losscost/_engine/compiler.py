"""Compiles the models and macros with Jinja alone, since dbt takes seconds to load. A test holds it to dbt's SQL."""

import re
import threading
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from types import CodeType

import jinja2

from losscost._base.paths import DBT_PROJECT

from .project import models

SELECTIONS = "stg_selections"
# The macro by which a model declares the selections that it reads, as `ref` declares the models.
_DECLARES_SELECTIONS = "selections_named"


@dataclass(frozen=True)
class Compiled:
    """A model's query, the tables that it reads, and the patterns of the names of the selections that it reads."""

    sql: str
    reads: tuple[str, ...]
    selections: tuple[str, ...]


class Compiler:
    """The dbt project under one set of variables. A model's table has its name, and a source's `schema.name`."""

    def __init__(self, variables: Mapping[str, str]) -> None:
        self.variables = variables
        self._environment = jinja2.Environment(undefined=jinja2.StrictUndefined)
        macros = {name: self._caller(name) for name in _macro_files()}
        self._environment.globals.update(
            macros,
            context=macros,
            execute=True,
            ref=self._ref,
            source=lambda schema, table: self._ref(f"{schema}.{table}"),
            var=variables.get,
        )
        self._compiled: dict[str, Compiled] = {}
        self._modules: dict[Path, object] = {}
        # What the model in hand has declared so far.
        self._reads: dict[str, None] = {}
        self._selections: dict[str, None] = {}
        self._pattern = "*"
        self._turn = threading.RLock()

    def model(self, name: str) -> Compiled:
        with self._turn:
            if name not in self._compiled:
                self._reads, self._selections = {}, {}
                sql = self._template(models()[name].path).render()
                self._compiled[name] = Compiled(sql, tuple(self._reads), tuple(self._selections))
            return self._compiled[name]

    def macro(self, name: str, *arguments: object, **options: object) -> str:
        """Give a macro's SQL, for Python that must not restate it.

        >>> unrounded().macro("trend_factor", "loss_trend", "years")
        'pow(1 + loss_trend, years)'
        """
        with self._turn:
            path = _macro_files()[name]
            if path not in self._modules:
                self._modules[path] = self._template(path).module
            if name == _DECLARES_SELECTIONS:
                self._pattern = str(arguments[0])
            return str(getattr(self._modules[path], name)(*arguments, **options))

    def _caller(self, name: str) -> Callable[..., str]:
        return lambda *arguments, **options: self.macro(name, *arguments, **options)

    def _ref(self, table: str) -> str:
        self._reads[table] = None
        if table == SELECTIONS:
            # A model that reads them without that macro reads them all.
            self._selections[self._pattern], self._pattern = None, "*"
        return table

    def _template(self, path: Path) -> jinja2.Template:
        return jinja2.Template.from_code(self._environment, _code(path), self._environment.make_globals(None))


@cache
def compiler_with(**variables: str) -> Compiler:
    return Compiler(variables)


def unrounded(kind: str = "") -> Compiler:
    """Give the compiler for a review of sums in which nothing is rounded."""
    return compiler_with(rounding="none", form="sums", kind=kind)


@cache
def _code(path: Path) -> CodeType:
    return jinja2.Environment().compile(path.read_text(encoding="utf-8"))


@cache
def _macro_files() -> dict[str, Path]:
    """Index the macros by their opening tags, so that a file is compiled only if one of its macros is called."""
    texts = {path: path.read_text(encoding="utf-8") for path in sorted((DBT_PROJECT / "macros").rglob("*.sql"))}
    return {name: path for path, text in texts.items() for name in re.findall(r"{%-?\s*macro\s+(\w+)", text)}
