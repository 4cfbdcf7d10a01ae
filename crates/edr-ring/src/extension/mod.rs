//! Simple extensions of GF(p) and of Q: the finite fields and the number fields.

mod arithmetic;
mod conway;
mod element;
mod error;
mod irreducible;
mod marker;
mod packed;
mod rational;

use std::fmt;
use std::hash::{Hash, Hasher};

use arithmetic::Arithmetic;
pub use element::Algebraic;
pub use error::ExtensionError;
pub use marker::{Adjoined, Conway, Fq, ScopedExtension};
use num_bigint::BigInt;
use num_rational::BigRational;
use once_cell::race::OnceBox;
pub use packed::Packing;

use crate::multimodular::{Image, modulo};
use crate::{DvdRing, Field, Notation, Polynomial, PrimeModulus};

/// A field `K[a]/(f)`, for K = GF(p) or Q and an f that is proved to be irreducible. Its elements are
/// [`Algebraic`].
///
/// ```
/// use edr_ring::Extension;
///
/// let field = Extension::conway(2, 8)?;
/// assert_eq!(field.polynomial(), "a^8 + a^4 + a^3 + a^2 + 1");
/// assert_eq!(Extension::finite(2, "a^2 + a + 1")?.to_string(), "GF(4)");
/// assert_eq!(Extension::rational("2t^2 - 4")?.to_string(), "Q[t]/(t^2-2)");
/// assert!(Extension::rational("a^4 + 4").is_err());
/// # Ok::<(), edr_ring::ExtensionError>(())
/// ```
///
/// Two are equal if they have the same f, in the same letter. Each is set up once, and kept for the
/// life of the process.
#[derive(Clone, Copy)]
pub struct Extension(&'static Definition);

struct Definition {
    name: String,
    generator: String,
    /// The monic f.
    polynomial: String,
    characteristic: u64,
    degree: usize,
    is_conway: bool,
    arithmetic: Arithmetic,
    next: OnceBox<Definition>,
}

/// The fields so far, as a list that needs no lock: one that a fork finds held is never released.
static FIRST: OnceBox<Definition> = OnceBox::new();

fn known() -> impl Iterator<Item = &'static Definition> {
    std::iter::successors(FIRST.get(), |field| field.next.get())
}

impl Extension {
    /// The largest order of a field whose Conway polynomial is computed.
    pub const CONWAY_LIMIT: u64 = 1 << 20;

    /// GF(pᵏ), whose generator `a` is a root of the Conway polynomial, as in GAP, Sage and Magma.
    ///
    /// # Errors
    /// If `p` is no prime, `k` is 0, or pᵏ is past [`CONWAY_LIMIT`](Self::CONWAY_LIMIT).
    pub fn conway(p: u64, k: u32) -> Result<Self, ExtensionError> {
        let is_it =
            |f: &&Definition| f.is_conway && (f.characteristic, f.degree) == (p, k as usize);
        if let Some(field) = known().find(is_it) {
            return Ok(Self(field));
        }
        let prime = PrimeModulus::new(p)?;
        match conway::order(p, k) {
            _ if k == 0 => Err(ExtensionError::Constant),
            None => Err(ExtensionError::NoConwayPolynomial { p, k }),
            Some(_) => modulo(prime, || Self::finite(p, &conway::polynomial(k).to_text("a"))),
        }
    }

    /// GF(p) with a root of `polynomial`, whose variable is the name of the generator.
    ///
    /// # Errors
    /// If `p` is no prime, or the text is not an irreducible polynomial of degree at most 1024.
    pub fn finite(p: u64, polynomial: &str) -> Result<Self, ExtensionError> {
        let prime = PrimeModulus::new(p)?;
        modulo(prime, || {
            Self::new(p, polynomial, 1024, |f: &Polynomial<Image>, generator| {
                irreducible::modulo_prime(f, generator)?;
                let k = f.coefficients().len() as u32 - 1;
                let is_conway = generator == "a"
                    && conway::order(p, k).is_some()
                    && *f == conway::polynomial(k);
                Ok((Arithmetic::finite(prime, f, known().count()), is_conway))
            })
        })
    }

    /// Q with a root of `polynomial`, whose variable is the name of the generator.
    ///
    /// # Errors
    /// If the text is not a polynomial of degree at most 128 that can be proved to be irreducible.
    pub fn rational(polynomial: &str) -> Result<Self, ExtensionError> {
        Self::new(0, polynomial, 128, |f: &Polynomial<BigRational>, generator| {
            irreducible::over_q(f, generator)?;
            Ok((Arithmetic::rational(f), false))
        })
    }

    /// Unless the field is known, `prepare` checks the monic polynomial, and gives the arithmetic and
    /// whether it is Conway's.
    fn new<K: Field + Notation>(
        characteristic: u64,
        text: &str,
        limit: usize,
        prepare: impl FnOnce(&Polynomial<K>, &str) -> Result<(Arithmetic, bool), ExtensionError>,
    ) -> Result<Self, ExtensionError> {
        let mut variable = None;
        let f = Polynomial::<K>::parse_in(text, &mut variable)?.canonical();
        let (Some(generator), Some(degree @ 1..)) = (variable, f.degree()) else {
            return Err(ExtensionError::Constant);
        };
        if degree > limit {
            return Err(ExtensionError::DegreeTooLarge { degree, limit });
        }
        let polynomial = f.to_text(&generator);
        let is_it =
            |f: &Definition| f.characteristic == characteristic && f.polynomial == polynomial;
        if let Some(field) = known().find(|field| is_it(field)) {
            return Ok(Self(field));
        }
        let (arithmetic, is_conway) = prepare(&f, &generator)?;
        let name = match is_conway && degree > 1 {
            true => format!("GF({})", characteristic.pow(degree as u32)),
            false => format!("{}[{generator}]/({})", K::ring_name(), polynomial.replace(' ', "")),
        };
        let mut new = Box::new(Definition {
            name,
            generator,
            polynomial: polynomial.clone(),
            characteristic,
            degree,
            is_conway,
            arithmetic,
            next: OnceBox::new(),
        });
        // Another thread may be adding this field too, or another.
        let mut slot = &FIRST;
        loop {
            let refused = slot.set(new).err();
            let field = slot.get().expect("it was set, by this thread or another");
            match refused {
                Some(back) if !is_it(field) => (slot, new) = (&field.next, back),
                _ => return Ok(Self(field)),
            }
        }
    }

    /// p, or 0 for a number field.
    pub fn characteristic(self) -> u64 {
        self.0.characteristic
    }

    /// The degree of f.
    pub fn degree(self) -> usize {
        self.0.degree
    }

    /// The number of elements, if it is finite.
    pub fn order(self) -> Option<BigInt> {
        let p = self.characteristic();
        (p != 0).then(|| BigInt::from(p).pow(self.degree() as u32))
    }

    /// The name of the root of f.
    pub fn generator(self) -> &'static str {
        &self.0.generator
    }

    /// f, which is monic, in that name.
    pub fn polynomial(self) -> &'static str {
        &self.0.polynomial
    }

    /// Whether it is the field that [`conway`](Self::conway) gives.
    pub fn is_conway(self) -> bool {
        self.0.is_conway
    }

    /// `name`, for the variable of polynomials over it; or `t`, if the generator has that name.
    pub fn variable(self, name: &str) -> &str {
        crate::text::apart_from(Some(self.generator()), name)
    }

    /// The name of the ring of polynomials over it in this [`variable`](Self::variable).
    pub fn polynomials_name(self, variable: &str) -> String {
        crate::text::adjoin(&self.0.name, self.variable(variable))
    }

    /// The field that has been set up under exactly this name.
    #[doc(hidden)]
    pub fn known_as(name: &str) -> Option<Self> {
        known().find(|field| field.name == name).map(Self)
    }

    /// How an element lies in a word, if it does.
    #[doc(hidden)]
    #[inline]
    pub fn packing(self) -> Option<&'static Packing> {
        if let Arithmetic::Packed(packing) = &self.0.arithmetic { Some(packing) } else { None }
    }
}

impl PartialEq for Extension {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.0, other.0)
    }
}

impl Eq for Extension {}

impl Hash for Extension {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.name.hash(state);
    }
}

// Nothing in a definition changes once it can be seen, but for the link to the next.
impl std::panic::UnwindSafe for Extension {}
impl std::panic::RefUnwindSafe for Extension {}

/// The name, such as `GF(4)` or `Q[a]/(a^2-2)`.
impl fmt::Display for Extension {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.0.name)
    }
}

impl fmt::Debug for Extension {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
