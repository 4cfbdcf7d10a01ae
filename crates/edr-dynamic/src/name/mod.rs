//! Reading the name of a ring, and settling its variable.

mod fields;
mod quadratic;

use std::collections::BTreeSet;
use std::str::FromStr;

use crate::error::{Error, Result};
use crate::ring::Ring;

/// A ring as a user names it, here or in another system: `QQ[t]`, `F_7`, `Z/7Z`, `ZZ[i]`,
/// `Q[t,t^-1]`, `GF(2^8)`, `Q[a]/(a^2-2)`, `O(-3)`.
///
/// ```
/// use edr_dynamic::{NamedRing, Ring};
///
/// let named: NamedRing = "GF(5)[t]".parse()?;
/// assert_eq!(named.ring, Ring::Gfx(5));
/// assert_eq!(named.settle_variable([("m.txt", "t")])?, "t");
/// assert!(named.settle_variable([("m.txt", "y")]).is_err());
/// # Ok::<(), edr_dynamic::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct NamedRing {
    /// The ring.
    pub ring: Ring,
    /// The variable named, unless it is `x`, which stands for any.
    pub variable: Option<String>,
    /// Whether the entries of an [`AnyMatrix`](crate::AnyMatrix) lie in the ring's field of
    /// fractions. No name sets this.
    pub fractions: bool,
}

impl NamedRing {
    /// The same ring, with its entries in its field of fractions or not.
    pub fn with_fractions(self, fractions: bool) -> Self {
        Self { fractions, ..self }
    }

    /// The name of the ring, written in its variable.
    pub fn name(&self) -> String {
        self.ring.name(self.written_in())
    }

    pub(crate) fn written_in(&self) -> &str {
        self.variable.as_deref().unwrap_or("x")
    }

    /// Takes the variable of an `input`, unless it has another.
    pub(crate) fn adopt_variable(&mut self, input: &str, variable: Option<&str>) -> Result<()> {
        if let Some(variable) = variable.filter(|_| self.ring.has_variable()) {
            self.variable = Some(self.settle_variable([(input, variable)])?.to_owned());
        }
        Ok(())
    }

    /// The one variable of the ring's name and of the inputs, or `x` if none has any. `uses` has
    /// the name and the variable of each input that holds one.
    ///
    /// # Errors
    /// [`Error::TwoVariables`].
    pub fn settle_variable<'a>(
        &'a self,
        uses: impl IntoIterator<Item = (&'a str, &'a str)>,
    ) -> Result<&'a str> {
        let named = self.variable.as_deref().map(|variable| ("the ring", variable));
        let mut uses = named.into_iter().chain(uses).filter(|_| self.ring.has_variable());
        let Some(first) = uses.next() else { return Ok("x") };
        let owned = |(input, variable): (&str, &str)| (input.to_owned(), variable.to_owned());
        match uses.find(|other| other.1 != first.1) {
            None => Ok(first.1),
            Some(second) => Err(Error::TwoVariables { first: owned(first), second: owned(second) }),
        }
    }
}

impl From<Ring> for NamedRing {
    fn from(ring: Ring) -> Self {
        Self { ring, variable: None, fractions: false }
    }
}

impl FromStr for NamedRing {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        let name: String = name.chars().filter(|c| !c.is_whitespace() && *c != '\'').collect();
        let ring = match &*name.to_lowercase() {
            "z[i]" | "zz[i]" | "ℤ[i]" | "z[sqrt(-1)]" | "z[√-1]" => Ring::Gaussian,
            "gaussian" | "gaussianintegers()" => Ring::Gaussian,
            "z[w]" | "z[(1+sqrt(-19))/2]" | "z[(1+√-19)/2]" | "quadratic19" => Ring::Quadratic19,
            "q[x^q]" | "puiseux" => Ring::Puiseux,
            "z+xq[x]" => Ring::ZPlusXQx,
            small => match quadratic::named(small) {
                Some(ring) => ring?,
                None => return polynomials_or_scalars(&name),
            },
        };
        Ok(ring.into())
    }
}

fn polynomials_or_scalars(name: &str) -> Result<NamedRing> {
    let called =
        name.strip_prefix("LaurentPolynomialRing(").and_then(|name| name.strip_suffix(')'));
    let bracketed = name.strip_suffix(']').and_then(|name| match name.contains("]/(") {
        true => name.rsplit_once('['),
        false => name.split_once('['),
    });
    let (base, variable, is_laurent) = match (called.and_then(|c| c.split_once(',')), bracketed) {
        (Some((base, variable)), _) => (base, variable, true),
        (_, Some((base, inside))) => {
            inverted(inside).map_or((base, inside, false), |x| (base, x, true))
        }
        _ => return scalars(name).map(NamedRing::from),
    };
    let is_name = is_name(variable);
    let ring = match scalars(base)? {
        Ring::Q if is_name && is_laurent => Ring::LaurentQ,
        Ring::Gf(p) if is_name && is_laurent => Ring::LaurentGf(p),
        Ring::Q if is_name => Ring::Qx,
        Ring::Gf(p) if is_name => Ring::Gfx(p),
        Ring::Extension(field) if variable == field.generator() => {
            return Err(Error::GeneratorAsVariable(field));
        }
        Ring::Extension(field) if is_name && !is_laurent => Ring::ExtensionX(field),
        Ring::Z if indeterminates(variable) > 0 => return Err(Error::NoSmithForm),
        _ if indeterminates(variable) > 1 => return Err(Error::NoSmithForm),
        _ => return Err(Error::UnknownRing),
    };
    let any = ring.extension().map_or("x", |field| field.variable("x"));
    Ok(NamedRing {
        ring,
        variable: (variable != any).then(|| variable.to_owned()),
        fractions: false,
    })
}

fn is_name(text: &str) -> bool {
    text.starts_with(char::is_alphabetic)
        && text.chars().all(|c| c.is_alphanumeric() || c == '_')
        && !["sqrt", "cbrt"].iter().any(|root| text.starts_with(root))
}

/// How many variables `generators` has, or 0 if one of them may be a number, as `omega` and `1/2`
/// are. The ring may then well have Smith forms.
fn indeterminates(generators: &str) -> usize {
    let generators = generators.replace("][", ",");
    let names = generators.split(',').map(|name| inverted(name).unwrap_or(name));
    let names = names.map(|name| name.trim_start_matches("1/").trim_end_matches("^-1"));
    let names: BTreeSet<_> = names.collect();
    let is_variable = |name: &&str| {
        let index = name.strip_prefix(|c| "qstuvxyzSTUVXYZ".contains(c));
        index.is_some_and(|index| index.chars().all(|c| c.is_ascii_digit() || c == '_'))
    };
    if names.iter().all(is_variable) { names.len() } else { 0 }
}

/// The variable t of `t,1/t`, `t,t^-1` or `t^±1`.
fn inverted(generators: &str) -> Option<&str> {
    let t = generators.split([',', '^']).next()?;
    let rest = generators[t.len()..].replace(['(', ')', '{', '}'], "").replace("**", "^");
    let inverses = [format!(",1/{t}"), format!(",{t}^-1"), format!(",{t}⁻¹")];
    (inverses.contains(&rest) || ["^±1", "^±", "^+-1"].contains(&&*rest)).then_some(t)
}

fn scalars(name: &str) -> Result<Ring> {
    if let Some(field) = fields::quotient(name) {
        return field;
    }
    let name = name.to_uppercase();
    if let Some(ring) = crate::zn::named(&name) {
        return ring;
    }
    let modulus = ["GF", "F_", "F"].iter().find_map(|start| name.strip_prefix(start));
    let modulus = modulus.map(|p| p.trim_start_matches('(').trim_end_matches([')', 'Z']));
    match (&*name, modulus) {
        ("Z" | "ZZ" | "ℤ" | "INTEGERS" | "INTEGERS()", _) => Ok(Ring::Z),
        ("Q" | "QQ" | "ℚ" | "RATIONALS" | "RATIONALS()", _) => Ok(Ring::Q),
        (_, Some(p)) if !name.starts_with("FRAC") => fields::of_order(p),
        _ => Err(Error::UnknownRing),
    }
}
