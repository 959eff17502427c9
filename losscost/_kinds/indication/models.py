"""Reads a default from the macro `rate_default`, so that Python does not restate it."""

from functools import cache

from losscost._engine.compiler import unrounded


@cache
def default(name: str) -> str:
    return unrounded().macro("rate_default", name)
