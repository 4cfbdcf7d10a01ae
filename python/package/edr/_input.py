"""Matrices of any package as tables. A package is imported only if a value came from it."""

from __future__ import annotations

import sys
from array import array
from collections.abc import Iterable, Mapping
from itertools import chain, product
from typing import Any, Literal, TypeAlias

from . import _edr
from ._containers import PARI, as_array, is_sequence, items, package, placed
from ._edr import Table
from ._element import text
from ._entries import Reader, sage_ring, sympy_ring
from ._floats import are_words
from ._ring import Hints, Ring, hints_of

MatrixLike: TypeAlias = Any
"""A `Matrix`, nested sequences, or a matrix of NumPy, SciPy, SymPy, python-flint, PARI or Sage."""

Flat: TypeAlias = Literal["row", "column"] | None


class Stored:
    """A table whose entries are written as its ring writes them."""

    __slots__ = ("_ring", "_table")
    _ring: Ring
    _table: Table


def to_table(m: MatrixLike, hints: Hints, flat: Flat = None) -> Table:
    """The table of `m`. If it may be a flat vector, `flat` says which way that lies."""
    if isinstance(m, Stored):
        hints_of([m._ring], hints)
        return m._table
    reader, source = Reader(hints), package(m)
    if source == "builtins":
        return _nested(m, reader, flat)
    if "scipy.sparse" in sys.modules and sys.modules["scipy.sparse"].issparse(m):
        return _scipy(m.reshape(_shape(m.shape, flat)), reader)
    if source == "sympy" and hasattr(m, "to_Matrix"):
        hints.own.add(sympy_ring(m.domain, hints))
        m = m.to_Matrix()
    if source == "sympy" and hasattr(m, "todok"):
        if "Sparse" in type(m).__name__:
            return _sparse(m.shape, m.todok(), reader)
        return Table(m.shape, m.flat(), None, reader)
    if source == "flint" and hasattr(m, "nrows"):
        return _flint(m, reader)
    if source in PARI and hasattr(m, "type"):
        return _pari(m, reader, flat)
    if source == "sage" and (hasattr(m, "nrows") or is_sequence(m)):
        hints.own.add(sage_ring(str(m.base_ring()), hints))
        if not hasattr(m, "nrows"):
            return _nested(m.list(), reader, flat)
        shape = int(m.nrows()), int(m.ncols())
        if m.is_sparse():
            return _sparse(shape, m.dict(), reader)
        values = list(map(int, m.list())) if str(m.base_ring()) == "Integer Ring" else m.list()
        return Table(shape, values, None, reader)
    if hasattr(m, "__array__"):
        m = as_array(m)
        if m.ndim == 1 and m.dtype == object:
            return _nested(m.tolist(), reader, flat)
        return Table(_shape(m.shape, flat), _values(m), None, reader)
    return _nested(m, reader, flat)


def _shape(shape: tuple[int, ...], flat: Flat) -> tuple[int, int]:
    if len(shape) == 1 and flat:
        return (1, int(shape[0])) if flat == "row" else (int(shape[0]), 1)
    if len(shape) != 2:
        raise ValueError(f"a matrix has two dimensions, but this array has the shape {shape}")
    if max(shape) >= 2**32:
        raise MemoryError(f"a matrix of shape {shape} is too large: a side must be under 2**32")
    return int(shape[0]), int(shape[1])


def _nested(m: Any, reader: Reader, flat: Flat) -> Table:
    if not is_sequence(m):
        hint = ": edr.parse reads text, and edr.read a file" if isinstance(m, str) else ""
        raise TypeError(f"expected a matrix, not {type(m).__name__}{hint}")
    rows = items(m)
    if flat and not (rows and is_sequence(rows[0])):
        return Table(_shape((len(rows),), flat), rows, None, reader)
    for i, row in enumerate(rows):
        if type(row) is not list:
            if not is_sequence(row):
                raise TypeError(f"row {i} must be a sequence of entries, not {type(row).__name__}")
            try:
                row = rows[i] = items(row)
            except (TypeError, ValueError) as error:
                raise placed(f"row {i}", error) from None
        if len(row) != len(rows[0]):
            raise ValueError(f"row {i} has {len(row)} entries, but row 0 has {len(rows[0])}")
    shape = len(rows), len(rows[0]) if rows else 0
    _edr.require(16 * shape[0] * shape[1])
    return Table(shape, list(chain.from_iterable(rows)), None, reader)


def _values(a: Any) -> bytes | list[Any]:
    _edr.require(16 * a.size)
    return bytes(a.astype("<i8", copy=False).tobytes()) if are_words(a) else items(a.ravel())


def _scipy(m: Any, reader: Reader) -> Table:
    import numpy as np

    # The ring adds entries at one place, where SciPy would wrap them. But True + True is True.
    m = m.tocoo(copy=m.dtype == bool)
    if m.dtype == bool:
        m.has_canonical_format = False
        m.sum_duplicates()
    places = np.stack([m.row, m.col], axis=1).astype("<i8").tobytes()
    return Table(_shape(m.shape, None), _values(m.data), places, reader)


def pack(words: Iterable[int]) -> bytes:
    """The bytes in which words cross to the compiled part."""
    packed = array("q", words)
    if sys.byteorder == "big":
        packed.byteswap()
    return packed.tobytes()


def unpack(packed: bytearray) -> list[int]:
    """The words in these bytes."""
    words = array("q", packed)
    if sys.byteorder == "big":
        words.byteswap()
    return words.tolist()


def _sparse(shape: tuple[int, int], entries: Mapping[Any, Any], reader: Reader) -> Table:
    return Table(shape, list(entries.values()), pack(chain.from_iterable(entries)), reader)


def _flint(m: Any, reader: Reader) -> Table:
    kind, values = type(m).__name__, m.entries()
    if kind in ("nmod_mat", "fmpz_mod_mat"):
        reader.hints.own.add(f"Z/{text(int(m.modulus()))}")
    elif kind == "fmpq_mat":
        reader.hints.own.add("Q")
    if kind in ("fmpz_mat", "nmod_mat", "fmpz_mod_mat"):
        values = list(map(int, values))
    return Table((m.nrows(), m.ncols()), values, None, reader)


def _pari(m: Any, reader: Reader, flat: Flat) -> Table:
    # PARI iterates over the columns of a matrix.
    if m.type() == "t_MAT":
        shape = int(m.nrows()), int(m.ncols())
        return Table(shape, [m[i, j] for i, j in product(*map(range, shape))], None, reader)
    return _nested(list(m) if flat and m.type() == "t_COL" else m, reader, flat)
