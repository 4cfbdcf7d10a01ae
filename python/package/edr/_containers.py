"""The containers whose items are known to be rows or entries. Being iterable is not enough."""

from __future__ import annotations

from array import array
from collections import UserString
from collections.abc import Iterator, Sequence, ValuesView
from typing import Any

PARI = ("cypari", "cypari2")


def package(value: object) -> str:
    """The package that defines the type of `value`."""
    return type(value).__module__.partition(".")[0]


def placed(place: str, error: Exception) -> Exception:
    """The `TypeError` or `ValueError` with its place in front."""
    return (TypeError if isinstance(error, TypeError) else ValueError)(f"{place}: {error}")


def is_sequence(value: Any) -> bool:
    """Whether `value` is a row or a list of rows, and not one entry."""
    if isinstance(value, (list, tuple)):
        return True
    if isinstance(value, (str, UserString, bytes, bytearray, memoryview)):
        return False
    source = package(value)
    if source == "sage":
        return hasattr(value, "dot_product")
    if source in PARI:
        return hasattr(value, "type") and value.type() in ("t_VEC", "t_VECSMALL")
    if source == "sympy":
        if getattr(value, "is_Matrix", False):
            return 1 in value.shape
        return type(value).__name__.endswith(("Tuple", "NDimArray"))
    if hasattr(value, "__array__"):
        return getattr(value, "shape", None) != ()
    # A file is an iterator too, of its lines.
    is_ordered = isinstance(value, (Sequence, array, ValuesView, Iterator))
    return is_ordered and not hasattr(value, "readline")


def items(sequence: Any) -> list[Any]:
    """The items of what `is_sequence`. A float keeps its type, and so its precision."""
    if isinstance(sequence, array) and sequence.typecode == "f":
        return list(map(Single, sequence))
    if not hasattr(sequence, "__array__") or package(sequence) in ("sage", "sympy", *PARI):
        return list(sequence)
    a = as_array(sequence)
    return list(a.tolist() if a.ndim == 1 and a.dtype.kind in "biuOUT" else a)


class Single(float):
    """A float that was stored with 24 significant bits."""


def as_array(value: Any) -> Any:
    """The plain NumPy array of what has `__array__`, if that loses nothing."""
    import numpy as np

    if isinstance(value, np.ndarray):
        # Such as the arrays of galois, whose modulus would be lost, and those with units.
        if type(value).__array_ufunc__ is not np.ndarray.__array_ufunc__:
            raise TypeError(
                f"{type(value).__name__} has an arithmetic of its own: "
                "give numpy.asarray of it, and name its ring with ring="
            )
    elif package(value) == "edr" and value.ring != "Z":
        raise TypeError(f"expected integers, not a matrix over {value.ring}")
    elif package(value) == "pandas" and value.ndim == 2 and not _has_one_type(value):
        # One type for all columns would round long integers, and hide a float's precision.
        a = np.empty(value.shape, object)
        for j in range(a.shape[1]):
            a[:, j] = np.fromiter(items(value.iloc[:, j]), object, len(a))
        return a
    a = np.asarray(value)
    if a.dtype.kind not in "biufcOUT":
        raise TypeError(f"the entries must be numbers, strings or objects, not {a.dtype}")
    # `np.ma` is imported on first use, under a lock that a fork in another thread would inherit.
    if isinstance(value, np.ndarray) and hasattr(value, "mask") and value.mask.any():
        place = f"entry {np.argwhere(value.mask)[0].tolist()}" if a.ndim else "the value"
        raise ValueError(f"{place} is masked")
    return a


def _has_one_type(frame: Any) -> bool:
    types = set(frame.dtypes)
    return len(types) <= 1 and all(package(dtype) == "numpy" for dtype in types)
