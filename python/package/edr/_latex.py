"""LaTeX for notebooks. A user's name for the variable never reaches it as it is."""

from __future__ import annotations

import re

from ._ring import Ring, native

_GREEK = (
    "αalpha βbeta γgamma δdelta εepsilon ζzeta ηeta θtheta ιiota κkappa λlambda λlamda μmu νnu ξxi "
    "πpi ρrho σsigma τtau υupsilon φphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi "
    "ΣSigma ΦPhi ΨPsi ΩOmega"
)
_COMMANDS = {
    name: "\\" + pair[1:].replace("lamda", "lambda")
    for pair in _GREEK.split()
    for name in (pair[0], pair[1:])
}


def latex(written: str) -> str:
    """The LaTeX for the text of an element."""
    if match := re.fullmatch(r"\((.*)\)/\((.*)\)", written):
        return rf"\frac{{{latex(match[1])}}}{{{latex(match[2])}}}"
    written = re.sub(r"[^\W\d]\w*", lambda m: _name(m[0]), written)
    written = re.sub(r"\^\((-?[\d/]+)\)|\^(-?\d+)", lambda m: f"^{{{m[1] or m[2]}}}", written)
    written = re.sub(r"(?<![\w{/])(\d+)/(\d+)", r"\\frac{\1}{\2}", written)
    return written.replace("*", " ").replace("…", r"\ldots ").replace("⊕", r"\oplus")


def module_latex(written: str, ring: Ring) -> str:
    """The LaTeX for the text of a module, in which the variable may be called Z or Q."""
    rings = r"GF\(\d+\)|[ZQ]" if ring.holds_numbers else re.escape(str(ring))
    parts = re.split(f"({rings})", written)
    parts[::2] = map(latex, parts[::2])
    for k in range(1, len(parts), 2):
        name = parts[k] if ring.holds_numbers else native(ring.name).name("#")
        name = re.sub(r"GF\((\d+)\)", r"F_{\1}", name.replace("^Q", "^{Q}"))
        name = re.sub(r"\^(\d+)", r"^{\1}", name).replace("*", " ").replace("omega", r"\omega")
        parts[k] = re.sub("[FQZ]", r"\\mathbb{\g<0>}", name)
        parts[k] = parts[k].replace("#", _name(ring.variable or "x"))
    return "".join(parts)


def _name(name: str) -> str:
    match = re.fullmatch(r"([^\W\d_]+)_?([0-9]+)", name)
    stem, index = (match[1], f"_{{{match[2]}}}") if match else (name, "")
    if stem in _COMMANDS or (len(stem) == 1 and stem.isascii()):
        return _COMMANDS.get(stem, stem) + index
    font = "mathit" if name.isascii() else "text"
    return r"\_".join(rf"\{font}{{{word}}}" for word in name.split("_"))
