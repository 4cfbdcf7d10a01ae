"""Compact certificates, and files for Coq."""

import json
from pathlib import Path

import numpy as np
import pytest
import scipy.sparse

import edr

STORED = Path(__file__).parents[2] / "crates/edr-cli/tests/stored"


def test_a_matrix_is_certified() -> None:
    dense = np.random.default_rng(1).integers(-9, 9, (12, 7)) * 2
    for m in [dense, scipy.sparse.csr_array(dense.T), [[10**40, 6], [4, 0]], [[], []]]:
        certificate = json.loads(json.dumps(edr.certify(m)))
        claim = certificate["claim"]["smith"]
        assert [int(d) for d in claim["invariant_factors"]] == edr.invariant_factors(m)
        assert edr.verify(m, certificate)
        claim["rank"] += 1
        assert edr.verify(m, certificate).reason == "the claim is not what it proves"
    assert not edr.verify(dense * 3, edr.certify(dense))
    assert not edr.verify(dense, edr.certify(dense), "Q")
    assert not edr.verify([["x"]], edr.certify([[1]]))


def test_a_complex_is_certified() -> None:
    circle = [[(0, 0), "b"], ["b", -3], [-3, (0, 0)]]
    certificate = edr.certify(facets=circle)
    assert [h["free_rank"] for h in certificate["claim"]["simplicial_homology"]] == [1, 1]
    assert edr.verify(circle[::-1], certificate)
    assert not edr.verify(circle[1:], certificate)
    maps = [[[0], [0]], [[2, 4]]]
    assert edr.verify(maps, edr.certify(boundaries=maps))
    assert not edr.verify([maps[0], [[2, 3]]], edr.certify(boundaries=maps))


def test_the_files_of_the_command_are_checked() -> None:
    assert edr.verify(edr.read(STORED / "blocks.txt"), STORED / "certificate-3-smith.json")
    assert edr.verify(STORED / "plane.txt", STORED / "certificate-3-homology.json")


def test_what_has_no_certificate_is_refused() -> None:
    with pytest.raises(ValueError, match="Z only"):
        edr.certify([["1/2"]])
    with pytest.raises(TypeError, match="one of"):
        edr.certify([[1]], facets=[[1]])
    with pytest.raises(ValueError, match="missing field"):
        edr.verify([[1]], {"format_version": 3})
    with pytest.raises(MemoryError):
        edr.certify(facets=[range(60)])


def test_an_isomorphism_is_written_for_either_coq() -> None:
    a, b = [[2, 0], [0, 3]], [[6]]
    assert "HB.instance" in edr.prove(a, isomorphic_to=b, coq="8.20")
    older = edr.prove(a, isomorphic_to=b, coq="8.16")
    assert "Theorem isomorphic" in older and "HB.instance" not in older
    with pytest.raises(ValueError, match="not isomorphic"):
        edr.prove(a, isomorphic_to=[[12]])
