"""What goes in and what comes out."""

import gzip
import pickle
import re
from fractions import Fraction

import flint
import numpy as np
import pytest
import scipy.sparse as sp
import sympy
from sympy.polys.matrices import DomainMatrix

import edr

ROWS = [[2, 4, 0], [6, 8, 0]]
x = sympy.Symbol("x")

KINDS = [
    lambda rows: tuple(map(tuple, rows)),
    lambda rows: [list(map(str, row)) for row in rows],
    lambda rows: [list(map(float, row)) for row in rows],
    lambda rows: list(np.array(rows)),
    np.array,
    lambda rows: np.array(rows, object),
    sp.csr_array,
    sp.csc_matrix,
    sp.coo_array,
    sp.lil_array,
    sp.dok_array,
    sp.dia_array,
    sympy.Matrix,
    sympy.ImmutableMatrix,
    sympy.SparseMatrix,
    flint.fmpz_mat,
    edr.Matrix,
]


@pytest.mark.parametrize("kind", KINDS)
def test_every_kind_of_matrix_on_either_side(kind):
    m, ours = kind(ROWS), edr.Matrix(ROWS)
    assert edr.invariant_factors(m) == [2, 4]
    assert (m == ours) is True
    assert (ours == m) is True
    assert (m != edr.Matrix([[2, 4, 0], [6, 8, 1]])) is True
    big = 2**62
    assert (m @ edr.Matrix([[big], [big], [1]])).tolist() == [[6 * big], [14 * big]]
    assert (edr.Matrix([[big, big]]) @ m).tolist() == [[8 * big, 12 * big, 0]]


@pytest.mark.parametrize("dtype", [*"?bBhHiIqQefdO", ">i4", ">u8"])
def test_arrays_of_any_type_and_strides(dtype):
    a = np.random.default_rng(1).integers(0, 100, (7, 9)).astype(dtype)
    for view in (a, a.T, a[::-2, 1::3], np.broadcast_to(a[0], (4, 9)), a[:0], a[:, :0]):
        m = edr.Matrix(view)
        assert m.shape == view.shape
        assert m.tolist() == view.tolist()
        assert edr.smith(view).verify()


def test_nothing_wraps():
    assert edr.det(np.array([[2**64 - 1]], np.uint64)) == 2**64 - 1
    assert edr.invariant_factors([[-(2**63)]]) == [2**63]
    assert edr.det([[2**62, 0], [0, 4]]) == 2**64
    twice = sp.coo_array((np.array([100, 100], np.int8), ([0, 0], [0, 0])))
    assert edr.det(twice) == 200
    with pytest.raises(OverflowError):
        np.asarray(edr.Matrix([[300]]), np.int8)
    with pytest.raises(OverflowError):
        edr.Matrix([[2**63]]).to_scipy()


def test_integers_past_the_limit_on_digits():
    n = 7**20000
    s = edr.smith([[n, 0], [0, -2 * n]])
    assert s.invariant_factors == [n, 2 * n]
    assert pickle.loads(pickle.dumps(s)) == s
    assert len(repr(s)) + len(repr(s.d)) + len(s._repr_latex_()) < 1000
    assert len(str(edr.Module([[n]]))) > 16000
    assert edr.det([[Fraction(1, n)]]) == Fraction(1, n)
    assert edr.det(sympy.Matrix([[n * x + 1]])).to_sympy() == n * x + 1
    assert edr.det(flint.fmpz_mat([[n]]), "GF(11)") == n % 11


@pytest.mark.parametrize(
    ("m", "ring"),
    [
        ([[Fraction(4, 2), True]], "Z"),
        ([[Fraction(1, 2), "1e3"]], "Q"),
        ([["t²", Fraction(1, 2)]], "Q[t]"),
        ([[1 + 2j]], "Z[i]"),
        (sympy.Matrix([[1 + sympy.I]]), "Z[i]"),
        ([[sympy.Poly(x + 1, modulus=5)]], "GF(5)[x]"),
        ([[sympy.GF(5)[x](x)]], "GF(5)[x]"),
        (DomainMatrix.from_list(ROWS, sympy.GF(7)), "GF(7)"),
        (DomainMatrix.from_list(ROWS, sympy.QQ), "Q"),
        (DomainMatrix.from_list(ROWS, sympy.QQ["y"]), "Q[y]"),
        (flint.fmpq_mat(ROWS), "Q"),
        (flint.nmod_mat(ROWS, 7), "GF(7)"),
        (flint.nmod_mat(ROWS, 12), "Z/12"),
        (flint.fmpz_mod_mat(ROWS, flint.fmpz_mod_ctx(2**70)), f"Z/{2**70}"),
        ([[flint.nmod_poly([1, 2], 3)]], "GF(3)[x]"),
        ([[flint.fmpq_poly([1, 2], 3)]], "Q[x]"),
    ],
)
def test_the_default_ring(m, ring):
    ours = edr.Matrix(m)
    assert ours.ring == ring
    assert ours == m


def test_a_large_sparse_matrix_stays_sparse():
    n = 60_000
    m = sp.diags_array([[1] * (n - 1), [-1] * (n - 1)], offsets=[0, 1], shape=(n - 1, n), dtype=int)
    assert str(edr.Module(m)) == "Z"
    kernel = edr.kernel(m, side="right")
    assert kernel.is_sparse
    assert abs(kernel.to_scipy().sum()) == n
    assert (edr.Matrix(m).T.to_scipy() != m.T).nnz == 0


def test_inverses_of_sparse_transforms():
    m = sp.random_array(
        (150, 130), density=0.015, rng=1, data_sampler=lambda size: np.full(size, 2)
    )
    m = m + sp.eye_array(150, 130)
    for ring in ("Z", "Z/12"):
        s = edr.smith(m, ring)
        assert s.p_inverse @ s.d @ s.q_inverse == m


@pytest.mark.parametrize("kind", [np.array, sp.csr_array])
def test_indexing_is_that_of_numpy(kind):
    a = np.random.default_rng(2).integers(-1, 2, (5, 6))
    m = edr.Matrix(kind(a))
    keys = [0, -1, slice(None), slice(4, 0, -2), slice(1, 9, 3), slice(3, 1), slice(-9, None, -1)]
    for i in keys:
        for j in keys:
            assert np.array_equal(m[i, j], a[i, j])
    assert list(m) == m.tolist() == a.tolist()
    assert m.T == a.T
    with pytest.raises(IndexError):
        m[5]


def test_arrays_out():
    assert np.asarray(edr.Matrix(ROWS)).dtype == np.int64
    assert np.asarray(edr.Matrix([[2**63]])).dtype == object
    assert type(np.asarray(edr.Matrix(ROWS, "Q"))[0, 0]) is Fraction
    assert edr.Matrix(ROWS).to_sympy() == sympy.Matrix(ROWS)


def test_results_pickle_and_show():
    results = [
        edr.Matrix(sp.csr_array(ROWS), "GF(5)"),
        edr.Matrix([["1/2", 3]]),
        edr.Matrix(np.zeros((0, 3))),
        edr.smith([["t", 1], [0, "t/2"]]),
        edr.det([["t^-2"]], "Q[t,1/t]"),
        edr.Module([[2, 0]]),
        edr.homology(["ab", "bc", "ac"], generators=True)[1],
        edr.frobenius([[1, 2], [3, 4]]),
    ]
    for result in results:
        copy = pickle.loads(pickle.dumps(result))
        assert copy == result
        assert repr(copy) == repr(result)
        assert re.fullmatch(r"\$.+\$", result._repr_latex_())
    assert eval(repr(results[1]), {"Matrix": edr.Matrix}) == results[1]
    assert results[5]._repr_latex_() == r"$\mathbb{Z} \oplus \mathbb{Z}/2$"


@pytest.mark.parametrize(
    ("m", "ring", "error", "message"),
    [
        ([[1, 2], [3, 2.5]], None, ValueError, "entry [1, 1]"),
        (np.array([[1, 2.0**53]]), None, ValueError, "entry [0, 1]"),
        (np.array([[1], [np.nan]]), None, ValueError, "entry [1, 0]"),
        (sp.csr_array([[0, 0], [0, 0.5]]), None, ValueError, "entry [1, 1]"),
        (np.ma.array([[1, 2]], mask=[[0, 1]]), None, ValueError, "entry [0, 1]"),
        ([[1, None]], None, TypeError, "entry [0, 1]"),
        ([[[1]]], None, TypeError, "entry [0, 0]"),
        ([["x", "y"]], None, ValueError, "entry [0, 1]"),
        ([["1 +"]], None, ValueError, "entry [0, 0]"),
        ([[1, Fraction(1, 2)]], "Z", ValueError, "entry [0, 1]"),
        ([[1, Fraction(1, 7)]], "GF(7)", ValueError, "entry [0, 1]"),
        ([[1, Fraction(1, 2)]], "Z/4", ValueError, "entry [0, 1]"),
        (sympy.Matrix([[sympy.sin(x)]]), None, ValueError, "entry [0, 0]"),
        (sympy.Matrix([[sympy.sqrt(2)]]), None, ValueError, "entry [0, 0]"),
        (sympy.Matrix([[x, sympy.Symbol("y")]]), None, ValueError, "entry [0, 1]"),
        (sympy.Matrix([[0.5]]), None, ValueError, "entry [0, 0]"),
        ([[1, 2], [3]], None, ValueError, "row 1"),
        ([1, 2], None, TypeError, "row 0"),
        (np.zeros((2, 2, 2)), None, ValueError, "two dimensions"),
        ("1 2", None, TypeError, "edr.parse"),
        ([[1]], "GF(6)", ValueError, "GF(6)"),
        ([[1]], "Z[x]", ValueError, "Smith form"),
        ([[1]], 7, TypeError, "ring"),
    ],
)
def test_bad_input_is_named(m, ring, error, message):
    with pytest.raises(error, match=re.escape(message)):
        edr.smith(m, ring)


def test_bad_shapes_and_options():
    for call in [
        lambda: edr.det(ROWS),
        lambda: edr.solve(ROWS, [1]),
        lambda: edr.Matrix(ROWS) @ ROWS,
        lambda: edr.kernel(ROWS, side="up"),
        lambda: edr.smith(ROWS, algorithm="best"),
        lambda: edr.hermite(ROWS, "Z+xQ[x]"),
        lambda: edr.frobenius([[1]], "Z"),
        lambda: edr.homology([[1, 1]]),
        lambda: edr.homology(boundaries=[[[1]], [[1]]]),
        lambda: edr.Matrix([[1]], "GF(2)") @ edr.Matrix([[1]], "GF(3)"),
    ]:
        with pytest.raises(ValueError):
            call()


def test_what_cannot_fit_is_a_memory_error():
    huge = sp.coo_array(([1], ([0], [0])), shape=(10**7, 10**7))
    assert edr.rank(huge) == 1
    for call in (
        edr.frobenius,
        lambda m: edr.Matrix(m).tolist(),
        lambda m: np.array(edr.Matrix(m)),
    ):
        with pytest.raises(MemoryError):
            call(huge)
    with pytest.raises(MemoryError):
        edr.rank(np.broadcast_to(1, (10**6, 10**6)))
    edr.set_max_memory(1000)
    try:
        with pytest.raises(MemoryError):
            edr.smith(np.ones((100, 100), int))
    finally:
        edr.set_max_memory(None)


def test_files(samples, tmp_path):
    path = tmp_path / "m.mtx.gz"
    path.write_bytes(gzip.compress((samples / "petersen.mtx").read_bytes()))
    m = edr.read(path)
    assert m.is_sparse
    assert str(edr.Module(m)) == "Z ⊕ Z/2 ⊕ (Z/10)^3"
    for style in ("text", "csv", "mtx", "sms", "json", "pari", "gap", "sage", "latex", "sympy"):
        m.write(tmp_path / "out", style)
        assert edr.read(tmp_path / "out") == m
    assert edr.Module(edr.parse("<a, b | a^2, (a*b)^3>")).torsion == [6]
    assert edr.parse("[Mod(5, 12), Mod(2, 12); Mod(1, 12), Mod(0, 12)]").ring == "Z/12"
    with pytest.warns(UserWarning, match="Gaussian"):
        edr.read(samples / "gaussian.txt")
    with pytest.raises(FileNotFoundError):
        edr.read(tmp_path / "none")
    with pytest.raises(ValueError, match="line 2"):
        edr.parse("1 2\n3\n")


@pytest.mark.parametrize(
    "shape", [(40, 3, 3), (5, 2, 4), (3, 12, 2), (0, 3, 3), (2, 0, 2), (2, 0, 0)]
)
def test_smith_many(shape):
    a = np.random.default_rng(3).integers(0, 9, shape).astype(np.uint8)[::-1]
    d, p, q = edr.smith_many(a)
    assert np.array_equal(p @ a @ q, d)
    assert all(edr.smith(m).d == form for m, form in zip(a, d, strict=True))
    d, p, q = edr.smith_many(a, "GF(5)")
    assert np.array_equal(p @ a @ q % 5, d)


def test_smith_many_names_the_matrix_that_fails():
    a = np.zeros((50_000, 2, 2), np.int64)
    a[49_000] = [[2**62, 0], [0, 2**62 - 1]]
    with pytest.raises(OverflowError, match="matrix 49000"):
        edr.smith_many(a)
    with pytest.raises(OverflowError, match="matrix 0"):
        edr.smith_many(np.full((1, 1, 1), 2**63, np.uint64))
    with pytest.raises(ValueError, match=r"matrix 1, entry \[0, 0\]"):
        edr.smith_many([[[1]], [[0.5]]])
