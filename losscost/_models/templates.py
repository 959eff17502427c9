"""Renders a model's SQL with Jinja alone, since dbt takes seconds to load. A test holds the two to the same text."""

import re
from collections.abc import Callable, Iterable, Mapping
from functools import cache, lru_cache
from pathlib import Path
from types import CodeType

import jinja2

from losscost._base.paths import DBT_PROJECT, MODELS

_MACRO = re.compile(r"{%-?\s*macro\s+(\w+)")


@cache
def macro_files() -> dict[str, Path]:
    paths = sorted((DBT_PROJECT / "macros").rglob("*.sql"))
    return {name: path for path in paths for name in _MACRO.findall(path.read_text(encoding="utf-8"))}


@cache
def model_files() -> dict[str, Path]:
    return {path.stem: path for path in MODELS.rglob("*.sql")}


def models_of(folder: str, has_records: bool) -> dict[str, Path]:
    """The models that a review of the kind with that folder builds."""
    folders = {name: path.relative_to(MODELS).parent.parts for name, path in sorted(model_files().items())}
    wanted = (name for name, own in folders.items() if own[-1] in (folder, "shared"))
    return {name: model_files()[name] for name in wanted if has_records or "records" not in folders[name]}


class Templates:
    """The project under one set of dbt variables. A model's table has its name, and a source's `schema.name`."""

    def __init__(self, variables: Mapping[str, str]) -> None:
        self._environment = jinja2.Environment(undefined=jinja2.StrictUndefined)
        macros = {name: self._macro(name, path) for name, path in macro_files().items()}
        self._environment.globals.update(
            macros,
            context=macros,
            execute=True,
            ref=self._named,
            source=lambda schema, table: self._named(f"{schema}.{table}"),
            var=variables.get,
        )
        self._rendered: dict[str, str] = {}
        self._loaded: dict[Path, object] = {}
        self._tables: dict[str, list[str]] = {}
        self._naming: list[str] = []

    def render(self, template: str) -> str:
        """Any SQL that calls the project's macros."""
        if template not in self._rendered:
            self._naming = self._tables[template] = []
            self._rendered[template] = self._template(template).render()
        return self._rendered[template]

    def model(self, name: str) -> str:
        return self.render(_text(model_files()[name]))

    def tables_read(self, name: str) -> list[str]:
        """The models and sources that a model reads."""
        self.model(name)
        return list(dict.fromkeys(self._tables[_text(model_files()[name])]))

    def _template(self, text: str) -> jinja2.Template:
        return jinja2.Template.from_code(self._environment, _compiled(text), self._environment.make_globals(None))

    def _named(self, table: str) -> str:
        self._naming.append(table)
        return table

    def _macro(self, name: str, path: Path) -> Callable[..., object]:
        def call(*arguments: object, **options: object) -> object:
            if path not in self._loaded:
                self._loaded[path] = self._template(_text(path)).module
            return getattr(self._loaded[path], name)(*arguments, **options)

        return call


def compile_ahead(paths: Iterable[Path]) -> None:
    """Compiling is most of the time that rendering takes, and does not depend on the variables."""
    for path in paths:
        _compiled(_text(path))


@lru_cache(maxsize=1024)
def _compiled(text: str) -> CodeType:
    return jinja2.Environment().compile(text)


@cache
def _text(path: Path) -> str:
    return path.read_text(encoding="utf-8")


@cache
def unrounded() -> Templates:
    """The models as a review of sums runs them, with nothing rounded."""
    return Templates({"rounding": "none", "form": "sums"})
