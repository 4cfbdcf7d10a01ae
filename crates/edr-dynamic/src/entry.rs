//! One entry without its ring, and its way into and out of a ring.

use std::any::Any;
use std::fmt;

use edr_ring::multimodular::Image;
use edr_ring::{BigInt, BigRational, DvdRing, Fraction, Notation, One, ParseErrorKind};

use crate::erased::Erased;

/// An element as it goes into or comes out of an [`AnyMatrix`](crate::AnyMatrix). Equal elements of
/// a ring come out as equal entries.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Entry {
    /// The image of an integer.
    Word(i64),
    /// The image of an integer of any length. It comes out only if it is no word.
    Long(BigInt),
    /// A quotient of two integers. It comes out only over Q and the fractions of Z, and is not whole.
    Ratio(Box<BigRational>),
    /// Any element, in the ring's [`Notation`].
    Text(Box<str>),
}

impl Entry {
    fn ratio(numerator: &BigInt, denominator: &BigInt) -> Self {
        match i64::try_from(numerator) {
            _ if !denominator.is_one() => {
                Self::Ratio(Box::new(BigRational::new_raw(numerator.clone(), denominator.clone())))
            }
            Ok(word) => Self::Word(word),
            Err(_) => Self::Long(numerator.clone()),
        }
    }

    /// The element `x`, written in `variable` if it is no number.
    #[inline]
    pub(crate) fn of<R: Notation>(x: &R, variable: &str) -> Self {
        let any: &dyn Any = x;
        if let Some(n) = any.downcast_ref::<BigInt>() {
            i64::try_from(n).map_or_else(|_| Self::Long(n.clone()), Self::Word)
        } else if let Some(x) = any.downcast_ref::<Image>() {
            Self::Word(x.value() as i64)
        } else if let Some(Erased::Q(x)) = any.downcast_ref() {
            Self::ratio(x.numer(), x.denom())
        } else if let Some(x) = any.downcast_ref::<Fraction<BigInt>>() {
            Self::ratio(x.numerator(), x.denominator())
        } else {
            let text = x.to_text(variable);
            text.parse().map_or_else(|_| Self::Text(text.into()), Self::Word)
        }
    }

    /// An estimate of the bytes that it owns.
    #[inline]
    pub fn bytes(&self) -> u64 {
        match self {
            Self::Word(_) => 0,
            Self::Long(n) => n.bits() / 8,
            Self::Ratio(x) => 64 + (x.numer().bits() + x.denom().bits()) / 8,
            Self::Text(text) => text.len() as u64,
        }
    }

    /// The element of `R`, or why there is none. The first variable met is kept in `variable`.
    #[inline]
    pub(crate) fn read<R: Notation + DvdRing>(
        self,
        variable: &mut Option<String>,
    ) -> Result<R, ParseErrorKind> {
        match self {
            Self::Word(n) => Ok(R::from_integer(n)),
            Self::Long(n) => Ok(R::from_long(n)),
            Self::Ratio(x) => {
                // Over Q it is in lowest terms already.
                let mut element = R::zero();
                if let Some(Erased::Q(slot)) = (&mut element as &mut dyn Any).downcast_mut() {
                    *slot = *x;
                    return Ok(element);
                }
                let (a, b) = x.into_raw();
                R::from_long(a).divide(&R::from_long(b)).ok_or(ParseErrorKind::NotInRing)
            }
            Self::Text(text) => {
                R::parse_within(&text, variable, R::memory_for(&text)).map_err(|error| error.kind)
            }
        }
    }

    /// As a message shows it.
    pub(crate) fn quoted(&self) -> String {
        match self {
            Self::Text(text) if text.len() <= 60 => format!("{text:?}"),
            Self::Ratio(x) if self.bytes() <= 96 => x.to_string(),
            _ => "it".to_owned(),
        }
    }
}

impl From<i64> for Entry {
    fn from(n: i64) -> Self {
        Self::Word(n)
    }
}

impl From<&str> for Entry {
    fn from(text: &str) -> Self {
        Self::Text(text.into())
    }
}

impl fmt::Display for Entry {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Word(n) => n.fmt(f),
            Self::Long(n) => f.pad(&n.to_text("")),
            Self::Ratio(x) => x.fmt(f),
            Self::Text(text) => f.pad(text),
        }
    }
}
