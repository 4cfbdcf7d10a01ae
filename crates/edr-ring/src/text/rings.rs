//! How each ring takes the value of an expression.

use num_bigint::{BigInt, Sign};
use num_rational::BigRational;

use super::extent::Extent;
use super::lexer::plain_integer;
use super::parser::{Names, evaluate};
use super::quotients::{Poles, Ratio};
use super::value::{Value, polynomial};
use super::{Notation, ParseError, ParseErrorKind, adjoin, apart_from, limits};
use crate::puiseux::Terms;
use crate::{
    Field, Fraction, GcdDomain, Gf, IntegralDomain, Laurent, Modulus, Polynomial, Puiseux,
    QuadraticInteger, QuadraticRing, ZPlusXQx,
};

type Result<T> = std::result::Result<T, ParseError>;

fn scalar<K: Field + Notation>(text: &str) -> Result<K> {
    let terms: Terms<K> = evaluate(text, Names::NONE)?;
    Ok(terms.0.into_values().next().unwrap_or_else(K::zero))
}

/// The default of `Notation::parse_quotient`, for a ring whose elements `parse` reads.
pub(super) fn quotient<R: IntegralDomain>(
    text: &str,
    parse: &mut dyn FnMut(&str) -> Result<R>,
) -> Result<[R; 2]> {
    if let Some(z) = R::INTEGERS {
        let parts = <[BigInt; 2]>::from(BigRational::parse(text)?.into_raw());
        let [Some(a), Some(b)] = parts.map(z.narrow) else {
            return Err(ParseErrorKind::Overflow.at(0));
        };
        return Ok([a, b]);
    }
    parse(text).map(|whole| [whole, R::one()]).or_else(|error| {
        let is_number = |part: &str| plain_integer(part).is_some();
        let bracketed = text.strip_prefix('(').and_then(|text| text.strip_suffix(')'));
        let parts = bracketed.and_then(|inside| inside.split_once(")/("));
        let parts = parts.or(text.split_once('/').filter(|(a, b)| is_number(a) && is_number(b)));
        match parts.map(|(a, b)| [parse(a), parse(b)]) {
            Some([Ok(a), Ok(b)]) if !b.is_zero() => Ok([a, b]),
            _ => Err(error),
        }
    })
}

/// The highest degree of a polynomial over `K` for which `bytes` have been found.
fn degree_limit<K>(bytes: u64) -> u64 {
    (bytes / size_of::<K>().max(1) as u64).max(limits::DEGREE.into())
}

/// The bytes that a polynomial over `K` of this `degree` and `extent` owns.
fn polynomial_bytes<K: Notation>(degree: f64, extent: Extent) -> u64 {
    let digits = if K::facts().grows { extent.digit_bytes() } else { 0.0 };
    let each = size_of::<K>() as u64 + K::memory_for("0");
    (((degree.ceil() + 1.0) * each as f64).max(16.0) + 16.0 + digits) as u64
}

fn polynomials_name<K: Notation>(generators: &str) -> String {
    let variable = apart_from(K::named_constant().map(|(name, _)| name), "x");
    adjoin(&K::ring_name(), &generators.replace('x', variable))
}

fn not_in_ring() -> ParseError {
    ParseErrorKind::NotInRing.at(0)
}

fn digit_bytes(text: &str) -> u64 {
    Extent::of(text).digit_bytes() as u64
}

fn append_word(word: impl itoa::Integer, out: &mut String) {
    out.push_str(itoa::Buffer::new().format(word));
}

impl Notation for BigInt {
    fn ring_name() -> String {
        "Z".to_owned()
    }

    fn parse_in(text: &str, _: &mut Option<String>) -> Result<Self> {
        if let Some(n) = plain_integer(text) {
            return Ok(n);
        }
        let value: BigRational = scalar(text)?;
        value.is_integer().then(|| value.into_raw().0).ok_or_else(not_in_ring)
    }

    fn to_text(&self, _: &str) -> String {
        crate::long::to_decimal(self)
    }

    fn memory_for(text: &str) -> u64 {
        digit_bytes(text)
    }

    fn append_text(&self, _: &str, out: &mut String) {
        match i64::try_from(self) {
            Ok(word) => append_word(word, out),
            Err(_) => out.push_str(&self.to_text("")),
        }
    }

    /// Unlike `BigInt::from`, this has no branch on the sign.
    #[inline]
    fn from_short(n: i32) -> Self {
        Self::from_biguint([Sign::Plus, Sign::Minus][usize::from(n < 0)], n.unsigned_abs().into())
    }
}

impl Notation for i64 {
    fn ring_name() -> String {
        BigInt::ring_name()
    }

    fn parse_in(text: &str, _: &mut Option<String>) -> Result<Self> {
        text.parse().or_else(|_| {
            BigInt::parse(text)?.try_into().map_err(|_| ParseErrorKind::Overflow.at(0))
        })
    }

    fn append_text(&self, _: &str, out: &mut String) {
        append_word(*self, out);
    }
}

impl Notation for BigRational {
    fn ring_name() -> String {
        "Q".to_owned()
    }

    fn parse_in(text: &str, _: &mut Option<String>) -> Result<Self> {
        plain_integer(text).map_or_else(|| scalar(text), |n| Ok(n.into()))
    }

    fn memory_for(text: &str) -> u64 {
        digit_bytes(text)
    }
}

impl<M: Modulus> Notation for Gf<M> {
    fn ring_name() -> String {
        format!("GF({})", Self::characteristic())
    }

    fn parse_in(text: &str, _: &mut Option<String>) -> Result<Self> {
        plain_integer(text).map_or_else(|| scalar(text), |n| Ok((&n).into()))
    }

    fn append_text(&self, _: &str, out: &mut String) {
        append_word(self.value(), out);
    }
}

impl<K: Field + Notation> Notation for Polynomial<K> {
    fn ring_name() -> String {
        polynomials_name::<K>("x")
    }

    fn parse_in(text: &str, variable: &mut Option<String>) -> Result<Self> {
        Self::parse_within(text, variable, 0)
    }

    fn parse_within(text: &str, variable: &mut Option<String>, bytes: u64) -> Result<Self> {
        let terms = evaluate(text, Names::AnyOne(variable))?;
        polynomial(terms, degree_limit::<K>(bytes)).map_err(|kind| kind.at(0))
    }

    fn parse_quotient(text: &str, variable: &mut Option<String>, bytes: u64) -> Result<[Self; 2]> {
        let ratio: Ratio<Poles<K>> = evaluate(text, Names::AnyOne(variable))?;
        let [a, b] = ratio.without_poles().map(|terms| polynomial(terms, degree_limit::<K>(bytes)));
        a.and_then(|a| Ok([a, b?])).map_err(|kind| kind.at(0))
    }

    fn memory_for(text: &str) -> u64 {
        let extent = Extent::beside(text, Terms::<K>::constant_name());
        polynomial_bytes::<K>(extent.degree, extent)
    }

    fn to_text(&self, variable: &str) -> String {
        self.written_in(variable)
    }
}

impl<K: Field + Notation> Notation for Laurent<K> {
    fn ring_name() -> String {
        polynomials_name::<K>("x,1/x")
    }

    fn parse_in(text: &str, variable: &mut Option<String>) -> Result<Self> {
        Self::parse_within(text, variable, 0)
    }

    fn parse_within(text: &str, variable: &mut Option<String>, bytes: u64) -> Result<Self> {
        let terms: Poles<K> = evaluate(text, Names::AnyOne(variable))?;
        terms.laurent(degree_limit::<K>(bytes)).map_err(|kind| kind.at(0))
    }

    fn parse_quotient(text: &str, variable: &mut Option<String>, bytes: u64) -> Result<[Self; 2]> {
        Ok(Polynomial::parse_quotient(text, variable, bytes)?.map(Self::from))
    }

    fn memory_for(text: &str) -> u64 {
        // Even a monomial counts in full, as a sum with a constant writes out all between them.
        let extent = Extent::beside(text, Terms::<K>::constant_name());
        polynomial_bytes::<K>(extent.degree + extent.poles, extent)
    }

    fn to_text(&self, variable: &str) -> String {
        self.written_in(variable)
    }
}

fn quadratic<V: Value>(text: &str, ring: QuadraticRing) -> Result<V> {
    evaluate(text, Names::Fixed(ring.names())).map_err(|error| match &error.kind {
        ParseErrorKind::UnexpectedVariable(name)
            if ring.radicand() == -19 && matches!(&**name, "ω" | "omega") =>
        {
            ParseErrorKind::Omega.at(error.offset)
        }
        _ => error,
    })
}

impl<const D: i64> Notation for QuadraticInteger<D> {
    fn ring_name() -> String {
        Self::ring().to_string()
    }

    fn parse_in(text: &str, _: &mut Option<String>) -> Result<Self> {
        quadratic(text, Self::ring())
    }

    fn parse_quotient(text: &str, _: &mut Option<String>, _: u64) -> Result<[Self; 2]> {
        quadratic(text, Self::ring()).map(Ratio::parts)
    }

    fn memory_for(text: &str) -> u64 {
        let extent = Extent::of(text);
        // Each factor `w` adds half the bits of its norm to both parts.
        let each = f64::from(Self::ring().trace_and_norm().1.ilog2() + 1) / 8.0;
        (2.0 * extent.digit_bytes() / extent.terms.max(1.0) + extent.degree.min(1e6) * each) as u64
    }
}

impl Notation for Puiseux {
    fn ring_name() -> String {
        "Q[x^Q]".to_owned()
    }

    fn parse_in(text: &str, variable: &mut Option<String>) -> Result<Self> {
        evaluate(text, Names::AnyOne(variable)).map(Self)
    }

    fn parse_quotient(text: &str, variable: &mut Option<String>, _: u64) -> Result<[Self; 2]> {
        Ok(evaluate::<Ratio<_>>(text, Names::AnyOne(variable))?.without_poles().map(Self))
    }

    fn memory_for(text: &str) -> u64 {
        // The terms lie in a B-tree, whose nodes have room for 11 and are at least half full.
        let extent = Extent::of(text);
        let terms = (2.0 * extent.terms).max(11.0);
        (terms * size_of::<[BigRational; 2]>() as f64 + extent.digit_bytes()) as u64
    }

    fn to_text(&self, variable: &str) -> String {
        self.written_in(variable)
    }
}

impl Notation for ZPlusXQx {
    fn ring_name() -> String {
        "Z+xQ[x]".to_owned()
    }

    fn parse_in(text: &str, variable: &mut Option<String>) -> Result<Self> {
        Self::parse_within(text, variable, 0)
    }

    fn parse_within(text: &str, variable: &mut Option<String>, bytes: u64) -> Result<Self> {
        Self::new(Polynomial::parse_within(text, variable, bytes)?).ok_or_else(not_in_ring)
    }

    fn parse_quotient(text: &str, variable: &mut Option<String>, bytes: u64) -> Result<[Self; 2]> {
        let multiple =
            |f: Polynomial<_>| Self::new(f * Polynomial::x()).expect("the constant term is 0");
        Ok(Polynomial::parse_quotient(text, variable, bytes)?.map(multiple))
    }

    fn memory_for(text: &str) -> u64 {
        Polynomial::<BigRational>::memory_for(text)
    }

    fn to_text(&self, variable: &str) -> String {
        self.as_polynomial().written_in(variable)
    }
}

impl<R: GcdDomain + Notation> Notation for Fraction<R> {
    fn ring_name() -> String {
        format!("Frac({})", R::ring_name())
    }

    fn parse_in(text: &str, variable: &mut Option<String>) -> Result<Self> {
        Self::parse_within(text, variable, 0)
    }

    fn parse_within(text: &str, variable: &mut Option<String>, bytes: u64) -> Result<Self> {
        let [numerator, denominator] = R::parse_quotient(text, variable, bytes)?;
        Self::new(numerator, denominator).ok_or(ParseErrorKind::DivisionByZero.at(0))
    }

    fn memory_for(text: &str) -> u64 {
        let below = match Extent::of(text).poles.ceil() {
            0.0 => R::memory_for("1"),
            poles => R::memory_for(&format!("x^{poles}")),
        };
        R::memory_for(text).saturating_add(below)
    }

    fn to_text(&self, variable: &str) -> String {
        self.written_by(|part| part.to_text(variable))
    }
}
