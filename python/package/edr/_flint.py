"""The finite fields of python-flint, whose elements do not show their context."""

from __future__ import annotations

from functools import lru_cache
from typing import Any

from ._ring import Ring, named, native
from ._terms import evaluate


def written(value: Any) -> str:
    """The text of an `fq_default`, in the generator a."""
    return _sum(value.to_list())


def _sum(coefficients: Any) -> str:
    terms = [f"{c}*a^{k}" if k else str(c) for k, c in enumerate(coefficients) if c]
    return "+".join(terms) or "0"


def field_of(value: Any) -> str:
    """Our name for the field of an `fq_default`."""
    import flint

    p, k = int(value.polynomial().modulus()), len(value.to_list())
    if k == 1:
        return f"Z/{p}"
    generator = value * 0 + flint.fmpz_poly([0, 1])
    return named(f"GF({p})[a]/(a^{k}-({written(generator**k)}))").name


@lru_cache(maxsize=64)
def _context(name: str) -> Any:
    import flint

    ring = native(name)
    if not ring.field or not ring.characteristic:
        raise ValueError(f"python-flint's fq_default is for GF(p^k), and the ring is {name}")
    polynomials = flint.fmpz_mod_poly_ctx(ring.characteristic)
    modulus = evaluate(ring.polynomial, lambda n, _: polynomials(n), lambda _: polynomials.gen())
    return flint.fq_default_ctx(modulus=modulus)


def to_flint(texts: list[str], ring: Ring, context: Any) -> list[Any]:
    """These elements as `fq_default`s or `fq_default_poly`s, in `context` if it is given."""
    import flint

    own = _context(ring.name)
    if ring.fractions:
        raise ValueError(f"python-flint has no type for the elements of {ring}")
    if context is None:
        context = own
    elif not isinstance(context, flint.fq_default_ctx):
        raise TypeError(f"expected an fq_default_ctx, not {type(context).__name__}")
    elif context.prime() != own.prime() or context.modulus() != own.modulus():
        raise ValueError(f"{context} is not {native(ring.name).field}: compare their polynomials")
    parent = flint.fq_default_poly_ctx(context) if native(ring.name).has_variable else context
    one, generator = parent.one(), native(ring.name).generator

    def value(name: str) -> Any:
        return one * context.gen() if name == generator else parent.gen()

    return [evaluate(text, lambda n, _: one * n, value) for text in texts]
