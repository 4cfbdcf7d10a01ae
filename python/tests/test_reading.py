"""A value gives the right answer, or an error that names the cause."""

import array
import io
import re
from collections import deque
from fractions import Fraction

import flint
import networkx as nx
import numpy as np
import pytest
import scipy.sparse as sp
import sympy
from sympy.polys.domains.modularinteger import ModularIntegerFactory
from sympy.polys.matrices import DomainMatrix

import edr

x = sympy.Symbol("x")
TRIANGLE = [(0, 1), (1, 2), (0, 2)]


def refused(message):
    return pytest.raises((TypeError, ValueError), match=re.escape(message))


def groups(*arguments, **keywords):
    return [str(group) for group in edr.homology(*arguments, **keywords)]


def power(base, exponent):
    return sympy.Pow(base, exponent, evaluate=False)


@pytest.mark.parametrize(
    ("entry", "written", "ring"),
    [
        (power(power(2, 2), 3), "64", "Z"),
        (power(2, -1), "1/2", "Q"),
        (power(power(x, 2), 3), "x^6", "Q[x]"),
        (power(power(x + 1, -1), -2), "x^2 + 2*x + 1", "Frac(Q[x])"),
        (2.0 * sympy.I, "2*i", "Z[i]"),
        ((1 + sympy.sqrt(-19)) / 2, "w", "Z[w]"),
        (sympy.GF(5)(3), "3", "GF(5)"),
        (ModularIntegerFactory(5, sympy.ZZ, True, sympy.GF(5))(3), "3", "GF(5)"),
        (sympy.GF(5).frac_field(x)(x + 6), "x + 1", "GF(5)[x]"),
        (sympy.Poly(x + 6, sympy.Symbol("y"), domain=sympy.GF(5)[x]), "x + 1", "GF(5)[x]"),
        (flint.fmpz_mod_ctx(7)(10), "3", "GF(7)"),
        (flint.fmpz_mod_ctx(12)(0), "0", "Z/12"),
        (flint.fmpz_mod_poly_ctx(7)([8, 1]), "x + 1", "GF(7)[x]"),
        (np.float32(2**24 - 1), "16777215", "Z"),
        (np.array(3), "3", "Z"),
        ("lambda", "lambda", "Q[lambda]"),
        ("rate^2 + 1", "rate^2 + 1", "Q[rate]"),
    ],
)
def test_entries_keep_their_meaning(entry, written, ring):
    m = edr.Matrix([[entry]], ring if ring.startswith("Frac") else None)
    assert (str(m[0, 0]), m.ring) == (written, ring)


@pytest.mark.parametrize("ring", [None, "Q[x]", "Z", "Z[i]", "Q[x^Q]"])
@pytest.mark.parametrize(
    "entry",
    [
        *["NA", "nan", "None", "-inf", "N/A", "True", "2*NaN", "TBD", "5kg", "pi", ""],
        *["0x10", "0xFF", "0b1", "1e3x", "1_000", "7L", "2020-01-02", "1/2/2020", b"1"],
        *[np.float16(2048), np.float32(2**24), np.complex64(2**24), np.ma.masked],
        *[np.timedelta64(1), sympy.Float(2**24 + 1, 5), sympy.Float(2**24 + 1, 5) * sympy.I],
        *[sympy.Symbol("2"), sympy.Symbol("x+1"), sympy.sqrt(x**2), sympy.nan, sympy.pi],
        *[sympy.sqrt(-19) * sympy.Symbol("w"), flint.arb(1)],
    ],
    ids=repr,
)
def test_doubtful_entries_are_refused(entry, ring):
    with refused("entry [0, 1]"):
        edr.Matrix([[1, entry]], ring)


def test_a_word_is_a_variable_if_something_says_so():
    for m, ring in [
        ([["rate"]], "Q[rate]"),
        ([["rate", "2*rate"]], None),
        ([["rate", sympy.Symbol("rate")]], None),
    ]:
        assert edr.Matrix(m, ring).ring == "Q[rate]"


def test_one_name_is_not_two_things():
    for other in (sympy.Symbol("x", positive=True), sympy.Dummy("x")):
        with refused("two different symbols"):
            edr.det([[x, other], [1, 1]])
        with refused("two different symbols"):
            edr.solve([[x]], [[other]])
    with refused("variable i"):
        edr.det([[sympy.Symbol("i"), sympy.I], [1, 1]])
    for number in (1j, sympy.I, edr.det([["w"]], "Z[w]")):
        with refused("do not lie in Q[x]"):
            edr.det([[number]], "Q[x]")
    with refused("cube root"):
        edr.det([["ω"]], "Z[w]")
    with refused("not supported"):
        edr.det([[1]], "Z[sqrt(2)]")


@pytest.mark.parametrize(("dtype", "bits"), [("f2", 11), ("f4", 24), ("f8", 53), ("c8", 24)])
def test_a_float_is_exact_only_within_its_precision(dtype, bits):
    assert edr.det(np.array([[2**bits - 1]], dtype)) == 2**bits - 1
    a = np.array([[1, 2**bits]], dtype)
    for m in (a, list(a), [list(a[0])], *([sp.csr_array(a)] if bits > 11 else [])):
        with refused("entry [0, 1]"):
            edr.rank(m)
    for many in (a[None], [a]):
        with refused("entry [0, 1]"):
            edr.smith_many(many)


class Residues(np.ndarray):
    """As the arrays of galois."""

    def __array_ufunc__(self, *arguments, **keywords):
        raise NotImplementedError


MASKED = np.ma.array([[0, 1, 2]], mask=[[0, 0, 1]])


@pytest.mark.parametrize(
    ("m", "message"),
    [
        ([array.array("f", [2**24 + 1])], "2**24"),
        (list(MASKED), "row 0: entry [2] is masked"),
        (np.zeros(2, "i4,i4"), "numbers, strings or objects"),
        (np.eye(2, dtype=int).view(Residues), "arithmetic of its own"),
        (nx.grid_2d_graph(2, 2), "not Graph"),
        (nx.path_graph(3).edges, "not EdgeView"),
        ({(0, 0): 5}, "not dict"),
        ({(1, 2), (3, 4)}, "not set"),
        ([{0: 5}], "row 0"),
        ([b"12"], "row 0"),
        (["12"], "row 0"),
        ([sympy.eye(2)], "row 0"),
        (io.StringIO("1\n2\n"), "not StringIO"),
    ],
)
def test_only_known_containers_are_matrices(m, message):
    with refused(message):
        edr.solve([[1]], m) if isinstance(m, io.IOBase) else edr.rank(m)


def test_ordered_containers_are_rows():
    rows = [range(2), deque([0, 1]), array.array("q", [0, 1]), sympy.Matrix([0, 1]), iter([0, 1])]
    assert edr.Matrix(row for row in rows).tolist() == [[0, 1]] * 5
    assert edr.Matrix(np.ma.array([[1, 2]])) == np.array([[1, 2]]).view(np.matrix)


def test_an_operand_keeps_its_modulus():
    with refused("two rings"):
        edr.Module([[2]]).tensor(flint.nmod_mat([[2]], 5))
    assert edr.Module([["t"]], "GF(5)[t]").is_isomorphic([[flint.nmod(1, 5), 0], [0, "t"]])
    column = edr.Matrix([[1]])
    assert column @ DomainMatrix.from_list([[4]], sympy.ZZ[x]) == [[4]]
    with refused("Z/6[x]"):
        column @ DomainMatrix.from_list([[4]], sympy.GF(6)[x])


def test_smith_many_loses_no_mask_or_modulus():
    assert edr.smith_many([sympy.eye(1), np.eye(1), [[1]]])[0].tolist() == [[[1]]] * 3
    for many in ([MASKED], [[[flint.nmod(2, 5)]]], [edr.Matrix([[2]], "GF(5)")]):
        with pytest.raises((TypeError, ValueError), match=r"masked|GF\(5\)"):
            edr.smith_many(many)


@pytest.mark.parametrize("kind", [sp.csr_array, sp.csc_array, sp.csr_matrix])
def test_duplicates_in_a_sparse_matrix(kind):
    for values, total in [([True, True], 1), (np.array([200, 100], "u1"), 300)]:
        m = kind((values, [0, 0], [0, 2]), shape=(1, 1))
        assert edr.det(m) == edr.det(m.tocoo()) == total
        assert m.nnz == 2


def test_pandas():
    pd = pytest.importorskip("pandas")
    assert edr.Matrix(pd.DataFrame({"a": [2**60 + 1], "b": [2.0]})) == [[2**60 + 1, 2]]
    single = pd.Series([2**24 + 1], dtype="f4")
    for column in (single, single.astype("Float32"), pd.Series([None], dtype="Int64"), ["NA"]):
        with refused("entry [0, 1]"):
            edr.rank(pd.DataFrame({"a": [1], "b": column}))
    for m in ([single], pd.DataFrame({"a": single, "b": single}, dtype="Float32")):
        with refused("2**24"):
            edr.rank(m)
    frame = pd.DataFrame(TRIANGLE, columns=["from", "to"])
    with refused("to_numpy"):
        edr.homology(frame)
    with refused("facet 0: <NA>"):
        edr.homology([(0, pd.NA)])
    assert groups(frame.to_numpy()) == groups(pd.Series(TRIANGLE)) == ["Z", "Z"]


@pytest.mark.parametrize("name", ["cypari", "cypari2"])
def test_pari(name):
    module = pytest.importorskip(name)
    pari = module.pari if name == "cypari" else module.Pari()
    for written, rows, ring in [
        ("[1, 2, 3; 4, 5, 6]", [[1, 2, 3], [4, 5, 6]], "Z"),
        ("[[1, 2], [3, 1/2]]", [[1, 2], [3, Fraction(1, 2)]], "Q"),
        ("Mod([1, 2; 3, 11], 7)", [[1, 2], [3, 4]], "GF(7)"),
        ("Mat(Mod(1, 5) * (t^2 + 7))", [["t^2 + 2"]], "GF(5)[t]"),
        ("Mat(1 + 2*I)", [[1 + 2j]], "Z[i]"),
    ]:
        m = edr.Matrix(pari(written))
        assert m == rows and m.ring == ring
    assert edr.solve(pari("[1, 2; 0, 1]"), pari("[3, 1]~"), side="right") == [[1], [1]]
    assert edr.smith(pari("Mat(1/x)"), fractions=True).d == [["1/x"]]
    for written in ("[[1, 2]~, [3, 4]~]", "Mat(1.0)", "Mat(x*y)", "Mat(x + I)", "Mat(Mod(x, x^2))"):
        with pytest.raises((TypeError, ValueError)):
            edr.rank(pari(written))
    with refused("not Gen"):
        edr.homology(pari("[0, 1; 1, 2]"))


def test_sage():
    sage = pytest.importorskip("sage.all__sagemath_modules")
    t = sage.polygen(sage.GF(5), "t")
    assert edr.Matrix(sage.matrix([[1, 2], [3, 4]])).tolist() == [[1, 2], [3, 4]]
    assert edr.Matrix([sage.vector(sage.Zmod(6), [7])]).ring == "Z/6"
    assert edr.Matrix(sage.matrix([[t]])).ring == "GF(5)[t]"
    assert edr.det([[sage.CDF(1, 2)]]) == 1 + 2j
    with refused("2**10"):
        edr.det([[sage.RealField(10)(1025)]])
    with refused("expected a matrix"):
        edr.solve([[1, 0], [0, 1]], t + 1)


@pytest.mark.parametrize(
    "facets",
    [
        set(TRIANGLE),
        list(map(frozenset, TRIANGLE)),
        iter(TRIANGLE),
        dict(enumerate(TRIANGLE)).values(),
        dict.fromkeys(TRIANGLE).keys(),
        np.array(TRIANGLE, float),
        list(np.array(TRIANGLE)),
        edr.Matrix(TRIANGLE),
        sympy.Matrix(TRIANGLE),
        nx.cycle_graph(3).edges,
        ["01", "12", "02"],
    ],
)
def test_every_kind_of_facets(facets):
    assert groups(facets) == ["Z", "Z"]


@pytest.mark.parametrize(
    ("facets", "message"),
    [
        ({"ab": [0, 1]}, "not dict"),
        ([{"vertices": [0, 1]}], "facet 0"),
        (nx.grid_2d_graph(2, 2), "G.edges"),
        (nx.cycle_graph(3).edges(data="weight", default=7), "not EdgeDataView"),
        (nx.MultiGraph([(1, 2)]).edges, "not MultiEdgeView"),
        (MASKED, "masked"),
        (list(MASKED), "masked"),
        (np.zeros(1, "i4,f4"), "numbers, strings or objects"),
        (np.array([[True, False]]), "bool"),
        (np.array([[0.5, 1.5]]), "whole"),
        (sp.csr_array([[1, 2]]), "boundaries="),
        ([(0, 1), (1, float("nan"))], "facet 1: nan"),
        ([(0, None)], "facet 0: None"),
        (io.StringIO("01\n12\n"), "path"),
        (["0 1", "1 2"], "facet 0"),
        (["01\n"], "facet 0"),
        ([b"01"], "facet 0"),
        (b"01", "not bytes"),
    ],
)
def test_what_is_no_list_of_facets(facets, message):
    with refused(message):
        edr.homology(facets)


def test_boundaries():
    columns = [np.array([[-1, -1, 0], [1, 0, -1], [0, 1, 1]]), np.array([[1], [-1], [1]])]
    with refused("transpose"):
        edr.homology(boundaries=columns)
    assert groups(boundaries=(d.T for d in columns)) == ["Z", "0", "0"]
    for maps in ({((1,),): 1}, {((1,),)}, columns[0], edr.Matrix([[1]])):
        with refused("list of matrices"):
            edr.homology(boundaries=maps)


def test_labels_that_look_like_one_number_stay_apart(tmp_path):
    path = tmp_path / "facets.json"
    path.write_text('[["0", "00"], ["00", "1"], ["0", "1"]]')
    assert {v for facet in edr.read_facets(path) for v in facet} == {"0", "00", "1"}
    assert groups(path) == ["Z", "Z"]


def test_sympy_keeps_the_modulus_with_poly():
    f = edr.det([["t^2 + 1"]], "GF(2)[t]").to_sympy(poly=True)
    assert f.factor_list()[1] == [(sympy.Poly("t + 1", modulus=2), 2)]
    assert edr.det([[3]], "Q[x]").to_sympy(poly=True) == sympy.Poly(3, x, domain="QQ")
    for ring in ("Z", "Q", "Z/6", "GF(5)", "Z[i]", "Q[t]", "GF(5)[t]", "Frac(GF(5)[t])"):
        m = edr.Matrix([[7, 0], [1, "t" if "t" in ring else 2]], ring)
        back = edr.Matrix(m.to_sympy(poly=True))
        assert back == m and back.ring == ring
    for entry, ring in [("1/x", "Q[x,1/x]"), ("x^(1/2)", "Q[x^Q]"), ("w", "Z[w]")]:
        for value in (edr.det([[entry]], ring), edr.Matrix([[entry]], ring)):
            with pytest.raises(ValueError):
                value.to_sympy(poly=True)


@pytest.mark.parametrize(
    ("name", "written"),
    [
        ("t", "t"),
        ("Z", "Z"),
        ("x_12", "x_{12}"),
        ("λ", r"\lambda"),
        ("mu2", r"\mu_{2}"),
        ("a_b_c", r"\mathit{a}\_\mathit{b}\_\mathit{c}"),
        ("é", r"\text{é}"),
    ],
)
def test_latex_escapes_names(name, written):
    m = edr.Matrix([[f"{name}^2"]])
    square = written + "^{2}"
    assert m[0, 0]._repr_latex_() == f"${square}$"
    assert square in m._repr_latex_() and square in edr.smith(m)._repr_latex_()
    assert edr.Module(m)._repr_latex_() == rf"$\mathbb{{Q}}[{written}]/({square})$"
