"""The facets of a simplicial complex, and the edges of a graph, from Python values."""

from __future__ import annotations

from collections.abc import Callable, KeysView
from contextlib import suppress
from itertools import chain
from typing import Any

from ._containers import as_array, is_sequence, items, package, placed
from ._edr import Table, decimal
from ._floats import are_words
from ._input import pack

_ADVICE = {
    "edr": ": a Complex has its own homology()",
    "networkx": ": for a graph G, give [*G.edges, *zip(G)], or use edr.Complex.flag(G)",
    "pandas": ": if each row is a facet, give its .to_numpy()",
    "scipy": ": for the maps of a chain complex, use boundaries=",
    "_io": ": for a file, give its path",
}


def number(
    facets: Any, key: Callable[[Any], Any] | None = None, are_walks: bool = False
) -> tuple[list[Any], Table]:
    """The vertices, in order if they have one, and the table that the compiled part takes.

    If the facets `are_walks`, their order matters, and they may come back to a vertex.
    """
    rows = []
    for k, facet in enumerate(_members(facets, "facets")):
        try:
            rows.append(row := _facet(facet))
            if len(set(row)) < len(row) and not are_walks:
                raise ValueError(f"{row} repeats a vertex")
            if are_walks and len(row) > 3 and isinstance(facet, (set, frozenset)):
                raise TypeError("a polygon lists its corners in turn, and a set has no order")
        except (TypeError, ValueError) as error:
            raise placed(f"facet {k}", error) from None
    vertices = list(dict.fromkeys(chain.from_iterable(rows)))
    for vertex in filter(_is_no_vertex, vertices):
        k = next(k for k, row in enumerate(rows) if any(v is vertex for v in row))
        raise ValueError(f"facet {k}: {vertex!r} is a missing value or an array, not a vertex")
    with suppress(TypeError):
        vertices = sorted(vertices, key=key)
    place = {vertex: k for k, vertex in enumerate(vertices)}.__getitem__
    words = [len(vertices)]
    for row in rows:
        words.append(len(row))
        words.extend(map(place, row))
    return vertices, Table((1, len(words)), pack(words))


def label(vertex: Any) -> str:
    """How errors show a vertex, and what certificates order it by."""
    shown = decimal(vertex) if type(vertex) is int else str(vertex)
    return shown if shown.isascii() else shown.encode(errors="replace").decode()


def edges(graph: Any) -> list[tuple[Any, ...]]:
    """The edges and the lone vertices of a graph, as facets. A loop is just its vertex."""
    if hasattr(graph, "is_directed") and hasattr(graph, "nodes"):
        if graph.is_directed():
            raise TypeError("the graph is directed: to forget that, give graph.to_undirected()")
        graph = [*graph.edges(), *zip(graph.nodes)]
    elif package(graph) == "scipy":
        raise TypeError("expected edges: for an adjacency matrix m, give zip(*m.nonzero())")
    found = []
    for k, edge in enumerate(_members(graph, "edges")):
        try:
            ends = _facet(edge)
            if len(ends) not in (1, 2):
                raise ValueError(f"it has {len(ends)} items, and not two vertices alone")
            found.append(tuple(dict.fromkeys(ends)))
        except (TypeError, ValueError) as error:
            raise placed(f"edge {k}", error) from None
    return found


def _facet(facet: Any) -> tuple[Any, ...]:
    if not isinstance(facet, str):
        return tuple(_members(facet, "vertices"))
    if not facet.isalnum():
        raise ValueError(
            f"each character of a str is a vertex, and {facet[:40]!r} is not just letters and "
            "digits: split it, or for the lines of a file, give its path"
        )
    return tuple(facet)


def _members(collection: Any, what: str) -> Any:
    if isinstance(collection, (list, tuple, set, frozenset, KeysView)):
        return collection
    source, kind = package(collection), type(collection).__name__
    if (source, kind) in (("networkx", "EdgeView"), ("sympy", "FiniteSet"), ("sage", "Simplex")):
        return collection
    if source == "gudhi" and hasattr(collection, "get_simplices") and what == "facets":
        return (simplex for simplex, _ in collection.get_simplices())
    if source == "sage" and kind.startswith("Set_object_enumerated"):
        return collection
    if source == "edr" and kind == "Matrix" or source in ("sympy", "flint") and what == "facets":
        if hasattr(collection, "tolist"):
            return collection.tolist()
    elif hasattr(collection, "__array__") and not hasattr(collection, "columns"):
        return _labels(as_array(collection), what)
    if is_sequence(collection) and not hasattr(collection, "columns"):
        return items(collection)
    raise TypeError(f"expected a list or a set of {what}, not {kind}{_ADVICE.get(source, '')}")


def _labels(a: Any, what: str) -> Any:
    """An incidence matrix and the coordinates of points are arrays too."""
    if a.ndim == 0 or a.dtype.kind in "bc":
        raise TypeError(f"expected a list of {what}, not {a.dtype} of shape {a.shape}")
    if a.dtype.kind == "f" and not are_words(a):
        raise ValueError("floats number vertices only if they are whole, and cannot be rounded")
    return a.tolist()


def _is_no_vertex(value: Any) -> bool:
    if isinstance(value, (int, str, tuple)):
        return False
    # Tensors are hashed by identity, so that each would be a vertex of its own.
    if hasattr(value, "__array__") and package(value) not in ("numpy", "sympy"):
        return True
    return value is None or type(value).__name__ == "NAType" or bool(value != value)
