"""The value of an element's text in another package."""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import Any

from . import _edr

# Brackets hold a coefficient or an exponent, and are never nested.
_TERM = re.compile(r"(?:^| \+ | (?=-))(-?) ?((?:\([^()]*\)|[^ ()])+)")
_FACTOR = re.compile(
    r"\(([^()]*)\)|(\d+)(?:/(\d+))?|([^\W\d]\w*)(?:\^(?:(-?\d+)|\((-?\d+)/(\d+)\)))?"
)


def evaluate(
    text: str,
    number: Callable[[int, int], Any],
    name: Callable[[str], Any],
    add: Callable[..., Any] = lambda first, *others: sum(others, first),
) -> Any:
    """A sum as edr writes it, from the value of each fraction and of each name."""
    terms = []
    for sign, term in _TERM.findall(text):
        value = number(-1 if sign else 1, 1)
        for inside, above, below, letter, power, *root in _FACTOR.findall(term):
            if inside:
                value *= evaluate(inside, number, name, add)
            elif above:
                value *= number(_edr.integer(above), _edr.integer(below or "1"))
            else:
                exponent = (
                    number(*map(_edr.integer, root)) if root[0] else _edr.integer(power or "1")
                )
                value *= name(letter) ** exponent
        terms.append(value)
    return add(*terms)
