"""Exact linear algebra over elementary divisor rings.

>>> import edr
>>> edr.invariant_factors([[2, 4], [6, 8]])
[2, 4]

Vectors are rows: P·M·Q = D, a kernel solves x·M = 0, and a module has one relation a row.

A matrix may be a `Matrix`; nested sequences of ints, fractions or strings; or a matrix of NumPy,
SciPy, SymPy, python-flint, PARI or Sage. These arguments mean the same everywhere:

ring
    "Z", "Z/12", "Q", "GF(7)", "Q[x]", "GF(7)[x]", "Q[x,1/x]", "GF(7)[x,1/x]", "Z[i]", "Z[w]",
    "Q[x^Q]", "Z+xQ[x]", "GF(2^8)", "GF(4)[x]", "Q[a]/(a^2-2)", "O(-3)" and the like. The default is
    the matrix's own ring, or else the smallest of Z, Q and Q[x] that holds its entries.
side
    Where the unknown or the transform stands: "left" for x·M, and "right" for M·x.
progress
    True for a bar on standard error, or a function to call with (stage, done, total).

Bad input raises `ValueError` or `TypeError`, and work that would not fit raises `MemoryError`.
"""

from . import _edr
from ._algebra import (
    Polynomial,
    charpoly,
    complete_basis,
    hstack,
    identity,
    inverse,
    minpoly,
    vstack,
)
from ._batch import smith_many
from ._call import set_max_memory, set_threads
from ._certificate import Verdict, certify, prove, verify
from ._complex import Complex, read_complex
from ._element import Element
from ._files import parse, read, read_facets
from ._group import ComplexGroup
from ._homology import Generator, Group, homology
from ._lattice import Lattice
from ._linear import (
    Frobenius,
    Solutions,
    Witness,
    det,
    frobenius,
    hermite,
    kernel,
    rank,
    saturate,
    similar,
    solve,
    solve_all,
)
from ._matrix import Matrix
from ._member import ModuleElement
from ._module import Module, Primary
from ._morphism import Isomorphism, Morphism
from ._smith import Smith, invariant_factors, smith
from ._submodule import Quotient, Submodule

__version__: str = _edr.VERSION

__all__ = [
    "Complex",
    "ComplexGroup",
    "Element",
    "Frobenius",
    "Generator",
    "Group",
    "Isomorphism",
    "Lattice",
    "Matrix",
    "Module",
    "ModuleElement",
    "Morphism",
    "Polynomial",
    "Primary",
    "Quotient",
    "Smith",
    "Solutions",
    "Submodule",
    "Verdict",
    "Witness",
    "certify",
    "charpoly",
    "complete_basis",
    "det",
    "frobenius",
    "hermite",
    "homology",
    "hstack",
    "identity",
    "invariant_factors",
    "inverse",
    "kernel",
    "minpoly",
    "parse",
    "prove",
    "rank",
    "read",
    "read_complex",
    "read_facets",
    "saturate",
    "set_max_memory",
    "set_threads",
    "similar",
    "smith",
    "smith_many",
    "solve",
    "solve_all",
    "verify",
    "vstack",
]

# Pickles name these, so that they outlive any change to the private modules.
for _name in __all__:
    globals()[_name].__module__ = __name__
