"""A group of a `Complex`, which knows the class of each cycle."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from ._algebra import vstack
from ._call import Path, Progress
from ._cells import Chain, ChainLike, VertexMap
from ._edr import Handle, Table
from ._element import scalars
from ._homology import Generator, Group
from ._matrix import Matrix, wrap
from ._member import ModuleElement, member
from ._module import Module
from ._morphism import Morphism
from ._space import Found, Question, Space, ask

if TYPE_CHECKING:
    from ._complex import Complex


class ComplexGroup(Group):
    """The homology or the cohomology of a `Complex` in one degree, as its methods give it.

    It is a `Module` whose generator i is the class of the cycle `generators[i]`. A chain is a dict
    with the coefficient of each cell. In cohomology, read "cocycle" for "cycle". The cycles are
    found when they are first needed.
    """

    __slots__ = ("_complex", "_cycles", "_relative_to", "_switches")
    _complex: Complex
    _cycles: list[Generator]
    _relative_to: Complex | None
    _switches: tuple[bool, bool, bool]

    def __init__(self, *_: Any) -> None:
        raise TypeError("a ComplexGroup comes from Complex.homology or Complex.cohomology")

    @property
    def complex(self) -> Complex:
        """The complex that it is of."""
        return self._complex

    @property
    def relative_to(self) -> Complex | None:
        """The subcomplex, if it is the group of a pair."""
        return self._relative_to

    @property
    def generators(self) -> list[Generator]:  # type: ignore[override]
        """A cycle for each torsion factor in order, and then for each free summand."""
        return self._generators(False)

    @property
    def is_shortest(self) -> bool:
        """Whether the generators are short ones, and it is proved that no basis of the homology
        over Z has fewer edges in all."""
        return self._question.short and self._found().is_shortest

    def class_of(self, cycle: ChainLike, *, progress: Progress = False) -> ModuleElement:
        """The class of a cycle. In a pair, the cells of the subcomplex count as zero.

        It raises `ValueError`, naming a cell, if the chain is not a cycle of the complex.
        """
        return member(self, wrap(*self._of_cycle("class_of", cycle, progress)))

    def bounding_chain(self, cycle: ChainLike, *, progress: Progress = False) -> Chain | None:
        """A chain whose boundary is this cycle, or None if its class is not zero."""
        tables, ring = self._of_cycle("bounding_chain", cycle, progress)
        return None if tables is None else self._complex._names.chain(tables, ring)

    def representative(self, element: Any, *, progress: Progress = False) -> Chain:
        """A cycle in the class of an element: its combination of the `generators`."""
        row = self._own(element)
        return self._complex._names.chain(self._cycle(row, progress), row._ring)

    def induced(
        self,
        target: ComplexGroup,
        vertex_map: VertexMap | None = None,
        *,
        progress: Progress = False,
    ) -> Morphism:
        """As `Complex.induced`, to the homology `target`. Either may be that of a pair."""
        if not isinstance(target, ComplexGroup):
            raise TypeError(f"expected a group of a Complex, not {type(target).__name__}")
        images = self._complex._images(target._complex, vertex_map, progress)
        return self._map("induced", target, images, progress)

    def connecting(self, *, progress: Progress = False) -> Morphism:
        """The map from the homology of a pair to that of its subcomplex, a degree lower."""
        sub = self._relative_to
        if sub is None or self._question.cohomology or self.degree == 0:
            raise ValueError("the connecting map starts at the homology of a pair, above degree 0")
        target = group(sub, None, Question(self._ring, self.degree - 1), True, progress)
        return self._map("connecting", target, sub._images(self._complex, None, progress), progress)

    def write_polylines(self, path: Path, *, progress: Progress = False) -> None:
        """Write the generators of degree 1 of a mesh from a file, as polylines in OBJ."""
        if self.degree != 1 or self._question.cohomology:
            raise ValueError("only the generators of the homology in degree 1 are polylines")
        handles = [self._found(progress).handle, self._space(progress).handle]
        ask("polylines", handles, ring=self._ring, progress=progress, path=path)

    @property
    def _question(self) -> Question:
        return Question(self._ring, self.degree, *self._switches)

    def _space(self, progress: Progress) -> Space:
        return self._complex._space(self._ring, self._relative_to, progress)

    def _found(self, progress: Progress = False) -> Found:
        return self._space(progress).group(self._question, progress)

    def _generators(self, progress: Progress) -> list[Generator]:
        if not hasattr(self, "_cycles"):
            ring, names = self._ring, self._complex._names
            chains = ask("generators", [self._found(progress).handle], ring=ring, progress=progress)
            orders = self.torsion + scalars([0], ring) * self.free_rank
            self._cycles = [
                Generator(order, names.chain(tables, ring))
                for order, tables in zip(orders, chains, strict=True)
            ]
        return self._cycles

    def _of_cycle(self, operation: str, cycle: ChainLike, progress: Progress) -> tuple[Any, Any]:
        cells, row = self._complex._names.tables(cycle, self._ring, self.degree)
        inputs: list[Handle | Table] = [self._found(progress).handle, row._table]
        return ask(operation, inputs, cells, row._ring, progress), row._ring

    def _cycle(self, row: Matrix, progress: Progress) -> Any:
        inputs: list[Handle | Table] = [self._found(progress).handle, row._table]
        return ask("representative", inputs, None, row._ring, progress)

    def _map(
        self, operation: str, target: ComplexGroup, images: Table | None, progress: Progress
    ) -> Morphism:
        _, ring = self._beside(target)
        handles = [self._found(progress).handle, target._found(progress).handle]
        matrix = wrap(ask(operation, handles, images, ring, progress), ring)
        return Morphism(self, target, matrix, progress=progress)

    def _native(self) -> Handle:
        return self._found().module

    def _origin(self) -> tuple[Any, ...]:
        return "homology", self._ring.name, self._question[1:], self._complex, self._relative_to

    # The group on short generators counts as lying in the usual one, so that their elements mix.

    def _lineage(self) -> list[Module]:
        if not self._question.short:
            return [self]
        return [self, self._usual()]

    def _usual(self) -> ComplexGroup:
        question = self._question._replace(short=False)
        return _filled(self._complex, self._relative_to, question, self._found().structure)

    def _outward(self, rows: Matrix) -> Matrix:
        if not self._question.short:
            return super()._outward(rows)
        return self._carried(rows, self._usual())

    def _take(self, module: Module, rows: Matrix) -> Matrix | None:
        if not self._question.short or any(map(self._is, module._lineage())):
            return super()._take(module, rows)
        usual = self._usual()
        return usual._carried(usual._taken(module, rows), self)

    def _carried(self, rows: Matrix, target: ComplexGroup) -> Matrix:
        def carried(i: int) -> Matrix:
            cells, values = self._cycle(rows[i : i + 1, :], False)
            inputs = [target._found().handle, values]
            return wrap(ask("class_of", inputs, cells, rows._ring), rows._ring)

        return vstack(map(carried, range(len(rows)))) if len(rows) else rows

    def __contains__(self, element: Any) -> bool:
        if isinstance(element, ModuleElement):
            return self._lineage()[-1]._is(element.module._lineage()[-1])
        return super().__contains__(element)

    def __getstate__(self) -> tuple[None, dict[str, Any]]:
        kept = "_complex", "_free_rank", "_given", "_relative_to", "_ring", "_runs", "_switches"
        return None, {name: getattr(self, name) for name in (*kept, "degree")}


def group(
    whole: Complex, sub: Complex | None, question: Question, with_cycles: bool, progress: Progress
) -> ComplexGroup:
    """One group. Unless `with_cycles`, only its structure is found now."""
    space, question = whole._space(question.ring, sub, progress), question.normal
    if with_cycles:
        space.group(question, progress)
    return _filled(whole, sub, question, space.structure(question, progress))


def _filled(
    whole: Complex, sub: Complex | None, question: Question, structure: list[Any]
) -> ComplexGroup:
    found = ComplexGroup.__new__(ComplexGroup)
    found._fill(structure, question.ring)
    found._complex, found._relative_to, found.degree = whole, sub, question.degree
    found._switches = question.cohomology, question.reduced, question.short
    return found
