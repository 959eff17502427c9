"""Figures and codes as an actuary writes them."""

from collections.abc import Sequence

from ._kernels.rounding import round_half_away

_LABELS = {
    "otc": "Other than collision",
    "taxis_limousines": "Taxis and limousines",
    "school_church_buses": "School and church buses",
}


def change(fraction: float | None) -> str:
    """0.118 is +11.8%."""
    if fraction is None:
        return ""
    percent = float(round_half_away(fraction, 3)) * 100
    return f"{percent:+.1f}%" if percent else "0.0%"


def filed_change(fraction: float | None) -> str:
    """A filing writes no change as N.C."""
    return "N.C." if fraction == 0 else change(fraction)


def label(code: str) -> str:
    """The readable name of one of the product's own codes. A user's code is shown as it was typed."""
    return _LABELS.get(code, code.replace("_", " ").capitalize())


def columns(rows: Sequence[Sequence[str]]) -> str:
    """Names to the left, figures to the right."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "\n".join(
        "  ".join(["", name.ljust(widths[0]), *map(str.rjust, figures, widths[1:])]).rstrip() for name, *figures in rows
    )
