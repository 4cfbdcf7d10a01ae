//! The names of the quadratic integers.

use edr_ring::{BigInt, DvdRing, Notation, QuadraticRing};

use crate::{Error, Result, Ring};

/// The ring with this name in small letters, if it is `O(d)`, or Z with one of the nine generators.
pub(super) fn named(name: &str) -> Option<Result<Ring>> {
    let name = name.replace('−', "-");
    if let Some(d) = name.strip_prefix("o(").and_then(|rest| rest.strip_suffix(')')) {
        return Some(integers_of(BigInt::parse(d).ok()?));
    }
    let inside = ["z[", "zz[", "ℤ["].iter().find_map(|start| name.strip_prefix(start));
    let is_generator = |&d: &i64| {
        let written = |root| if d >= -2 { format!("{root}]") } else { format!("(1+{root})/2]") };
        [format!("sqrt({d})"), format!("√{d}")].map(written).iter().any(|w| Some(&**w) == inside)
    };
    if matches!(inside, Some("omega]" | "ω]"))
        || matches!(&*name, "eisenstein" | "eisensteinintegers()")
    {
        return Some(Ok(Ring::Quadratic(QuadraticRing::EISENSTEIN)));
    }
    QuadraticRing::RADICANDS.into_iter().find(is_generator).map(|d| integers_of(d.into()))
}

/// Q(√d) depends only on d up to squares, so nothing needs to be factored.
fn integers_of(d: BigInt) -> Result<Ring> {
    let is_square_times = |&e: &i64| {
        d.divide(&e.into())
            .is_some_and(|square| square > BigInt::ZERO && square.sqrt().pow(2) == square)
    };
    let reason = match QuadraticRing::RADICANDS.into_iter().find(is_square_times) {
        Some(-19) if d == (-19).into() => return Ok(Ring::Quadratic19),
        Some(e) if d == e.into() => {
            return Ok(Ring::Quadratic(QuadraticRing::new(e).expect("it is one of the nine")));
        }
        Some(e) => format!("d must be squarefree: the field is Q(√{e}), whose integers are O({e})"),
        None if d == BigInt::ZERO || is_square_times(&1) => {
            "d is a square, so Q(√d) is Q, whose integers are Z".to_owned()
        }
        None if d > BigInt::ZERO => "real quadratic rings are not supported".to_owned(),
        None => "the integers of this field are not a principal ideal domain, so some matrices have no Smith form".to_owned(),
    };
    Err(Error::NoQuadraticRing(reason))
}
