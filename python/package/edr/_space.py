"""A complex or a pair in the compiled part, with the groups that have been found."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

from ._call import Path, Progress, run
from ._edr import Handle, Table
from ._ring import Ring, Z


class Question(NamedTuple):
    """Which group of a space is meant."""

    ring: Ring
    degree: int
    cohomology: bool = False
    reduced: bool = False
    short: bool = False

    @property
    def normal(self) -> Question:
        """The same, without the switches that mean nothing in its degree."""
        reduced, short = self.reduced and self.degree == 0, self.short and self.degree == 1
        return self._replace(reduced=reduced, short=short)


class Found(NamedTuple):
    """A group with its generators."""

    handle: Handle
    module: Handle
    structure: list[Any]
    is_shortest: bool


def ask(
    operation: str,
    inputs: Sequence[Handle | Table],
    words: Table | None = None,
    ring: Ring = Z,
    progress: Progress = False,
    degree: int | None = None,
    path: Path | None = None,
    **switches: bool,
) -> Any:
    """The answer of an operation on spaces. The `words` are cells, or the images of vertices."""
    if words is not None:
        inputs, switches["words"] = [*inputs, words], True
    choice = "" if degree is None else str(degree)
    return run("space." + operation, ring, inputs, progress, choice, path, **switches)[0]


class Space:
    """It holds no `Complex` and no `Group`, so that their memory goes as soon as they do."""

    __slots__ = ("_found", "_structures", "handle")

    def __init__(self, handle: Handle) -> None:
        self.handle = handle
        self._structures: dict[Question, list[Any]] = {}
        self._found: dict[Question, Found] = {}

    def _ask(self, operation: str, question: Question, is_one: bool, progress: Progress) -> Any:
        ring, degree, cohomology, reduced, short = question
        return ask(
            operation,
            [self.handle],
            ring=ring,
            progress=progress,
            degree=degree if is_one else None,
            cohomology=cohomology,
            reduced=reduced,
            short=short,
        )

    def find_structures(self, question: Question, progress: Progress) -> int:
        """Finds the structure in all degrees at once, which is cheaper, and gives their number."""
        structures = self._ask("groups", question, False, progress)
        for degree, structure in enumerate(structures):
            self._structures[question._replace(degree=degree).normal] = structure
        return len(structures)

    def structure(self, question: Question, progress: Progress) -> list[Any]:
        """The summands of one group, which need no generators."""
        if question in self._found:
            return self._found[question].structure
        if question not in self._structures:
            [self._structures[question]] = self._ask("groups", question, True, progress)
        return self._structures[question]

    def group(self, question: Question, progress: Progress) -> Found:
        if question not in self._found:
            self._found[question] = Found(*self._ask("group", question, True, progress))
        return self._found[question]
