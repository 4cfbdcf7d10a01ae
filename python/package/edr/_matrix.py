"""The exact matrix that every function returns."""

from __future__ import annotations

import operator
import re
import sys
from collections.abc import Iterator, Sequence
from typing import Any, Literal, TypeAlias

from . import _edr
from ._call import Path, prepare, run
from ._containers import PARI, is_sequence, package
from ._edr import Table
from ._element import Element, Scalar, scalars, shortened, sympy_scalars, text
from ._flint import to_flint
from ._input import Flat, MatrixLike, Stored, to_table, unpack
from ._latex import latex
from ._ring import Hints, Ring, named

Style: TypeAlias = Literal[
    "text", "csv", "mtx", "sms", "json", "pari", "gap", "sage", "latex", "sympy"
]

# A longer side is shown by its ends.
_SHOWN = 12

_SCIPY_OPERATORS = ("_matmul_dispatch", "_comparison", "__eq__", "__ne__")


class Matrix(Stored):
    """An exact matrix over a ring. It cannot be changed.

    `Matrix(m, ring=None)` converts any matrix. `+`, `-`, `@` and `==` are exact, and take any
    matrix on either side; `*` takes a scalar, and `**` an int. Entries are ints over Z, Z/n and
    GF(p), `Fraction`s over Q, and `Element`s otherwise. `m[i, j]` is an entry, `m[i]` and `m[:, j]`
    are lists, and two slices give a matrix.
    """

    __slots__ = ()

    # These ask NumPy and SymPy to leave the operators to this class.
    __array_ufunc__ = None
    _op_priority = 100.0

    def __init__(self, m: MatrixLike, ring: str | None = None) -> None:
        self._table, self._ring = run("convert", *prepare(ring, m))

    @property
    def ring(self) -> str:
        """The name of the ring of its entries."""
        return str(self._ring)

    @property
    def shape(self) -> tuple[int, int]:
        """The numbers of rows and of columns."""
        return self._table.shape

    @property
    def is_sparse(self) -> bool:
        """Whether only the nonzero entries are stored."""
        return self._table.is_sparse

    @property
    def T(self) -> Matrix:
        """The transpose."""
        return wrap(self._table.transposed(), self._ring)

    def tolist(self) -> list[list[Scalar]]:
        """The rows, as lists."""
        _edr.require(64 * len(self))
        (rows, cols), entries = self.shape, self._dense()
        return [entries[i * cols : (i + 1) * cols] for i in range(rows)]

    def to_sympy(self, *, poly: bool = False) -> Any:
        """The SymPy matrix, which is sparse if this one is. Residues become integers.

        With `poly` it is a `DomainMatrix` over the same ring, which keeps the modulus. That raises
        `ValueError` for a ring that SymPy lacks.
        """
        import sympy

        if poly:
            return self._domain_matrix()
        values = [sympy.sympify(x) for x in scalars(self._table.values(), self._ring)]
        places = self._table.places()
        if places is None:
            return sympy.Matrix(*self.shape, values)
        indices = unpack(places)
        keys = zip(indices[::2], indices[1::2], strict=True)
        return sympy.SparseMatrix(*self.shape, dict(zip(keys, values, strict=True)))

    def _domain_matrix(self) -> Any:
        import sympy
        from sympy.polys.matrices import DomainMatrix

        ring, domain = self._ring, sympy_scalars(self._ring)
        if ring.name == ring.prime_ring + "[x]":
            domain = domain[sympy.Symbol(ring.variable or "x")]
        elif not ring.holds_numbers and ring.name != "Z[i]":
            raise ValueError(f"SymPy has no domain for {ring}")
        domain = domain.get_field() if ring.fractions else domain
        entries = {place: domain.from_sympy(x) for place, x in self.to_sympy().todok().items()}
        m = DomainMatrix.from_dok(entries, self.shape, domain)
        return m if self.is_sparse else m.to_dense()

    def to_flint(self, context: Any = None) -> list[list[Any]]:
        """The rows, as lists of what `Element.to_flint` gives: python-flint has no such matrix."""
        (rows, cols), texts = self.shape, list(map(text, self._dense()))
        entries = to_flint(texts, self._ring, context)
        return [entries[i * cols : (i + 1) * cols] for i in range(rows)]

    def to_scipy(self) -> Any:
        """The SciPy `csr_array` of int64.

        Raises `OverflowError` if an integer does not fit, and `TypeError` for any other entry.
        """
        import numpy as np
        from scipy.sparse import csr_array

        words, places = self._table.words(), self._table.places()
        if words is None:
            if all(isinstance(x, int) for x in self._table.values()):
                raise OverflowError("an entry does not fit int64, the widest type of SciPy")
            raise TypeError(f"SciPy holds only integers exactly, not elements of {self.ring}")
        values = np.frombuffer(words, "<i8")
        if places is None:
            return csr_array(values.reshape(self.shape))
        rows, cols = np.frombuffer(places, "<i8").reshape(-1, 2).T
        return csr_array((values, (rows, cols)), shape=self.shape)

    def to_text(self, style: Style = "text") -> str:
        """The whole matrix as a file, or as an expression of another system."""
        return str(run("write", self._ring, [self._table], choice=style)[0])

    def write(self, path: Path, style: Style = "text") -> None:
        """Write `to_text(style)` to a file, which is replaced only once the text is complete."""
        run("write", self._ring, [self._table], choice=style, path=path)

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Any:
        """An array of int64 if the entries are ints that fit, and of objects otherwise."""
        import numpy as np

        # SciPy leaves an operator to the other operand only if that is no array. Its own product
        # would wrap around in int64.
        caller = sys._getframe().f_back
        if (
            caller is not None
            and caller.f_globals.get("__name__", "").startswith("scipy.sparse.")
            and caller.f_code.co_name in _SCIPY_OPERATORS
        ):
            return np.empty((), object)
        if copy is False:
            raise ValueError("an edr.Matrix cannot be viewed as an array without a copy")
        holds_ints = self._ring.holds_numbers and self._ring.name != "Q"
        words = self._table.to_dense().words() if holds_ints else None
        if words is not None and dtype is None:
            return np.frombuffer(words, "<i8").reshape(self.shape)
        # From Python's ints, NumPy refuses a type that is too narrow.
        entries = self._dense()
        if dtype is not None and np.dtype(dtype).kind in "iu":
            entries = [operator.index(x) for x in self._table.to_dense().values()]
        return np.array(entries, object if dtype is None else dtype).reshape(self.shape)

    def _dense(self) -> list[Scalar]:
        each = 32 if self._ring.holds_numbers else 128
        _edr.require(each * self.shape[0] * self.shape[1])
        return scalars(self._table.to_dense().values(), self._ring)

    def __len__(self) -> int:
        return self.shape[0]

    def __iter__(self) -> Iterator[list[Scalar]]:
        return (self[i] for i in range(len(self)))

    def __getitem__(self, key: int | slice | tuple[int | slice, int | slice]) -> Any:
        keys = key if isinstance(key, tuple) else (key, slice(None))
        if len(keys) != 2:
            raise IndexError(f"a matrix has two indices, not {len(keys)}")
        rows, cols = map(_span, keys, self.shape)
        part = wrap(self._table.select(rows, cols), self._ring)
        slices = sum(isinstance(k, slice) for k in keys)
        return part if slices == 2 else part._dense() if slices else part._dense()[0]

    def __matmul__(self, other: MatrixLike) -> Matrix:
        return _product(self, other)

    def __rmatmul__(self, other: MatrixLike) -> Matrix:
        return _product(other, self)

    def __add__(self, other: MatrixLike) -> Matrix:
        return _entrywise("sum", self, other)

    def __radd__(self, other: MatrixLike) -> Matrix:
        # `sum` starts from 0.
        return self if isinstance(other, int) and other == 0 else _entrywise("sum", other, self)

    def __sub__(self, other: MatrixLike) -> Matrix:
        return _entrywise("difference", self, other)

    def __rsub__(self, other: MatrixLike) -> Matrix:
        return _entrywise("difference", other, self)

    def __neg__(self) -> Matrix:
        return wrap(*run("scale", self._ring, [self._table, Table((1, 1), [-1])]))

    def __pos__(self) -> Matrix:
        return self

    def __mul__(self, scalar: Scalar) -> Matrix:
        if package(scalar) == "edr" and not isinstance(scalar, (Matrix, Element)):
            return NotImplemented
        if not is_scalar(scalar):
            raise TypeError("* takes a scalar: the product of two matrices is a @ b")
        return self._scaled([[scalar]])

    __rmul__ = __mul__

    def _scaled(self, scalar: MatrixLike) -> Matrix:
        return _entrywise("scale", self, scalar)

    def __pow__(self, exponent: int) -> Matrix:
        return wrap(*run("power", self._ring, [self._table], choice=text(operator.index(exponent))))

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Matrix) and other._ring == self._ring:
            return self._table.equals(other._table)
        try:
            ring, (mine, theirs) = common([self, other], [None, None])
            if ring != self._ring:
                mine = run("convert", ring, [mine])[0]
            return mine.shape == theirs.shape and mine.equals(run("convert", ring, [theirs])[0])
        except (TypeError, ValueError):
            return False

    __hash__ = None  # type: ignore[assignment]

    def __reduce__(self) -> tuple[Any, ...]:
        words, places = self._table.words(), self._table.places()
        values = self._table.values() if words is None else bytes(words)
        state = self.shape, values, None if places is None else bytes(places), tuple(self._ring)
        return Matrix, ([],), state

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        self._table, self._ring = Table(*state[:3]), Ring(*state[3])

    def _corners(self, gap: str) -> list[list[str]]:
        rows, cols = (
            range(n) if n <= _SHOWN else [0, 1, 2, None, n - 3, n - 2, n - 1] for n in self.shape
        )
        get = self._table.get
        return [
            [gap if i is None or j is None else shortened(get(i, j)) for j in cols] for i in rows
        ]

    def __repr__(self) -> str:
        return self._written("Matrix", self.ring)

    def _written(self, name: str, ring: str) -> str:
        def quoted(entry: str) -> str:
            return entry if entry == "..." or entry.lstrip("-").isdigit() else repr(entry)

        cells = [list(map(quoted, row)) for row in self._corners("...")]
        widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
        rows = (f"[{', '.join(map(str.rjust, row, widths))}]" for row in cells)
        is_told = 0 < min(self.shape) <= max(self.shape) <= _SHOWN
        shape = "" if is_told else f", shape={self.shape}"
        ring = "" if ring == "Z" else f", ring={ring!r}"
        return f"{name}([" + f",\n  {' ' * len(name)}".join(rows) + f"]{shape}{ring})"

    def _latex(self) -> str:
        cells = self._corners("…")
        body = r" \\ ".join(" & ".join(map(latex, row)) for row in cells)
        columns = "r" * max([1, *map(len, cells)])
        return rf"\left(\begin{{array}}{{{columns}}}{body}\end{{array}}\right)"

    def _repr_latex_(self) -> str:
        return f"${self._latex()}$"


def wrap(table: Table, ring: Ring) -> Matrix:
    """The matrix of a table from the compiled part."""
    m = Matrix.__new__(Matrix)
    m._table, m._ring = table, ring.normal if ring.fractions else ring
    return m


def _span(key: int | slice, length: int) -> tuple[int, int, int]:
    if isinstance(key, slice):
        span = range(length)[key]
        return span.start, span.step if len(span) > 1 else 1, len(span)
    index = operator.index(key)
    if not -length <= index < length:
        raise IndexError(f"index {index} is out of range for a side of {length}")
    return index % length, 1, 1


def unit_matrix(n: int, ring: Ring) -> Matrix:
    """The sparse identity matrix."""
    _edr.require(64 * n)
    return wrap(Table((1, n), [1] * n).diagonal((n, n)), ring)


def nonzeros(m: Matrix) -> tuple[Any, ...]:
    """The places and the values of the entries that are not zero, whatever the storage."""
    places, cols = m._table.places(), m.shape[1]
    indices = [] if places is None else unpack(places)
    numbers = [i * cols + j for i, j in zip(indices[::2], indices[1::2], strict=True)]
    return tuple((numbers[k] if numbers else k, x) for k, x in enumerate(m._table.values()) if x)


def is_scalar(value: object) -> bool:
    """Whether `value` may be an entry, as a matrix, a vector and our other objects may not."""
    if package(value) == "edr":
        return isinstance(value, Element)
    is_matrix = getattr(value, "shape", ()) != () or hasattr(value, "nrows")
    return package(value) in PARI or not (is_matrix or is_sequence(value))


def table_within(ring: Ring, m: MatrixLike, flat: Flat = None) -> tuple[Table, Ring]:
    """`m` for a ring that the user did not name with it, so that no modulus may be dropped."""
    table = to_table(m, hints := Hints.under(ring.name), flat)
    for own in (named(name) for name in hints.own if re.match(r"\(?GF|Z/", name)):
        if own.prime_ring != ring.prime_ring:
            raise ValueError(f"the inputs are over two rings, {ring} and {own.name}")
    if ring.variable:
        hints.declare(ring.variable)
    return table, hints.settle(ring.name)


def within(ring: Ring, m: MatrixLike, flat: Flat = None) -> Matrix:
    """The same, converted."""
    if isinstance(m, Matrix) and m._ring == ring:
        return m
    table, ring = table_within(ring, m, flat)
    return wrap(*run("convert", ring, [table]))


def common(matrices: Sequence[MatrixLike], flat: Sequence[Flat]) -> tuple[Ring, list[Table]]:
    """The tables, and a ring that holds them all: if need be, a field of fractions."""
    if all(isinstance(m, Matrix) and m._ring == matrices[0]._ring for m in matrices):
        return matrices[0]._ring, [m._table for m in matrices]
    hints = Hints()
    tables = [to_table(m, hints, way) for m, way in zip(matrices, flat, strict=True)]
    ring = hints.settle(None, lenient=True)
    if not ring.holds_numbers and not ring.fractions:
        try:
            for m, table in zip(matrices, tables, strict=True):
                if not isinstance(m, Matrix) or m._ring != ring:
                    run("convert", ring, [table])
        except ValueError:
            ring = ring._replace(fractions=True)
    return ring, tables


def _product(a: MatrixLike, b: MatrixLike) -> Matrix:
    return wrap(*run("product", *common([a, b], ["row", "column"])))


def _entrywise(operation: str, a: MatrixLike, b: MatrixLike) -> Matrix:
    return wrap(*run(operation, *common([a, b], [None, None])))
