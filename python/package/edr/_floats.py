"""Floats, which count only where they cannot have been rounded."""

from __future__ import annotations

from typing import Any


def whole(value: Any, bits: int = 53) -> int:
    """The integer that a float with so many significant bits stands for."""
    bits = min(bits, 53)
    if not abs(float(value)) < 2**bits or abs(value - int(value)) > 0:
        raise ValueError(
            f"the float {value} may have been rounded, as it is not a whole number below "
            f"2**{bits}: give an int, a Fraction or a str"
        )
    return int(value)


def significant_bits(dtype: Any) -> int:
    """The precision of a NumPy type of floats or complex numbers."""
    import numpy as np

    return min(int(np.finfo(dtype).nmant) + 1, 53)


def are_words(a: Any) -> bool:
    """Whether the entries of the NumPy array `a` all stand for int64 values exactly."""
    kind = a.dtype.kind
    if kind == "f":
        return bool((abs(a) < 2.0 ** significant_bits(a.dtype)).all() and (a == a.round()).all())
    return kind in "bi" or (kind == "u" and (a.size == 0 or bool(a.max() < 2**63)))
