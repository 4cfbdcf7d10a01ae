"""Writing and checking certificates, and proving to Coq."""

from __future__ import annotations

import json
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from os import PathLike
from typing import Any, Literal, TypeAlias, cast

from . import _edr
from ._call import Path, Progress, prepare, run
from ._complex import Complex
from ._facets import label, number
from ._files import read_facets
from ._homology import list_of_maps
from ._input import MatrixLike
from ._ring import Ring, named

Facets: TypeAlias = Iterable[Iterable[Hashable]] | Path

_KEYS = ("ring", "rows", "cols", "rank", "invariant_factors", "p", "q")


@dataclass(frozen=True)
class Verdict:
    """The answer of `verify`. It is true if the certificate is valid."""

    reason: str | None = None
    """What is wrong, if anything."""

    def __bool__(self) -> bool:
        return self.reason is None


def certify(
    m: MatrixLike | Complex | None = None,
    *,
    relative_to: Any = None,
    facets: Facets | None = None,
    boundaries: Iterable[MatrixLike] | None = None,
    progress: Progress = False,
) -> dict[str, Any]:
    """A compact certificate, for `verify`: of the invariant factors of the integer matrix `m`, or
    of the homology over Z of a `Complex`, of its pair with `relative_to`, or of what `homology`
    takes.

    `json.dump` makes of it the file that `edr verify` reads.
    """
    given = {"smith": m, "simplicial_homology": facets, "chain_homology": boundaries}
    kinds = [kind for kind, subject in given.items() if subject is not None]
    if len(kinds) != 1:
        raise TypeError("certify takes one of a matrix, facets and boundaries")
    over, tables, flags = _subject(given[kinds[0]], kinds[0], relative_to, progress)
    return dict(json.loads(run("certify", over, tables, progress, "", None, **flags)[0]))


def _subject(
    subject: Any, kind: str, relative_to: Any, progress: Progress
) -> tuple[Ring, Sequence[_edr.Table | _edr.Handle], dict[str, bool]]:
    """What the compiled part takes for the subject of a claim of this kind."""
    if isinstance(subject, Complex):
        ring, sub = subject._ring(None), subject._subcomplex(relative_to)
        return ring, [subject._space(ring, sub, progress).handle], {}
    if relative_to is not None:
        raise TypeError("relative_to needs a Complex")
    if kind == "simplicial_homology":
        facets = read_facets(subject) if isinstance(subject, (str, PathLike)) else subject
        return prepare("Z")[0], [number(facets, _shortlex)[1]], {"facets": True}
    if kind == "chain_homology":
        return *prepare(None, *list_of_maps(subject)), {"boundaries": True}
    return *prepare(None, subject), {}


def _shortlex(vertex: Hashable) -> tuple[int, bytes]:
    """The order of the vertices that the format has."""
    encoded = label(vertex).encode()
    return len(encoded), encoded


def _check(
    subject: Any, relative_to: Any, claims: Mapping[str, Any], text: str, progress: Progress
) -> Verdict:
    claim = claims.get("claim")
    kind = next(iter(claim), "") if isinstance(claim, Mapping) else ""
    over, tables, flags = _subject(subject, kind, relative_to, progress)
    if over.name != "Z" or over.fractions:
        return Verdict(f"the certificate is over Z, not {over}")
    return Verdict(run("check", over, tables, progress, text, None, **flags)[0])


def verify(
    m: MatrixLike | Complex | Facets | Iterable[MatrixLike],
    certificate: Mapping[str, Any] | Path,
    ring: str | None = None,
    *,
    relative_to: Any = None,
    progress: Progress = False,
) -> Verdict:
    """Check a certificate exactly, with no Smith algorithm.

    `certificate` is what `certify` or `Smith.certificate` gives, or the path of a file that
    `edr verify` reads. `m` is what it was made of: a matrix, a `Complex` with any `relative_to`,
    facets, or a list of boundary maps. The ring is that of the certificate; give `ring` to insist
    on one.
    """
    text = None
    if isinstance(certificate, Mapping):
        claims = certificate
    else:
        with open(certificate, "rb") as file:
            data = file.read()
        text = data.decode(json.detect_encoding(data))
        claims = json.loads(text, parse_int=_edr.integer)
    if isinstance(claims, Mapping) and claims.get("format_version") == 3:
        if ring is not None and named(ring).name != "Z":
            return Verdict(f"the certificate is over Z, not {ring}")
        return _check(m, relative_to, claims, text or json.dumps(dict(claims)), progress)
    if isinstance(m, Complex) or relative_to is not None:
        return Verdict("it is not a certificate of homology, whose format version is 3")
    return _verify_transforms(cast(MatrixLike, m), claims, ring, progress)


def _verify_transforms(
    m: MatrixLike, claims: Mapping[str, Any], ring: str | None, progress: Progress
) -> Verdict:
    if missing := [key for key in _KEYS if not isinstance(claims, Mapping) or key not in claims]:
        raise ValueError(f"the certificate lacks the key {missing[0]!r}")
    if claims.get("format_version", 1) not in (1, 2):
        raise ValueError(f"the format version {claims['format_version']} is not 1, 2 or 3")
    if ring is not None and named(ring).name != named(claims["ring"]).name:
        return Verdict(f"the certificate is over {claims['ring']}, not {ring}")
    matrices = m, claims["p"], [claims["invariant_factors"]], claims["q"]
    fractions = claims.get("fractions") is True
    over, tables = prepare(claims["ring"] if ring is None else ring, *matrices, fractions=fractions)
    if tables[0].shape != (shape := (claims["rows"], claims["cols"])):
        return Verdict(f"it is for a matrix of shape {shape}, not {tables[0].shape}")
    if claims["rank"] != (count := tables[2].shape[1]):
        return Verdict(f"it states rank {claims['rank']}, but lists {count} invariant factors")
    try:
        return Verdict(run("verify", over, tables, progress)[0])
    except ValueError as error:
        # An entry outside the ring makes the claim false.
        return Verdict(str(error))


def prove(
    m: MatrixLike,
    ring: str | None = None,
    *,
    isomorphic_to: MatrixLike | None = None,
    coq: Literal["8.16", "8.20"] | None = None,
    progress: Progress = False,
) -> str:
    """The text of a Coq file that proves the Smith form of a matrix over Z, or that the module
    with its rows as relations is `isomorphic_to` that of another matrix.

    It is for the version `coq`: by default that of `coqc` on the path, or else the newer. Raises
    `ValueError` for another ring, for modules that differ, or if Coq would not finish.
    """
    matrices = (m,) if isomorphic_to is None else (m, isomorphic_to)
    return str(run("prove", *prepare(ring, *matrices), progress, coq or "")[0])
