//! Writing a sum of terms.

use std::fmt::Display;

use num_traits::Zero;

/// `variable`, unless that is taken by the `generator` of the coefficients.
pub(crate) fn apart_from<'a>(generator: Option<&str>, variable: &'a str) -> &'a str {
    match generator == Some(variable) {
        true if variable == "t" => "x",
        true => "t",
        false => variable,
    }
}

/// The name of the ring `base[generators]`.
pub(crate) fn adjoin(base: &str, generators: &str) -> String {
    match base.contains("]/(") {
        true => format!("({base})[{generators}]"),
        false => format!("{base}[{generators}]"),
    }
}

/// The nonzero `(exponent, coefficient)` terms in the order given, as in `x^2 - 1/2*x^(1/3) + 1`.
pub(crate) fn sum_of_terms<'a, C: Display + Zero + 'a>(
    terms: impl IntoIterator<Item = (impl Display, &'a C)>,
    variable: &str,
) -> String {
    sum_over(None, terms, variable)
}

/// The same for coefficients that may be sums in a `generator`, as in `(a + 1)*x + a + 1`.
pub(crate) fn sum_over<'a, C: Display + Zero + 'a>(
    generator: Option<&str>,
    terms: impl IntoIterator<Item = (impl Display, &'a C)>,
    variable: &str,
) -> String {
    let (mut text, variable) = (String::new(), apart_from(generator, variable));
    for (exponent, c) in terms.into_iter().filter(|(_, c)| !c.is_zero()) {
        let (exponent, mut c) = (exponent.to_string(), c.to_string());
        let is_bare = generator.is_some() && exponent == "0";
        if !is_bare && c.bytes().skip(1).any(|byte| byte == b'+' || byte == b'-') {
            c = format!("({c})");
        }
        let magnitude = c.strip_prefix('-').unwrap_or(&c);
        text += match (text.is_empty(), magnitude.len() < c.len()) {
            (true, false) => "",
            (true, true) => "-",
            (false, false) => " + ",
            (false, true) => " - ",
        };
        match (exponent.as_str(), magnitude) {
            ("0", _) => text += magnitude,
            (_, "1") => text += variable,
            _ => text.extend([magnitude, "*", variable]),
        }
        match exponent.as_str() {
            "0" | "1" => {}
            fraction if fraction.contains('/') => text.extend(["^(", fraction, ")"]),
            whole => text.extend(["^", whole]),
        }
    }
    if text.is_empty() { "0".to_owned() } else { text }
}
