"""Answers against python-flint, SymPy and the definitions, on seeded random input."""

import json
import math
import random
from fractions import Fraction

import flint
import pytest
import sympy
from sympy.matrices.normalforms import invariant_factors as sympy_factors

import edr

x, t = sympy.symbols("x t")

ENTRIES = {
    "Z": ["0", "2", "-3", "10"],
    "Z/12": ["0", "4", "6", "9", "1/5"],
    "Z/2^70": ["0", "4", "6", "-9"],
    "Q": ["0", "1/2", "-3"],
    "GF(7)": ["0", "1/2", "3"],
    "Q[t]": ["0", "t", "t^2/2 - 1", "2"],
    "GF(5)[x]": ["0", "x", "x^2 + 4"],
    "Q[x,1/x]": ["0", "x^-1 - 1", "x^2 - 1"],
    "GF(3)[x,1/x]": ["0", "x^-2 + 1", "x + 1"],
    "Z[i]": ["0", "1 + i", "2 - 3*i", "-i"],
    "Z[w]": ["0", "w", "2", "1 - 2*w"],
    "Q[x^Q]": ["0", "x^(1/2) - 1", "x - 1"],
    "Z+xQ[x]": ["0", "2", "x/2 + 3", "x"],
}


def integers(seed, square=False):
    rng = random.Random(seed)
    rows, inner, cols = (rng.randint(1, 13) for _ in range(3))
    bound = rng.choice([2, 50, 2**31, 2**70])

    def block(m, n, most):
        return flint.fmpz_mat([[rng.randint(-most, most) for _ in range(n)] for _ in range(m)])

    product = block(rows, inner, 3) * block(inner, rows if square else cols, bound)
    return [[int(entry) for entry in row] for row in product.tolist()]


def identity(n):
    return [[int(i == j) for j in range(n)] for i in range(n)]


def check_smith(s, m):
    assert s.p @ m @ s.q == s.d
    assert s.verify() is True
    assert s.p @ s.p_inverse == identity(len(s.p))
    assert s.q_inverse @ s.q == identity(len(s.q))
    assert edr.verify(m, json.loads(json.dumps(s.certificate())))


@pytest.mark.parametrize("seed", range(30))
def test_integers_agree_with_flint(seed):
    m = integers(seed)
    theirs = flint.fmpz_mat(m)
    s = edr.smith(m)
    check_smith(s, m)
    assert s.d == theirs.snf()
    assert edr.invariant_factors(m) == edr.invariant_factors(m, "Z") == s.invariant_factors
    assert edr.rank(m) == s.rank == theirs.rank()
    h, u = edr.hermite(m, transform=True)
    assert h == edr.hermite(m) == theirs.hnf() == u @ m
    h, u = edr.hermite(m, transform=True, side="right")
    assert theirs.transpose().hnf() == h.T
    assert m @ u == h
    square = integers(seed, square=True)
    assert edr.det(square) == flint.fmpz_mat(square).det()
    assert edr.det(square, "Z/360") == flint.fmpz_mat(square).det() % 360
    assert edr.hermite(m, "GF(5)") == flint.nmod_mat(m, 5).rref()[0]
    assert edr.hermite(m, "Q") == flint.fmpq_mat(m).rref()[0]


@pytest.mark.parametrize("seed", range(10))
def test_kernels_and_solutions(seed):
    m = edr.Matrix(integers(seed))
    rows, cols = m.shape
    left, right = edr.kernel(m), edr.kernel(m, side="right")
    assert left.shape == (rows - edr.rank(m), rows)
    assert right.shape == (cols - edr.rank(m), cols)
    assert edr.rank(left @ m) == edr.rank(m @ right.T) == 0
    assert edr.invariant_factors(left) == [1] * len(left)
    assert edr.invariant_factors(edr.saturate(m)) == [1] * edr.rank(m)
    b = (list(range(rows)) @ m)[0]
    assert edr.solve(m, b) @ m == [b]
    assert m.T @ edr.solve(m.T, b, side="right") == [[entry] for entry in b]
    assert edr.solve(m.T, [b], side="right").shape == (rows, 1)


def test_solutions_lie_in_the_ring():
    assert edr.solve([[2, 0], [0, 3]], [4, 2]) is None
    assert edr.solve([[2, 0], [0, 3]], [4, 2], "Q").tolist() == [[2, Fraction(2, 3)]]


@pytest.mark.parametrize("seed", range(5))
def test_polynomials_agree_with_sympy(seed):
    rng = random.Random(seed)
    m = sympy.Matrix(3, 3, lambda *_: rng.randint(-2, 2) * t + sympy.S(rng.randint(-2, 2)) / 2)
    m = m * sympy.diag(1, t - 1, (t - 1) * t)
    theirs = [sympy.monic(f, t) for f in sympy_factors(m.expand(), sympy.QQ[t]) if f != 0]
    s = edr.smith(m)
    assert s.ring == "Q[t]"
    assert [sympy.sympify(f) for f in s.invariant_factors] == theirs
    assert (s.p.to_sympy() * m * s.q.to_sympy()).expand() == s.d.to_sympy()
    assert edr.det(m).to_sympy() == m.det().expand()


@pytest.mark.parametrize("ring", ENTRIES)
def test_every_ring(ring):
    rng = random.Random(ring)
    m = [[rng.choice(ENTRIES[ring]) for _ in range(2)] for _ in range(3)]
    s = edr.smith(m, ring)
    check_smith(s, m)
    assert edr.Matrix(s.p.to_sympy(), s.ring) == s.p
    assert edr.Matrix(s.p.tolist(), s.ring) == s.p
    assert edr.parse(s.matrix.to_text("csv"), ring) == m
    assert edr.rank(edr.kernel(m, ring) @ m) == 0
    assert edr.solve(m, m, ring) @ m == m
    module = edr.Module(m, ring)
    assert module.free_rank == 2 - s.rank
    assert module.tensor([[0]]) == module
    assert module.isomorphism(s.d) is not None
    assert len(module.summand_generators()) == module.free_rank + len(module.torsion)
    circle = edr.homology([(0, 1), (1, 2), (0, 2)], ring, generators=True)
    assert [(group.free_rank, len(group.generators)) for group in circle] == [(1, 1), (1, 1)]


@pytest.mark.parametrize("algorithm", ["euclidean", "pid", "kaplansky"])
def test_named_algorithms(algorithm):
    m = [[2, 8, -4], [4, 22, 4], [-2, -2, 28]]
    s = edr.smith(m, algorithm=algorithm)
    check_smith(s, m)
    assert s.invariant_factors == [2, 6, 12]


def test_fractions():
    g = sympy.Matrix([[1 / (2 * t + 2), 1 / (t + 2)], [0, (t - 1) / (t + 1)]])
    s = edr.smith(g, fractions=True)
    check_smith(s, g)
    assert s.d.ring == "Frac(Q[t])"
    assert s.invariant_factors[0].to_sympy() == 1 / (t**2 + 3 * t + 2)
    lattice = [["2/3", "1/3"], [Fraction(-1, 3), Fraction(1, 3)]]
    check_smith(edr.smith(lattice, fractions=True), lattice)
    h, u = edr.hermite(lattice, fractions=True, transform=True)
    assert (h.ring, u.ring) == ("Q", "Z")
    assert h == [["1/3", "2/3"], [0, 1]] == u @ lattice


def test_a_false_certificate_is_refused(tmp_path):
    m = [[2, 4], [6, 8]]
    certificate = edr.smith(m).certificate()
    (tmp_path / "c.json").write_text(json.dumps(certificate))
    assert edr.verify(m, tmp_path / "c.json")
    assert "over Z" in edr.verify(m, certificate, "Q").reason
    for change in [
        {"rank": 1},
        {"rows": 3},
        {"invariant_factors": ["2", "8"]},
        {"p": [["1/2", "0"], ["0", "2"]]},
        {"p": [["1"]]},
    ]:
        assert not edr.verify(m, certificate | change)
    assert "Definition factors : list Z := [2; 4]%Z." in edr.prove(m)


@pytest.mark.parametrize(("a", "b"), [(4, 6), (9, 10), (8, 8)])
def test_functors_of_cyclic_groups(a, b):
    first, second, common = edr.Module([[a]]), edr.Module([[b]]), edr.Module([[math.gcd(a, b)]])
    for functor in (first.hom, first.tensor, first.ext, first.tor):
        assert functor(second).is_isomorphic(common)
    assert str(first.hom([[0]])) == "0"
    assert first.ext([[0]]) == first
    assert first.is_isomorphic(second) == (first.isomorphism(second) is not None) == (a == b)


def test_modules():
    assert str(edr.Module([[2, 4], [6, 8]])) == "Z/2 ⊕ Z/4"
    assert edr.Module([[2, 0]], "Z/4").ext([[2, 0]]).torsion == [2]
    forward, backward = edr.Module([[2, 0], [0, 3]]).isomorphism([[6]])
    assert (backward @ forward)[0, 0] % 6 == 1
    with pytest.raises(ValueError, match="two rings"):
        edr.Module([[2]]).hom(edr.Module([[x]]))


def test_similarity():
    a = sympy.Matrix([[1, 2, 0], [0, 1, 5], [3, 0, 2]])
    f = edr.frobenius(a)
    assert f.invariant_factors == [a.charpoly(x).as_expr()]
    assert f.basis @ a == f.form @ f.basis
    s = edr.similar(a, a.T)
    assert s @ a == a.T @ s
    assert edr.det(s) != 0
    assert edr.similar(a, 2 * a) is None


def test_homology(samples):
    klein = edr.read_facets(samples / "klein-bottle.txt")
    assert list(map(str, edr.homology(klein))) == ["Z", "Z ⊕ Z/2", "0"]
    assert list(map(str, edr.homology(klein, cohomology=True, reduced=True))) == ["0", "Z", "Z/2"]
    assert edr.homology(samples / "klein-bottle.txt", "GF(2)")[1].free_rank == 2
    generators = edr.homology(klein, generators=True)[1].generators
    assert [generator.order for generator in generators] == [2, 0]
    for generator in generators:
        boundary = {}
        for (tail, head), c in generator.chain.items():
            boundary[head] = boundary.get(head, 0) + c
            boundary[tail] = boundary.get(tail, 0) - c
        assert set(boundary.values()) == {0}
    assert len(edr.homology(klein, torsion_generators=True)[1].generators) == 1
    plane = edr.homology(boundaries=[[[0]], [[2]]], generators=True)
    assert (plane[1].torsion, list(plane[1].generators[0].chain)) == ([2], [0])
    assert edr.homology([{"a", 1}, [1, (2, 3)]])[0].free_rank == 1
    assert edr.homology([]) == []


def test_repeated_summands_are_counted():
    a = edr.Module([[2]])
    many = edr.Module([[2 * (i == j) for j in range(100)] for i in range(100)])
    square = many.tensor(many)
    assert square.torsion == [2] * 10**4 and square.relations.shape == (10**4, 10**4)
    power = square.tensor(square).hom(square)
    assert (str(power), power.torsion_runs) == (f"(Z/2)^{10**12}", [(2, 10**12)])
    assert power.tensor(a) == power != square
    for listed in ("torsion", "relations"):
        with pytest.raises(MemoryError):
            getattr(power, listed)
    with pytest.raises(ValueError, match="too many to count"):
        power.tensor(power)


def test_a_module_over_residues_is_written_as_the_command_writes_it():
    assert str(edr.Module([[2, 0]], "Z/12")) == "Z/12 ⊕ Z/2"


def test_a_product_too_large_for_memory_is_an_exception():
    ones = [[1] * 400_000]
    for row in (edr.Matrix(ones), edr.Matrix(pytest.importorskip("scipy.sparse").csr_array(ones))):
        with pytest.raises(MemoryError):
            row.T @ row
