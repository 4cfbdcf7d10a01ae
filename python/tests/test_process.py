"""Threads, signals, forks and imports."""

import os
import subprocess
import sys
import textwrap
import threading
from concurrent.futures import ThreadPoolExecutor

import flint
import numpy as np
import pytest

import edr

# Far more work than any test waits for.
SLOW = np.random.default_rng(0).integers(-(2**60), 2**60, (600, 600))


def script(code):
    """Runs `code` in a new interpreter, where a hang is a failure."""
    subprocess.run([sys.executable, "-c", textwrap.dedent(code)], check=True, timeout=120)


def test_no_other_package_is_imported():
    script("""
        import sys, fractions, edr
        s = edr.smith([["x", fractions.Fraction(1, 2)], [2.0, 3]])
        assert s.verify() and repr(s.p) and edr.homology(["ab"])
        assert not {"numpy", "scipy", "sympy", "flint", "sage"} & set(sys.modules)

        # A child that is forked during an import waits for its lock for ever.
        import numpy as np
        before = set(sys.modules)
        edr.det(np.eye(2)), edr.smith_many(np.ones((1, 2, 2))), edr.homology(np.array([[0, 1]]))
        assert set(sys.modules) == before
    """)


def test_threads_with_different_primes():
    m = np.random.default_rng(4).integers(-(10**6), 10**6, (12, 12))
    expected = int(flint.fmpz_mat(m.tolist()).det())
    primes = [2, 3, 5, 7, 11, 13, 17, 19, 23, 65537, 2**31 - 1, 2**61 - 1] * 4
    with ThreadPoolExecutor(6) as pool:
        found = list(pool.map(lambda p: edr.det(m, f"GF({p})"), primes))
    assert found == [expected % p for p in primes]


def test_the_number_of_threads_changes_nothing():
    m = np.random.default_rng(5).integers(-9, 9, (30, 30))
    edr.set_threads(3)
    try:
        three = edr.smith(m)
    finally:
        edr.set_threads(None)
    assert edr.smith(m) == three


def test_other_threads_run_during_a_call_and_an_observer_stops_it():
    started, seen = threading.Event(), threading.Event()
    threading.Thread(target=lambda: started.wait() and seen.set(), daemon=True).start()

    def observe(stage, done, total):
        assert isinstance(stage, str) and done <= total
        if seen.is_set():
            raise TimeoutError
        started.set()

    with pytest.raises(TimeoutError):
        edr.smith(SLOW, progress=observe)


@pytest.mark.skipif(os.name != "posix", reason="needs SIGINT")
def test_ctrl_c_stops_a_call_with_a_bar():
    script("""
        import io, os, signal, sys, numpy as np, edr
        signal.signal(signal.SIGINT, signal.default_int_handler)

        class Terminal(io.StringIO):
            def flush(self):
                if self.getvalue().count("[") == 1 and not self.getvalue().endswith("\\r"):
                    os.kill(os.getpid(), signal.SIGINT)

        m = np.random.default_rng(0).integers(-2**60, 2**60, (600, 600))
        signal.signal(signal.SIGALRM, lambda *_: os.kill(os.getpid(), signal.SIGINT))
        for progress in (False, True):
            sys.stderr = Terminal()
            signal.alarm(0 if progress else 1)
            try:
                edr.smith(m, progress=progress)
                sys.exit(1)
            except KeyboardInterrupt:
                assert ("[" in sys.stderr.getvalue()) == progress
        assert edr.rank(m[:20]) == 20
    """)


@pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork")
def test_a_forked_child_works():
    script("""
        import multiprocessing, numpy as np, edr
        m = np.random.default_rng(0).integers(-9, 9, (160, 160))

        def work(_):
            many = edr.smith_many(m.reshape(-1, 4, 4))[0].sum()
            return edr.Matrix(m) @ m, edr.det(m, "GF(101)"), edr.det([[3]], "GF(2)"), many

        expected = work(0)
        with multiprocessing.get_context("fork").Pool(2) as pool:
            assert pool.map(work, range(2)) == [expected] * 2
    """)


@pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork")
def test_tiny_calls_work_in_a_forked_child():
    """They run on the caller's thread, where rayon would use the pool that a fork loses."""
    script("""
        import itertools, multiprocessing, numpy as np, edr

        def work(bound, shape, ring):
            m = np.random.default_rng(0).integers(-bound, bound, shape).tolist()
            square = edr.Matrix(m)[: min(shape), : min(shape)]
            return (
                edr.smith(m, ring), edr.hermite(m, ring, transform=True), edr.kernel(m, ring),
                edr.saturate(m, ring), edr.solve(m, m, ring), edr.det(square, ring),
                edr.Module(m, ring).summand_generators(), edr.Module(m, ring).isomorphism(m),
                edr.frobenius(square), edr.similar(square, square), edr.prove(square),
            )

        cases = list(itertools.product([2, 2**62], [(10, 10), (10, 3), (3, 10)], [None, "Q"]))
        expected = list(itertools.starmap(work, cases))
        with multiprocessing.get_context("fork").Pool(1) as pool:
            assert pool.starmap(work, cases) == expected
    """)


@pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork")
def test_a_fork_while_another_thread_computes():
    script("""
        import os, signal, threading, numpy as np, edr
        m = np.random.default_rng(0).integers(-2**60, 2**60, (24, 24))
        done = threading.Event()

        def work():
            while not done.is_set():
                edr.det(m)

        threading.Thread(target=work).start()
        try:
            for _ in range(10):
                if (child := os.fork()) == 0:
                    signal.alarm(60)
                    os._exit(edr.det(m) != edr.det(m.T))
                assert os.waitpid(child, 0)[1] == 0
        finally:
            done.set()
    """)
