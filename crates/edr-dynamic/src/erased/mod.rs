//! One element type for the rings that have no copy of the generic layers to themselves.
//!
//! Arithmetic follows the variant of its operands. What has no operand, such as `zero()` or
//! parsing, takes the ring from the thread's [`Scope`].

use edr_ring::multimodular::{Image, Scope};
use edr_ring::{
    BigRational, Laurent, Polynomial, PrimeModulus, Puiseux, ScopedExtension, ScopedQuadratic,
    ZPlusXQx,
};

use crate::{Element, Result, Ring};

/// An element of any finite field or number field, so that one copy of the engines serves them all.
pub(crate) type Algebraic = edr_ring::Algebraic<ScopedExtension>;

/// The type of one variant of [`Erased`].
pub(crate) trait Concrete: Element + Into<Erased> {
    /// The value of `x`, which is of this type since the elements of a computation share a ring.
    fn of(x: &Erased) -> &Self;
}

/// From the table of rings, makes the type and the macros that select a variant. `$d` is a `$`.
macro_rules! erase {
    (@ euclidean $body:expr) => {
        $body
    };
    (@ other $body:expr) => {
        unreachable!("the class of the ring was checked")
    };
    ($d:tt $($number:literal $kind:ident $Variant:ident($Type:ty) = $ring:pat,)*) => {
        /// An element of any of these rings.
        #[derive(Clone, Debug, PartialEq, Eq)]
        pub(crate) enum Erased {
            $($Variant($Type)),*
        }

        $(impl From<$Type> for Erased {
            #[inline]
            fn from(x: $Type) -> Self {
                Self::$Variant(x)
            }
        }

        impl Concrete for $Type {
            #[inline]
            fn of(x: &Erased) -> &Self {
                if let Erased::$Variant(x) = x { x } else { unreachable!("the rings differ") }
            }
        })*

        fn number(ring: &Ring) -> u8 {
            match ring {
                $($ring => $number,)*
                Ring::Z | Ring::Zn(_) | Ring::Gf(_) => 0,
            }
        }

        /// Evaluates the body with `x` as the value inside an element.
        macro_rules! inside {
            ($d element:expr, $d x:ident => $d body:expr) => {
                match $d element {
                    $(Erased::$Variant($d x) => $d body),*
                }
            };
        }

        /// The same, for the types that have a Euclidean division.
        macro_rules! euclidean {
            ($d element:expr, $d x:ident => $d body:expr) => {
                match $d element {
                    $(#[allow(unused_variables)] Erased::$Variant($d x) => erase!(@ $kind $d body)),*
                }
            };
        }

        /// Evaluates the body with `R` as the type of this thread's ring.
        macro_rules! scoped {
            ($d R:ident => $d body:expr) => {
                match Scope::current().ring {
                    $($number => {
                        type $d R = $Type;
                        $d body
                    })*
                    _ => unreachable!("erased elements are used inside their scope"),
                }
            };
        }
    };
}

erase! { $
    1 euclidean Q(BigRational) = Ring::Q,
    2 euclidean Qx(Polynomial<BigRational>) = Ring::Qx,
    3 euclidean Gfx(Polynomial<Image>) = Ring::Gfx(_),
    4 euclidean LaurentQ(Laurent<BigRational>) = Ring::LaurentQ,
    5 euclidean LaurentGf(Laurent<Image>) = Ring::LaurentGf(_),
    6 euclidean Quadratic(ScopedQuadratic) = Ring::Gaussian | Ring::Quadratic19 | Ring::Quadratic(_),
    7 euclidean Extension(Algebraic) = Ring::Extension(_),
    8 euclidean ExtensionX(Polynomial<Algebraic>) = Ring::ExtensionX(_),
    9 other Puiseux(Puiseux) = Ring::Puiseux,
    10 other ZPlusXQx(ZPlusXQx) = Ring::ZPlusXQx,
}

// After the macros, which they use.
mod arithmetic;
mod doors;

pub(crate) use doors::{concrete, erased};

/// The scope in which [`Erased`], or [`Image`] for GF(p), stands for `ring`.
pub(crate) fn scope(ring: &Ring) -> Result<Scope> {
    let prime = match *ring {
        Ring::Gf(p) | Ring::Gfx(p) | Ring::LaurentGf(p) => Some(PrimeModulus::new(p)?),
        _ => None,
    };
    Ok(Scope {
        prime,
        ring: number(ring),
        extension: ring.extension(),
        quadratic: ring.quadratic(),
    })
}
