"""Prints the table of spaces in docs/performance.md: the command beside cripser and GUDHI.

spaces.py EDR [WORD...]      the rows that hold one of these words, or all
"""

import itertools
import json
import subprocess
import sys
import tempfile
import time
from functools import partial
from pathlib import Path

import cripser
import gudhi
import numpy as np
import scipy.ndimage
import scipy.spatial

# A child starts with the peak memory of its parent, so a small process launches it.
LAUNCHER = """
import os, sys, time
start = time.perf_counter()
_, status, usage = os.wait4(os.posix_spawnp(sys.argv[1], sys.argv[1:], os.environ), 0)
print(time.perf_counter() - start, usage.ru_maxrss * 1024)
sys.exit(status != 0)
"""


def noise(side, axes, width):
    """The lower half of white noise, smoothed by a Gaussian of this width."""
    values = np.random.default_rng(0).standard_normal((side,) * axes, np.float32)
    return scipy.ndimage.gaussian_filter(values, width) <= 0


def near_pairs(count, axes, degree):
    """Random points of a flat torus, with the closest pairs joined."""
    points = np.random.default_rng(0).random((count, axes))
    tree = scipy.spatial.KDTree(points, boxsize=1)
    radius = np.median(tree.query(points[:1000], [degree + 1])[0])
    return tree.query_pairs(radius, output_type="ndarray")


def random_pairs(count, chance):
    return np.argwhere(np.triu(np.random.default_rng(0).random((count, count)) < chance, 1))


def torus(m, n):
    grid = np.arange(m * n).reshape(m, n)
    a, b, c, d = (np.roll(grid, step, (0, 1)).ravel() for step in ((0, 0), (0, 1), (1, 1), (1, 0)))
    return np.concatenate([np.stack([a, b, c], 1), np.stack([a, d, c], 1)])


def k3(count):
    """Casella and Kühnel's K3 surface, with facets starred until there are `count`, and then
    subdivided barycentrically."""
    moves = (
        [2, 13, 7, 8, 9, 6, 12, 3, 15, 0, 10, 5, 4, 11, 1, 14],
        [10, 9, 11, 8, 6, 5, 7, 4, 14, 13, 15, 12, 2, 1, 3, 0],
    )
    facets = [(0, 1, 2, 7, 11), (0, 1, 4, 7, 13)]
    for facet in facets:
        facets += {tuple(sorted(move[v] for v in facet)) for move in moves} - set(facets)
    for apex in range(16, 16 + (count - len(facets)) // 4):
        facets += [(*side, apex) for side in itertools.combinations(facets.pop(0), 4)]
    numbers = {}
    orders = itertools.chain.from_iterable(map(itertools.permutations, facets))
    flags = ([frozenset(order[:k]) for k in range(1, 6)] for order in orders)
    return np.array([[numbers.setdefault(face, len(numbers)) for face in flag] for flag in flags])


def by_cripser(image):
    values = np.where(image, 0.0, 1.0)
    start = time.perf_counter()
    bars = cripser.computePH_T(values, maxdim=image.ndim - 1)
    seconds = time.perf_counter() - start
    degrees = bars[(bars[:, 1] == 0) & (bars[:, 2] > 0), 0].astype(int)
    return "cripser", seconds, np.bincount(degrees, minlength=image.ndim + 1).tolist()


def by_gudhi(degree, edges):
    """The faster of its two ways: with and without collapsing edges first."""
    times = []
    for rounds in 0, 2:
        start, tree = time.perf_counter(), gudhi.SimplexTree()
        tree.insert_batch(edges.T, np.zeros(len(edges)))
        tree.collapse_edges(rounds)
        tree.expansion(degree + 1)
        tree.compute_persistence(2, persistence_dim_max=tree.dimension() <= degree)
        times.append(time.perf_counter() - start)
    return "GUDHI", min(times), (tree.betti_numbers() + [0] * degree)[: degree + 1]


def flag(degree, label, make):
    return f"homology --flag --dimension {degree}", label, make, partial(by_gudhi, degree)


IMAGE, SHORT = "homology --image", "homology --short --degree 1"
ROWS = [
    (IMAGE, "smoothed noise, 128³", partial(noise, 128, 3, 2), by_cripser),
    (IMAGE, "smoothed noise, 20⁴", partial(noise, 20, 4, 1), by_cripser),
    (IMAGE, "smoothed noise, 2048²", partial(noise, 2048, 2, 2), by_cripser),
    (IMAGE, "white noise, 64³", partial(noise, 64, 3, 0), by_cripser),
    (IMAGE, "smoothed noise, 512³", partial(noise, 512, 3, 2), None),
    (IMAGE, "white noise, 512³", partial(noise, 512, 3, 0), None),
    (IMAGE, "smoothed noise, 64⁴", partial(noise, 64, 4, 1), None),
    (IMAGE, "white noise, 12⁵", partial(noise, 12, 5, 0), None),
    flag(2, "20,000 points in 3 dimensions, degree 30", partial(near_pairs, 20000, 3, 30)),
    flag(3, "3,000 points in 6 dimensions, degree 40", partial(near_pairs, 3000, 6, 40)),
    flag(2, "G(1000, 0.04)", partial(random_pairs, 1000, 0.04)),
    flag(3, "G(120, 0.35)", partial(random_pairs, 120, 0.35)),
    (SHORT, "torus, 100×200", partial(torus, 100, 200), None),
    (SHORT, "torus, 500×1000", partial(torus, 500, 1000), None),
    (f"{SHORT} --image", "smoothed noise, 64³", partial(noise, 64, 3, 2), None),
    ("intersection-form", "K3, 34,560 facets", partial(k3, 288), None),
    ("intersection-form", "K3, 777,600 facets", partial(k3, 6480), None),
    ("cup", "K3, 777,600 facets", partial(k3, 6480), None),
]


def run(edr, command, data, folder):
    """The median time of three runs, the peak memory, and the result."""
    source, result = Path(folder, "input"), Path(folder, "result")
    with source.open("wb") as file:
        np.save(file, data) if data.dtype == bool else np.savetxt(file, data, "%d")
    line = [sys.executable, "-Sc", LAUNCHER, edr, *command.split(), source, "--json", "-o", result]
    runs = sorted(tuple(map(float, subprocess.check_output(line).split())) for _ in range(3))
    return *runs[1], json.loads(result.read_text())


def summary(result):
    if "form" in result:
        parity = "even" if result["even"] else "odd"
        return f"{parity}, rank {result['rank']}, signature {result['signature']}"
    if "products" in result:
        return f"{len(result['products'])} products"
    if "shortest" in result:
        lengths = [len(cycle["chain"]) for cycle in result["homology"][0]["generators"]]
        proof = "shortest" if result["shortest"] else "not proved shortest"
        return f"{len(lengths)} cycles, {sum(lengths)} edges, {proof}"
    return ", ".join(str(group["free_rank"]) for group in result["homology"])


def duration(seconds):
    return f"{seconds:.1f} s" if seconds >= 1 else f"{seconds * 1000:.0f} ms"


def main(edr, *words):
    for command, label, make, peer in ROWS:
        if words and not any(word in f"{command} {label}" for word in words):
            continue
        data, beside = make(), ""
        with tempfile.TemporaryDirectory() as folder:
            seconds, memory, result = run(edr, command, data, folder)
        if peer:
            name, theirs, betti = peer(data)
            if summary(result) != ", ".join(map(str, betti)):
                sys.exit(f"{label}: edr has {summary(result)}, and {name} has {betti}")
            beside = f"{name}, {duration(theirs)}: {theirs / seconds:.1f}×"
        cells = f"`{command}`", label, duration(seconds), f"{memory / 1e6:.0f} MB", beside
        print("|", " | ".join([*cells, summary(result)]), "|", flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:]) if len(sys.argv) > 1 else sys.exit(__doc__)
