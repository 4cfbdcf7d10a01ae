"""Row spaces."""

from __future__ import annotations

from typing import Any

from ._call import Progress, call, run
from ._edr import Handle, Table
from ._element import Scalar, scalars
from ._input import MatrixLike, to_table
from ._matrix import Matrix, is_scalar, nonzeros, table_within, wrap
from ._ring import Hints, Ring, Z


class Lattice:
    """The combinations, over the ring, of the `rows`, whose entries may be fractions.

    Fractions do not change the default ring: rational rows span a lattice over Z. `v in L`, `==`,
    `<=`, `L + M`, `L & M` and `2 * L` are about the vectors, and not about the rows given.
    """

    __slots__ = ("_basis", "_dimension", "_handle", "_ring")

    __array_ufunc__ = None

    def __init__(self, rows: MatrixLike, ring: str | None = None) -> None:
        table = to_table(rows, hints := Hints.under(ring))
        self._span(table, hints.settle(ring, fractions=True))

    def _span(self, table: Table, ring: Ring) -> None:
        is_whole = ring.holds_numbers and (ring.name != "Z" or table.words() is not None)
        handle, ring = run(".new_lattice", ring._replace(fractions=not is_whole), [table])
        self._fill(handle, ring.integral, table.shape[1])

    def _fill(self, handle: Handle, ring: Ring, dimension: int) -> None:
        self._handle, self._ring, self._dimension = handle, ring, dimension
        self._basis: Matrix | None = None

    @property
    def ring(self) -> str:
        """The name of the ring."""
        return str(self._ring)

    @property
    def dimension(self) -> int:
        """The length of its vectors."""
        return self._dimension

    @property
    def basis(self) -> Matrix:
        """The rows of its Hermite form that are not zero; over Z/n, of its Howell form."""
        if self._basis is None:
            (fractions, table), ring = self._run("basis")
            self._basis = wrap(table, ring._replace(fractions=fractions))
        return self._basis

    @property
    def rank(self) -> int:
        """The fewest vectors that generate it."""
        return int(self._run("rank")[0])

    def index_in(self, other: Lattice | MatrixLike) -> Scalar:
        """The number of its cosets in `other`, or 0 for infinitely many, over Z, Z/n and GF(q).

        Over any other ring it is the product of the invariant factors of the quotient, or 0 if the
        ranks differ. It raises `ValueError` unless `other` includes it.
        """
        table, ring = self._run("index", other if isinstance(other, Lattice) else self._like(other))
        return scalars(table.values(), Z if ring.is_finite else ring)[0]

    def saturation(self, *, progress: Progress = False) -> Lattice:
        """The vectors over the ring that have a nonzero multiple in it."""
        return self._derived("saturation", progress=progress)

    def dual(self, *, progress: Progress = False) -> Lattice:
        """The vectors of its span over the fractions whose dot products with it lie in the ring.

        Over Z/n and GF(q) it is all the vectors whose dot products with it are 0.
        """
        return self._derived("dual", progress=progress)

    def _like(self, rows: MatrixLike, flat: bool = False) -> Lattice:
        lattice = Lattice.__new__(Lattice)
        table, ring = table_within(self._ring, rows, "row" if flat else None)
        if flat and table.shape[0] != 1:
            if table.shape[1] != 1:
                raise ValueError(f"expected one vector, not a matrix of shape {table.shape}")
            table = table.transposed()
        lattice._span(table, ring)
        return lattice

    def _run(
        self, operation: str, *others: Lattice, progress: Progress = False
    ) -> tuple[Any, Ring]:
        for other in others:
            if other._ring.name != self._ring.name:
                raise ValueError(f"the lattices are over two rings, {self.ring} and {other.ring}")
        rings, handles = zip(*((m._ring, m._handle) for m in (self, *others)), strict=True)
        return call(operation, rings, handles, progress)

    def _derived(self, operation: str, *others: Lattice, progress: Progress = False) -> Lattice:
        lattice = Lattice.__new__(Lattice)
        lattice._fill(*self._run(operation, *others, progress=progress), self._dimension)
        return lattice

    def __contains__(self, vector: MatrixLike) -> bool:
        return self >= self._like(vector, flat=True)

    def __add__(self, other: Lattice) -> Lattice:
        return self._derived("sum", other) if isinstance(other, Lattice) else NotImplemented

    def __and__(self, other: Lattice) -> Lattice:
        if not isinstance(other, Lattice):
            return NotImplemented
        return self._derived("intersection", other)

    def __mul__(self, scalar: Scalar) -> Lattice:
        return self._like(self.basis * scalar) if is_scalar(scalar) else NotImplemented

    __rmul__ = __mul__

    def __ge__(self, other: Lattice) -> bool:
        if not isinstance(other, Lattice):
            return NotImplemented
        return bool(self._run("includes", other)[0])

    def __le__(self, other: Lattice) -> bool:
        return other >= self if isinstance(other, Lattice) else NotImplemented

    def __lt__(self, other: Lattice) -> bool:
        return self <= other and not self >= other

    def __gt__(self, other: Lattice) -> bool:
        return self >= other and not self <= other

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Lattice):
            return NotImplemented
        return self._ring.name == other._ring.name and self.basis == other.basis

    def __hash__(self) -> int:
        return hash((self._ring.name, self._dimension, nonzeros(self.basis)))

    def __reduce__(self) -> tuple[Any, ...]:
        return Lattice, (self.basis, self.ring)

    def __repr__(self) -> str:
        return self.basis._written("Lattice", self.ring)

    def _repr_latex_(self) -> str:
        return rf"$\operatorname{{span}}{self.basis._latex()}$"
