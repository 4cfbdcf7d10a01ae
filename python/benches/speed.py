"""Prints the Python table of docs/performance.md: the installed package beside python-flint."""

import time
from fractions import Fraction

import numpy as np
import scipy.sparse
import sympy
from flint import fmpq, fmpq_mat, fmpz_mat, nmod_mat

import edr

rng = np.random.default_rng(0)


def seconds(function, inputs):
    """The time of one call: the best of up to five rounds, of which none starts after a second."""
    times = []
    while len(times) < 5 and sum(times) < 1:
        start = time.perf_counter()
        for m in inputs:
            function(m)
        times.append(time.perf_counter() - start)
    return min(times) / len(inputs)


def duration(value):
    unit, scale = ("s", 1) if value >= 1 else ("ms", 1e3) if value >= 1e-3 else ("µs", 1e6)
    return f"{value * scale:.{int(value * scale < 10)}f} {unit}"


def rows(label, inputs, calls):
    """Each of the `calls` is its name, edr's function, and python-flint's or `None`."""
    for name, ours, theirs in calls:
        our_time = seconds(ours, inputs)
        cells = [label, name, duration(our_time), "", ""]
        if theirs:
            their_time = seconds(theirs, inputs)
            ratio = their_time / our_time
            cells[3:] = duration(their_time), f"{ratio:.{(ratio < 10) + (ratio < 1)}f}×"
        print("|", " | ".join(cells), "|", flush=True)
        label = ""


def lists(count, n, bound):
    return rng.integers(-bound, bound + 1, (count, n, n)).tolist()


def rationals(m):
    return fmpq_mat([[fmpq(x.numerator, x.denominator) for x in row] for row in m])


FACTORS = "`invariant_factors`", edr.invariant_factors, lambda m: fmpz_mat(m).snf()
SMITH = "`smith`, with P and Q; FLINT without", edr.smith, lambda m: fmpz_mat(m).snf()
DET = "`det`", edr.det, lambda m: fmpz_mat(m).det()
RANK = "`rank`", edr.rank, lambda m: fmpz_mat(m).rank()
HERMITE = "`hermite`", edr.hermite, lambda m: fmpz_mat(m).hnf()
FIELD = "`det` over GF(7)", lambda m: edr.det(m, "GF(7)"), lambda m: nmod_mat(m, 7).det()
RESIDUES = "`det` over Z/12", lambda m: edr.det(m, "Z/12"), lambda m: nmod_mat(m, 12).det()
THERE = "`Matrix`", edr.Matrix, fmpz_mat
BACK = "`Matrix`, then `tolist`", lambda m: edr.Matrix(m).tolist(), lambda m: fmpz_mat(m).tolist()
SQUARE = "`Matrix`, then `@` itself", lambda m: (a := edr.Matrix(m)) @ a, lambda m: fmpz_mat(m) ** 2


def through_lists(call):
    """python-flint takes no array."""
    name, ours, theirs = call
    return name, ours, lambda m: theirs(m.tolist())


def main():
    print("| Input | Call | edr | python-flint | ratio |\n|---|---|--:|--:|--:|")
    tiny = lists(5000, 3, 10)
    calls = [FACTORS, SMITH, DET, RANK, HERMITE, FIELD, RESIDUES, THERE]
    rows("3×3 lists, entries to ±10", tiny, calls)
    rows("3×3 arrays", list(np.array(tiny)), map(through_lists, [FACTORS]))
    thirds = [[[Fraction(x, 3) for x in row] for row in m] for m in tiny[:1000]]
    rows("3×3 lists of `Fraction`s", thirds, [("`det`", edr.det, lambda m: rationals(m).det())])
    symbolic = [sympy.Matrix(m) for m in tiny[:500]]
    from_sympy = "`det`", edr.det, lambda m: fmpz_mat(*m.shape, list(map(int, m.flat()))).det()
    rows("3×3 SymPy matrices", symbolic, [from_sympy])
    rows("20×20 lists, entries to ±100", lists(100, 20, 100), [FACTORS, DET, HERMITE, FIELD])

    [large] = lists(1, 300, 100)
    rows("300×300 lists, entries to ±100", [large], [DET, FIELD, SQUARE, THERE, BACK])
    rows("300×300 array", [np.array(large)], map(through_lists, [FACTORS, THERE]))
    rows("300×300 `fmpz_mat`", [fmpz_mat(large)], [("`det`", edr.det, fmpz_mat.det)])
    assert edr.det(large) == fmpz_mat(large).det()
    long = [[x**150 + 1 for x in row[:100]] for row in large[:100]]
    rows("100×100 lists, entries to 1000 bits", [long], [BACK])

    many = rng.integers(-10, 11, (10**6, 3, 3))
    rows("a million 3×3 in one array", [many], [("`smith_many`", edr.smith_many, None)])
    n = 500_001
    path = scipy.sparse.eye_array(n - 1, n, dtype=int) - scipy.sparse.eye_array(n - 1, n, k=1)
    rows("SciPy incidence matrix of a path, a million entries", [path], [(*FACTORS[:2], None)])


if __name__ == "__main__":
    main()
