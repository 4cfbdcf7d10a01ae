"""Single values of any package as entries. No package is imported here."""

from __future__ import annotations

import numbers
import operator
import re
from collections.abc import Iterable
from contextlib import suppress
from fractions import Fraction
from typing import Any

from ._containers import PARI, Single, as_array, package, placed
from ._element import Element, Entry, text
from ._flint import field_of, written
from ._floats import significant_bits, whole
from ._ring import Hints, hints_of, named, native

_NAME = re.compile(r"[^\W\d_⁰¹²³⁴-⁹][^\W⁰¹²³⁴-⁹]*")
# A number comes first, so that the e of 1e9 is no variable.
_TOKEN = re.compile(rf"[0-9]+\.?[0-9]*(?:[eE][-+−]?[0-9]+)?|({_NAME.pattern})")
# As in files, any other word is a variable only in a formula.
_USUAL = re.compile(r"\w[0-9_]*|im|alpha|(be|del|ze|the)ta|gamma|lam(b?da)?|mu|nu|xi|tau|omega")
# Valid arithmetic that is not meant so: dates, and the long integers of R and Python 2.
_DOUBTFUL = re.compile(r"\s*(\d+([-/])\d+\2\d+|[-+]?\d+L)\s*")

_SAGE_RINGS = (
    (r"Integer Ring", "Z"),
    (r"Rational Field", "Q"),
    (r"Symbolic Ring|(Real|Complex) (Double )?Field.*", "Z"),
    (r"(?:Finite Field of size|Ring of integers modulo) (\d+)", r"Z/\1"),
    (r"Gaussian Integers .*", "Z[i]"),
)


def sage_ring(description: str, hints: Hints) -> str:
    """Our name for the ring that Sage describes so."""
    description = re.sub(r" \(using .*\)$", "", description)
    if description.startswith("Fraction Field of "):
        return f"Frac({sage_ring(description.removeprefix('Fraction Field of '), hints)})"
    if m := re.fullmatch(r"Univariate (Laurent )?Polynomial Ring in (\w+) over (.*)", description):
        hints.declare(m[2])
        return sage_ring(m[3], hints) + ("[x,1/x]" if m[1] else "[x]")
    for pattern, name in _SAGE_RINGS:
        if match := re.fullmatch(pattern, description):
            return match.expand(name)
    return description


def sympy_ring(domain: Any, hints: Hints) -> str:
    """Our name for a domain of SymPy."""
    if domain.is_FiniteField:
        return f"Z/{text(int(domain.characteristic()))}"
    if domain.is_PolynomialRing or domain.is_FractionField:
        hints.variables.update(getattr(x, "name", str(x)) for x in domain.symbols)
        scalars = sympy_ring(domain.domain, hints)
        if domain.is_PolynomialRing:
            return f"{scalars}[x]"
        return f"Frac({'Q' if scalars == 'Z' else scalars}[x])"
    names = {"ZZ_I": "Z[i]", "QQ_I": "Frac(Z[i])"} | dict.fromkeys(["ZZ", "EX", "EXRAW", "RR"], "Z")
    return names.get(str(domain), str(domain))


class Reader:
    """Makes entries of values, and notes in `hints` what they say of their ring."""

    def __init__(self, hints: Hints) -> None:
        self.hints = hints

    def __call__(self, value: Any, i: int, j: int) -> Entry:
        try:
            return self._text(value, i, j) if isinstance(value, str) else self._entry(value)
        except (TypeError, ValueError) as error:
            raise placed(f"entry [{i}, {j}]", error) from None

    def _text(self, value: str, i: int, j: int) -> str:
        if _DOUBTFUL.fullmatch(value):
            raise ValueError(f"{value!r} may be arithmetic, a date or a number with a suffix")
        hints = self.hints
        hints.has_fraction |= "/" in value
        # A second variable is for the parser to refuse, which says where it is.
        if hints.variables and not hints.words:
            return value
        for name in [name for name in _TOKEN.findall(value) if name not in ("", hints.generator)][
            :1
        ]:
            if not hints.variables:
                hints.variables.add(name)
                hints.words[name] = f"entry [{i}, {j}]: {value[:40]!r}"
            if _USUAL.fullmatch(name) or re.search(r"[*^²³]|\w *\+| - ", value):
                hints.words.pop(name, None)
        return value

    def _entry(self, value: Any) -> Entry:
        if isinstance(value, int):
            return int(value)
        if isinstance(value, Fraction):
            return self._ratio(value.numerator, value.denominator)
        if isinstance(value, Element):
            hints_of([value._ring], self.hints)
            return str(value)
        source = package(value)
        if source == "sympy":
            return self._sympy(value)
        if source == "flint":
            return self._flint(value)
        if source in PARI and hasattr(value, "type"):
            return self._pari(value)
        if source == "sage" and hasattr(value, "parent"):
            return self._sage(value)
        if isinstance(value, (float, complex)):
            return self._floats(value, 24 if isinstance(value, Single) else 53)
        if hasattr(value, "__array__") and getattr(value, "shape", None) == ():
            a = as_array(value)
            if a.dtype.kind in "fc":
                return self._floats(a[()], significant_bits(a.dtype))
            return self._entry(a.item())
        if source == "mpmath" and type(value).__name__ in ("mpf", "mpc"):
            return self._floats(value, value.context.prec)
        if source == "gmpy2" and type(value).__name__ == "mpfr":
            return whole(value, value.precision)
        if isinstance(value, numbers.Rational):
            return self._ratio(int(value.numerator), int(value.denominator))
        # `__index__` promises an integer, but some residues have it too.
        if not hasattr(value, "modulus"):
            with suppress(TypeError):
                return operator.index(value)
        raise TypeError(f"expected an int, a Fraction or a str, not {type(value).__name__}")

    def _ratio(self, numerator: int, denominator: int) -> Entry:
        self.hints.has_fraction |= denominator != 1
        return numerator, denominator

    def _residue(self, value: Any, modulus: Any) -> int:
        self.hints.own.add(f"Z/{text(int(modulus))}")
        return int(value)

    def _floats(self, value: Any, bits: int) -> Entry:
        if isinstance(value, numbers.Real):
            return whole(value, bits)
        return self._gaussian(whole(value.real, bits), whole(value.imag, bits))

    def _gaussian(self, real: Entry, imaginary: Entry) -> str:
        self.hints.own.add("Z[i]")
        return f"{text(real)} + ({text(imaginary)})*i"

    def _polynomial(self, coefficients: Iterable[Entry], name: str) -> Entry:
        self.hints.declare(name)
        return "+".join(f"({text(c)})*{name}^{k}" for k, c in enumerate(coefficients)) or 0

    def _sympy(self, value: Any) -> Entry:
        kind = type(value).__name__
        if kind.startswith(("ModularInteger", "SymmetricModularInteger")):
            return self._residue(value, value.mod)
        if kind in ("Poly", "PurePoly", "PolyElement", "FracElement"):
            domain = value.parent() if kind.endswith("Element") else value.domain
            while domain.is_PolynomialRing or domain.is_FractionField:
                domain = domain.domain
            if domain.is_FiniteField:
                self._residue(0, domain.characteristic())
            elif domain.is_FiniteExtension:
                raise ValueError(f"the ring {domain} is not supported")
            value = value.as_expr()
        if getattr(value, "is_Rational", False):
            return self._ratio(int(value.p), int(value.q))
        if getattr(value, "is_Float", False):
            return whole(value, value._prec)
        if not hasattr(value, "free_symbols") or getattr(value, "is_Matrix", False):
            raise TypeError(f"expected a number or an expression, not {kind}")
        import sympy

        for symbol in value.free_symbols:
            # The parser would take a name such as "2" or "x+1" for what it spells.
            if not isinstance(symbol, sympy.Symbol) or not _NAME.fullmatch(symbol.name):
                raise ValueError(f"a variable is a letter, then letters, digits or _, not {symbol}")
            self.hints.declare(symbol.name, symbol)
        variables = sorted(name for name in self.hints.variables if name != self.hints.generator)
        if value.free_symbols and len(variables) > 1:
            raise ValueError(f"two different variables: {', '.join(variables)}")
        ring = self.hints.expected
        if not ring or ring.radicand > -2:
            ring = native("Z[w]")
        root = sympy.sqrt(-ring.radicand)
        if value.has(sympy.I, root):
            if value.free_symbols:
                raise ValueError("the coefficients of a polynomial must be rational")
            # Expanding would hide the precision of a float.
            value = value.xreplace({x: sympy.S(self._sympy(x)) for x in value.atoms(sympy.Float)})
            if value.has(root):
                self.hints.own.add(ring.name("x"))
                w = sympy.Symbol(ring.generator)
                if ring.radicand < -2:
                    w = 2 * w + (1 if ring.generator == "omega" else -1)
                return self._formula(value.subs(root, w / sympy.I).expand())
            self.hints.own.add("Z[i]")
            value = value.expand(complex=True)
        return self._formula(value)

    def _formula(self, value: Any) -> str:
        """The text of a SymPy expression, whose own `str` has Python's limit on digits."""
        if value.is_Rational or value.is_Float:
            return f"({text(self._sympy(value))})"
        if value.is_Symbol:
            return str(value.name)
        if value.is_Add or value.is_Mul:
            return f"({('+' if value.is_Add else '*').join(map(self._formula, value.args))})"
        # The root of x² is not x.
        if value.is_Pow and value.exp.is_Rational and (value.exp.q == 1 or value.base.is_Symbol):
            self.hints.has_fraction |= value.exp.p < 0
            power = f"{self._formula(value.base)}^{self._formula(abs(value.exp))}"
            return f"(1/{power})" if value.exp < 0 else f"({power})"
        if type(value).__name__ == "ImaginaryUnit":
            return "i"
        raise ValueError(f"{value} is not a rational number or a polynomial")

    def _flint(self, value: Any) -> Entry:
        kind = type(value).__name__
        if kind == "fmpz":
            return int(value)
        if kind == "fmpq":
            return self._ratio(int(value.p), int(value.q))
        if kind in ("nmod", "fmpz_mod"):
            # An fmpz_mod does not tell its modulus, but −1 is one less.
            return self._residue(value, int(value * 0 - 1) + 1)
        if kind in ("nmod_poly", "fmpz_mod_poly"):
            self._residue(0, value.modulus())
            return self._polynomial(map(int, value.coeffs()), "x")
        if kind in ("fmpz_poly", "fmpq_poly"):
            return self._polynomial(map(self._flint, value.coeffs()), "x")
        if kind == "fq_default":
            self.hints.add(named(field_of(value)))
            return written(value)
        if kind == "fq_default_poly":
            self._flint(value.context().base_field().one())
            return self._polynomial(map(written, value.coeffs()), "x")
        raise TypeError(
            f"python-flint's {kind} is not a rational, a residue, "
            "an element of a finite field or a polynomial of them"
        )

    def _pari(self, value: Any) -> Entry:
        kind = value.type()
        if kind == "t_INT":
            return int(value)
        if kind == "t_FRAC":
            return self._ratio(int(value.numerator()), int(value.denominator()))
        if kind == "t_INTMOD":
            return self._residue(value.lift(), value.mod())
        if kind == "t_COMPLEX":
            return self._gaussian(self._pari(value.real()), self._pari(value.imag()))
        if kind == "t_POL":
            return self._polynomial(map(self._pari, value.Vecrev()), str(value.variable()))
        if kind == "t_RFRAC":
            above, below = self._pari(value.numerator()), self._pari(value.denominator())
            return f"({text(above)})/({text(below)})"
        raise TypeError(f"PARI's {kind} is not a rational, a residue or a polynomial of them")

    def _sage(self, value: Any) -> Entry:
        description = str(value.parent())
        if re.match("Real (Double )?Field", description):
            return whole(value, int(value.parent().precision()))
        if re.match("Complex (Double )?Field", description):
            return self._gaussian(self._sage(value.real()), self._sage(value.imag()))
        if description == "Rational Field":
            return self._ratio(int(value.numerator()), int(value.denominator()))
        if description == "Symbolic Ring":
            # Its text does not tell the constants I, e and pi from variables.
            return self._sympy(value._sympy_())
        self.hints.own.add(ring := sage_ring(description, self.hints))
        return int(value) if re.fullmatch(r"Z(/\d+)?", ring) else str(value)
