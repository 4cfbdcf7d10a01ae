"""Finite fields, number fields and quadratic integers."""

import pickle
from fractions import Fraction

import flint
import pytest
import sympy

import edr

# A ring, and a canonical element that is no unit unless the ring is a field.
RINGS = [
    ("GF(4)", "1"),
    ("Q[a]/(a^2-2)", "1"),
    ("GF(9)[t]", "t^2 + (a + 1)*t + 2*a"),
    ("(Q[r]/(r^2-2))[x]", "x^2 + (-1/2*r + 1)*x - r"),
    ("(Q[x]/(x^2+1))[t]", "t + x"),
    ("Z[omega]", "2 + omega"),
    ("O(-2)", "1 + w"),
    ("O(-163)", "w"),
]


@pytest.mark.parametrize(("ring", "d"), RINGS)
def test_planted_factors_and_pickles(ring, d):
    u = edr.Matrix([[1, d, 2], [0, 1, d], [0, 0, 1]], ring)
    m = u.T @ edr.Matrix([[1, 0, 0], [0, d, 0], [0, 0, 0]], ring) @ u
    smith = edr.smith(m)
    assert m.ring == ring and list(map(str, smith.invariant_factors)) == ["1", d]
    assert edr.verify(m, smith.certificate()) and edr.det(u) == 1
    assert edr.kernel(m) @ m == [[0, 0, 0]] and edr.solve(m, m[1]) @ m == [m[1]]
    module = edr.Module(m)
    assert module.free_rank == 1 and module(m[1]) == module.zero() != module.gens()[2]
    assert edr.parse(m.to_text(), ring) == m == edr.Matrix(m.to_sympy(), ring)
    for value in (m, m[1, 1], module, edr.Lattice(m)):
        assert pickle.loads(pickle.dumps(value)) == value
    assert edr.Complex([[0, 1], [1, 2], [0, 2]]).homology(1, ring=ring).free_rank == 1
    assert module._repr_latex_() and m._repr_latex_()


def test_a_finite_field_is_not_the_integers_modulo_its_order():
    assert edr.det([[3, 0], [0, 1]], "GF(4)") == 1 and edr.det([[2]], "GF(4)") == 0
    space = edr.Module([[1, "a", 0]], "GF(4)")
    assert space.order() == 16 == len(set(space)) and space.gens()[2].order() == 2
    line = edr.Lattice([[1, "a"]], "GF(9)")
    assert line.index_in(edr.Lattice(edr.identity(2), "GF(9)")) == 9
    assert ["-a", 1] in line.dual()
    assert list(map(str, edr.Module([["x^3 - 1"]], "GF(4)[x]").elementary_divisors())) == [
        *["x + 1", "x + a", "x + a + 1"]
    ]


@pytest.mark.parametrize(
    ("field", "name"),
    [
        (flint.fq_default_ctx(2, 8), "GF(256)"),
        (flint.fq_default_ctx(3, 5, "b"), "GF(243)"),
        (flint.fq_default_ctx(modulus=flint.fmpz_mod_poly_ctx(2)([1, 0, 1, 1])), "GF(2)[a]/"),
        (flint.fq_default_ctx(2, 100), "GF(2)[a]/"),
    ],
)
def test_the_elements_of_flint_go_in_and_come_out(field, name):
    z = field.gen()
    rows = [[z**5, field.one()], [z + 1, z**200]]
    m = edr.Matrix(rows)
    assert m.ring.startswith(name) and m.to_flint(field) == rows
    assert edr.det(rows).to_flint(field) == z**205 - z - 1 == edr.det(rows)
    f = flint.fq_default_poly_ctx(field)([z**3 + 1, z, 1])
    assert edr.det([[f, 1], ["x", z]]).to_flint(field) == f * z - f.context().gen()
    assert edr.charpoly([[z]]).to_flint(field) == f.context()([-z, 1])


def test_conway_polynomials_are_those_of_flint():
    for p, top in [(2, 20), (3, 12), (5, 8), (7, 7), (31, 4), (101, 3), (1021, 2)]:
        for k in range(2, top + 1):
            assert edr.det([["a"]], f"GF({p}^{k})").to_flint() == flint.fq_default_ctx(p, k).gen()


def test_a_generator_is_not_taken_for_that_of_another_ring():
    w, a = edr.det([["w"]], "O(-3)"), edr.det([["a"]], "GF(8)")
    for value, ring in [(w, "O(-7)"), (w, "Q[x]"), (a, "GF(2)[a]/(a^3+a^2+1)"), (a, "GF(2)[x]")]:
        with pytest.raises(ValueError, match="do not lie in"):
            edr.Matrix([[value]], ring)
    with pytest.raises(ValueError, match="choose one"):
        edr.Matrix([[a, flint.fq_default_ctx(2, 2).gen()]])
    with pytest.raises(ValueError, match="compare their polynomials"):
        a.to_flint(flint.fq_default_ctx(2, 2))
    with pytest.raises(ValueError, match="is not a number"):
        edr.Matrix([["a", "TBD"]], "GF(4)[x]")
    with pytest.raises(ValueError, match="reducible, with the factor"):
        edr.Matrix([[1]], "Q[a]/(a^2-4)")


def test_elements_compute_in_their_ring():
    a, omega = edr.det([["a"]], "Q[a]/(a^2-2)"), edr.det([["omega"]], "Z[omega]")
    assert a**2 == 2 and 1 / a == a * Fraction(1, 2) and (1 / a).ring == a.ring
    assert (a * "x" + "a").ring == "(Q[a]/(a^2-2))[x]"
    assert omega**3 == 1 and omega.to_sympy() == (sympy.sqrt(-3) - 1) / 2
    assert (edr.Matrix([[1]], "GF(2)") * edr.det([["a"]], "GF(4)")).ring == "GF(4)"
