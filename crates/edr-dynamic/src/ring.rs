//! The rings that have names.

use std::fmt;

use edr_ring::{Extension, QuadraticRing};

/// A ring, as a value. It is displayed with `x` for its variable.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Ring {
    /// The integers.
    Z,
    /// Z/n, which has a [`ZnAlgebra`](crate::ZnAlgebra). The name `Z/p` gives [`Gf`](Self::Gf)
    /// instead, for a prime under 2⁶³.
    Zn(edr_smith::zn::Zn),
    /// The rationals.
    Q,
    /// The field with this prime number of elements.
    Gf(u64),
    /// Polynomials over the rationals.
    Qx,
    /// Polynomials over the field with this prime number of elements.
    Gfx(u64),
    /// `Z[i]`.
    Gaussian,
    /// `Z[w]`, where w = (1+√−19)/2.
    Quadratic19,
    /// `Q[x^Q]`: polynomials with rational exponents.
    Puiseux,
    /// `Z+xQ[x]`: polynomials over the rationals whose constant term is an integer.
    ZPlusXQx,
    /// `Q[x,1/x]`: Laurent polynomials over the rationals.
    LaurentQ,
    /// Laurent polynomials over the field with this prime number of elements.
    LaurentGf(u64),
    /// A finite field or a number field, given by a polynomial.
    Extension(Extension),
    /// Polynomials over such a field.
    ExtensionX(Extension),
    /// Imaginary quadratic integers. The names of `Z[i]` and `Z[w]` give [`Gaussian`](Self::Gaussian)
    /// and [`Quadratic19`](Self::Quadratic19) instead.
    Quadratic(QuadraticRing),
}

/// How much structure a ring has. Each class lies within those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Class {
    /// Smith forms, and all the linear algebra and modules that follow from them.
    ElementaryDivisor,
    /// Also the algorithm for principal ideal domains, and Hermite forms.
    Pid,
    /// Also Euclid's algorithm.
    Euclidean,
    /// Also Frobenius forms and similarity.
    Field,
}

impl Ring {
    /// The smallest of Z, Q and `Q[x]` that holds entries with a variable or a fraction, if they
    /// have one. For an operation that needs a field, say that there is a fraction; for one that takes
    /// its entries in the field of fractions, that there is none.
    pub fn infer(has_variable: bool, has_fraction: bool) -> Self {
        match (has_variable, has_fraction) {
            (true, _) => Self::Qx,
            (false, true) => Self::Q,
            (false, false) => Self::Z,
        }
    }

    /// The name of the ring, with `x` for its variable.
    pub fn name(&self, x: &str) -> String {
        match self {
            Self::Z => "Z".to_owned(),
            Self::Zn(ring) => ring.to_string(),
            Self::Q => "Q".to_owned(),
            Self::Gf(p) => format!("GF({p})"),
            Self::Qx => format!("Q[{x}]"),
            Self::Gfx(p) => format!("GF({p})[{x}]"),
            Self::Gaussian => "Z[i]".to_owned(),
            Self::Quadratic19 => "Z[w]".to_owned(),
            Self::Puiseux => format!("Q[{x}^Q]"),
            Self::ZPlusXQx => format!("Z+{x}Q[{x}]"),
            Self::LaurentQ => format!("Q[{x},1/{x}]"),
            Self::LaurentGf(p) => format!("GF({p})[{x},1/{x}]"),
            Self::Extension(field) => field.to_string(),
            Self::ExtensionX(field) => field.polynomials_name(x),
            Self::Quadratic(ring) => ring.to_string(),
        }
    }

    /// The narrowest class that it is in, if it is a domain.
    pub(crate) fn class(&self) -> Class {
        match self {
            Self::Q | Self::Gf(_) | Self::Extension(_) => Class::Field,
            Self::Quadratic(ring) if !ring.is_euclidean() => Class::Pid,
            Self::Quadratic19 => Class::Pid,
            Self::Puiseux | Self::ZPlusXQx | Self::Zn(_) => Class::ElementaryDivisor,
            _ => Class::Euclidean,
        }
    }

    /// Whether its elements are written in a variable that the user may choose.
    pub fn has_variable(&self) -> bool {
        matches!(self, Self::Qx | Self::Gfx(_) | Self::Puiseux | Self::ZPlusXQx)
            || matches!(self, Self::LaurentQ | Self::LaurentGf(_) | Self::ExtensionX(_))
    }

    /// The extension that it is, or that its coefficients lie in. A file is read with its generator in
    /// [`Options::generator`](edr_io::Options::generator).
    pub fn extension(&self) -> Option<Extension> {
        if let Self::Extension(field) | Self::ExtensionX(field) = *self {
            Some(field)
        } else {
            None
        }
    }

    /// The ring of quadratic integers that it is.
    pub fn quadratic(&self) -> Option<QuadraticRing> {
        match *self {
            Self::Gaussian => Some(QuadraticRing::GAUSSIAN),
            Self::Quadratic19 => QuadraticRing::new(-19),
            Self::Quadratic(ring) => Some(ring),
            _ => None,
        }
    }

    /// p and k, if it is the field GF(pᵏ).
    pub(crate) fn finite_field(&self) -> Option<(u64, usize)> {
        match *self {
            Self::Gf(p) => Some((p, 1)),
            Self::Extension(field) if field.characteristic() > 0 => {
                Some((field.characteristic(), field.degree()))
            }
            _ => None,
        }
    }
}

impl fmt::Display for Ring {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.name("x"))
    }
}

impl fmt::Display for Class {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::ElementaryDivisor => "an elementary divisor ring",
            Self::Pid => "a principal ideal domain",
            Self::Euclidean => "a Euclidean domain",
            Self::Field => "a field, such as Q or GF(p)",
        })
    }
}
