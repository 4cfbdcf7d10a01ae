"""Hermite forms, determinants, kernels, solutions and similarity."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, Literal, overload

from . import _edr
from ._call import Progress, Side, is_right, prepare, run
from ._element import Element, Scalar, scalars
from ._input import MatrixLike, to_table
from ._matrix import Matrix, wrap
from ._ring import Hints, Ring, Z, modulus


@overload
def hermite(
    m: MatrixLike,
    ring: str | None = None,
    *,
    transform: Literal[False] = False,
    side: Side = "left",
    fractions: bool = False,
    progress: Progress = False,
) -> Matrix: ...
@overload
def hermite(
    m: MatrixLike,
    ring: str | None = None,
    *,
    transform: Literal[True],
    side: Side = "left",
    fractions: bool = False,
    progress: Progress = False,
) -> tuple[Matrix, Matrix]: ...
@overload
def hermite(
    m: MatrixLike,
    ring: str | None = None,
    *,
    transform: bool,
    side: Side = "left",
    fractions: bool = False,
    progress: Progress = False,
) -> Matrix | tuple[Matrix, Matrix]: ...
def hermite(
    m: MatrixLike,
    ring: str | None = None,
    *,
    transform: bool = False,
    side: Side = "left",
    fractions: bool = False,
    progress: Progress = False,
) -> Matrix | tuple[Matrix, Matrix]:
    """The row Hermite form H, or with `transform`, H and a U with U·M = H.

    H has its zero rows last, and the entries above a pivot reduced. `side="right"` gives the column
    form, with M·U = H. Over Z/n it is the Howell form. With `fractions`, M and H have their entries
    in the field of fractions: over Z, H is then the canonical basis of a rational lattice.
    """
    is_plain = ring is None and side == "left" and not transform and not fractions
    if is_plain and (h := _edr.tiny("hermite", m)) is not None:
        return wrap(h, Z)
    over, tables = prepare(ring, m, fractions=fractions)
    (h, u), over = run(
        "hermite", over, tables, progress, right=is_right(side), transforms=transform
    )
    return (wrap(h, over), wrap(u, over.integral)) if transform else wrap(h, over)


def det(m: MatrixLike, ring: str | None = None, *, progress: Progress = False) -> Scalar:
    """The determinant of a square matrix."""
    if ring is None and (tiny := _edr.tiny("det", m)) is not None:
        return tiny
    if type(ring) is str and (n := modulus(ring)) and (tiny := _edr.tiny("det", m)) is not None:
        return tiny % n
    table, over = run("det", *prepare(ring, m), progress)
    return scalars(table.values(), over)[0]


def rank(m: MatrixLike, ring: str | None = None, *, progress: Progress = False) -> int:
    """The rank, which is the number of nonzero invariant factors."""
    count: int | None = _edr.tiny("rank", m) if ring is None else None
    return int(run("rank", *prepare(ring, m), progress)[0]) if count is None else count


def kernel(
    m: MatrixLike,
    ring: str | None = None,
    *,
    side: Side = "left",
    short: bool = False,
    progress: Progress = False,
) -> Matrix:
    """A basis, one vector a row, of the solutions of x·M = 0, or with `side="right"` of M·x = 0.

    It generates every solution over the ring. Over Z/n the rows only generate. With `short` the
    entries are reduced even where that takes long.
    """
    return wrap(*run("kernel", *prepare(ring, m), progress, right=is_right(side), short=short))


def solve(
    m: MatrixLike,
    b: MatrixLike,
    ring: str | None = None,
    *,
    side: Side = "left",
    short: bool = False,
    progress: Progress = False,
) -> Matrix | None:
    """An X over the ring with X·M = B, or with `side="right"` M·X = B, or None if there is none.

    A flat vector, a single row or a single column `b` is taken as whichever the side needs. With
    `short` the entries are reduced even where that takes long.
    """
    x, over = _system("solve", m, b, ring, side, short, progress)
    return None if x is None else wrap(x, over)


@dataclass(frozen=True)
class Witness:
    """Why X·M = B has no solution: a column y with M·y ≡ 0 and b·y ≢ 0, for a row b of B.

    For M·X = B it is a row with y·M ≡ 0 and y·b ≢ 0, for a column b.
    """

    vector: list[Scalar]
    """The entries of y."""
    modulus: Scalar
    """That of the congruences. It is 0 over Z/n, and when fractions give no solution either."""
    index: int
    """Which row or column b is, counting from 0."""


@dataclass(frozen=True)
class Solutions:
    """Every solution of a linear system, as `solve_all` gives it. It is true if there is one."""

    particular: Matrix | None
    """One solution, or None."""
    kernel: Matrix
    """The `kernel`, one vector a row, whose combinations lead from one solution to the others."""
    witness: Witness | None
    """Why there is no solution, or None."""

    def __bool__(self) -> bool:
        return self.particular is not None

    def _repr_latex_(self) -> str:
        if self.particular is None:
            return r"$\emptyset$"
        return rf"${self.particular._latex()} + \operatorname{{span}}{self.kernel._latex()}$"


def solve_all(
    m: MatrixLike,
    b: MatrixLike,
    ring: str | None = None,
    *,
    side: Side = "left",
    short: bool = False,
    progress: Progress = False,
) -> Solutions:
    """As `solve`, with the kernel too, and with a witness if there is no solution."""
    (basis, table, *why), over = _system("solve_all", m, b, ring, side, short, progress)
    if not why:
        return Solutions(wrap(table, over), wrap(basis, over), None)
    witness = Witness(wrap(table, over)[0], wrap(why[0], over)[0, 0], why[1])
    return Solutions(None, wrap(basis, over), witness)


def _system(
    name: str,
    m: MatrixLike,
    b: MatrixLike,
    ring: str | None,
    side: Side,
    short: bool,
    progress: Progress,
) -> tuple[Any, Ring]:
    hints, right = Hints.under(ring), is_right(side)
    tables = [to_table(m, hints), to_table(b, hints, "column" if right else "row")]
    return run(name, hints.settle(ring), tables, progress, right=right, short=short)


def saturate(m: MatrixLike, ring: str | None = None, *, progress: Progress = False) -> Matrix:
    """A basis, one vector a row, of the vectors that have a nonzero multiple in the row space."""
    return wrap(*run("saturate", *prepare(ring, m), progress))


@dataclass(frozen=True)
class Frobenius:
    """The Frobenius form of a matrix A, as `frobenius` gives it."""

    invariant_factors: list[Element]
    """The invariant factors of xI − A that are not units. The last is the minimal polynomial."""
    form: Matrix
    """Their companion matrices, down the diagonal."""
    basis: Matrix | None
    """An invertible matrix with basis·A = form·basis, if it was asked for."""

    def _repr_latex_(self) -> str:
        return self.form._repr_latex_()


def frobenius(
    a: MatrixLike, ring: str | None = None, *, basis: bool = True, progress: Progress = False
) -> Frobenius:
    """The Frobenius form of a square matrix over a field, which by default is Q."""
    over, tables = prepare(ring, a, field=True)
    (factors, (form, change)), _ = run("frobenius", over, tables, progress, transforms=basis)
    polynomials = [Element(factor, Ring(f"{over.name}[x]", "x")) for factor in factors]
    return Frobenius(polynomials, wrap(form, over), wrap(change, over) if basis else None)


def similar(
    a: MatrixLike, b: MatrixLike, ring: str | None = None, *, progress: Progress = False
) -> Matrix | None:
    """An invertible S over a field with S·A = B·S, or None if there is none. The default is Q."""
    over, tables = prepare(ring, a, b, field=True)
    if tables[0].shape != tables[1].shape:
        raise ValueError(f"the shapes must be equal, not {tables[0].shape} and {tables[1].shape}")
    s, _ = run("similar", over, tables, progress)
    return None if s is None else wrap(s, over)
