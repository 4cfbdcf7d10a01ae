//! The generator of an extension or of a quadratic ring, as an expression of another system. It is bound
//! to its name around the matrix.

use edr_ring::{Extension, QuadraticRing};

use super::systems::Frame;
use crate::Style;

impl Frame {
    /// With `name` standing for `value`, in PARI, GAP or Sage.
    fn bound(self, style: Style, name: &str, value: &str) -> Self {
        let (before, after) = match style {
            Style::Pari => (format!("({name} -> "), format!(")({value})")),
            Style::Gap => (format!("CallFuncList({name} -> "), format!(", [{value}])")),
            _ => (format!("(lambda {name}: "), format!(")({value})")),
        };
        Self { before: before + &self.before, after: self.after + &after, ..self }
    }

    fn bare(variable: &str, after: String) -> Self {
        Self { before: String::new(), after, variable: variable.to_owned() }
    }
}

pub(super) fn quadratic(ring: QuadraticRing, style: Style) -> Frame {
    let (d, is_omega) = (ring.radicand(), ring == QuadraticRing::EISENSTEIN);
    let root = if style == Style::Gap {
        format!("Sqrt({d})")
    } else {
        format!("QuadraticField({d}).gen()")
    };
    let (name, value) = match style {
        // In gp, `omega` is a function.
        Style::Pari if is_omega => ("omega_", "quadgen(-3) - 1".to_owned()),
        Style::Pari => ("w", format!("quadgen({})", ring.discriminant())),
        _ if is_omega => ("omega", format!("(-1 + {root})/2")),
        _ if d >= -2 => ("w", root),
        _ => ("w", format!("(1 + {root})/2")),
    };
    Frame::bare(name, String::new()).bound(style, name, &value)
}

/// Over `field`, or over its polynomials in a `variable`, which is then written as `inner`.
pub(super) fn extension(field: Extension, variable: Option<(&str, &str)>, style: Style) -> Frame {
    let (a, f, p) = (field.generator(), field.polynomial(), field.characteristic());
    let (k, innermost) = (field.degree(), variable.map_or(a, |(_, inner)| inner));
    let root = match style {
        Style::Pari if p == 0 => format!("Mod({a}, {f})"),
        Style::Pari => format!("ffgen(Mod(1, {p}) * ({f}))"),
        Style::Gap if field.is_conway() => format!("Z({p}^{k})"),
        Style::Gap => {
            let base = if p == 0 { "Rationals".to_owned() } else { format!("GF({p})") };
            let f = format!("CallFuncList({a} -> {f}, [Indeterminate({base})])");
            format!("RootOfDefiningPolynomial(AlgebraicExtension({base}, {f}, \"{a}\"))")
        }
        _ if p == 0 => format!("NumberField((lambda {a}: {f})(polygen(QQ)), '{a}').gen()"),
        _ => format!("GF({p}^{k}, '{a}', modulus=(lambda {a}: {f})(polygen(GF({p})))).gen()"),
    };
    // The factor puts a matrix of integers over the ring too.
    let frame = Frame::bare(innermost, format!(" * {innermost}^0"));
    let frame = match (variable, style) {
        (None, _) => frame,
        (Some((name, x)), Style::Pari) => {
            frame.bound(style, x, &format!("{a}^0 * varhigher(\"{name}\")"))
        }
        (Some((name, x)), Style::Gap) => {
            frame.bound(style, x, &format!("Indeterminate(DefaultField({a}), \"{name}\")"))
        }
        (Some((name, x)), _) => frame.bound(style, x, &format!("polygen(parent({a}), '{name}')")),
    };
    frame.bound(style, a, &root)
}
