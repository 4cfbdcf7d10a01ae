"""The FLINT driver, through python-flint. Its arguments are a task, a batch file and a ring:
a prime, 0 for Q, or 1 for Z."""

import ctypes
import os
import pathlib
import sys
import time

import flint
from flint import fmpq_mat, fmpz, fmpz_mat, nmod_mat


def with_transforms():
    """fmpz_mat_snf_transform, which python-flint ships but does not wrap."""
    bundled = pathlib.Path(flint.__file__).parent.with_name("python_flint.libs")
    function = ctypes.CDLL(str(next(bundled.glob("libflint*")))).fmpz_mat_snf_transform
    # The C matrix is the last four words of the Python object.
    offset = fmpz_mat.__basicsize__ - ctypes.sizeof(ctypes.c_void_p * 4)

    def compute(a):
        rows, columns = a.nrows(), a.ncols()
        outputs = [fmpz_mat(rows, columns), fmpz_mat(rows, rows), fmpz_mat(columns, columns)]
        function(*[ctypes.c_void_p(id(matrix) + offset) for matrix in outputs + [a]])
        return outputs

    return compute


task, path, ring = sys.argv[1], sys.argv[2], int(sys.argv[3])
count, m, n, *entries = map(fmpz, pathlib.Path(path).read_text().split())
size = int(m * n)
inputs = [fmpz_mat(int(m), int(n), entries[at : at + size]) for at in range(0, len(entries), size)]
if task == "kernel":
    inputs = [a.transpose() for a in inputs]
if ring > 1:
    inputs = [nmod_mat(a, ring) for a in inputs]
elif ring == 0 and task != "kernel":
    inputs = [fmpq_mat(a) for a in inputs]
calls_by_task = {
    "factors": lambda a: a.snf(),
    "hermite": lambda a: a.hnf() if ring == 1 else a.rref()[0],
    "determinant": lambda a: a.det(),
    "rank": lambda a: a.rank(),
    "kernel": lambda a: a.nullspace()[1],
    "solve": lambda a: a.solve(nmod_mat([[1]] * a.nrows(), ring)),
    "inverse": lambda a: a.inv(),
    "product": lambda a: a * a,
}
compute = with_transforms() if task == "transforms" else calls_by_task[task]
flint.ctx.threads = os.cpu_count()

print("ready", flush=True)
calls, start = 0, time.perf_counter()
while (seconds := time.perf_counter() - start) < 0.2:
    results = list(map(compute, inputs))
    calls += len(inputs)
print("seconds", seconds / calls, flush=True)

if task == "transforms":
    print("bits", max(x.bit_length() for _, p, q in results for x in p.entries() + q.entries()))
    results = [form for form, _, _ in results]
for result in results:
    values = result.entries() if hasattr(result, "entries") else [result]
    for value in filter(None, values[: int(n)] if task in ("inverse", "product") else values):
        print("value", value)
