"""Draws a pretzel with the short cycles that edr finds on it, as in the README.

python python/examples/draw_cycles.py > docs/cycles.svg
"""

import itertools

import numpy as np

import edr

STEP = 0.14
COLOURS = "#d62728", "#e8830c", "#9b30c9", "#1763d6", "#0a9648", "#00a0b0"
# The centre and the radius of each ring, and the radius of its tube.
RINGS = ((-2.3, 0), 1.05, 0.36), ((0, 0.1), 1.3, 0.42), ((2.15, -0.1), 0.9, 0.32)


def height(p):
    """About the signed distance from the surface, which blends the rings."""
    x, y, z = p.T
    tubes = [np.hypot(np.hypot(x - a, y - b) - r, z) - t for (a, b), r, t in RINGS]
    return -np.log(np.exp(-8 * np.array(tubes)).sum(0)) / 8


def normals(points):
    slopes = np.stack([height(points + d) - height(points - d) for d in 1e-4 * np.eye(3)], 1)
    return slopes / np.linalg.norm(slopes, axis=1, keepdims=True)


def mesh():
    """The squares between the voxels inside and those outside, moved onto the surface."""
    grid = np.array(list(itertools.product(range(-32, 32), range(-16, 16), range(-6, 6))))
    inside = set(map(tuple, grid[height((grid + 0.5) * STEP) < 0]))
    numbers, faces, unit = {}, [], np.eye(3, dtype=int)
    for voxel, axis, side in itertools.product(sorted(inside), range(3), (0, 1)):
        if tuple(voxel + (2 * side - 1) * unit[axis]) not in inside:
            first, u, v = voxel + side * unit[axis], unit[axis - 2], unit[axis - 1]
            corners = first, first + u, first + u + v, first + v
            faces.append([numbers.setdefault(tuple(c), len(numbers)) for c in corners])
    points = np.array(list(numbers)) * STEP
    for _ in range(12):
        sums, counts = np.zeros_like(points), np.bincount(np.ravel(faces))
        np.add.at(sums, np.array(faces), points[faces].mean(1, keepdims=True))
        points = sums / counts[:, None]
        points -= height(points)[:, None] * normals(points)
    return points, faces


def main():
    points, faces = mesh()
    cycles = edr.Complex.from_polygons(faces).homology(1, generators="short").generators

    eye = np.array([0.4, -0.5, 0.768])
    down = np.cross([1, 0, 0], eye) / np.hypot(*eye[1:])
    screen = points @ np.transpose([np.cross(eye, down), down])
    screen = np.rint((screen - screen.min(0)) * 200 + 10).astype(int)

    def path(vertices):
        steps = np.diff(screen[list(vertices)], axis=0, prepend=0)
        return "m" + " ".join(map(str, steps.ravel())).replace(" -", "-")

    def is_seen(point):
        return height(point + np.outer(np.arange(0.15, 4, 0.05), eye)).min() > 0

    w, h = (screen.max(0) + 10) / 2
    print(f'<svg xmlns="http://www.w3.org/2000/svg" width="{w}" height="{h}">')
    print('<g transform="scale(.5)" stroke="#667" stroke-width=".7" stroke-linejoin="round">')
    centres = points[faces].mean(1)
    facing, light = (normals(centres) @ v for v in (eye, [-0.35, -0.35, 0.87]))
    for k in np.argsort(centres @ eye):
        if facing[k] > -0.1:
            grey = f"{round(185 + 62 * light[k]):02x}"
            print(f'<path d="{path(faces[k])}z" fill="#{grey * 3}"/>')
    print('</g><g transform="scale(.5)" fill="none" stroke-linecap="round">')
    for cycle, colour in zip(cycles, COLOURS, strict=True):
        for seen, style in (True, '"7"'), (False, '"3" stroke-dasharray="1 8"'):
            edges = [e for e in cycle.chain if is_seen(points[list(e)].mean(0)) == seen]
            if lines := "".join("M0 0" + path(edge) for edge in edges):
                print(f'<path d="{lines}" stroke="{colour}" stroke-width={style}/>')
    print("</g></svg>")


if __name__ == "__main__":
    main()
