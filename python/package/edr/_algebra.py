"""Building matrices from others, inverses, and the polynomials of a square matrix."""

from __future__ import annotations

import operator
import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from ._call import Progress, prepare, run
from ._edr import Table
from ._element import Element, Scalar, text
from ._input import Flat, MatrixLike, Stored
from ._latex import latex
from ._matrix import Matrix, common, unit_matrix, wrap
from ._ring import Ring, Z, named, native


def identity(n: int, ring: str | None = None) -> Matrix:
    """The n×n identity matrix, which is sparse. The default ring is Z."""
    if operator.index(n) < 0:
        raise ValueError(f"the side must not be negative, and it is {n}")
    return unit_matrix(operator.index(n), Z if ring is None else named(ring).normal)


def vstack(matrices: Iterable[MatrixLike]) -> Matrix:
    """The matrices one below the other, which is sparse if any is. A flat vector is a row."""
    return _stack("vstack", matrices, "row")


def hstack(matrices: Iterable[MatrixLike]) -> Matrix:
    """The matrices side by side, which is sparse if any is. A flat vector is a column."""
    return _stack("hstack", matrices, "column")


def _stack(name: str, matrices: Iterable[MatrixLike], flat: Flat) -> Matrix:
    if isinstance(matrices, (Stored, str)):
        raise TypeError(f"{name} takes a list of matrices, not {type(matrices).__name__}")
    parts = list(matrices)
    if not parts:
        raise ValueError(f"{name} needs at least one matrix")
    ring, tables = common(parts, [flat] * len(parts))
    side, lines = (1, "columns") if flat == "row" else (0, "rows")
    for k, table in enumerate(tables):
        if table.shape[side] != tables[0].shape[side]:
            found, expected = table.shape[side], tables[0].shape[side]
            raise ValueError(f"matrix {k} has {found} {lines}, but matrix 0 has {expected}")
    return wrap(*run(name, ring, tables))


def inverse(m: MatrixLike, ring: str | None = None, *, progress: Progress = False) -> Matrix | None:
    """The inverse of a square matrix over the ring, or None if its determinant is not a unit."""
    table, over = run("inverse", *prepare(ring, m), progress)
    return None if table is None else wrap(table, over)


def complete_basis(
    rows: MatrixLike, ring: str | None = None, *, progress: Progress = False
) -> Matrix | None:
    """A square matrix, invertible over the ring, that starts with these rows, or None."""
    table, over = run("complete_basis", *prepare(ring, rows), progress)
    return None if table is None else wrap(table, over)


@dataclass(frozen=True)
class Polynomial:
    """A polynomial over a ring that is no field here, such as Z/12, Z[i] or Q[x]."""

    coefficients: tuple[Scalar, ...]
    """From the constant term up."""
    ring: str
    """The name of the ring of the coefficients."""
    variable: str
    """Its own variable, which is not that of the ring."""

    def to_sympy(self) -> Any:
        """The SymPy expression, in which residues become integers."""
        import sympy

        x = sympy.Symbol(self.variable)
        return sympy.Add(*(sympy.sympify(c) * x**k for k, c in enumerate(self.coefficients)))

    _sympy_ = to_sympy

    def __str__(self) -> str:
        terms = []
        for k, c in reversed(list(enumerate(map(text, self.coefficients)))):
            power = self.variable if k == 1 else f"{self.variable}^{k}"
            factor = {"1": "", "-1": "-"}.get(c, f"({c})*" if " " in c else f"{c}*")
            if c != "0":
                terms.append(factor + power if k else c)
        return re.sub(r" \+ -", " - ", " + ".join(terms))

    __repr__ = __str__

    def _repr_latex_(self) -> str:
        return f"${latex(str(self))}$"


def charpoly(
    a: MatrixLike, ring: str | None = None, *, progress: Progress = False
) -> Element | Polynomial:
    """det(xI − A). Over a field K it is an `Element` of K[x], and over Z one of Q[x].

    Over any other ring it is a `Polynomial`, in x unless the ring has that variable, and then in y.
    """
    return _polynomial(*run("charpoly", *prepare(ring, a), progress))


def minpoly(
    a: MatrixLike, ring: str | None = None, *, progress: Progress = False
) -> Element | Polynomial:
    """The monic polynomial of least degree that vanishes at A, of the type that `charpoly` gives.

    Over Z/n there may be several, and this is one.
    """
    return _polynomial(*run("minpoly", *prepare(ring, a), progress))


def _polynomial(table: Table, ring: Ring) -> Element | Polynomial:
    is_taken = "x" in ring.name and (ring.variable or "x") == "x"
    coefficients = tuple(wrap(table, ring)._dense())
    polynomial = Polynomial(coefficients, str(ring), "y" if is_taken else "x")
    if (own := native(ring.name)).field == ring.name:
        x = "t" if own.generator == "x" else "x"
        return Element(str(Polynomial(coefficients, ring.name, x)), Ring(own.polynomials, x))
    if not ring.holds_numbers or ring.name.startswith("Z/"):
        return polynomial
    return Element(str(polynomial), Ring(f"{'Q' if ring == Z else ring.name}[x]", "x"))
