//! The parts of a [`Notation::ring_name`](edr_ring::Notation::ring_name), such as `Frac(GF(7)[x])`.

use edr_ring::{Extension, QuadraticRing};

/// The ring whose field of fractions `ring` is, or else `ring`.
pub(crate) fn integral(ring: &str) -> &str {
    ring.strip_prefix("Frac(").and_then(|rest| rest.strip_suffix(')')).unwrap_or(ring)
}

/// The coefficients, if that ring is one of polynomials or of Laurent polynomials, or else itself.
pub(crate) fn scalars(ring: &str) -> &str {
    let ring = integral(ring);
    if let Some((quotient, _)) = ring.strip_prefix('(').and_then(|ring| ring.rsplit_once(")[")) {
        return quotient;
    }
    ring.strip_suffix("[x]").or(ring.strip_suffix("[x,1/x]")).unwrap_or(ring)
}

/// Those coefficients, if they are a finite field that is not prime, or a number field.
pub(crate) fn extension(ring: &str) -> Option<Extension> {
    Extension::known_as(scalars(ring))
}

/// That ring, if it is one of quadratic integers.
pub(crate) fn quadratic(ring: &str) -> Option<QuadraticRing> {
    let nine = QuadraticRing::RADICANDS.into_iter().filter_map(QuadraticRing::new);
    let mut all = nine.chain([QuadraticRing::GAUSSIAN, QuadraticRing::EISENSTEIN]);
    all.find(|known| known.to_string() == integral(ring))
}

/// The least ring known to hold both. Conway's polynomials fix how one finite field lies in another.
pub(crate) fn join(a: &str, b: &str) -> Option<String> {
    let is_over = |field: &str, prime: &str| {
        Extension::known_as(field).is_some_and(|f| prime == format!("GF({})", f.characteristic()))
    };
    if a == b || is_over(a, b) || is_over(b, a) {
        return Some(if is_over(b, a) { b } else { a }.to_owned());
    }
    let [a, b] = [a, b].map(|name| Extension::known_as(name).filter(|field| field.is_conway()));
    let (a, b) = a.zip(b).filter(|(a, b)| a.characteristic() == b.characteristic())?;
    let degree = (1..).map(|m| m * a.degree()).find(|k| k.is_multiple_of(b.degree()))?;
    Some(Extension::conway(a.characteristic(), degree as u32).ok()?.to_string())
}
