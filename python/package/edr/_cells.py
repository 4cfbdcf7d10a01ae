"""The names that Python has for the cells of a complex, and the numbers of the compiled part."""

from __future__ import annotations

import operator
from collections.abc import Callable, Hashable, Mapping
from functools import cached_property
from itertools import islice
from typing import Any, TypeAlias

from ._containers import is_sequence, items
from ._edr import Table
from ._element import Scalar, scalars
from ._homology import Generator
from ._input import pack
from ._matrix import Matrix, within
from ._ring import Ring

Chain: TypeAlias = dict[Any, Scalar]
ChainLike: TypeAlias = Mapping[Any, Any] | Generator
VertexMap: TypeAlias = Mapping[Any, Any] | Callable[[Any], Any] | list[Any] | tuple[Any, ...]

# The number of no vertex.
MISSING = 2**32 - 1


class Names:
    """With no `vertices`, a cell is a tuple of its own numbers; or if `are_rows`, one number."""

    def __init__(self, vertices: list[Any] | None, are_rows: bool = False) -> None:
        self.vertices, self.are_rows = vertices, are_rows

    @cached_property
    def _numbers(self) -> dict[Hashable, int]:
        return {vertex: k for k, vertex in enumerate(self.vertices or ())}

    def number(self, vertex: Any) -> int:
        """The number of a vertex, a coordinate or a row, or `MISSING`."""
        try:
            if self.vertices is not None:
                return self._numbers.get(vertex, MISSING)
            number = operator.index(vertex)
        except TypeError:
            return MISSING
        return number if 0 <= number < MISSING else MISSING

    def name(self, number: int) -> Any:
        return number if self.vertices is None else self.vertices[number]

    def chain(self, tables: list[Table], ring: Ring) -> Chain:
        """A chain that the compiled part has found."""
        words = tables[0].values()
        if self.are_rows:
            cells = words[1::2]
        else:
            name = int if self.vertices is None else self.vertices.__getitem__
            rest = iter(words)
            cells = [tuple(map(name, islice(rest, size))) for size in rest]
        return dict(zip(cells, scalars(tables[1].values(), ring), strict=True))

    def tables(self, chain: ChainLike, ring: Ring, degree: int) -> tuple[Table, Matrix]:
        """The cells of a chain, and the row of their coefficients."""
        terms = chain.chain if isinstance(chain, Generator) else chain
        if not isinstance(terms, Mapping):
            kind = type(terms).__name__
            raise TypeError(f"a chain is a dict with the coefficient of each cell, not {kind}")
        words = []
        for cell in terms:
            if not self.are_rows and not isinstance(cell, (tuple, str)):
                raise TypeError(f"a cell is a tuple, whose order orients it, and {cell!r} is none")
            numbers = list(map(self.number, (cell,) if self.are_rows else cell))
            if MISSING in numbers:
                raise ValueError(f"{cell!r} is not among the {degree}-cells of the complex")
            words += [len(numbers), *numbers]
        return row(words), within(ring, [list(terms.values())])


def row(words: list[int]) -> Table:
    return Table((1, len(words)), pack(words))


def as_function(vertex_map: VertexMap) -> Callable[[Any], Any]:
    """A map of vertices as a function, which raises `ValueError` for a vertex without an image."""
    if isinstance(vertex_map, Mapping):
        images = vertex_map
    elif is_sequence(vertex_map):
        images = dict(enumerate(items(vertex_map)))
    elif callable(vertex_map):
        return vertex_map
    else:
        kind = type(vertex_map).__name__
        raise TypeError(f"a map of vertices is a dict, a list or a function, not {kind}")

    def image(vertex: Any) -> Any:
        try:
            return images[vertex]
        except KeyError:
            raise ValueError(f"the map has no image for the vertex {vertex!r}") from None

    return image
