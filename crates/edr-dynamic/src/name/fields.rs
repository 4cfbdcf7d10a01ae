//! The names of the finite fields, and of the fields that a polynomial gives.

use edr_ring::{BigInt, Extension, Notation, PrimeModulus, is_prime};

use crate::{Error, Result, Ring};

/// The field with so many elements, written as `256`, `2^8` or `2,8`.
pub(super) fn of_order(order: &str) -> Result<Ring> {
    let q = BigInt::parse(&order.replace(',', "^")).ok();
    let q = q.filter(|q| *q >= BigInt::ZERO && q.bits() <= 4096).ok_or(Error::UnreadableModulus)?;
    let root = |k| u64::try_from(q.nth_root(k)).ok().filter(|&p| BigInt::from(p).pow(k) == q);
    match (2..q.bits() as u32).find_map(|k| Some((root(k).filter(|&p| is_prime(p))?, k))) {
        Some((p, k)) => Ok(Ring::Extension(Extension::conway(p, k)?)),
        None => Ok(Ring::Gf(
            PrimeModulus::new(q.try_into().map_err(|_| Error::UnreadableModulus)?)?.get(),
        )),
    }
}

/// The field `K[a]/(f)`, if the name has that form, perhaps in brackets.
pub(super) fn quotient(name: &str) -> Option<Result<Ring>> {
    let bare = name.strip_prefix('(').and_then(|name| name.strip_suffix(')')).unwrap_or(name);
    let (ring, f) = bare.split_once("]/")?;
    let ((base, letter), f) = (ring.split_once('[')?, f.strip_prefix('(')?.strip_suffix(')')?);
    Some(super::scalars(base).and_then(|base| {
        let field = match base {
            Ring::Q if super::is_name(letter) => Extension::rational(f)?,
            Ring::Gf(p) if super::is_name(letter) => Extension::finite(p, f)?,
            _ => return Err(Error::UnknownRing),
        };
        if field.generator() != letter {
            let first = ("the ring".to_owned(), letter.to_owned());
            let second = ("its polynomial".to_owned(), field.generator().to_owned());
            return Err(Error::TwoVariables { first, second });
        }
        Ok(Ring::Extension(field))
    }))
}
