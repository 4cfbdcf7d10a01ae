//! Tells entries from labels, by their looks alone.

use crate::pattern::{Pattern, pattern};

/// What a cell looks like.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Word {
    /// Nothing.
    Blank,
    /// A number or a formula, or a failed attempt at one.
    Entry,
    /// `x`, `c1` or `lambda`: a variable or a label.
    Name,
    /// Text that can only be a label.
    Prose,
}

impl Word {
    pub(crate) fn of(cell: &str) -> Self {
        let is_formula = || {
            cell.contains(['^', '*', '+'])
                || !cell.contains(['[', ':'])
                    && names(cell).all(is_variable)
                    && cell.contains(|c| "-/(·×²³⁴⁵⁶⁷⁸⁹¹".contains(c))
        };
        match cell.chars().next() {
            None => Self::Blank,
            _ if is_variable(cell) => Self::Name,
            _ if ["⋅", "·"].contains(&cell) => Self::Entry,
            _ if cell.ends_with(':') || cell == "#" || cell.starts_with("# ") => Self::Prose,
            Some(c)
                if !c.is_ascii()
                    && !cell.contains(char::is_numeric)
                    && names(cell).count() == 0 =>
            {
                Self::Prose
            }
            Some(c) if !c.is_alphabetic() && !"[_=".contains(c) => Self::Entry,
            _ if is_missing(cell) || is_formula() || is_call(cell) => Self::Entry,
            _ => Self::Prose,
        }
    }

    pub(crate) fn is_label(self) -> bool {
        matches!(self, Self::Name | Self::Prose)
    }
}

/// Whether `cell` is a function of a number, as `sqrt(2)` is and `Weight(kg)` and `Row(1)` are not.
fn is_call(cell: &str) -> bool {
    static CALL: Pattern =
        pattern(r"(?:[a-z][\w.]*|Mod|Integer|Rational|Fraction|Sqrt|Zmod.ZObj)\( ?-?\d|Sqrt\[");
    cell.contains(['(', '[']) && CALL.matches(cell)
}

/// The runs of letters, digits and underscores that start with a letter.
pub(crate) fn names(text: &str) -> impl Iterator<Item = &str> {
    let runs = text.split(|c: char| !(c.is_alphabetic() || c.is_ascii_digit() || c == '_'));
    runs.map(|run| run.trim_start_matches(|c: char| !c.is_alphabetic())).filter(|n| !n.is_empty())
}

/// The Greek letters by their names in LaTeX. The omicron has none.
const GREEK: &str = "αalpha βbeta γgamma δdelta εepsilon ζzeta ηeta θtheta ιiota κkappa \
    λlambda μmu νnu ξxi πpi ρrho σsigma τtau υupsilon φphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta \
    ΛLambda ΞXi ΠPi ΣSigma ΦPhi ΨPsi ΩOmega εvarepsilon θvartheta φvarphi";

/// Each Greek letter with its name.
pub(crate) fn greek() -> impl Iterator<Item = (&'static str, &'static str)> {
    GREEK.split(' ').map(|pair| pair.split_at('α'.len_utf8()))
}

/// Whether `name` is one letter with an optional index, or a usual Greek letter spelled out.
pub(crate) fn is_variable(name: &str) -> bool {
    const USUAL: [&str; 14] = [
        "alpha", "beta", "gamma", "delta", "zeta", "theta", "lambda", "lamda", "lam", "mu", "nu",
        "xi", "tau", "omega",
    ];
    let index = name.strip_prefix(char::is_alphabetic);
    index.is_some_and(|index| index.bytes().all(|b| b.is_ascii_digit() || b == b'_'))
        || USUAL.contains(&name)
}

/// Whether `cell` is how some program writes a value that it does not have.
pub(crate) fn is_missing(cell: &str) -> bool {
    const MISSING: [&str; 12] = [
        "nan", "na", "n/a", "inf", "infinity", "oo", "null", "none", "missing", "fail", "true",
        "false",
    ];
    cell.starts_with('#') || MISSING.iter().any(|missing| missing.eq_ignore_ascii_case(cell))
}

/// What a table has for `name`. The key of each row is a list of names, with spaces between them.
pub(crate) fn look_up<T: Copy>(table: &[(&str, T)], name: &str) -> Option<T> {
    table.iter().find(|(all, _)| all.split(' ').any(|known| known == name)).map(|row| row.1)
}

/// A key that puts `v9` before `v10`.
pub(crate) fn natural_order(label: &str) -> (&str, usize, &str) {
    (label.trim_end_matches(|c: char| c.is_ascii_digit()), label.len(), label)
}
