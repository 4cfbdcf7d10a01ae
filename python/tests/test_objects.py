"""Elements, submodules, morphisms and lattices, against enumeration and by their laws."""

import itertools
import math
import pickle
import random
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
import scipy.sparse
import sympy

import edr

# Each ring with some of its elements.
RINGS = {
    "Z": [2, 3, -4, 6],
    "Z/12": [2, 3, 4, 6],
    "Z/2^70": [2, 6, 2**68],
    "Q": [2, "1/3"],
    "GF(5)": [2, 3],
    "Q[t]": ["t", "t-1", "t^2"],
    "GF(3)[t]": ["t", "t+1", "t^2+1"],
    "Q[t,1/t]": ["1/t", "t-1", "t+2"],
    "GF(2)[t,1/t]": ["1/t", "t+1", "t^2+t+1"],
    "Z[i]": ["1+i", 2, "2-i"],
    "Z[w]": ["w", 2, "1-w"],
    "Z[omega]": ["1-omega", 2, "3+omega"],
    "O(-43)": ["w", 11, "1-w"],
    "GF(9)": ["a", 2, "a+1"],
    "GF(4)[t]": ["t", "t+a", "a*t^2+1"],
    "Q[a]/(a^3-2)": ["a", "a^2/3", 2],
    "(Q[a]/(a^2-2))[t]": ["t-a", "t^2-2", "a*t"],
    "Q[t^Q]": ["t^(1/2)", "t", "t-1"],
    "Z+tQ[t]": [2, 3, "t/2"],
}


def sample(rng, ring, rows, cols):
    values = [0, 0, 1, *RINGS[ring], *RINGS[ring]]
    return edr.Matrix([rng.choices(values, k=cols) for _ in range(rows)], ring)


def revived(value):
    return pickle.loads(pickle.dumps(value))


def closure(zero, generators):
    found = {zero}
    while more := {x + g for x in found for g in generators} - found:
        found |= more
    return found


@pytest.mark.parametrize("ring", RINGS)
def test_isomorphism_theorems_and_exactness(ring):
    rng = random.Random(ring)
    for _ in range(2):
        g = edr.Module(sample(rng, ring, 2, 3))
        h, k = (g.submodule(sample(rng, ring, 2, 3)) for _ in range(2))
        assert (h + k) / k == h / (h & k) and h & k <= h <= h + k <= g
        assert h.inclusion.is_injective() and (g / h).projection.kernel().equals(h)
        a, b = h.gens()
        x = h.inclusion(RINGS[ring][0] * a - b)
        assert x in h and h(h.express(x)) == x and not (g / h)(x)
        assert not x.order() * x and g.from_coordinates(x.coordinates()) == x

        matrix = sample(rng, ring, 3, 2)
        target = edr.Module(edr.vstack([g.relations @ matrix, sample(rng, ring, 1, 2)]))
        f = g.morphism(target, matrix)
        assert g / f.kernel() == f.image() and f.cokernel() == target / f.image()
        assert not any(map(f, f.kernel().gens())) and f(f.preimage(f(x))) == f(x)
        assert f.cokernel().projection.kernel().equals(f.image())

        iso = (g / f.kernel()).isomorphism(f.image())
        unit = iso.source.morphism(iso.source, edr.identity(3))
        assert iso.is_isomorphism() and iso.then(iso.inverse()) == unit == 2 * unit - unit
        for value in (x, a, f, iso):
            assert revived(value) == value and hash(revived(value)) == hash(value)
            assert repr(value) and value._repr_latex_().count("$") == 2
        assert x in revived(h) and revived(g / h).relations == (g / h).relations


@pytest.mark.parametrize("ring", ["Z", "Z/12", "GF(5)"])
def test_small_groups_against_enumeration(ring):
    rng = random.Random(ring)
    for _ in range(2):
        g = edr.Module(edr.vstack([sample(rng, ring, 1, 2), [[12, 0], [0, 10]]]))
        everything = list(g)
        assert len(everything) == g.order() and set(everything) == closure(g.zero(), g.gens())
        x, y = rng.choices(everything, k=2)
        h, k = g.submodule([x]), g.submodule([y])
        inside, other = closure(g.zero(), [x]), closure(g.zero(), [y])
        assert x.order() == len(inside) == h.order() == g.order() // (g / h).order()
        assert {z for z in everything if z in h} == inside == set(h)
        assert set(h & k) == inside & other and set(h + k) == closure(g.zero(), [x, y])
        assert all((h.express(z) is None) == (z not in inside) for z in everything)


@pytest.mark.parametrize(
    ("ring", "order", "count"),
    [
        ("GF(3)[t]", "t^2+t", 9),
        ("GF(2)[t,1/t]", "t^2+1/t", 8),
        ("Z[i]", "4+2i", 20),
        ("Z[w]", "2w", 20),
        ("Z+tQ[t]", 6, 6),
        ("Q[t]", 1, 1),
        ("Z", 2000, 2000),
    ],
)
def test_finite_quotients_of_other_rings(ring, order, count):
    module = edr.Module([[order, 0], [1, 1]], ring)
    assert module.order() == count == len(list(module)) == len(set(module))


def test_a_large_sandpile_group_and_its_maps():
    g = edr.Module(nx.laplacian_matrix(nx.barbell_graph(5, 510)))
    vertices = g.gens()
    x = vertices[0] - vertices[-1]
    h = g.submodule([x])
    assert h.order() == x.order() and (g / h).free_rank == 1
    assert math.prod((g / h).torsion) * x.order() == math.prod(g.torsion)
    assert g / h == edr.Module((g / h).relations) and (g / h).relations.is_sparse
    turn = g.morphism(g, vertices[::-1])
    assert turn.is_isomorphism() and turn.inverse() == turn and turn(x).order() == x.order()
    iso = g.isomorphism(edr.Module(g.relations[::-1, ::-1]))
    assert iso.inverse()(iso(x)) == x and iso.kernel().order() == 1


def test_errors_say_what_is_wrong():
    g, k = edr.Module([[2, 0], [0, 4]]), edr.Module([[4, 0], [0, 2]])
    x, y = g([1, 1]), k([1, 1])
    assert x != y and y not in g and x == edr.Module([[2, 0], [0, 4]])([3, 5])
    for message, wrong in [
        ("different modules", lambda: x + y),
        ("different modules", lambda: y in g.submodule([x])),
        ("different modules", lambda: g / k.submodule([y])),
        ("3 coefficients, but the module has 2", lambda: g([1, 2, 3])),
        ("infinite", lambda: list(edr.Module([[2, 0]]))),
        ("relation 0", lambda: g.morphism(k, edr.identity(2))),
        ("1×2, but a map", lambda: g.morphism(k, [[1, 0]])),
        ("two rings", lambda: g(edr.Matrix([[1, 1]], "Z/4"))),
        ("not an element", lambda: Fraction(1, 2) * x),
        ("does not lie in the submodule", lambda: g.submodule([2 * x])(x)),
        ("does not lie in the second", lambda: edr.Lattice([[2]]).index_in([[3]])),
        ("2 entries, and the others 3", lambda: [1, 2, 3] in edr.Lattice([[1, 2]])),
        ("not over Q", lambda: edr.Module([["x"]]).elementary_divisors()),
    ]:
        with pytest.raises(ValueError, match=message):
            wrong()


def test_primary_decomposition():
    assert edr.Module([[12, 0], [0, 90]]).elementary_divisors() == [2, 3, 4, 5, 9]
    assert edr.Module([[12, 0]], "Z/36").elementary_divisors() == [3, 4]
    module = edr.Module([["t^5+t^3"]], "GF(2)[t]")
    assert module.elementary_divisors() == ["t^2+1", "t^3"]


@pytest.mark.parametrize("ring", RINGS)
def test_the_laws_of_lattices(ring):
    rng = random.Random(ring)
    for count in (2, 3):
        rows = sample(rng, ring, count, 3)
        a, b = edr.Lattice(rows, ring), edr.Lattice(sample(rng, ring, 3, 3), ring)
        assert a == edr.Lattice(edr.vstack([rows[::-1, :], rows[:1, :] * RINGS[ring][0]]), ring)
        assert a & b <= a <= a + b and all(row in a for row in rows)
        assert (a & b).index_in(a) == b.index_in(a + b)
        assert a & b == edr.Lattice((a & b).basis, ring)
        assert revived(a) == a and hash(revived(a)) == hash(a)
        if ring.startswith(("Z/", "GF(5)")) or a.rank == b.rank == 3:
            assert a.dual().dual() == a and (a & b).dual() == a.dual() + b.dual()
        if not ring.startswith("Z/"):
            whole = edr.complete_basis(a.saturation().basis)
            assert a <= a.saturation() and whole @ edr.inverse(whole) == edr.identity(3)


def test_rational_lattices():
    half = Fraction(1, 2)
    roots = edr.Lattice([[1, -1, 0], [0, 1, -1]])
    assert roots.index_in(roots.dual()) == 3 and roots.dual().dual() == roots
    centred = edr.Lattice([[1, 0], [half, half]])
    assert centred.ring == "Z" and centred.basis == [[half, half], [0, 1]]
    assert [half, -half] in centred and [half, 0] not in centred and revived(centred) == centred
    assert (
        edr.Lattice(edr.identity(2)).index_in(centred)
        == 2
        == (2 * centred).index_in(2 * centred + edr.Lattice([[1, 0]]))
    )
    assert edr.complete_basis([[2, 4]]) is None


@pytest.mark.parametrize("ring", RINGS)
def test_every_solution_or_a_witness(ring):
    rng = random.Random(ring)
    for rows, side in itertools.product((2, 3, 4), ("left", "right")):
        m, b = sample(rng, ring, rows, 3) * RINGS[ring][0], sample(rng, ring, 2, 3)
        s = edr.solve_all(*((m, b) if side == "left" else (m.T, b.T)), side=side, short=rows == 4)
        assert edr.Lattice(s.kernel, ring) == edr.Lattice(edr.kernel(m), ring) and revived(s) == s
        if s:
            assert (s.particular if side == "left" else s.particular.T) @ m == b
        else:
            ideal, y = edr.Lattice([[s.witness.modulus]], ring), s.witness.vector
            assert all(row in ideal for row in m @ y) and (b @ y)[s.witness.index] not in ideal


@pytest.mark.parametrize("ring", RINGS)
def test_polynomials_of_a_matrix(ring):
    block = sample(random.Random(ring), ring, 2, 2)
    a = edr.vstack([edr.hstack([block, 0 * block]), edr.hstack([0 * block, block])])
    if ring in ("GF(9)", "Q[a]/(a^3-2)"):
        f = edr.charpoly(a)
        pencil = edr.identity(4, f.ring) * "x" - edr.Matrix(a, f.ring)
        assert f == edr.det(pencil) and edr.minpoly(a) == edr.invariant_factors(pencil)[-1]
        return

    def coefficients(f):
        if isinstance(f, edr.Polynomial):
            return f.coefficients
        return [Fraction(int(c.p), int(c.q)) for c in f.to_sympy(poly=True).all_coeffs()[::-1]]

    full, least = coefficients(edr.charpoly(a)), coefficients(edr.minpoly(a))
    assert len(full) == 5 and len(least) <= 3 and edr.Matrix([full[:1]], ring) == [[edr.det(a)]]
    for f in (full, least):
        assert f[-1] == 1 and sum(c * a**k for k, c in enumerate(f)) == a - a


def test_arithmetic_is_exact_and_keeps_the_storage():
    rows = [[2**62, 1], [1, 0]]
    a, plain = edr.Matrix(scipy.sparse.csr_array(rows)), sympy.Matrix(rows)
    for ours, theirs in [(a + a, 2 * plain), (a**3, plain**3), (a**-2, plain**-2), (-a, -plain)]:
        assert ours == theirs and ours.is_sparse
    assert (np.int64(4) * a).is_sparse and edr.hstack([a, [1, 2]]).is_sparse
    for other in (rows, np.array(rows), plain, scipy.sparse.csr_array(rows)):
        assert other + a == a + other == 2 * a and other - a == a - other == 0 * a
    assert (a * Fraction(1, 2)).ring == "Q" and edr.Matrix([[2]], "Z/9") ** 10**30 == [[7]]
    assert edr.inverse([[2]]) is None and edr.inverse([[2]], "Z/9") == [[5]]
    with pytest.raises(TypeError, match="a @ b"):
        a * a

    e = edr.det([["t+1"]], "GF(2)[t]")
    assert e * e == e**2 == "t^2+1" and e + 1 == 1 - e == "t" and (e * e) / e == e
    assert (1 / e).ring == "Frac(GF(2)[t])" and e**-1 * e == 1
    assert str(edr.charpoly([["x", 1], [2, "x"]])) == "y^2 - 2*x*y + x^2 - 2"
