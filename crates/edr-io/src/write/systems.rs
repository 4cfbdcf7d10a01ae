//! A matrix as an expression of another system: what stands around the rows, and what the variable
//! is called there.
//!
//! A usual name such as `x` or `alpha` is written as it is. Any other may be reserved (`lambda`,
//! `I`), not allowed (`λ`), or assigned to by the statement before (`D`). The entries are then
//! written in `x`, which is bound to it around the matrix, or in a name that a comment explains.

use edr_ring::QuadraticRing;

use super::{MatrixText, generators};
use crate::Style;
use crate::ring_name::{extension, integral, quadratic, scalars};
use crate::word::{greek, is_variable, names};

/// What goes before the matrix and after it, and the variable in its entries.
pub(super) struct Frame {
    pub(super) before: String,
    pub(super) after: String,
    pub(super) variable: String,
}

/// Whether `name` is a letter with an index, if any, such as `x`, `t1` or `x_1`.
fn is_letter(name: &str, case: fn(&u8) -> bool) -> bool {
    let [letter, index @ ..] = name.as_bytes() else { return false };
    let index = index.strip_prefix(b"_").filter(|index| !index.is_empty()).unwrap_or(index);
    case(letter) && index.iter().all(u8::is_ascii_digit)
}

/// Whether every system leaves `name` free.
fn is_usual(name: &str) -> bool {
    is_letter(name, u8::is_ascii_lowercase)
        || ["alpha", "delta", "lam", "lamda", "mu", "nu", "xi", "tau"].contains(&name)
}

/// The Greek letter `name`, spelled out.
fn spelled(name: &str) -> Option<&'static str> {
    greek().find(|&(letter, word)| letter == name || word == name).map(|(_, word)| word)
}

impl MatrixText {
    /// The variable of a ring of polynomials.
    fn indeterminate(&self) -> Option<&str> {
        let variable = &self.entries.variable;
        match extension(&self.ring) {
            Some(field) => integral(&self.ring).ends_with(']').then(|| field.variable(variable)),
            None => self.ring.contains("[x").then_some(variable),
        }
    }

    fn prime(&self) -> Option<&str> {
        let order = scalars(&self.ring).strip_prefix("GF(")?.split_once(')')?.0;
        extension(&self.ring).is_none().then_some(order)
    }

    /// The name that stands in the text of the entries, if any does.
    pub(super) fn own_variable(&self) -> &str {
        let generator = quadratic(&self.ring).map(QuadraticRing::generator);
        let generator = generator.or(extension(&self.ring).map(|field| field.generator()));
        self.indeterminate().or(generator).unwrap_or(&self.entries.variable)
    }

    pub(super) fn frame(&self, style: Style) -> Frame {
        let frame = |before: &str, variable: &str, after: &str| Frame {
            before: before.to_owned(),
            after: after.to_owned(),
            variable: variable.to_owned(),
        };
        let (own, p) = (self.own_variable(), self.prime());
        let unusual = self.indeterminate().filter(|name| !is_usual(name));
        if matches!(style, Style::Pari | Style::Gap | Style::Sage) {
            if let Some(field) = extension(&self.ring) {
                let inner = if unusual.is_some() { field.variable("x") } else { own };
                return generators::extension(
                    field,
                    self.indeterminate().map(|x| (x, inner)),
                    style,
                );
            } else if let Some(ring) = quadratic(&self.ring).filter(|_| own != "i") {
                return generators::quadratic(ring, style);
            }
        }
        match (style, integral(&self.ring), unusual) {
            (Style::Latex, "Z[omega]", _) => frame("", "\\omega", ""),
            (Style::Pari | Style::Sympy, "Z[i]", _) => frame("", "I", ""),
            (Style::Pari, _, Some(name))
                if is_letter(name, |b| b.is_ascii_uppercase() && !b"IO".contains(b)) =>
            {
                frame("(x -> ", "x", &format!(")('{name})"))
            }
            (Style::Pari, _, Some(name)) => {
                // No function of gp ends in an underscore.
                let free = match spelled(name) {
                    Some(word) if is_usual(word) || ["beta", "lambda"].contains(&word) => {
                        word.to_owned()
                    }
                    word => format!("{}_", word.or(name.is_ascii().then_some(name)).unwrap_or("x")),
                };
                let comment = format!("/* variable: {name} */ ");
                frame(if free == name { "" } else { &comment }, &free, "")
            }
            (Style::Gap, "Z[i]", _) => frame("", "E(4)", ""),
            // The variable carries the field, so over GF(p) one that the user has made will not do.
            (Style::Gap, ..)
                if self.indeterminate().is_some() && (unusual.is_some() || p.is_some()) =>
            {
                let field = p.map_or("Rationals".to_owned(), |p| format!("GF({p})"));
                let after = format!(" * One(x), [Indeterminate({field}, \"{own}\")])");
                frame("CallFuncList(x -> ", "x", &after)
            }
            (Style::Gap, ..) if integral(&self.ring).ends_with("x]") => {
                frame("", own, &format!(" * One({own})"))
            }
            (Style::Gap, ..) => {
                frame("", own, &p.map_or(String::new(), |p| format!(" * One(GF({p}))")))
            }
            // Over GF(p), Sage does not take the inverse of a polynomial variable into this ring.
            (Style::Sage, ..) if self.ring.ends_with("1/x]") => {
                let ring = self.sage_ring();
                frame("(lambda x: ", "x", &format!(")({}.gen())", ring.trim_end_matches(", ")))
            }
            (Style::Sage, _, Some(name)) => {
                let field = p.map_or("QQ".to_owned(), |p| format!("GF({p})"));
                frame("(lambda x: ", "x", &format!(")(polygen({field}, '{name}'))"))
            }
            (Style::Sympy, _, Some(name))
                if extension(&self.ring).is_none_or(|f| f.generator() != "x") =>
            {
                frame("", "x", &format!(".subs(\"x\", Symbol(\"{name}\"))"))
            }
            (Style::Latex, ..) if self.indeterminate().is_some() => {
                let (text, read_as) = latex_name(own);
                let comment = format!("% variable: {own}\n");
                let is_kept = read_as == own && is_variable(own);
                frame(if is_kept { "" } else { &comment }, &text, "")
            }
            _ => frame("", own, ""),
        }
    }

    /// The factor that puts a matrix of gp over a finite field.
    pub(super) fn pari_factor(&self) -> String {
        self.prime().map_or_else(String::new, |p| format!(" * Mod(1, {p})"))
    }

    /// The first argument of Sage's `matrix` with its comma, or nothing if Sage has no such ring.
    pub(super) fn sage_ring(&self) -> String {
        let (ring, x) = (integral(&self.ring), &self.entries.variable);
        let is_fraction = ring != self.ring;
        let base = match scalars(ring) {
            "Z" if !is_fraction => "ZZ",
            "Z" | "Q" => "QQ",
            "Z[i]" if is_fraction => return "Frac(GaussianIntegers()), ".to_owned(),
            "Z[i]" => "GaussianIntegers()",
            field if self.prime().is_some() => field,
            _ => return String::new(),
        };
        match &ring[scalars(ring).len()..] {
            "" => format!("{base}, "),
            _ if is_fraction => format!("Frac({base}['{x}']), "),
            "[x]" => format!("{base}['{x}'], "),
            _ => format!("LaurentPolynomialRing({base}, '{x}'), "),
        }
    }
}

/// Appends `entry` with `new` for each name that is `old`, which may be a part of another.
pub(super) fn rename(entry: &str, old: &str, new: &str, out: &mut String) {
    let mut done = 0;
    for name in names(entry).filter(|name| *name == old) {
        let start = name.as_ptr().addr() - entry.as_ptr().addr();
        out.extend([&entry[done..start], new]);
        done = start + name.len();
    }
    out.push_str(&entry[done..]);
}

/// `name` as pdflatex accepts it, and the name that this is read back as.
fn latex_name(name: &str) -> (String, &str) {
    match (spelled(name), name.split_once('_')) {
        (Some(word), _) => (format!("\\{word}"), word),
        (_, Some((letter, index))) if is_letter(name, u8::is_ascii_alphabetic) => {
            (format!("{letter}_{{{index}}}"), name)
        }
        _ if is_letter(name, u8::is_ascii_alphabetic) => (name.to_owned(), name),
        _ if name.is_ascii() => (format!("\\mathit{{{}}}", name.replace('_', "\\_")), name),
        _ => ("x".to_owned(), "x"),
    }
}

/// `1/2*x^10` as `\frac{1}{2} x^{10}`, and `(1)/(x)` as `\frac{1}{x}`.
pub(super) fn latex(entry: &str) -> String {
    let inside = entry.strip_prefix('(').and_then(|entry| entry.strip_suffix(')'));
    if let Some((above, below)) = inside.and_then(|inside| inside.split_once(")/(")) {
        return format!("\\frac{{{}}}{{{}}}", latex(above), latex(below));
    }
    let factor = |factor: &str| {
        let (sign, factor) =
            factor.strip_prefix('-').filter(|f| !f.is_empty()).map_or(("", factor), |f| ("-", f));
        match (factor.split_once('^'), factor.split_once('/')) {
            (Some((base, power)), _) => {
                format!("{sign}{base}^{{{}}}", power.trim_matches(['(', ')']))
            }
            (None, Some((above, below))) => format!("{sign}\\frac{{{above}}}{{{below}}}"),
            (None, None) => format!("{sign}{factor}"),
        }
    };
    // A coefficient that is a sum stands in brackets.
    let word = |word: &str| match (word.strip_prefix('('), word.strip_suffix(')')) {
        (Some(first), _) => format!("({}", factor(first)),
        (_, Some(last)) if !last.contains('(') => factor(last) + ")",
        _ => factor(word),
    };
    entry.split([' ', '*']).map(word).collect::<Vec<_>>().join(" ")
}
