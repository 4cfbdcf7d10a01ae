"""Reading what the command reads."""

from __future__ import annotations

import re
import warnings
from contextlib import suppress
from typing import Literal, TypeAlias

from . import _edr
from ._call import Path, Progress, observer, run
from ._matrix import Matrix, wrap
from ._ring import Hints, named, native

Format: TypeAlias = Literal["rows", "brackets", "mtx", "sms", "latex", "triplets"]
Labels: TypeAlias = Literal["none", "top", "left", "both"]


def read(
    path: Path,
    ring: str | None = None,
    *,
    fractions: bool = False,
    format: Format | None = None,
    labels: Labels | None = None,
    progress: Progress = False,
) -> Matrix:
    """The matrix in a file, which may be gzipped. A sparse file stays sparse.

    The `format`, and which edges of a table are `labels`, are by default told from the content.
    What is skipped or assumed comes as a `UserWarning`. The presentation of a group gives the
    relations of its abelianisation. With `fractions`, the entries lie in the field of fractions.
    """
    with observer(progress) as observe:
        file = _edr.File(path, None, format, labels, _native(ring), observe)
    return _matrix(file, ring, fractions, progress)


def parse(
    text: str,
    ring: str | None = None,
    *,
    fractions: bool = False,
    format: Format | None = None,
    labels: Labels | None = None,
    progress: Progress = False,
) -> Matrix:
    """As `read`, for the content of a file, such as "[1, 2; 3, 4]" or "<a, b | a^2, (a*b)^3>"."""
    if not isinstance(text, str):
        raise TypeError(f"expected a str, not {type(text).__name__}")
    with observer(progress) as observe:
        file = _edr.File("the text", text, format, labels, _native(ring), observe)
    return _matrix(file, ring, fractions, progress)


def _native(ring: str | None) -> _edr.Ring | None:
    return None if ring is None else native(named(ring).name)


def _matrix(file: _edr.File, ring: str | None, fractions: bool, progress: Progress) -> Matrix:
    (own, declared, variable, has_fraction), notes = file.hints(), file.notes()
    hints = Hints({own} if own else set(), {variable} if variable else set(), has_fraction)
    over = hints.settle(ring, fractions)
    if ring is None and not own:
        with suppress(ValueError):
            declared = None if named(declared or "Z").name == over.normal.name else declared
        if declared:
            notes.append(f"the ring {declared} is named, but {over} is used: choose with ring=")
    for note in notes:
        warnings.warn(note, stacklevel=3)
    return wrap(*run("convert", over, [file], progress))


def read_facets(
    path: Path, *, format: Format | None = None, labels: Labels | None = None
) -> list[tuple[int | str, ...]]:
    """The facets in a file, for `homology`. The vertices are ints if they all are, or else strs."""
    facets, names, notes = _edr.read_facets(path, format, labels)
    for note in notes:
        warnings.warn(note, stacklevel=2)
    vertices = vertices_of(names)
    return [tuple(map(vertices.__getitem__, facet)) for facet in facets]


def vertices_of(names: list[str]) -> list[int | str]:
    """The vertices with these labels in a file."""
    are_numbers = all(re.fullmatch(r"0|-?[1-9][0-9]*", name) for name in names)
    return [_edr.integer(name) if are_numbers else name for name in names]
