"""The Smith forms of many small matrices."""

from __future__ import annotations

from typing import Any

from . import _edr
from ._call import Progress, observer
from ._containers import as_array, is_sequence, items, package
from ._floats import are_words
from ._ring import Z, named
from ._smith import smith

# The words of results in one call, which stay in the cache until they are copied.
_BLOCK_WORDS = 1 << 19


def smith_many(
    array: Any, ring: str | None = None, *, progress: Progress = False
) -> tuple[Any, Any, Any]:
    """D, P and Q for each matrix of a k×m×n integer array, so that P[i]·M[i]·Q[i] = D[i].

    They are NumPy arrays of int64, of shapes k×m×n, k×m×m and k×n×n. `ring` is Z, Z/n or GF(p).
    Raises `OverflowError`, naming the matrix, if one of its results does not fit.
    """
    import numpy as np

    over = Z if ring is None else named(ring)
    if not over.holds_numbers or over.name == "Q":
        raise ValueError(f"arrays of integers cannot hold the elements of {over}: use edr.smith")
    # From a list, NumPy would round long integers to floats.
    array = as_array(array) if hasattr(array, "__array__") else np.array(_lists(array, 3), object)
    if array.ndim != 3:
        raise ValueError(f"expected an array of shape (k, m, n), not {array.shape}")
    count, m, n = array.shape
    size = m * n + m * m + n * n
    _edr.require(8 * count * size)
    d, p, q = (np.empty((count, *shape), np.int64) for shape in ((m, n), (m, m), (n, n)))
    step = max(1, _BLOCK_WORDS // max(size, 1))
    with observer(progress) as observe:
        for first in range(0, count, step):
            if observe:
                observe("Smith forms", first, count)
            block = array[first : first + step]
            if block.dtype == object and all(type(x) is int and abs(x) < 2**63 for x in block.flat):
                block = block.astype(np.int64)
            if over == Z and are_words(block):
                words = block.astype("<i8", copy=False).tobytes()
                forms = np.frombuffer(_edr.smith_many(words, block.shape, first), "<i8")
                parts = np.split(forms.reshape(len(block), size), [m * n, m * n + m * m], axis=1)
                for out, part in zip((d, p, q), parts, strict=True):
                    out[first : first + step] = part.reshape(len(block), *out.shape[1:])
            else:
                for k, matrix in enumerate(block, first):
                    d[k], p[k], q[k] = _one(k, matrix, ring)
    return d, p, q


def _lists(value: Any, depth: int) -> list[Any]:
    if package(value) == "sympy" and hasattr(value, "tolist"):
        value = value.tolist()
    if not is_sequence(value):
        raise TypeError(f"expected an array or nested lists, not {type(value).__name__}")
    return items(value) if depth == 1 else [_lists(item, depth - 1) for item in items(value)]


def _one(k: int, matrix: Any, ring: str | None) -> list[Any]:
    import numpy as np

    try:
        form = smith(matrix, ring)
    except (TypeError, ValueError) as error:
        raise type(error)(f"matrix {k}, {error}") from None
    if ring is None and form.ring != "Z":
        raise ValueError(f"matrix {k} is over {form.ring}, not Z: give ring=, or use edr.smith")
    parts = [np.asarray(part) for part in (form.d, form.p, form.q)]
    if any(part.dtype == object for part in parts):
        raise OverflowError(
            f"the Smith form of matrix {k} does not fit int64: use edr.smith for it"
        )
    return parts
