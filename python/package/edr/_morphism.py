"""Linear maps between modules."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, Any

from ._call import Progress, call
from ._edr import Handle
from ._element import Scalar
from ._input import MatrixLike
from ._matrix import Matrix, is_scalar, within, wrap
from ._member import ModuleElement, member
from ._ring import Ring

if TYPE_CHECKING:
    from ._module import Module
    from ._submodule import Quotient, Submodule


class Morphism:
    """The linear map that sends generator i of `source` to row i of `matrix`: see `G.morphism`.

    In place of the matrix it takes a list of elements of `target`. It raises `ValueError`, naming
    the relation, if the map is not well defined. Maps compose from left to right, by `then`. They
    have `+`, `-`, multiples by `*`, and `==` as maps.
    """

    __slots__ = ("_handle", "_matrix", "_ring", "_source", "_target")

    __array_ufunc__ = None

    def __init__(
        self,
        source: Module,
        target: Module,
        matrix: MatrixLike | Iterable[Any],
        *,
        progress: Progress = False,
    ) -> None:
        target, ring = source._beside(target)
        rows = target._rows(matrix, ring, check=False)
        inputs = [source._native(), target._native(), rows._table]
        self._fill(source, target, *call("morphism", [ring, rows._ring], inputs, progress))
        self._matrix: Matrix | None = rows

    def _fill(self, source: Module, target: Module, handle: Handle, ring: Ring) -> None:
        self._source, self._target, self._handle, self._ring = source, target, handle, ring
        self._matrix = None

    @property
    def source(self) -> Module:
        """The module that it starts from."""
        return self._source

    @property
    def target(self) -> Module:
        """The module that it goes to."""
        return self._target

    @property
    def matrix(self) -> Matrix:
        """Row i is the image of generator i. That of a large map is formed only when asked for."""
        if self._matrix is None:
            self._matrix = wrap(*self._run("matrix"))
        return self._matrix

    def __call__(self, element: Any) -> ModuleElement:
        """The image of an element of the source, or of its coefficients."""
        return member(self._target, self._apply(self._source._own(element)))

    def preimage(self, element: Any) -> ModuleElement | None:
        """An element that goes to this one, or None. The others differ from it by the kernel."""
        row = self._target._own(element)
        table, ring = call("preimages", [self._ring, row._ring], [self._handle, row._table])
        return None if table is None else member(self._source, wrap(table, ring))

    def then(self, other: Morphism, *, progress: Progress = False) -> Morphism:
        """The composite: first this map, and then `other`."""
        if not isinstance(other, Morphism):
            raise TypeError(f"expected a Morphism, not {type(other).__name__}")
        if not self._target._is(other._source):
            raise ValueError("cannot compose: the first map's target is not the second's source")
        found = call("then", [self._ring, other._ring], [self._handle, other._handle], progress)
        return morphism(self._source, other._target, *found)

    def kernel(self, *, progress: Progress = False) -> Submodule:
        """The elements of the source that go to 0."""
        from ._submodule import submodule

        return submodule(self._source, *self._run("kernel", progress), progress)

    def image(self, *, progress: Progress = False) -> Submodule:
        """The elements of the target that are reached."""
        from ._submodule import submodule

        return submodule(self._target, *self._run("image", progress), progress)

    def cokernel(self, *, progress: Progress = False) -> Quotient:
        """The target modulo the image."""
        rows = wrap(*self._run("spanning_images", progress))
        return self._target.quotient(rows, progress=progress)

    def is_injective(self) -> bool:
        """Whether only 0 goes to 0."""
        return bool(self._run("is_injective")[0])

    def is_surjective(self) -> bool:
        """Whether every element of the target is reached."""
        return bool(self._run("is_surjective")[0])

    def is_isomorphism(self) -> bool:
        """Whether it is bijective."""
        return bool(self._run("is_isomorphism")[0])

    def inverse(self, *, progress: Progress = False) -> Morphism | None:
        """The map that undoes it, or None if it is not bijective."""
        handle, ring = self._run("inverse", progress)
        return None if handle is None else morphism(self._target, self._source, handle, ring)

    def _run(self, operation: str, progress: Progress = False) -> tuple[Any, Ring]:
        return call(operation, [self._ring], [self._handle], progress)

    def _apply(self, rows: Matrix) -> Matrix:
        return wrap(*call("apply", [self._ring, rows._ring], [self._handle, rows._table]))

    def _is_parallel(self, other: Morphism) -> bool:
        return self._source._is(other._source) and self._target._is(other._target)

    def __add__(self, other: Morphism) -> Morphism:
        if not isinstance(other, Morphism):
            return NotImplemented
        if not self._is_parallel(other):
            raise ValueError("cannot add maps between different modules")
        return Morphism(self._source, self._target, self.matrix + other.matrix)

    def __sub__(self, other: Morphism) -> Morphism:
        return self + -other if isinstance(other, Morphism) else NotImplemented

    def __neg__(self) -> Morphism:
        return self * -1

    def __mul__(self, scalar: Scalar) -> Morphism:
        if not is_scalar(scalar):
            return NotImplemented
        matrix = self.matrix._scaled(within(self._ring, [[scalar]]))
        return Morphism(self._source, self._target, matrix)

    __rmul__ = __mul__

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Morphism):
            return NotImplemented
        rings, handles = [self._ring, other._ring], [self._handle, other._handle]
        return self._is_parallel(other) and bool(call("equals", rings, handles)[0])

    def __hash__(self) -> int:
        return hash((self._source, self._target))

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self._source, self._target, self.matrix)

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {self._source._abridged()} → {self._target._abridged()}>"

    def _repr_latex_(self) -> str:
        is_small = max(self._source._generator_count, self._target._generator_count) <= 12
        arrow = rf"\xrightarrow{{{self.matrix._latex()}}}" if is_small else r"\longrightarrow"
        return f"{self._source._repr_latex_()[:-1]} {arrow} {self._target._repr_latex_()[1:]}"


class Isomorphism(Morphism):
    """A bijective `Morphism`, as `G.isomorphism` gives it.

    It is also the pair of its matrix and that of its inverse: `forward, backward = f`.
    """

    __slots__ = ()

    def __iter__(self) -> Iterator[Matrix]:
        inverse = self.inverse()
        if inverse is None:
            raise ValueError("the map is not bijective")
        return iter((self.matrix, inverse.matrix))

    def __len__(self) -> int:
        return 2

    def __getitem__(self, key: int | slice) -> Any:
        return self.matrix if key == 0 else tuple(self)[key]

    def __eq__(self, other: object) -> bool:
        return tuple(self) == other if isinstance(other, tuple) else super().__eq__(other)

    __hash__ = Morphism.__hash__


def morphism(source: Module, target: Module, handle: Handle, ring: Ring) -> Morphism:
    """The map that the compiled part has found."""
    found = Morphism.__new__(Morphism)
    found._fill(source, target, handle, ring)
    return found
