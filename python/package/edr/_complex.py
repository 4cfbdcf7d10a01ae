"""Simplicial complexes, meshes, images, the cliques of graphs, and chain complexes."""

from __future__ import annotations

import operator
import struct
import warnings
from collections.abc import Hashable, Iterable, Sequence
from os import PathLike
from typing import Any, Literal, TypeAlias, overload
from weakref import WeakKeyDictionary

from . import _edr
from ._call import Path, Progress, observer, prepare, run
from ._cells import MISSING, Chain, Names, VertexMap, as_function, row
from ._edr import Table
from ._element import text
from ._facets import edges, label, number
from ._files import Format, Labels, vertices_of
from ._group import ComplexGroup, group
from ._homology import list_of_maps
from ._image import check_threshold, voxels
from ._input import MatrixLike
from ._matrix import Matrix, wrap
from ._member import ModuleElement, member
from ._morphism import Morphism
from ._ring import Ring, Z
from ._space import Question, Space, ask

Generators: TypeAlias = bool | Literal["short"]


class Complex:
    """The simplicial complex with these facets, or with the simplices of a GUDHI `SimplexTree`.

    Other spaces come from `from_polygons`, `cubical`, `flag`, `from_boundaries` and
    `edr.read_complex`. A complex cannot be changed, and keeps what it has computed. Two are equal
    if they were made in the same way from the same data.

    In a chain, a simplex or a polygon is the tuple of its vertices, whose order orients it. A cube
    is twice the coordinates of its centre, and the cell of a chain complex is its row, from 0.
    """

    __slots__ = ("__weakref__", "_maps", "_names", "_pairs", "_recipe", "_spaces")

    def __init__(self, facets: Iterable[Iterable[Hashable]]) -> None:
        if isinstance(facets, (str, PathLike)):
            raise TypeError("expected a list of facets: edr.read_complex reads a file")
        self.__setstate__(_listed("facets", facets))

    @staticmethod
    def from_polygons(faces: Iterable[Sequence[Hashable]]) -> Complex:
        """The mesh with a disc for each face, which lists its corners in turn."""
        return _made(_listed("polygons", faces))

    @staticmethod
    def cubical(array: Any, threshold: float | None = None) -> Complex:
        """The union of the closed unit cubes at the entries that are not zero, or that are at most
        the `threshold`, of an array or nested lists. Voxels touch even if they share only a corner.
        """
        return _made((("image", *voxels(array, threshold), b""), None, []))

    @staticmethod
    def flag(graph: Any, dimension: int | None = None) -> Complex:
        """The complex with a simplex for each clique of a networkx graph, or of a list of edges.

        Its lists of groups stop at the degree `dimension`, which spares the larger cliques.
        """
        return _made(_listed("flag", edges(graph), _highest(dimension)))

    @staticmethod
    def from_boundaries(maps: Iterable[MatrixLike], ring: str | None = None) -> Complex:
        """The chain complex with the maps D1, D2, …, where a row of Dk is the boundary of a k-cell.

        Its groups are by default over the ring of the maps.
        """
        over, tables = prepare(ring, *list_of_maps(maps))
        matrices = [wrap(*run("convert", over, [table])) for table in tables]
        made = _made((("maps", b"", [], b""), None, matrices))
        made._space(over, None, False)
        return made

    @property
    def dimension(self) -> int:
        """That of its largest cell, or -1 if it has none. That of an image is its count of axes."""
        if self._kind == "maps":
            return len(self._maps) or -1
        found = ask("dimension", [self._space().handle])
        return -1 if found is None else int(found)

    @property
    def vertices(self) -> list[Any] | None:
        """Its vertices, or None for an image or a chain complex. Those of a mesh have the numbers
        that its file gives them."""
        if self._kind == "mesh":
            return list(ask("vertices", [self._space().handle]).values())
        return None if self._names.vertices is None else list(self._names.vertices)

    @property
    def points(self) -> dict[int, tuple[float, float, float]] | None:
        """Where each vertex lies, if it is a mesh from a file."""
        kind, _, sizes, points = self._recipe
        return (
            dict(enumerate(struct.iter_unpack("<3d", points), *sizes)) if kind == "mesh" else None
        )

    @overload
    def homology(
        self,
        degree: None = None,
        ring: str | None = None,
        *,
        reduced: bool = False,
        relative_to: Any = None,
        generators: Generators = False,
        progress: Progress = False,
    ) -> list[ComplexGroup]: ...

    @overload
    def homology(
        self,
        degree: int,
        ring: str | None = None,
        *,
        reduced: bool = False,
        relative_to: Any = None,
        generators: Generators = False,
        progress: Progress = False,
    ) -> ComplexGroup: ...

    def homology(
        self,
        degree: int | None = None,
        ring: str | None = None,
        *,
        reduced: bool = False,
        relative_to: Any = None,
        generators: Generators = False,
        progress: Progress = False,
    ) -> list[ComplexGroup] | ComplexGroup:
        """The homology in each degree from 0, or in one `degree` without the cost of the others.

        `relative_to` is a subcomplex, or its facets or its image. `generators=True` finds the
        cycles at once, and `generators="short"` chooses those of degree 1 to have few edges.
        """
        return self._groups(degree, ring, False, reduced, relative_to, generators, progress)

    @overload
    def cohomology(
        self,
        degree: None = None,
        ring: str | None = None,
        *,
        reduced: bool = False,
        relative_to: Any = None,
        generators: bool = False,
        progress: Progress = False,
    ) -> list[ComplexGroup]: ...

    @overload
    def cohomology(
        self,
        degree: int,
        ring: str | None = None,
        *,
        reduced: bool = False,
        relative_to: Any = None,
        generators: bool = False,
        progress: Progress = False,
    ) -> ComplexGroup: ...

    def cohomology(
        self,
        degree: int | None = None,
        ring: str | None = None,
        *,
        reduced: bool = False,
        relative_to: Any = None,
        generators: bool = False,
        progress: Progress = False,
    ) -> list[ComplexGroup] | ComplexGroup:
        """As `homology`, for the cohomology. A cochain is a dict with its value on each cell."""
        return self._groups(degree, ring, True, reduced, relative_to, generators, progress)

    def induced(
        self,
        target: Complex,
        degree: int,
        vertex_map: VertexMap | None = None,
        *,
        ring: str | None = None,
        reduced: bool = False,
        progress: Progress = False,
    ) -> Morphism:
        """The morphism from its homology to that of `target`, which the inclusion induces, or the
        simplicial map with the image of each vertex in a dict, a list or a function.

        It raises `ValueError`, naming a cell, if there is no such map.
        """
        if not isinstance(target, Complex):
            raise TypeError(f"the target must be a Complex, not {type(target).__name__}")
        question = Question(self._ring(ring), _degree(degree), False, bool(reduced))
        ours, theirs = (group(x, None, question, True, progress) for x in (self, target))
        return ours.induced(theirs, vertex_map, progress=progress)

    def cup(
        self, a: ModuleElement, b: ModuleElement, *, progress: Progress = False
    ) -> ModuleElement:
        """The cup product of two elements of its cohomology groups. If one is relative to a
        subcomplex, so is the product."""
        left, right = self._cohomology_of(a), self._cohomology_of(b)
        _, ring = left._beside(right)
        subs = {factor._relative_to for factor in (left, right)} - {None}
        if len(subs) > 1:
            raise ValueError("the two classes are relative to different subcomplexes")
        question = Question(ring, left.degree + right.degree, True)
        target = group(self, next(iter(subs), None), question, True, progress)
        # The factors may be of an equal complex, which the compiled part would not know for this.
        handles = [
            self._space(ring, h._relative_to, progress).group(h._question, progress).handle
            for h in (target, left, right)
        ]
        rows = [left._own(a)._table, right._own(b)._table]
        return member(target, wrap(ask("cup", [*handles, *rows], None, ring, progress), ring))

    def fundamental_class(self, *, progress: Progress = False) -> Chain:
        """The cycle with the sign of each top cell of a closed oriented manifold.

        In each component the first cell has the sign +. Any other space raises `ValueError`, which
        names the place.
        """
        return self._names.chain(self._ask("fundamental_class", progress), Z)

    def intersection_form(self, *, progress: Progress = False) -> Matrix:
        """The values of the cup products on the `fundamental_class`, for the free generators over
        Z of the cohomology in the middle degree."""
        return wrap(self._ask("intersection_form", progress)[0], Z)

    def signature(self, *, progress: Progress = False) -> int:
        """The signature of the `intersection_form`, or 0 if that is skew-symmetric."""
        return int(sum(self._ask("intersection_form", progress)[1].values()))

    @property
    def _kind(self) -> str:
        return self._recipe[0]

    def _ask(self, operation: str, progress: Progress) -> Any:
        return ask(operation, [self._space(progress=progress).handle], progress=progress)

    def _ring(self, ring: str | None) -> Ring:
        return prepare(ring, *self._maps)[0]

    def _space(
        self, ring: Ring | None = None, sub: Complex | None = None, progress: Progress = False
    ) -> Space:
        """It or a pair in the compiled part. Only boundary maps are converted for each ring."""
        key = (ring or self._ring(None)) if self._kind == "maps" else Z
        if key not in self._spaces:
            if self._kind == "maps":
                handle = ask("of_maps", [m._table for m in self._maps], None, key, progress)
            else:
                labels = list(map(label, self._names.vertices or ()))
                with observer(progress) as observe:
                    handle = _edr.new_space(self._recipe, labels, observe)
            self._spaces.setdefault(key, Space(handle))
        if sub is None:
            return self._spaces[key]
        if (pair := self._pairs.get(sub)) is None:
            handles = [self._spaces[key].handle, sub._space(progress=progress).handle]
            handle = ask("pair", handles, sub._images(self, None, progress), progress=progress)
            pair = self._pairs.setdefault(sub, Space(handle))
        return pair

    def _subcomplex(self, given: Any) -> Complex | None:
        if given is None or isinstance(given, Complex):
            return given
        if self._kind == "image":
            return Complex.cubical(given)
        return Complex(given) if self._kind in ("facets", "flag") else Complex.from_polygons(given)

    def _groups(
        self,
        degree: int | None,
        ring: str | None,
        cohomology: bool,
        reduced: bool,
        relative_to: Any,
        generators: Generators,
        progress: Progress,
    ) -> list[ComplexGroup] | ComplexGroup:
        if generators not in (False, True, "short"):
            raise ValueError(f"generators must be True, False or 'short', not {generators!r}")
        if generators == "short" and cohomology:
            raise ValueError("short generators are cycles: cohomology has none")
        first = 0 if degree is None else _degree(degree)
        over, sub = self._ring(ring), self._subcomplex(relative_to)
        question = Question(over, first, cohomology, bool(reduced), generators == "short")
        space = self._space(over, sub, progress)
        if degree is not None:
            count = 1
        elif generators:
            count = ask("degrees", [space.handle], progress=progress)
        else:
            count = space.find_structures(question, progress)
        # From the top down, so that the cells are listed once.
        questions = (question._replace(degree=first + k) for k in reversed(range(count)))
        groups = [group(self, sub, each, bool(generators), progress) for each in questions][::-1]
        for found in groups if generators else ():
            found._generators(progress)
        return groups if degree is None else groups[0]

    def _images(
        self, target: Complex, vertex_map: VertexMap | None, progress: Progress
    ) -> Table | None:
        """The number in `target` of each vertex. Two meshes are by default matched by points."""
        if {self._kind, target._kind} & {"image", "maps"}:
            if vertex_map is not None:
                raise ValueError("an image or a chain complex has no map of vertices")
            return None
        if vertex_map is None and self._kind == target._kind == "mesh":
            handles = [x._space(progress=progress).handle for x in (self, target)]
            matching: Table = ask("matching", handles, progress=progress)
            return matching
        function = None if vertex_map is None else as_function(vertex_map)
        numbers, known = (x._ask("vertices", progress).values() for x in (self, target))
        images, is_known = [MISSING] * (max(numbers, default=-1) + 1), set(known).__contains__
        for k in numbers:
            vertex = self._names.name(k)
            image = vertex if function is None else function(vertex)
            images[k] = target._names.number(image)
            if function is not None and not is_known(images[k]):
                raise ValueError(f"{vertex!r} is sent to {image!r}, which the target lacks")
        return row(images)

    def _cohomology_of(self, element: ModuleElement) -> ComplexGroup:
        if not isinstance(element, ModuleElement):
            kind = type(element).__name__
            raise TypeError(f"expected an element of a cohomology group, not {kind}")
        found = element.module._lineage()[-1]
        if not isinstance(found, ComplexGroup) or not found._question.cohomology:
            raise ValueError("cup products are of elements of cohomology groups")
        if found._complex != self:
            raise ValueError("the class is of another complex")
        return found

    def __reduce__(self) -> tuple[Any, ...]:
        return Complex, ([],), (self._recipe, self._names.vertices, self._maps)

    def __setstate__(self, state: _State) -> None:
        self._recipe, vertices, self._maps = state
        self._names = Names(vertices, self._kind == "maps")
        self._spaces: dict[Ring, Space] = {}
        self._pairs: WeakKeyDictionary[Complex, Space] = WeakKeyDictionary()

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Complex):
            return NotImplemented
        return self is other or self._key() == other._key()

    def _key(self) -> tuple[Any, ...]:
        return self._recipe, self._names.vertices, [m.ring for m in self._maps], self._maps

    def __hash__(self) -> int:
        return hash(self._recipe[:2])

    def __repr__(self) -> str:
        kind, _, sizes, _ = self._recipe
        if kind == "image":
            return f"<Complex of an image of shape {tuple(sizes)}>"
        if kind == "maps":
            return f"<Complex of boundary maps of shapes {[m.shape for m in self._maps]}>"
        what = {"facets": "simplices", "flag": "cliques"}.get(kind, "polygons")
        return f"<Complex of {what} on {len(self.vertices or ())} vertices>"


# What python/src/recipe.rs takes, the vertices unless they are their own numbers, and any maps.
_State: TypeAlias = tuple[tuple[str, bytes, list[int], bytes], list[Any] | None, list[Matrix]]


def _made(state: _State) -> Complex:
    made = Complex.__new__(Complex)
    made.__setstate__(state)
    return made


def _listed(kind: str, cells: Any, sizes: Sequence[int] = ()) -> _State:
    vertices, table = number(cells, are_walks=kind == "polygons")
    return (kind, bytes(table.words() or b""), list(sizes), b""), vertices, []


def _degree(degree: Any, name: str = "degree", bits: int = 32) -> int:
    try:
        found = operator.index(degree)
    except TypeError:
        hint = ": a ring is given as ring=" if isinstance(degree, str) else ""
        raise TypeError(f"the {name} must be an int, not {type(degree).__name__}{hint}") from None
    if not 0 <= found < 2**bits:
        raise ValueError(f"the {name} must be from 0 to {2**bits - 1}, not {text(found)}")
    return found


def _highest(dimension: int | None) -> list[int]:
    return [] if dimension is None else [_degree(dimension, "dimension", 16)]


def read_complex(
    path: Path,
    *,
    image: bool = False,
    threshold: float | None = None,
    flag: bool = False,
    dimension: int | None = None,
    format: Format | None = None,
    labels: Labels | None = None,
    progress: Progress = False,
) -> Complex:
    """The space in any file that `edr homology` reads: facets, a mesh, or an array in `.npy`.

    With `image` or a `threshold` the file is an image, as for `Complex.cubical`. With `flag` or a
    `dimension` it is a list of edges, as for `Complex.flag`. Notes come as a `UserWarning`.
    """
    image, flag = image or threshold is not None, flag or dimension is not None
    if image and flag:
        raise ValueError("a file is either an image or a list of edges")
    bound, highest = None, _highest(dimension)
    if threshold is not None:
        check_threshold(threshold)
        bound = text(int(threshold)) if hasattr(threshold, "__index__") else repr(float(threshold))
    with observer(progress) as observe:
        reading = "image" if image else "flag" if flag else ""
        recipe, names, notes = _edr.read_space(path, reading, bound, format, labels, observe)
    for note in notes:
        warnings.warn(note, stacklevel=2)
    kind, data, sizes, points = recipe
    vertices = vertices_of(names) if kind in ("facets", "flag") else None
    return _made(((kind, data, sizes + highest, points), vertices, []))
