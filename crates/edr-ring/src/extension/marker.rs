//! Types that stand for an extension.

use super::{Algebraic, Extension, conway};
use crate::is_prime;
use crate::multimodular::Scope;

/// A type that names the field of an [`Algebraic`].
///
/// ```
/// use std::sync::LazyLock;
///
/// use edr_ring::{Adjoined, Algebraic, Extension};
///
/// struct Sqrt2;
///
/// impl Adjoined for Sqrt2 {
///     fn extension() -> Extension {
///         static FIELD: LazyLock<Extension> =
///             LazyLock::new(|| Extension::rational("r^2 - 2").expect("it is irreducible"));
///         *FIELD
///     }
/// }
///
/// let x: Algebraic<Sqrt2> = "1/(1 + r)".parse()?;
/// assert_eq!(x.to_string(), "r - 1");
/// # Ok::<(), edr_ring::ParseError>(())
/// ```
pub trait Adjoined: 'static {
    /// The field, which must never change.
    fn extension() -> Extension;
}

/// GF(Pᴷ) on its Conway polynomial. A program that computes with one that
/// [`Extension::conway`] refuses does not build.
///
/// ```compile_fail
/// edr_ring::Fq::<4, 2>::generator();
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Conway<const P: u64, const K: u32>;

/// An element of GF(Pᴷ), for up to 2²⁰ elements.
pub type Fq<const P: u64, const K: u32> = Algebraic<Conway<P, K>>;

impl<const P: u64, const K: u32> Adjoined for Conway<P, K> {
    fn extension() -> Extension {
        const {
            let exists = is_prime(P) && K > 0 && conway::order(P, K).is_some();
            assert!(exists, "GF(P^K) needs a prime P, and from 2 to 2^20 elements");
        }
        Extension::conway(P, K).expect("that was checked")
    }
}

/// The extension of this thread's [`Scope`].
#[derive(Clone, Copy, Debug)]
pub struct ScopedExtension;

impl Adjoined for ScopedExtension {
    #[inline]
    fn extension() -> Extension {
        Scope::current().extension.expect("the elements are used inside their scope")
    }
}
