//! Factoring a squarefree polynomial over GF(q), for q = pᵏ: by degree, and by Cantor and Zassenhaus's
//! splitting. This is shared with edr-fpmod and is not public API.
//!
//! The gcd of a squarefree f with `x^(qᵈ) − x` is the product of its irreducible factors whose degree
//! divides d. So once those of lower degree are gone, a divisor of it that has degree d is proved to
//! be irreducible, and so is an f of degree under 2d.

use std::convert::Infallible;

use num_traits::{One, Zero};

use super::Polynomial;
use crate::{DvdRing, Field, GcdDomain, Gf, IntegralDomain, Modulus};

/// What factoring needs to know of the coefficients.
pub trait FiniteField: Field {
    /// p and k.
    fn order() -> (u64, usize);
    /// That of a product, against one in GF(p).
    fn product_cost() -> u64;
    /// The element with k such coordinates.
    fn from_digits(digit: &mut dyn FnMut() -> u64) -> Self;
}

impl<M: Modulus> FiniteField for Gf<M> {
    fn order() -> (u64, usize) {
        (Self::characteristic(), 1)
    }

    fn product_cost() -> u64 {
        1
    }

    fn from_digits(digit: &mut dyn FnMut() -> u64) -> Self {
        Self::new(digit())
    }
}

/// An allowance of work, in estimated nanoseconds, whose owner may also end it with an error.
pub trait Allowance {
    /// Why it was ended.
    type Error;
    /// Takes `cost`, if so much is left.
    fn spend(&mut self, cost: u64) -> Result<bool, Self::Error>;
    /// The same, for a table of so many `bytes` that the work can do without.
    fn spend_on_table(&mut self, cost: u64, bytes: u64) -> Result<bool, Self::Error>;
}

struct Unbounded;

impl Allowance for Unbounded {
    type Error = Infallible;

    fn spend(&mut self, _: u64) -> Result<bool, Infallible> {
        Ok(true)
    }

    fn spend_on_table(&mut self, _: u64, _: u64) -> Result<bool, Infallible> {
        Ok(true)
    }
}

/// Factors, each with whether it is proved to be irreducible.
type Done<K> = Vec<(Polynomial<K>, bool)>;

/// All those of a squarefree `f`, the lowest degree first.
pub(crate) fn irreducible_factors<K: FiniteField>(f: Polynomial<K>) -> Vec<Polynomial<K>> {
    let mut done = Vec::new();
    let Ok(()) = by_degree(f, &mut Unbounded, &mut done);
    done.into_iter().map(|(factor, _)| factor).collect()
}

/// The p-th root of a polynomial whose derivative is 0.
pub fn root<K: FiniteField>(f: &Polynomial<K>) -> Polynomial<K> {
    let (p, k) = K::order();
    let coefficients = f.coefficients().iter().step_by(p as usize);
    Polynomial::new(coefficients.map(|c| (1..k).fold(c.clone(), |c, _| c.power(p))).collect())
}

/// Or 0, for the zero polynomial.
pub(crate) fn degree<K: Field>(f: &Polynomial<K>) -> usize {
    f.degree().unwrap_or(0)
}

/// The cost of so many products or gcds modulo `f`.
fn cost<K: FiniteField>(f: &Polynomial<K>, products: u64) -> u64 {
    (degree(f) as u64 + 8)
        .saturating_pow(2)
        .saturating_mul(3 * K::product_cost())
        .saturating_mul(products)
}

/// The products in a q-th power.
fn power_products<K: FiniteField>() -> u64 {
    2 * u64::from(K::order().0.ilog2()) * K::order().1 as u64
}

/// Modulo `f`, for an exponent that is not 0.
pub(crate) fn power<K: Field>(
    base: &Polynomial<K>,
    exponent: u64,
    f: &Polynomial<K>,
) -> Polynomial<K> {
    (0..=exponent.ilog2()).rev().fold(Polynomial::one(), |power, bit| {
        let square = power.times(&power).residue(f);
        if exponent >> bit & 1 == 1 { square.times(base).residue(f) } else { square }
    })
}

/// Raising to the power q modulo f, which is a linear map.
struct Frobenius<K> {
    f: Polynomial<K>,
    /// The images of the powers of x, or none if squaring is cheaper or these would cost too much.
    images: Vec<Polynomial<K>>,
}

impl<K: FiniteField> Frobenius<K> {
    fn by_squaring(f: &Polynomial<K>) -> Self {
        Self { f: f.clone(), images: Vec::new() }
    }

    fn new<A: Allowance>(f: &Polynomial<K>, effort: &mut A) -> Result<Self, A::Error> {
        let (n, mut map) = (degree(f) as u64, Self::by_squaring(f));
        let bytes = n.saturating_pow(2).saturating_mul(size_of::<K>() as u64);
        let products = n + power_products::<K>().max(128);
        if power_products::<K>() > 2 && effort.spend_on_table(cost(f, products), bytes)? {
            let (x, mut image) = (map.power(&Polynomial::x()), Polynomial::one());
            for _ in 0..n {
                effort.spend(0)?;
                let next = image.times(&x).residue(f);
                map.images.push(std::mem::replace(&mut image, next));
            }
        }
        Ok(map)
    }

    fn power(&self, g: &Polynomial<K>) -> Polynomial<K> {
        let (p, k) = K::order();
        (0..k).fold(g.clone(), |g, _| power(&g, p, &self.f))
    }

    /// The image of a residue, if there is effort for it and for one more product.
    fn apply<A: Allowance>(
        &self,
        g: &Polynomial<K>,
        effort: &mut A,
    ) -> Result<Option<Polynomial<K>>, A::Error> {
        let products = if self.images.is_empty() { power_products::<K>() } else { 1 };
        if !effort.spend(cost(&self.f, products + 1))? {
            return Ok(None);
        } else if self.images.is_empty() {
            return Ok(Some(self.power(g)));
        }
        let mut sum = Polynomial::zero();
        g.coefficients()
            .iter()
            .zip(&self.images)
            .for_each(|(c, image)| sum.add_shifted(c, 0, image));
        Ok(Some(sum))
    }
}

/// Adds the factors of a squarefree `f` to `done`.
pub fn by_degree<K: FiniteField, A: Allowance>(
    mut f: Polynomial<K>,
    effort: &mut A,
    done: &mut Done<K>,
) -> Result<(), A::Error> {
    let (frobenius, mut x, mut d) = (Frobenius::new(&f, effort)?, Polynomial::x(), 1);
    while 2 * d <= degree(&f) {
        let Some(next) = frobenius.apply(&x, effort)? else { break };
        let part = f.gcd(&next.minus(&Polynomial::x()));
        if !part.is_unit() {
            f = f.divide_exactly(&part);
            of_equal_degree(part, d, effort, done)?;
        }
        (x, d) = (next, d + 1);
    }
    let is_irreducible = 2 * d > degree(&f);
    done.extend((!f.is_unit()).then_some((f, is_irreducible)));
    Ok(())
}

/// Likewise for a product of distinct irreducibles of degree `d`. The trace of a random residue is
/// an element of GF(p) modulo each, and about half of those are squares, or for p = 2 are 0.
fn of_equal_degree<K: FiniteField, A: Allowance>(
    product: Polynomial<K>,
    d: usize,
    effort: &mut A,
    done: &mut Done<K>,
) -> Result<(), A::Error> {
    let ((p, k), mut waiting) = (K::order(), vec![product]);
    let mut random = fastrand::Rng::with_seed(0);
    'factors: while let Some(f) = waiting.pop() {
        if degree(&f) == d || !effort.spend(cost(&f, power_products::<K>()))? {
            done.push((f.clone(), degree(&f) == d));
            continue;
        }
        let frobenius =
            if d == 1 { Frobenius::by_squaring(&f) } else { Frobenius::new(&f, effort)? };
        let coefficients = (0..degree(&f)).map(|_| K::from_digits(&mut || random.u64(..p)));
        let mut term = Polynomial::new(coefficients.collect());
        let mut trace = term.clone();
        for _ in 1..d {
            let Some(next) = frobenius.apply(&term, effort)? else {
                done.push((f, false));
                continue 'factors;
            };
            (trace, term) = (trace.plus(&next), next);
        }
        // So far it is the trace to GF(q).
        let trace = (1..k).fold(trace.clone(), |sum, _| power(&sum, p, &f).plus(&trace));
        let part = f.gcd(&power(&trace, p / 2, &f).minus(&Polynomial::one()));
        waiting.extend([f.divide_exactly(&part), part].into_iter().filter(|g| !g.is_unit()));
    }
    Ok(())
}
