"""Elements of rings as Python values, and their text."""

from __future__ import annotations

import operator
import re
from fractions import Fraction
from typing import Any, TypeAlias

from . import _edr
from ._containers import package
from ._flint import to_flint
from ._latex import latex
from ._ring import Ring, native
from ._terms import evaluate

Entry: TypeAlias = int | tuple[int, int] | str
"""An element as the compiled part takes and gives it."""

Scalar: TypeAlias = Any
"""An `int`, a `Fraction` or an `Element`, as the ring decides."""


class Element:
    """An element of a ring for which Python has no type, such as a polynomial.

    It has `str()`, and is an entry itself. `+`, `-`, `*`, `/` and `==` take anything that can be an
    entry, and `**` an int. A quotient that is not in the ring lies in its field of fractions. With
    a SymPy expression the arithmetic is SymPy's.
    """

    __slots__ = ("_ring", "_text")

    def __init__(self, text: str, ring: Ring) -> None:
        self._text, self._ring = text, ring

    @property
    def ring(self) -> str:
        """The name of its ring."""
        return str(self._ring)

    def to_sympy(self, *, poly: bool = False) -> Any:
        """The SymPy expression, in which coefficients in GF(p) become the integers from 0 to p − 1.

        The generator of an extension becomes a symbol, and that of a quadratic ring a number.
        With `poly` it is a `Poly` over Q or GF(p), which keeps the modulus. That raises
        `ValueError` if the element is no polynomial.
        """
        if poly:
            import sympy

            if native(self._ring.name).generator or re.search(r"\^-|\(", self._text):
                raise ValueError(
                    f"{shortened(self)} in {self.ring} is not a polynomial over Q or GF(p)"
                )
            x = sympy.Symbol(self._ring.variable or "x")
            return sympy.Poly(self.to_sympy(), x, domain=sympy_scalars(self._ring))
        if ")/(" in self._text:
            numerator, denominator = self._text[1:-1].split(")/(")
            return self._sum(numerator) / self._sum(denominator)
        return self._sum(self._text)

    _sympy_ = to_sympy

    def to_flint(self, context: Any = None) -> Any:
        """python-flint's `fq_default` over GF(p^k), or its `fq_default_poly` over GF(p^k)[x].

        `context` is an `fq_default_ctx` with the same polynomial; the default has the letter z.
        Raises `ValueError` over any other ring.
        """
        return to_flint([self._text], self._ring, context)[0]

    def _sum(self, text: str) -> Any:
        # SymPy's own parser stops at Python's limit on digits, and takes names such as E or N.
        import sympy

        ring = native(self._ring.name)
        root = sympy.sqrt(ring.radicand)
        if ring.radicand < -2:
            root = (root + (-1 if ring.generator == "omega" else 1)) / 2
        return evaluate(text, sympy.Rational, lambda name: root or sympy.Symbol(name), sympy.Add)

    def __str__(self) -> str:
        return self._text

    __repr__ = __str__

    def _repr_latex_(self) -> str:
        return f"${latex(self._text)}$"

    def __bool__(self) -> bool:
        return self._text != "0"

    def _combine(self, how: Any, a: Any, b: Any) -> Any:
        """`how` on the two as matrices of one entry."""
        from ._call import run
        from ._matrix import common, is_scalar, wrap

        if not all(is_scalar(x) and package(x) != "sympy" for x in (a, b)):
            return NotImplemented
        try:
            ring, tables = common([[[a]], [[b]]], [None, None])
        except TypeError:
            return NotImplemented
        return how(*(wrap(*run("convert", ring, [table])) for table in tables))[0, 0]

    def __add__(self, other: Scalar) -> Scalar:
        return self._combine(operator.add, self, other)

    __radd__ = __add__

    def __sub__(self, other: Scalar) -> Scalar:
        return self._combine(operator.sub, self, other)

    def __rsub__(self, other: Scalar) -> Scalar:
        return self._combine(operator.sub, other, self)

    def __mul__(self, other: Scalar) -> Scalar:
        return self._combine(operator.matmul, self, other)

    __rmul__ = __mul__

    def __truediv__(self, other: Scalar) -> Scalar:
        return self._combine(_quotient, self, other)

    def __rtruediv__(self, other: Scalar) -> Scalar:
        return self._combine(_quotient, other, self)

    def __neg__(self) -> Scalar:
        return self * -1

    def __pos__(self) -> Element:
        return self

    def __pow__(self, exponent: int) -> Scalar:
        n = operator.index(exponent)
        return 1 / self**-n if n < 0 else self._combine(lambda a, _: a**n, self, 1)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Element) and other._ring == self._ring:
            return self._text == other._text
        from ._matrix import Matrix

        return Matrix([[self]]) == [[other]]

    def __hash__(self) -> int:
        if re.fullmatch(r"-?\d+(/\d+)?", self._text):
            return hash(Fraction(*map(_edr.integer, self._text.split("/"))))
        return hash(self._text)

    def __reduce__(self) -> tuple[Any, ...]:
        return Element, (self._text, self._ring)


def _quotient(a: Any, b: Any) -> Any:
    """Of two matrices of one entry over one ring: in the ring itself if it can be."""
    from ._matrix import Matrix

    if not b[0, 0]:
        raise ZeroDivisionError("division by zero")
    ring = a._ring._replace(fractions=True)
    quotient = a @ Matrix(b, str(ring)) ** -1
    try:
        return Matrix(quotient, str(ring.integral))
    except ValueError:
        return quotient


def sympy_scalars(ring: Ring) -> Any:
    """SymPy's domain for the numbers in `ring`, or for the coefficients of its polynomials."""
    import sympy

    if match := re.match(r"(?:GF\(|Z/)(\d+)", ring.name):
        return sympy.GF(_edr.integer(match[1]))
    return {"Z": sympy.ZZ, "Z[i]": sympy.ZZ_I}.get(ring.name, sympy.QQ)


def scalars(entries: list[Any], ring: Ring) -> list[Scalar]:
    """The Python values of these entries of a result."""
    if ring.name == "Q" or (ring.fractions and ring.name == "Z"):
        return [Fraction(x) if isinstance(x, int) else Fraction(*x) for x in entries]
    return entries if ring.holds_numbers else [Element(text(x), ring) for x in entries]


def text(value: Entry | Scalar) -> str:
    """`str(value)`, with no limit on the digits."""
    if isinstance(value, int):
        return _edr.decimal(value)
    if isinstance(value, Fraction):
        value = value.as_integer_ratio()
    if isinstance(value, tuple):
        return text(value[0]) if value[1] == 1 else f"{text(value[0])}/{text(value[1])}"
    return str(value)


def shortened(value: Entry | Scalar) -> str:
    """The text for a `repr`, with the middle of a long one left out."""
    whole = text(value)
    return whole if len(whole) <= 120 else f"{whole[:40]}…{whole[-40:]}"


def listed(values: list[Scalar]) -> str:
    """A list for a `repr`, with the middle of a long one left out."""
    shown = values if len(values) <= 20 else [*values[:5], "...", *values[-10:]]
    return f"[{', '.join(map(shortened, shown))}]"
