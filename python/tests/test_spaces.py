"""Complexes of every kind, against GUDHI and by the theorems that they must obey."""

import itertools
import json
import pickle
import random
import struct

import gudhi
import networkx as nx
import numpy as np
import pytest

import edr

PRIMES = 2, 3, 5
PLANE = ["abc", "acd", "ade", "aef", "abf", "bce", "cdf", "bde", "cef", "bdf"]


def structure(groups):
    return [str(group) for group in groups]


def betti(x, p):
    return [group.free_rank for group in x.homology(ring=f"GF({p})")]


def assert_same_betti(ours, theirs):
    assert np.trim_zeros(ours, "b") == np.trim_zeros(theirs, "b")


def tree_betti(tree, p):
    tree.compute_persistence(p, persistence_dim_max=True)
    return tree.betti_numbers()


def walk(*vertices):
    return dict.fromkeys(zip(vertices, vertices[1:] + vertices[:1], strict=True), 1)


def boundary(chain):
    sides = {}
    for cell, x in chain.items():
        for k in range(len(cell)):
            side = cell[:k] + cell[k + 1 :]
            sides[side] = sides.get(side, 0) + (-1) ** k * x
    return {side: x for side, x in sides.items() if x}


def squares(m, n):
    corners = (0, 0), (0, 1), (1, 1), (1, 0)
    return [[((i + a) % m, (j + b) % n) for a, b in corners] for i, j in np.ndindex(m, n)]


def torus(m, n):
    return [face for a, b, c, d in squares(m, n) for face in ([a, b, c], [a, c, d])]


def moore(n):
    """A disc whose rim goes n times round a triangle, so that H_1 is Z/n."""
    rim, inner = [k % 3 for k in range(3 * n + 1)], [4 + k % (3 * n) for k in range(3 * n + 1)]
    sectors = zip(itertools.pairwise(rim), itertools.pairwise(inner), strict=True)
    return [face for (a, b), (c, d) in sectors for face in ([a, b, c], [b, c, d], [c, d, 3])]


def random_facets(rng):
    extra = [rng.sample(range(14), rng.randint(1, 4)) for _ in range(rng.randint(1, 14))]
    return moore(rng.choice([2, 3, 5, 6])) + extra


@pytest.mark.parametrize("seed", range(6))
def test_simplices_and_cliques_have_the_betti_numbers_of_gudhi(seed):
    tree, cliques = gudhi.SimplexTree(), gudhi.SimplexTree()
    for facet in random_facets(random.Random(seed)):
        tree.insert(facet)
    graph = nx.gnp_random_graph(18, 0.2 + seed / 10, seed)
    for simplex in [*graph.edges, *zip(graph)]:
        cliques.insert(simplex)
    cliques.expansion(18)
    for p in PRIMES:
        assert_same_betti(betti(edr.Complex(tree), p), tree_betti(tree, p))
        assert_same_betti(betti(edr.Complex.flag(graph), p), tree_betti(cliques, p))
    whole = edr.Complex.flag(graph)
    assert whole.dimension == cliques.dimension()
    assert edr.Complex.flag(graph, dimension=1).homology() == whole.homology()[:2]


@pytest.mark.parametrize("shape", [(9,), (14, 11), (7, 8, 9), (5, 4, 5, 4), (3, 3, 4, 3, 3)])
def test_images_have_the_betti_numbers_of_gudhi(shape):
    noise = np.random.default_rng(0).random(shape)
    cubes = gudhi.CubicalComplex(top_dimensional_cells=noise)
    for p in PRIMES:
        cubes.compute_persistence(p)
        for level in 0.15, 0.4, 0.8:
            image = edr.Complex.cubical(noise, level)
            assert_same_betti(betti(image, p), cubes.persistent_betti_numbers(level, level))


def test_an_image_is_the_same_however_it_is_given(tmp_path):
    noise = np.random.default_rng(1).integers(-5, 9, (4, 5, 6))
    np.save(tmp_path / "a.npy", np.asfortranarray(noise.astype(">f4")))
    (tmp_path / "a.json").write_text(json.dumps(noise.tolist()))
    images = [
        edr.Complex.cubical(noise <= 0),
        edr.Complex.cubical(noise.tolist(), 0.5),
        edr.Complex.cubical(np.asfortranarray(noise), threshold=0),
        edr.read_complex(tmp_path / "a.npy", threshold=0),
        edr.read_complex(tmp_path / "a.json", threshold=0.25),
    ]
    assert len(set(images)) == 1 and images[0] != edr.Complex.cubical(noise)


def assert_exact(f, g):
    assert f.image().equals(g.kernel())


def assert_long_exact_sequence(x, a, ring):
    pairs = x.homology(ring=ring, relative_to=a)
    for k, pair in enumerate(pairs):
        inclusion, onto = a.induced(x, k, ring=ring), x.homology(k, ring).induced(pair)
        assert_exact(inclusion, onto)
        if k == 0:
            assert onto.is_surjective()
        else:
            assert_exact(onto, pair.connecting())
            assert_exact(pair.connecting(), a.induced(x, k - 1, ring=ring))


@pytest.mark.parametrize("ring", ["Z", "Z/4", "GF(3)", "Q"])
def test_a_pair_has_a_long_exact_sequence(ring):
    rng = random.Random(ring)
    facets = random_facets(rng)
    part = [facet[: rng.randint(2, 3)] for facet in facets if rng.random() < 0.7]
    assert_long_exact_sequence(edr.Complex(facets), edr.Complex(part), ring)
    noise = np.random.default_rng(2).random((6, 5, 4))
    assert_long_exact_sequence(*(edr.Complex.cubical(noise, t) for t in (0.6, 0.3)), ring)


def pairing(x, p, ring):
    """The products of the generators in two complementary degrees, in the top cohomology."""
    left, right = (x.cohomology(k, ring).gens() for k in (p, x.dimension - p))
    return edr.Matrix([[x.cup(a, b).coefficients()[0] for b in right] for a in left], ring)


def test_closed_manifolds_obey_poincare_duality(samples):
    names = "complex-plane.txt", "torus.off", "klein-bottle.txt", "projective-plane.txt"
    plane, mesh, klein, real = (edr.read_complex(samples / name) for name in names)
    for x, ring in (plane, "Z"), (mesh, "Z"), (mesh, "Z/9"), (klein, "GF(2)"), (real, "GF(2)"):
        assert x.homology(ring=ring) == x.cohomology(ring=ring)[::-1]
        for p in 0, x.dimension // 2:
            assert edr.inverse(pairing(x, p, ring)) is not None
    assert plane.intersection_form().tolist() == [[plane.signature()]] in ([[1]], [[-1]])
    assert mesh.intersection_form().tolist() in ([[0, 1], [-1, 0]], [[0, -1], [1, 0]])
    assert abs(plane.homology(4).class_of(plane.fundamental_class()).coefficients()[0]) == 1


def test_classes_fillings_and_representatives():
    x = edr.Complex(PLANE)
    h = x.homology(1)
    [loop] = h.generators
    assert isinstance(h, edr.Module) and loop.order == 2 and boundary(loop.chain) == {}
    assert h.class_of(loop) == h.gens()[0] == h.class_of(walk("a", "b", "d"))
    assert h.class_of(h.representative(h.gens()[0])) != h.zero() == h.class_of(walk("a", "b", "c"))
    assert h.bounding_chain(loop) is None
    twice = {edge: 2**80 * n for edge, n in loop.chain.items()}
    assert boundary(h.bounding_chain(twice)) == twice


def test_maps_of_vertices_induce_morphisms():
    hexagon, triangle = (edr.Complex(list(walk(*range(n)))) for n in (6, 3))
    for images in [0, 1, 2] * 2, {v: v % 3 for v in range(6)}, lambda v: v % 3:
        assert str(hexagon.induced(triangle, 1, images).cokernel()) == "Z/2"
    assert hexagon.induced(triangle, 1, lambda v: v // 2).is_isomorphism()


def test_short_cycles_are_a_basis(samples, tmp_path):
    for x in edr.Complex(torus(10, 20)), edr.Complex.from_polygons(squares(10, 20)):
        short, usual = x.homology(1, generators="short"), x.homology(1)
        assert [len(g.chain) for g in short.generators] == [10, 20] and short.is_shortest
        assert usual.submodule([usual.class_of(g) for g in short.generators]).order() == 0
        assert (usual / short).order() == 1 and not usual.is_shortest
    mesh = edr.read_complex(samples / "torus.off")
    mesh.homology(1, generators="short").write_polylines(tmp_path / "cycles.obj")
    with pytest.warns(UserWarning, match="not joined"):
        cycles = edr.read_complex(tmp_path / "cycles.obj")
    assert structure(cycles.homology()) == ["Z^2", "Z^2"]
    assert set(cycles.points.values()) < set(mesh.points.values())


def test_stl_is_joined_with_a_warning(tmp_path):
    corners = itertools.combinations([(0, 0, 0), (1, 0, 0), (0, 1, 0), (0, 0, 1)], 3)
    body = b"".join(struct.pack("<12x9f2x", *a, *b, *c) for a, b, c in corners)
    (tmp_path / "a").write_bytes(struct.pack("<80xI", 4) + body)
    with pytest.warns(UserWarning, match="joined its 12 corners into 4"):
        assert structure(edr.read_complex(tmp_path / "a").homology()) == ["Z", "0", "Z"]


def test_a_chain_complex_has_rows_for_cells():
    klein = edr.Complex.from_boundaries([[[0], [0]], [[2, 0]]])
    assert structure(klein.homology()) == ["Z", "Z ⊕ Z/2", "0"]
    assert structure(klein.cohomology(ring="Z/4")) == ["Z/4", "Z/4 ⊕ Z/2", "Z/2"]
    assert klein.homology(1).bounding_chain({0: 6}) == {0: 3}


def every_kind(samples):
    return [
        edr.Complex(PLANE),
        edr.Complex.from_polygons(squares(3, 4)),
        edr.read_complex(samples / "torus.off"),
        edr.Complex.cubical([[1, 1, 1], [1, 0, 1], [1, 1, 0]]),
        edr.Complex.flag(nx.petersen_graph(), 1),
        edr.Complex.from_boundaries([[[0], [0]], [[2, 0]]]),
    ]


def test_complexes_groups_and_classes_pickle(samples):
    for x in every_kind(samples):
        h = x.homology(1)
        y, k, g = pickle.loads(pickle.dumps((x, h, h.gens()[0])))
        assert (y, hash(y), k.generators) == (x, hash(x), h.generators)
        assert h.class_of(k.representative(g)) == g


def test_a_certificate_is_of_its_own_complex(samples):
    spaces = every_kind(samples)
    for k, x in enumerate(spaces):
        certificate = edr.certify(x)
        [groups] = certificate["claim"].values()
        assert groups[1]["free_rank"] == x.homology(1).free_rank
        assert edr.verify(x, certificate) and not edr.verify(spaces[k - 1], certificate)
    plane, part = spaces[0], ["ab", "bd", "ad"]
    certificate = edr.certify(plane, relative_to=part)
    assert edr.verify(plane, certificate, relative_to=part) and not edr.verify(plane, certificate)
    assert edr.verify(PLANE, edr.certify(plane))


SPHERE = ["abc", "abd", "acd", "bcd"]


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda x: x.homology(1).class_of({("a", "b"): 1}), r"not a cycle.*\[a\]"),
        (lambda x: x.cohomology(1).class_of({("a", "b"): 1}), r"not a cocycle.*\[a, b, c\]"),
        (lambda x: x.homology(1).class_of({("a", "z"): 1}), r"\('a', 'z'\) is not among"),
        (lambda x: x.homology(2).bounding_chain({("a", "b", "d"): 1}), r"\[a, b, d\] is not"),
        (lambda x: x.homology(relative_to=["abd"]), r"subcomplex.*\[a, b, d\]"),
        (lambda x: x.homology(relative_to=["az"]), r"subcomplex.*\[a, z\]"),
        (lambda x: x.induced(edr.Complex(SPHERE[:2]), 1, {"a": "a"}), "no image for .*'b'"),
        (lambda x: x.fundamental_class(), r"\[., .\] .* not orientable"),
        (lambda x: edr.Complex(SPHERE[1:]).fundamental_class(), r"\[a, b\] lies on the boundary"),
        (lambda x: edr.Complex([*SPHERE, "cdz"]).signature(), r"\[c, d\] lies in 3 cells"),
        (
            lambda x: edr.Complex([*SPHERE, "axy", "axz", "ayz", "xyz"]).intersection_form(),
            r"\[a\] is singular",
        ),
        (lambda x: edr.Complex(["ab", "bc", "ac"]).intersection_form(), "has dimension 1"),
        (lambda x: x.cup(x.homology(1).zero(), x.homology(1).zero()), "cohomology"),
        (lambda x: x.homology(-1), "degree must be from 0"),
        (lambda x: edr.Complex.cubical([[1, 2], [3]]), r"list \[1\] has 1 items"),
        (lambda x: edr.Complex.cubical(np.array([[1, np.nan]])), r"entry \[0, 1\] is NaN"),
        (lambda x: edr.Complex.flag([(1, 2), (1, 2, 3)]), "edge 1: it has 3 items"),
        (lambda x: edr.Complex.from_boundaries([[[1]], [[1]]]), "not zero"),
    ],
)
def test_errors_name_the_place(call, message):
    with pytest.raises(ValueError, match=message):
        call(edr.Complex(PLANE))


def test_a_face_that_names_no_vertex_is_refused(tmp_path):
    (tmp_path / "a.obj").write_text("v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\nf 1 2 4\n")
    with pytest.raises(ValueError, match="line 5, column 7: face 2 .* names vertex 4"):
        edr.read_complex(tmp_path / "a.obj")
