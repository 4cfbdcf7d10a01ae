"""Finitely presented modules."""

from __future__ import annotations

import re
from itertools import chain, groupby, repeat, starmap
from typing import Any

from . import _edr
from ._call import Progress, prepare, run
from ._edr import Table
from ._element import Scalar, scalars, text
from ._input import MatrixLike, to_table
from ._latex import module_latex
from ._matrix import Matrix, wrap
from ._ring import Hints, Ring, Z, hints_of, named


class Module:
    """The module with a generator for each column of `relations`, and a relation for each row.

    Over Z that is an abelian group. `str` gives its structure, such as "Z ⊕ Z/2", and `==` says
    whether two modules are isomorphic. In place of another module, a method takes its relations.
    """

    __slots__ = ("_free_rank", "_given", "_ring", "_runs")

    def __init__(
        self, relations: MatrixLike, ring: str | None = None, *, progress: Progress = False
    ) -> None:
        over, tables = prepare(ring, relations)
        self._fill(*run("module", over, tables, progress))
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
        return wrap(*run("generators", self._ring, [self._relations._table], progress))

    def is_isomorphic(self, other: Module | MatrixLike) -> bool:
        """Whether the two have the same free rank and torsion."""
        other, _ = self._beside(other)
        return (self._free_rank, self._runs) == (other._free_rank, other._runs)

    def isomorphism(
        self, other: Module | MatrixLike, *, progress: Progress = False
    ) -> tuple[Matrix, Matrix] | None:
        """Mutually inverse maps to `other` and back, or None if there are none.

        Row i of a map is the image of generator i.
        """
        other, ring = self._beside(other)
        tables = [self._relations._table, other._relations._table]
        maps, ring = run("isomorphism", ring, tables, progress)
        return None if maps is None else (wrap(maps[0], ring), wrap(maps[1], ring))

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
        both = [[*module._runs, (0, module._free_rank)] for module in (self, other)]
        tables = [Table((1, len(runs)), [order for order, _ in runs]) for runs in both]
        counts = " ".join(str(count) for runs in both for _, count in runs)
        result = Module.__new__(Module)
        result._fill(*run(name, ring, tables, progress, counts))
        return result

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


def _presented(relations: MatrixLike, ring: Ring) -> Module:
    """The module over a ring that the user did not name, so that no modulus may be dropped."""
    table = to_table(relations, hints := Hints())
    for own in (named(name).name for name in hints.own if re.match("GF|Z/", name)):
        if own.partition("[")[0] != ring.name.partition("[")[0]:
            raise ValueError(f"the modules are over two rings, {ring} and {own}")
    return Module(wrap(table, Z), str(hints.settle(str(ring))))
