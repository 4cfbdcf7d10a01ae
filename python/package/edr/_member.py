"""The elements of a module."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from ._element import Scalar, listed, scalars
from ._latex import latex
from ._matrix import Matrix, is_scalar, nonzeros, within, wrap
from ._ring import Z

if TYPE_CHECKING:
    from ._module import Module


class ModuleElement:
    """An element of a `Module`, as `G([1, 0, 2])` gives it. It cannot be changed.

    It has `+`, `-`, multiples by `*`, and `==` and `hash` modulo the relations. It is shown by its
    coordinates. An element of a submodule counts as one of the module around it too.
    """

    __slots__ = ("_coordinates", "_key", "_module", "_row")

    # This asks NumPy to leave `*` to this class.
    __array_ufunc__ = None

    def __init__(self, module: Module, coefficients: Any) -> None:
        self._fill(module, module._own(coefficients))

    def _fill(self, module: Module, row: Matrix, coordinates: Matrix | None = None) -> None:
        self._module, self._row, self._coordinates = module, row, coordinates
        self._key: tuple[Any, ...] | None = None

    @property
    def module(self) -> Module:
        """The module that it belongs to."""
        return self._module

    def coefficients(self) -> list[Scalar]:
        """Its coefficients on the module's generators, which equal elements need not share."""
        return self._row._dense()

    def coordinates(self) -> list[Scalar]:
        """Its coefficients on the module's `summand_generators`, reduced modulo their orders."""
        return self._on_summands()._dense()

    def order(self) -> Scalar:
        """The least positive integer that kills it, or 0 if none does, over Z, Z/n and GF(q).

        Over any other ring it is the canonical generator of the scalars that kill it.
        """
        table, ring = self._module._run("orders", self._row)
        return scalars(table.values(), Z if ring.is_finite else ring)[0]

    def _on_summands(self) -> Matrix:
        if self._coordinates is None:
            self._coordinates = wrap(*self._module._run("coordinates", self._row))
        return self._coordinates

    def _identity(self) -> tuple[Any, ...]:
        """Its coordinates in the outermost module."""
        if self._key is None:
            root = self._module._lineage()[-1]
            self._key = nonzeros((self if root is self._module else root(self))._on_summands())
        return self._key

    def _beside(self, other: ModuleElement) -> tuple[Module, Matrix, Matrix]:
        if other._module is self._module:
            return self._module, self._row, other._row
        module = self._module._around(other._module)
        return module, module._own(self), module._own(other)

    def __add__(self, other: ModuleElement) -> ModuleElement:
        if not isinstance(other, ModuleElement):
            return NotImplemented
        module, a, b = self._beside(other)
        return member(module, a + b)

    def __radd__(self, other: int) -> ModuleElement:
        # For `sum`.
        return self if isinstance(other, int) and other == 0 else NotImplemented

    def __sub__(self, other: ModuleElement) -> ModuleElement:
        if not isinstance(other, ModuleElement):
            return NotImplemented
        module, a, b = self._beside(other)
        return member(module, a - b)

    def __neg__(self) -> ModuleElement:
        return member(self._module, -self._row)

    def __mul__(self, scalar: Scalar) -> ModuleElement:
        if not is_scalar(scalar):
            return NotImplemented
        return member(self._module, self._row._scaled(within(self._row._ring, [[scalar]])))

    __rmul__ = __mul__

    def __bool__(self) -> bool:
        return bool(self._identity())

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, ModuleElement):
            return NotImplemented
        is_related = self._module._lineage()[-1]._is(other._module._lineage()[-1])
        return is_related and self._identity() == other._identity()

    def __hash__(self) -> int:
        return hash(self._identity())

    def __reduce__(self) -> tuple[Any, ...]:
        return ModuleElement, (self._module, self._row)

    def __str__(self) -> str:
        return f"({listed(self.coordinates())[1:-1]})"

    def __repr__(self) -> str:
        return f"<{self} in {self._module._abridged()}>"

    def _repr_latex_(self) -> str:
        entries = ", ".join(map(latex, str(self)[1:-1].replace("...", "…").split(", ")))
        return rf"$\left({entries}\right) \in {self._module._repr_latex_()[1:]}"


def member(module: Module, row: Matrix, coordinates: Matrix | None = None) -> ModuleElement:
    """The element with a row that is known to suit the module."""
    element = ModuleElement.__new__(ModuleElement)
    element._fill(module, row, coordinates)
    return element
