"""Homology of simplicial complexes and chain complexes."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from os import PathLike
from typing import Any, cast

from ._call import Path, Progress, prepare, run
from ._containers import is_sequence
from ._element import Scalar, scalars
from ._facets import number
from ._files import read_facets
from ._input import MatrixLike
from ._module import Module
from ._ring import Ring


@dataclass(frozen=True)
class Generator:
    """A cycle or a cocycle whose class generates one cyclic summand of a `Group`."""

    order: Scalar
    """The order of the class, which is 0 for a free one."""
    chain: dict[Any, Scalar]
    """The nonzero coefficient of each cell. A simplex is the tuple of its vertices, in the order
    that orients it, and the cell of a chain complex is its row, counted from 0."""


class Group(Module):
    """The homology or the cohomology in one degree, as `homology` gives it."""

    __slots__ = ("degree", "generators")

    degree: int
    """The degree."""
    generators: list[Generator] | None
    """If they were asked for, one for each torsion factor in order, and then the free ones."""

    def __repr__(self) -> str:
        return f"<Group {self._abridged()} in degree {self.degree}>"


def homology(
    facets: Iterable[Iterable[Hashable]] | Path | None = None,
    ring: str | None = None,
    *,
    boundaries: Iterable[MatrixLike] | None = None,
    reduced: bool = False,
    cohomology: bool = False,
    generators: bool = False,
    torsion_generators: bool = False,
    progress: Progress = False,
) -> list[Group]:
    """The homology in each degree from 0, with coefficients in `ring`.

    `facets` has the vertices of each facet of a simplicial complex, or is the path of a file of
    them. For a chain complex give `boundaries` instead: D1, D2, …, where a row of Dk is the
    boundary of a k-cell. `generators` finds a cycle for every cyclic summand, and
    `torsion_generators` only for the torsion.
    """
    vertices = None
    if facets is not None and boundaries is None:
        is_path = isinstance(facets, (str, PathLike))
        vertices, table = number(read_facets(cast(Path, facets)) if is_path else facets)
        over, tables = prepare(ring)[0], [table]
    elif boundaries is not None and facets is None:
        over, tables = prepare(ring, *list_of_maps(boundaries))
    else:
        raise TypeError("homology takes either facets or boundaries")
    answers, over = run(
        "homology",
        over,
        tables,
        progress,
        facets=vertices is not None,
        reduced=reduced,
        cohomology=cohomology,
        generators=generators,
        torsion_generators=torsion_generators,
    )
    return [_group(degree, answer, over, vertices) for degree, answer in enumerate(answers)]


def list_of_maps(boundaries: Iterable[MatrixLike]) -> Iterable[MatrixLike]:
    """Refuses one matrix, whose rows would be taken for matrices."""
    if not is_sequence(boundaries) or len(getattr(boundaries, "shape", ())) == 2:
        kind = type(boundaries).__name__
        raise TypeError(f"boundaries must be a list of matrices [D1, D2, …], not {kind}")
    return boundaries


def _group(degree: int, answer: list[Any], ring: Ring, vertices: list[Any] | None) -> Group:
    group, (structure, chains) = Group.__new__(Group), answer
    group._fill(structure, ring)
    group.degree, group.generators = degree, None
    if chains is not None:
        group.generators = []
        orders = group.torsion + scalars([0], ring) * (len(chains) - len(group._torsion))
        for order, (numbers, coefficients) in zip(orders, chains, strict=True):
            cells = numbers.values()
            if vertices is not None:
                cells = zip(*[map(vertices.__getitem__, cells)] * (degree + 1), strict=True)
            terms = zip(cells, scalars(coefficients.values(), ring), strict=True)
            group.generators.append(Generator(order, dict(terms)))
    return group
