"""Finitely presented modules."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import chain, groupby, repeat, starmap
from typing import TYPE_CHECKING, Any

from . import _edr
from ._algebra import vstack
from ._call import Progress, call, prepare, run
from ._edr import Handle, Table
from ._element import Scalar, listed, scalars, text
from ._input import MatrixLike
from ._latex import module_latex
from ._matrix import Matrix, table_within, unit_matrix, within, wrap
from ._member import ModuleElement, member
from ._morphism import Isomorphism, Morphism
from ._ring import Ring, Z, hints_of

if TYPE_CHECKING:
    from ._submodule import Quotient, Submodule


@dataclass(frozen=True)
class Primary:
    """The torsion of a module as the sum of the R/q, for the q of both lists, which ascend."""

    elementary_divisors: list[Scalar]
    """Powers of elements that are proved to be prime."""
    unfactored: list[Scalar]
    """Powers of elements that were neither split nor proved to be prime, in a bounded effort."""


class Module:
    """The module with a generator for each column of `relations`, and a relation for each row.

    Over Z that is an abelian group. `str` gives its structure, such as "Z ⊕ Z/2", and `==` says
    whether two modules are isomorphic. In place of another module, a method takes its relations.

    `G([1, 0, 2])` is an element, `list(G)` has them all, and `G / H` is a quotient.
    """

    __slots__ = ("_free_rank", "_given", "_handle", "_ring", "_runs")

    def __init__(
        self, relations: MatrixLike, ring: str | None = None, *, progress: Progress = False
    ) -> None:
        over, tables = prepare(ring, relations)
        handle, over = call("new_module", [over], tables, progress)
        self._fill(*call("structure", [over], [handle], progress))
        self._handle: Handle = handle
        # A matrix, for the sake of pickle: the entries are as they were given.
        self._relations = wrap(tables[0], Z)

    def _fill(self, structure: list[Any], ring: Ring) -> None:
        """Becomes the sum of cyclic modules that the compiled part has described."""
        free_rank, factors, counts = structure
        self._free_rank: int = free_rank
        self._runs: list[tuple[Any, int]] = list(zip(factors.values(), counts, strict=True))
        self._ring = ring
        self._given: Matrix | None = None

    # The pickles of 0.1.1 set these two.
    @property
    def _torsion(self) -> list[Any]:
        _edr.require(16 * sum(count for _, count in self._runs))
        return list(chain.from_iterable(starmap(repeat, self._runs)))

    @_torsion.setter
    def _torsion(self, factors: list[Any]) -> None:
        self._runs = [(factor, len(list(run))) for factor, run in groupby(factors)]

    @property
    def _relations(self) -> Matrix:
        if self._given is None:
            count = sum(count for _, count in self._runs)
            _edr.require(128 * count)
            orders = Table((1, count), self._torsion)
            self._given = wrap(orders.diagonal((count, count + self._free_rank)), Z)
        return self._given

    @_relations.setter
    def _relations(self, relations: Matrix) -> None:
        self._given = relations

    @property
    def ring(self) -> str:
        """The name of the ring."""
        return str(self._ring)

    @property
    def free_rank(self) -> int:
        """The number of summands that are the ring itself."""
        return self._free_rank

    @property
    def torsion(self) -> list[Scalar]:
        """The orders of the other cyclic summands: canonical non-units, each dividing the next."""
        _edr.require(16 * sum(count for _, count in self._runs))
        return list(chain.from_iterable(starmap(repeat, self.torsion_runs)))

    @property
    def torsion_runs(self) -> list[tuple[Scalar, int]]:
        """The distinct orders in `torsion`, each with its count, however many there are."""
        factors = scalars([factor for factor, _ in self._runs], self._ring)
        return [(factor, run[1]) for factor, run in zip(factors, self._runs, strict=True)]

    @property
    def relations(self) -> Matrix:
        """The relations as given, or diagonal ones for a module that was computed."""
        return wrap(*run("convert", self._ring, [self._relations._table]))

    def summand_generators(self, *, progress: Progress = False) -> Matrix:
        """A generator, one a row, of each cyclic summand: the torsion in order, then the free."""
        return wrap(*self._run("summands", progress=progress))

    def __call__(self, coefficients: Any) -> ModuleElement:
        """The element with these coefficients, one for each generator."""
        return ModuleElement(self, coefficients)

    def gens(self) -> list[ModuleElement]:
        """The generators, in order."""
        rows = self._generator_rows()
        _edr.require(512 * len(rows))
        return [member(self, rows[i : i + 1, :]) for i in range(len(rows))]

    def zero(self) -> ModuleElement:
        """The element 0."""
        return member(self, self._no_rows(1))

    def from_coordinates(self, coordinates: Any) -> ModuleElement:
        """The element with these coefficients on the `summand_generators`."""
        row = _vector(self._ring, coordinates)
        return member(self, wrap(*self._run("combinations", row)))

    def order(self) -> int:
        """The number of elements, or 0 if it is infinite."""
        return int(self._on_class("cardinality", self._ring, False)[0].get(0, 0))

    def __iter__(self) -> Iterator[ModuleElement]:
        if not (count := self.order()):
            raise ValueError(f"{self._abridged()} is infinite, so its elements cannot be listed")
        return self._elements(count)

    def _elements(self, count: int) -> Iterator[ModuleElement]:
        done = 0
        while done < count:
            tables, ring = self._run("enumerate", choice=str(done))
            rows, coordinates = (wrap(table, ring) for table in tables)
            for i in range(len(rows)):
                yield member(self, rows[i : i + 1, :], coordinates[i : i + 1, :])
            done += len(rows)

    def __contains__(self, element: Any) -> bool:
        if isinstance(element, ModuleElement):
            return self._is(element.module._lineage()[-1])
        return self._own(element) is not None

    def primary_decomposition(self, *, progress: Progress = False) -> Primary:
        """The torsion split into powers of primes, over Z, Z/n or GF(q)[x].

        The effort is bounded, and what it leaves is listed as `unfactored`.
        """
        tables, ring = self._on_class("primary", self._ring, progress)
        return Primary(*(scalars(table.values(), ring) for table in tables))

    def elementary_divisors(self, *, progress: Progress = False) -> list[Scalar]:
        """The prime powers of the `primary_decomposition`, or `ValueError` if it is partial."""
        primary = self.primary_decomposition(progress=progress)
        if primary.unfactored:
            raise ValueError(
                f"{listed(primary.unfactored)} could be neither split nor proved prime: "
                "primary_decomposition() lists that as unfactored, beside the rest"
            )
        return primary.elementary_divisors

    def submodule(
        self, generators: Iterable[Any] | MatrixLike, *, progress: Progress = False
    ) -> Submodule:
        """The submodule that these elements, or rows of coefficients, generate."""
        from ._submodule import Submodule

        return Submodule(self, generators, progress=progress)

    def torsion_submodule(self) -> Submodule:
        """The submodule of the summands in `torsion`."""
        return self.submodule(self.summand_generators()[: sum(run[1] for run in self._runs), :])

    def quotient(
        self, elements: Module | Iterable[Any] | MatrixLike, *, progress: Progress = False
    ) -> Quotient:
        """The module in which a submodule, or these elements, are zero too. It is `G / H`."""
        from ._submodule import Quotient

        return Quotient(self, elements, progress=progress)

    def __truediv__(self, other: Module) -> Quotient:
        return self.quotient(other) if isinstance(other, Module) else NotImplemented

    def morphism(
        self, target: Module | MatrixLike, matrix: MatrixLike, *, progress: Progress = False
    ) -> Morphism:
        """The map to `target` that sends generator i to row i, or to element i, of `matrix`.

        It raises `ValueError`, naming the relation, if the map is not well defined.
        """
        return Morphism(self, target, matrix, progress=progress)

    def is_isomorphic(self, other: Module | MatrixLike) -> bool:
        """Whether the two have the same free rank and torsion."""
        other, _ = self._beside(other)
        return (self._free_rank, self._runs) == (other._free_rank, other._runs)

    def isomorphism(
        self, other: Module | MatrixLike, *, progress: Progress = False
    ) -> Isomorphism | None:
        """An isomorphism onto `other`, or None if there is none.

        It unpacks as its matrix and that of its inverse. Row i of each is the image of generator i.
        """
        other, ring = self._beside(other)
        if not self.is_isomorphic(other):
            return None
        found, handles = Isomorphism.__new__(Isomorphism), [self._native(), other._native()]
        found._fill(self, other, *call("isomorphism", [ring], handles, progress))
        return found

    def hom(self, other: Module | MatrixLike, *, progress: Progress = False) -> Module:
        """Hom(self, other)."""
        return self._functor("hom", other, progress)

    def tensor(self, other: Module | MatrixLike, *, progress: Progress = False) -> Module:
        """The tensor product."""
        return self._functor("tensor", other, progress)

    def ext(self, other: Module | MatrixLike, *, progress: Progress = False) -> Module:
        """Ext¹(self, other)."""
        return self._functor("ext", other, progress)

    def tor(self, other: Module | MatrixLike, *, progress: Progress = False) -> Module:
        """Tor₁(self, other)."""
        return self._functor("tor", other, progress)

    def _beside(self, other: Module | MatrixLike) -> tuple[Module, Ring]:
        module = other if isinstance(other, Module) else _presented(other, self._ring)
        if module._ring.name != self._ring.name:
            raise ValueError(f"the modules are over two rings, {self.ring} and {module.ring}")
        return module, hints_of([self._ring, module._ring]).settle(self._ring.name)

    def _functor(self, name: str, other: Module | MatrixLike, progress: Progress) -> Module:
        other, ring = self._beside(other)
        result = Module.__new__(Module)
        result._fill(*self._on_class(name, ring, progress, other))
        return result

    def _on_class(
        self, name: str, ring: Ring, progress: Progress, *others: Module
    ) -> tuple[Any, Ring]:
        """Runs an operation that needs only the summands."""
        each = [[*module._runs, (0, module._free_rank)] for module in (self, *others)]
        tables = [Table((1, len(runs)), [order for order, _ in runs]) for runs in each]
        counts = " ".join(str(count) for runs in each for _, count in runs)
        return run(name, ring, tables, progress, counts)

    def _native(self) -> Handle:
        """The module in the compiled part, which keeps what it computes."""
        if not hasattr(self, "_handle"):
            self._handle = call("new_module", [self._ring], [self._relations._table])[0]
        return self._handle

    def _run(
        self, operation: str, *matrices: Matrix, progress: Progress = False, choice: str = ""
    ) -> tuple[Any, Ring]:
        rings = [self._ring, *(m._ring for m in matrices)]
        inputs = [self._native(), *(m._table for m in matrices)]
        return call(operation, rings, inputs, progress, choice)

    @property
    def _generator_count(self) -> int:
        return self._relations.shape[1]

    def _generator_rows(self) -> Matrix:
        rows = unit_matrix(self._generator_count, self._ring)
        # Small dense matrices take the quickest way through the compiled part.
        return rows if len(rows) > 16 else wrap(rows._table.to_dense(), self._ring)

    def _no_rows(self, count: int) -> Matrix:
        return wrap(Table((count, self._generator_count), [], b""), self._ring)

    def _origin(self) -> tuple[Any, ...]:
        """What two modules that share their elements have in common."""
        return self._ring.name, self.relations

    def _is(self, other: Module) -> bool:
        return self is other or (self == other and self._origin() == other._origin())

    def _lineage(self) -> list[Module]:
        """It, the module that it is a submodule of, and so on."""
        return [self]

    def _outward(self, rows: Matrix) -> Matrix:
        """Elements of it as elements of the next module of its lineage."""
        raise ValueError(_UNRELATED)

    def _around(self, other: Module) -> Module:
        """The nearest module that both lie in."""
        for module in self._lineage():
            if any(map(module._is, other._lineage())):
                return module
        raise ValueError(_UNRELATED)

    def _take(self, module: Module, rows: Matrix) -> Matrix | None:
        """Elements of a related `module` as elements of this one, if they lie in it."""
        for step in module._lineage():
            if self._is(step):
                break
            rows = step._outward(rows)
        return rows

    def _includes(self, module: Module, rows: Matrix) -> bool:
        return self._take(module, rows) is not None

    def _taken(self, module: Module, rows: Matrix) -> Matrix:
        taken = self._take(module, rows)
        if taken is None:
            raise ValueError("an element does not lie in the submodule")
        return taken

    def _own(self, element: Any) -> Matrix:
        """The row of an element, of its coefficients, or of 0."""
        if isinstance(element, ModuleElement):
            return self._taken(element.module, element._row)
        if isinstance(element, int) and element == 0:
            return self._no_rows(1)
        return self._checked(_vector(self._ring, element))

    def _rows(self, elements: Any, ring: Ring | None = None, check: bool = True) -> Matrix:
        """The rows of some elements, of a matrix, or of the generators of a submodule."""
        if isinstance(elements, Module):
            return self._taken(elements, elements._generator_rows())
        if isinstance(elements, ModuleElement):
            raise TypeError("expected a list of elements, not one element")
        if isinstance(elements, (list, tuple, set, frozenset, Iterator)):
            elements = list(elements)
            if not elements:
                return self._no_rows(0)
            if any(isinstance(element, ModuleElement) for element in elements):
                return vstack(map(self._own, elements))
        rows = within(ring or self._ring, elements)
        return self._checked(rows) if check else rows

    def _checked(self, rows: Matrix) -> Matrix:
        found, expected = rows.shape[1], self._generator_count
        if found != expected:
            raise ValueError(
                f"an element has {found} coefficients, but the module has {expected} generators"
            )
        return rows

    def __getstate__(self) -> tuple[None, dict[str, Any]]:
        names = (name for kind in type(self).__mro__ for name in vars(kind).get("__slots__", ()))
        kept = (name for name in names if name != "_handle" and hasattr(self, name))
        return None, {name: getattr(self, name) for name in kept} | getattr(self, "__dict__", {})

    def _key(self) -> tuple[Any, ...]:
        return self._ring.name, self._free_rank, *self._runs

    def __eq__(self, other: object) -> bool:
        return self._key() == other._key() if isinstance(other, Module) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._key())

    def __str__(self) -> str:
        runs = [(text(factor), count) for factor, count in self._runs]
        return _edr.write_module(self.ring, self._free_rank, runs)

    def _abridged(self) -> str:
        whole = str(self)
        return whole if len(whole) <= 1000 else f"{whole[:200]}…{whole[-200:]}"

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {self._abridged()}>"

    def _repr_latex_(self) -> str:
        return f"${module_latex(self._abridged(), self._ring)}$"


_UNRELATED = "the elements belong to different modules: a morphism takes one to the other"


def _presented(relations: MatrixLike, ring: Ring) -> Module:
    table, ring = table_within(ring, relations)
    return Module(wrap(table, Z), str(ring))


def _vector(ring: Ring, entries: Any) -> Matrix:
    """One row, from a flat vector, a row or a column."""
    row = within(ring, entries, "row")
    if 1 not in row.shape:
        raise ValueError(f"expected one vector, not a matrix of shape {row.shape}")
    return row if len(row) == 1 else row.T
