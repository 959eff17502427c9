"""The templates of the HTML pages, and the files that go into them."""

from functools import cache
from importlib.resources import files

import jinja2
from markupsafe import Markup


def render_page(name: str, /, **values: object) -> str:
    """Every value is escaped, unless it is `Markup`."""
    return _template(name).render(values, style=Markup(text_of("report.css")))


def text_of(name: str) -> str:
    return (files(__package__) / name).read_text(encoding="utf-8")


@cache
def _template(name: str) -> jinja2.Template:
    environment = jinja2.Environment(autoescape=True, undefined=jinja2.StrictUndefined, trim_blocks=True)
    environment.filters["css"] = _css_text
    return environment.from_string(text_of(name))


def _css_text(text: str) -> Markup:
    return Markup("".join(letter if letter.isalnum() else f"\\{ord(letter):x} " for letter in text))
