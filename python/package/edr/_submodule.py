"""Submodules and quotients, which are modules that know where they come from."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from ._algebra import vstack
from ._call import Progress, call
from ._edr import Handle
from ._element import Scalar
from ._input import MatrixLike
from ._matrix import Matrix, wrap
from ._member import ModuleElement, member
from ._module import Module
from ._morphism import Morphism, morphism
from ._ring import Ring


class _Derived(Module):
    """A module whose relations the compiled part has found."""

    __slots__ = ()

    def _adopt(self, handle: Handle, ring: Ring, progress: Progress) -> None:
        self._fill(*call("structure", [ring], [handle], progress))
        self._handle = handle

    @property
    def relations(self) -> Matrix:
        """The relations among its generators."""
        return wrap(*self._run("relations"))


class Submodule(_Derived):
    """The submodule of `ambient` that some elements generate, as `G.submodule` gives it.

    It is a `Module` with those elements as its generators. `g in H`, `H + K`, `H & K`, `H <= K` and
    `G / H` are about its place in the ambient module. But `==` says whether two are isomorphic, as
    for any modules, and `equals` whether they have the same elements.
    """

    __slots__ = ("_inclusion", "_inside")

    def __init__(
        self,
        ambient: Module,
        generators: Iterable[Any] | MatrixLike,
        *,
        progress: Progress = False,
    ) -> None:
        rows = ambient._rows(generators)
        self._place(ambient, *ambient._run("submodule", rows, progress=progress), progress)

    def _place(
        self, ambient: Module, handles: list[Handle], ring: Ring, progress: Progress
    ) -> None:
        self._inside, module, inclusion = handles
        self._adopt(module, ring, progress)
        self._inclusion = morphism(self, ambient, inclusion, ring)

    @property
    def ambient(self) -> Module:
        """The module that it lies in."""
        return self._inclusion.target

    @property
    def inclusion(self) -> Morphism:
        """The map into the ambient module. The rows of its matrix are the generators."""
        return self._inclusion

    def express(self, element: Any) -> list[Scalar] | None:
        """Coefficients on the generators that give this element of the ambient module, or None."""
        row = self._in_ambient(element)
        found = None if row is None else self._take(self.ambient, row)
        return None if found is None else found._dense()

    def equals(self, other: Module) -> bool:
        """Whether the two have the same elements."""
        return self <= other and self >= other

    @property
    def _generator_count(self) -> int:
        return self._inclusion.matrix.shape[0]

    def _origin(self) -> tuple[Any, ...]:
        return "submodule", self.ambient._origin(), self._inclusion.matrix

    def _lineage(self) -> list[Module]:
        return [self, *self.ambient._lineage()]

    def _outward(self, rows: Matrix) -> Matrix:
        return self._inclusion._apply(rows)

    def _take(self, module: Module, rows: Matrix) -> Matrix | None:
        if any(map(self._is, module._lineage())):
            return super()._take(module, rows)
        outer = self.ambient._take(module, rows)
        table, ring = (None, self._ring) if outer is None else self._ask("express", outer)
        return None if table is None else wrap(table, ring)

    def _includes(self, module: Module, rows: Matrix) -> bool:
        outer = self.ambient._take(module, rows)
        return outer is not None and bool(self._ask("contains", outer)[0])

    def _ask(self, operation: str, rows: Matrix) -> tuple[Any, Ring]:
        return call(operation, [self._ring, rows._ring], [self._inside, rows._table])

    def _in_ambient(self, element: Any) -> Matrix | None:
        if isinstance(element, ModuleElement):
            return self.ambient._take(element.module, element._row)
        return self.ambient._own(element)

    def __contains__(self, element: Any) -> bool:
        row = self._in_ambient(element)
        return row is not None and self._includes(self.ambient, row)

    def __add__(self, other: Module) -> Submodule:
        if not isinstance(other, Module):
            return NotImplemented
        around = self.ambient._around(other)
        return Submodule(around, vstack([around._rows(self), around._rows(other)]))

    __radd__ = __add__

    def __and__(self, other: Module) -> Submodule:
        if not isinstance(other, Module):
            return NotImplemented
        around = self.ambient._around(other)
        a, b = (
            m if isinstance(m, Submodule) and m.ambient is around else Submodule(around, m)
            for m in (self, other)
        )
        handles = [a._inside, b._inside]
        return submodule(around, *call("intersection", [a._ring, b._ring], handles))

    __rand__ = __and__

    def __le__(self, other: Module) -> bool:
        if not isinstance(other, Module):
            return NotImplemented
        return other._includes(self, self._generator_rows())

    def __ge__(self, other: Module) -> bool:
        if not isinstance(other, Module):
            return NotImplemented
        return self._includes(other, other._generator_rows())

    def __lt__(self, other: Module) -> bool:
        return self <= other and not self >= other

    def __gt__(self, other: Module) -> bool:
        return self >= other and not self <= other

    def __reduce__(self) -> tuple[Any, ...]:
        return Submodule, (self.ambient, self._inclusion.matrix)

    def __repr__(self) -> str:
        return f"<Submodule {self._abridged()} of {self.ambient._abridged()}>"


def submodule(
    ambient: Module, handles: list[Handle], ring: Ring, progress: Progress = False
) -> Submodule:
    """The submodule that the compiled part has found."""
    found = Submodule.__new__(Submodule)
    found._place(ambient, handles, ring, progress)
    return found


class Quotient(_Derived):
    """The module `cover` modulo some elements, as `G / H` and `G.quotient` give it.

    It is a `Module` with the generators of `cover`, and more relations.
    """

    __slots__ = ("_killed", "_projection")

    def __init__(
        self, cover: Module, elements: Iterable[Any] | MatrixLike, *, progress: Progress = False
    ) -> None:
        self._killed = cover._rows(elements)
        (module, projection), ring = cover._run("quotient", self._killed, progress=progress)
        self._adopt(module, ring, progress)
        self._projection = morphism(cover, self, projection, ring)

    @property
    def cover(self) -> Module:
        """The module that it is a quotient of."""
        return self._projection.source

    @property
    def projection(self) -> Morphism:
        """The map from the cover onto it."""
        return self._projection

    def lift(self, element: Any) -> ModuleElement:
        """An element of the cover that the projection sends to this one."""
        return member(self.cover, self._own(element))

    @property
    def _generator_count(self) -> int:
        return self._killed.shape[1]

    def _origin(self) -> tuple[Any, ...]:
        return "quotient", self.cover._origin(), self._killed

    def __call__(self, coefficients: Any) -> ModuleElement:
        """The element with these coefficients, or the class of an element of the cover."""
        is_element = isinstance(coefficients, ModuleElement)
        if is_element and any(map(self.cover._is, coefficients.module._lineage())):
            return self._projection(coefficients)
        return super().__call__(coefficients)

    def __reduce__(self) -> tuple[Any, ...]:
        return Quotient, (self.cover, self._killed)

    def __repr__(self) -> str:
        return f"<Quotient {self._abridged()} of {self.cover._abridged()}>"
