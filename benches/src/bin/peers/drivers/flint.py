"""The FLINT driver, through python-flint. Its arguments are a task and a batch file."""

import ctypes
import os
import pathlib
import sys
import time

import flint
from flint import fmpz, fmpz_mat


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


task, path = sys.argv[1:]
count, m, n, *entries = map(fmpz, pathlib.Path(path).read_text().split())
size = int(m * n)
inputs = [fmpz_mat(int(m), int(n), entries[at : at + size]) for at in range(0, len(entries), size)]
compute = with_transforms() if task == "transforms" else {"factors": fmpz_mat.snf, "hermite": fmpz_mat.hnf}[task]
flint.ctx.threads = os.cpu_count()

calls, start = 0, time.perf_counter()
while (seconds := time.perf_counter() - start) < 0.2:
    results = list(map(compute, inputs))
    calls += len(inputs)
print("seconds", seconds / calls)

if task == "transforms":
    print("bits", max(x.bit_length() for _, p, q in results for x in p.entries() + q.entries()))
    results = [form for form, _, _ in results]
for form in results:
    for value in filter(None, form.entries()):
        print("value", value)
