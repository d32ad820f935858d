"""The names of curves in pictures."""

import html
from collections.abc import Iterable
from typing import Any

import numpy as np

from ._errors import ArgumentError


def titles(names: Iterable[str | None] | None, count: int, noun: str) -> list[str]:
    """A name for each of some curves. One that has none goes by its number."""
    given = [None] * count if names is None else list(names)
    if isinstance(names, str) or len(given) != count:
        raise ArgumentError(f"`names` must be a list with one name for each of the {count} curves")
    return [_title(name) or f"{noun} {index}" for index, name in enumerate(given)]


def _title(name: Any) -> str:
    """A curve's name as text. It is empty for the missing values of Python, numpy, pandas and Arrow."""
    name = name.as_py() if hasattr(name, "as_py") else name
    # Of these only `None` is plainly equal to itself.
    is_equal = name == name
    return str(name) if name is not None and isinstance(is_equal, bool | np.bool_) and is_equal else ""


def as_label(name: str) -> str:
    """A name as short plain text. Plotly reads tags and entities in a label, and TeX between dollars."""
    shown = name if len(name) <= 40 else f"{name[:39]}…"
    text = "".join(c if c.isprintable() else " " for c in shown)
    return html.escape(text, quote=False).replace("$", "&#36;")
