"""The voxels of an image, from Python values."""

from __future__ import annotations

import math
from numbers import Real
from typing import Any

from . import _edr
from ._containers import as_array, is_sequence, items, package

_NAN = "is NaN, which is neither in the image nor out of it"


def voxels(image: Any, threshold: Any) -> tuple[bytes, list[int]]:
    """A byte for each entry, with the last axis running fastest, and the shape."""
    if threshold is not None:
        check_threshold(threshold)
    if hasattr(image, "__array__") and package(image) != "sympy":
        a = as_array(image)
        if a.ndim and a.dtype.kind in "biuf":
            return _of_array(a, threshold), list(a.shape)
        image = a.tolist()
    if not is_sequence(image):
        hint = ": edr.read_complex reads a file" if isinstance(image, str) else ""
        raise TypeError(f"expected an array or nested lists, not {type(image).__name__}{hint}")
    entries, shape = _flattened(image)
    for k, x in enumerate(entries):
        if not _is_real(x):
            raise TypeError(f"entry {_place(k, shape)} must be a number, not {type(x).__name__}")
        if x != x:
            raise ValueError(f"entry {_place(k, shape)} {_NAN}")
    return bytes(bool(x != 0 if threshold is None else x <= threshold) for x in entries), shape


def check_threshold(threshold: Any) -> None:
    if not _is_real(threshold):
        raise TypeError(f"the threshold must be a number, not {type(threshold).__name__}")
    if threshold != threshold:
        raise ValueError("the threshold is NaN")


def _is_real(value: Any) -> bool:
    return isinstance(value, (int, float, Real)) or (
        package(value) == "numpy" and value.shape == () and value.dtype.kind == "b"
    )


def _of_array(a: Any, threshold: Any) -> bytes:
    _edr.require(2 * a.size)
    if a.dtype.kind == "f" and a.size and (least := a.min()) != least:
        raise ValueError(f"entry {_place(int((a != a).argmax()), a.shape)} {_NAN}")
    if threshold is None:
        return bytes((a != 0).tobytes())
    if a.dtype.kind != "f" and abs(threshold) != math.inf:
        # Against a float, NumPy would round long integers.
        threshold = int(threshold // 1)
    return bytes(((a.astype("u1") if a.dtype.kind == "b" else a) <= threshold).tobytes())


def _flattened(image: Any) -> tuple[list[Any], list[int]]:
    level = [image]
    shape: list[int] = []
    while level and is_sequence(level[0]):
        if len(shape) == 64:
            raise ValueError("the lists are nested more than 64 deep")
        entries: list[Any] = []
        for k, row in enumerate(level):
            if not is_sequence(row):
                kind = type(row).__name__
                raise TypeError(f"item {_place(k, shape)} must be a list, not {kind}")
            row = items(row)
            if k == 0:
                side = len(row)
                _edr.require(16 * side * len(level))
            elif len(row) != side:
                place = _place(k, shape)
                raise ValueError(f"list {place} has {len(row)} items, but the first has {side}")
            entries += row
        level = entries
        shape.append(side)
    return level, shape


def _place(k: int, shape: Any) -> list[int]:
    index = []
    for side in reversed(shape):
        k, i = divmod(k, side)
        index.append(i)
    return index[::-1]
