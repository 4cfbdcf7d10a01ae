"""Calls into the compiled part, with their progress and their limits."""

from __future__ import annotations

import os
import sys
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, Literal, TypeAlias

from . import _edr
from ._input import MatrixLike, to_table
from ._ring import Hints, Ring, hints_of, native

Observer: TypeAlias = Callable[[str, int, int], object]
Progress: TypeAlias = bool | Observer | None
Path: TypeAlias = str | os.PathLike[str]
Side: TypeAlias = Literal["left", "right"]

if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_edr.forked)


def run(
    operation: str,
    ring: Ring,
    inputs: Sequence[_edr.Table | _edr.File | _edr.Handle],
    progress: Progress = False,
    choice: str = "",
    path: Path | None = None,
    **switches: bool,
) -> tuple[Any, Ring]:
    """The answer, and the ring with the variable in which that is written."""
    flags = [name for name, is_on in switches.items() if is_on] if switches else []
    if ring.fractions:
        flags.append("fractions")
    arguments = operation, native(ring.name), ring.variable, inputs, (flags, choice, path)
    if progress:
        with observer(progress) as observe:
            answer, variable = _edr.run(*arguments, observe)
    else:
        answer, variable = _edr.run(*arguments, None)
    return answer, ring if variable == ring.variable else ring._replace(variable=variable)


def call(
    operation: str,
    rings: Sequence[Ring],
    inputs: Sequence[Any],
    progress: Progress = False,
    choice: str = "",
) -> tuple[Any, Ring]:
    """As `run`, for an operation on objects. The `rings` of its inputs differ only in variable."""
    ring = rings[0]
    if any(other != ring for other in rings):
        ring = hints_of(rings).settle(ring.name)
    return run("." + operation, ring, inputs, progress, choice)


def prepare(
    ring: str | None, *matrices: MatrixLike, fractions: bool = False, field: bool = False
) -> tuple[Ring, list[_edr.Table]]:
    """The ring of a call, and its tables. With `field`, Q takes the place of Z as the default."""
    hints = Hints.under(ring)
    hints.has_fraction = field
    tables = [to_table(m, hints) for m in matrices]
    return hints.settle(ring, fractions), tables


def is_right(side: Side) -> bool:
    if side not in ("left", "right"):
        raise ValueError(f"side must be 'left' or 'right', not {side!r}")
    return side == "right"


@contextmanager
def observer(progress: Progress) -> Iterator[Observer | None]:
    """The function that the argument `progress` stands for."""
    if callable(progress) or not progress:
        yield progress or None
        return
    start, drawn, width = time.monotonic(), -1.0, 0

    def draw(stage: str, done: int, total: int) -> None:
        nonlocal drawn, width
        elapsed = time.monotonic() - start
        if elapsed >= drawn + 0.2:
            bar = "=" * min(20, 20 * done // max(total, 1))
            line = f"{elapsed:4.0f}s [{bar:20}] {stage}"
            drawn, width = elapsed, max(width, len(line))
            print(f"\r{line:{width}}", end="", file=sys.stderr, flush=True)

    try:
        yield draw
    finally:
        if width:
            print(f"\r{'':{width}}\r", end="", file=sys.stderr, flush=True)


def set_threads(count: int | None) -> None:
    """Use `count` threads for each call from now on. The answers are the same for any number.

    None restores the default: the variable RAYON_NUM_THREADS, or one for each core.
    """
    if count is not None and not 0 < count < 2**16:
        raise ValueError(f"the number of threads must be from 1 to 65535, not {count}")
    _edr.set_threads(count)


def set_max_memory(size: int | None) -> None:
    """Raise `MemoryError` for work that would take the whole process past `size` bytes.

    None restores the default, which is what the system has available.
    """
    if size is not None and not 0 <= size < 2**64:
        raise ValueError(f"the size must be a number of bytes, not {size}")
    _edr.set_max_memory(size)
