"""Rings by name, and the choice of one for a call."""

from __future__ import annotations

import re
import warnings
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

from . import _edr

native = lru_cache(maxsize=1024)(_edr.Ring)


class Ring(NamedTuple):
    """A ring, or with `fractions` its field of fractions. The name is written in x."""

    name: str
    variable: str | None = None
    fractions: bool = False

    def __str__(self) -> str:
        name = native(self.name).name(self.variable or "x")
        return f"Frac({name})" if self.fractions else name

    @property
    def integral(self) -> Ring:
        return Ring(self.name, self.variable) if self.fractions else self

    @property
    def normal(self) -> Ring:
        """The same, with a field of fractions under its own name if it has one."""
        if self.fractions and self.name == "Z":
            return Q
        is_field = self.holds_numbers or native(self.name).field == self.name
        return self.integral if self.fractions and is_field else self

    @property
    def holds_numbers(self) -> bool:
        """Whether Python's ints and fractions stand for its elements."""
        return "[" not in self.name and not native(self.name).generator

    @property
    def is_finite(self) -> bool:
        """Whether it is Z/n or GF(q)."""
        return self.name.startswith(("Z/", "GF")) and not self.name.endswith("]")

    @property
    def prime_ring(self) -> str:
        """The name of the ring Z, Z/n, Q or GF(p) that it is built on."""
        own = native(self.name)
        if own.field:
            return f"GF({own.characteristic})" if own.characteristic else "Q"
        return "Z" if own.radicand else self.name.partition("[")[0]


Z = Ring("Z")
Q = Ring("Q")


def named(name: str) -> Ring:
    """The ring with any name that the command takes, or that `str` gives."""
    if not isinstance(name, str):
        raise TypeError(f"ring must be a name such as 'GF(7)', not {type(name).__name__}")
    return _named(name)


@lru_cache(maxsize=1024)
def _named(name: str) -> Ring:
    if match := re.fullmatch(r"Frac\((.*)\)", name):
        return _named(match[1])._replace(fractions=True).normal
    if match := re.fullmatch(r"Q\[(\w+)\^Q\]|Z\+(\w+)Q\[\2\]", name):
        variable = match[1] or match[2]
        return Ring("Q[x^Q]" if match[1] else "Z+xQ[x]", None if variable == "x" else variable)
    ring = native(name)
    return Ring(ring.name("x"), ring.variable)


@lru_cache(maxsize=1024)
def modulus(name: str) -> int:
    """The n of Z/n or of the prime field GF(n) with this name, if it is short; and otherwise 0."""
    ring = _named(name)
    match = re.fullmatch(r"Z/(\d{1,20})|GF\((\d+)\)", ring.name)
    return int(match[1] or match[2]) if match and ring.holds_numbers and not ring.fractions else 0


@dataclass(slots=True)
class Hints:
    """What the inputs of a call say of their ring."""

    own: set[str] = field(default_factory=set)
    """The rings that matrices or entries carry with them, in any spelling."""
    variables: set[str] = field(default_factory=set)
    has_fraction: bool = False
    symbols: dict[str, object] = field(default_factory=dict)
    """The variables that are certainly no numbers, each with its SymPy symbol if it has one."""
    words: dict[str, str] = field(default_factory=dict)
    """Words that may be no variables, each with the entry that first has it."""
    expected: _edr.Ring | None = None
    """The ring that was named, or else the first one met with a generator."""

    @classmethod
    def under(cls, ring: str | None) -> Hints:
        """None yet, for a call that may name its `ring`."""
        return cls(expected=None if ring is None else native(named(ring).name))

    @property
    def generator(self) -> str | None:
        """The name that is known to be that of a coefficient, and so no variable."""
        return self.expected.generator if self.expected and self.expected.field else None

    def add(self, ring: Ring) -> None:
        """Notes the ring of a value."""
        self.own.add(f"Frac({ring.name})" if ring.fractions else ring.name)
        if not self.expected and native(ring.name).generator:
            self.expected = native(ring.name)

    def declare(self, name: str, symbol: object = None) -> None:
        """Notes a variable that its package knows to be one. Two `symbol`s may share a name."""
        if self.symbols.get(name) is None:
            self.symbols[name] = symbol
        elif symbol is not None and self.symbols[name] != symbol:
            raise ValueError(f"two different symbols are named {name}: compare their assumptions")
        self.variables.add(name)

    def settle(self, ring: str | None, fractions: bool = False, lenient: bool = False) -> Ring:
        """`ring` if it is given. If `lenient`, an own ring Z[x] is taken to lie in Q[x]."""
        if generator := self.generator:
            self.variables.discard(generator)
            self.symbols.pop(generator, None)
            self.words.pop(generator, None)
        chosen = self._infer(fractions, lenient) if ring is None else named(ring)
        variable, has_variable = chosen.variable, native(chosen.name).has_variable
        if not chosen.holds_numbers:
            self._check_generators(chosen)
        if has_variable:
            self._check_variables(chosen)
        elif ring is None and self.symbols and not chosen.holds_numbers:
            raise ValueError(
                f"the inputs have the variable {min(self.symbols)}, but lie in {chosen}"
            )
        if self.variables and has_variable:
            variable, *others = sorted(self.variables | ({variable} if variable else set()))
            if others:
                raise ValueError(f"two different variables, {variable} and {others[0]}")
        return Ring(chosen.name, variable, fractions or chosen.fractions)

    def _check_generators(self, chosen: Ring) -> None:
        """Refuses a generator that the parser would take for a name of `chosen`."""
        ours = native(chosen.name)
        for name in self.own:
            try:
                theirs = native(named(name).name)
            except ValueError:
                continue
            is_read = theirs.generator and (ours.has_variable or ours.generator == theirs.generator)
            is_i = theirs.generator == "i" and theirs.radicand and ours.polynomial == "i^2 + 1"
            if (
                is_read
                and not is_i
                and (ours.field, ours.radicand) != (theirs.field, theirs.radicand)
            ):
                raise ValueError(f"the numbers of {name} do not lie in {chosen}")

    def _check_variables(self, chosen: Ring) -> None:
        """Refuses what the parser would take for the variable of `chosen`, though it is none."""
        for word in self.words.keys() - self.symbols.keys() - {chosen.variable}:
            raise ValueError(
                f"{self.words[word]} is not a number or a polynomial: "
                "a word is a variable only in a formula, or if the ring names it, as 'Q[rate]' does"
            )

    def _infer(self, fractions: bool, lenient: bool) -> Ring:
        rings = [_own(name, lenient) for name in self.own]
        # Each of GF(p), GF(p)[x] and GF(p)[x,1/x] lies in the next, and so do Q[x] and Q[x,1/x].
        names = sorted({ring.name for ring in rings} - {"Z", "Q"}, key=_width)
        if not names:
            for i in set() if self.own else self.variables & {"i", "I", "j", "im"}:
                advice = "for Gaussian integers, use ring='Z[i]'"
                warnings.warn(f"{i} is read as a variable: {advice}", stacklevel=5)
            is_rational = not fractions and (self.has_fraction or Q in rings)
            return Ring("Q[x]") if self.variables else Q if is_rational else Z
        widest = names[-1]
        for name in names[:-1]:
            if not _lies_in(name, widest):
                raise ValueError(f"the inputs lie in {name} and in {widest}: choose one with ring=")
        if native(widest).field:
            has_variable = self.variables or any(native(name).has_variable for name in names)
            widest = native(widest).polynomials if has_variable else widest
        elif self.variables and widest.startswith("GF") and "[" not in widest:
            widest += "[x]"
        variable = next((ring.variable for ring in rings if ring.variable), None)
        return Ring(widest, variable, any(ring.fractions for ring in rings))


def _width(name: str) -> tuple[bool, int]:
    return bool(native(name).field), len(name)


def _lies_in(name: str, wider: str) -> bool:
    """Whether the one ring lies in the other, or in its polynomials if that is an extension."""
    if field := native(wider).field:
        return name == field or name.removesuffix("[x]") == Ring(wider).prime_ring
    return wider.startswith((name + "[", name[:-1] + ",", name[:-1] + "^"))


def _own(name: str, lenient: bool) -> Ring:
    try:
        return named(name)
    except ValueError as error:
        if lenient and name in ("Z[x]", "Z[x,1/x]", "Frac(Z[x])"):
            return Z
        raise ValueError(f"{error}; it is that of the input, so name another with ring=") from None


def hints_of(rings: Iterable[Ring], hints: Hints | None = None) -> Hints:
    """Adds what values over these rings say."""
    hints = hints or Hints()
    for ring in rings:
        hints.add(ring)
        if ring.variable:
            hints.declare(ring.variable)
    return hints
