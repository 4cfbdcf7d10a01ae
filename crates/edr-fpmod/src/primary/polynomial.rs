//! Factoring over GF(p): by repeated factors, by degree, and by Cantor and Zassenhaus's splitting.
//!
//! The gcd of a squarefree f with `x^(pᵈ) − x` is the product of its irreducible factors whose degree
//! divides d. So once those of lower degree are gone, a divisor of it that has degree d is proved to
//! be irreducible, and so is an f of degree under 2d.

use std::cmp::Ordering;

use edr_matrix::memory;
use edr_ring::{DvdRing, GcdDomain, Gf, IntegralDomain, Modulus, One, Polynomial, Zero};

use super::{Effort, Factor, coprime_base};
use crate::Result;

type Poly<M> = Polynomial<Gf<M>>;

/// Some seconds, which are enough for any polynomial of degree 1000.
const EFFORT: u64 = 40_000_000_000;

impl<M: Modulus> Factor for Poly<M> {
    fn coprime_factors(numbers: &[Self]) -> Result<Vec<(Self, bool)>> {
        let (mut waiting, mut done) = (coprime_base(numbers.to_vec())?, Vec::new());
        let mut effort = Effort(EFFORT);
        while let Some(f) = waiting.pop() {
            let derivative = f.derivative();
            let repeated = f.gcd(&derivative);
            if derivative.is_zero() {
                // It is a polynomial in xᵖ, and so a p-th power.
                let root = f.coefficients().iter().step_by(Gf::<M>::characteristic() as usize);
                waiting.push(Self::new(root.copied().collect()));
            } else if !repeated.is_unit() {
                waiting.extend(coprime_base(vec![f.divide_exactly(&repeated), repeated])?);
            } else {
                effort.with_half(|half| by_degree(f, half, &mut done))?;
            }
        }
        Ok(done)
    }

    /// By degree, and then by the coefficients from the top.
    fn compare(&self, other: &Self) -> Ordering {
        let [a, b] = [self, other].map(|f| f.coefficients().iter().rev().map(|c| c.value()));
        self.degree().cmp(&other.degree()).then_with(|| a.cmp(b))
    }
}

fn degree<M: Modulus>(f: &Poly<M>) -> usize {
    f.degree().unwrap_or(0)
}

/// The cost of a product or a gcd modulo `f`.
fn cost<M: Modulus>(f: &Poly<M>) -> u64 {
    (degree(f) as u64 + 8).saturating_pow(2).saturating_mul(3)
}

fn power<M: Modulus>(base: &Poly<M>, exponent: u64, f: &Poly<M>) -> Poly<M> {
    (0..=exponent.ilog2()).rev().fold(Poly::one(), |power, bit| {
        let square = power.times(&power).residue(f);
        if exponent >> bit & 1 == 1 { square.times(base).residue(f) } else { square }
    })
}

/// Raising to the power p modulo f, which is a linear map.
struct Frobenius<M: Modulus> {
    f: Poly<M>,
    /// The images of the powers of x, or none if squaring is cheaper or these would cost too much.
    images: Vec<Poly<M>>,
}

impl<M: Modulus> Frobenius<M> {
    fn new(f: &Poly<M>, effort: &mut Effort) -> Result<Self> {
        let (p, n, mut images) = (Gf::<M>::characteristic(), degree(f), Vec::new());
        if p > 3 && effort.with_half(|half| half.spend(cost(f).saturating_mul(n as u64 + 128)))? {
            memory::require(memory::array::<u64>(n, n))?;
            let (x, mut image) = (power(&Poly::x(), p, f), Poly::one());
            for _ in 0..n {
                effort.spend(0)?;
                let next = image.times(&x).residue(f);
                images.push(std::mem::replace(&mut image, next));
            }
        }
        Ok(Self { f: f.clone(), images })
    }

    /// The image of a residue, if there is effort for it and for one more product.
    fn apply(&self, g: &Poly<M>, effort: &mut Effort) -> Result<Option<Poly<M>>> {
        let p = Gf::<M>::characteristic();
        let products = if self.images.is_empty() { 2 * u64::from(p.ilog2()) } else { 1 };
        if !effort.spend(cost(&self.f).saturating_mul(products + 1))? {
            return Ok(None);
        } else if self.images.is_empty() {
            return Ok(Some(power(g, p, &self.f)));
        }
        let mut sum = Poly::zero();
        g.coefficients()
            .iter()
            .zip(&self.images)
            .for_each(|(c, image)| sum.add_shifted(c, 0, image));
        Ok(Some(sum))
    }
}

/// Adds the factors of a squarefree `f` to `done`.
fn by_degree<M: Modulus>(
    mut f: Poly<M>,
    effort: &mut Effort,
    done: &mut Vec<(Poly<M>, bool)>,
) -> Result<()> {
    let (frobenius, mut x, mut d) = (Frobenius::new(&f, effort)?, Poly::x(), 1);
    while 2 * d <= degree(&f) {
        let Some(next) = frobenius.apply(&x, effort)? else { break };
        let part = f.gcd(&next.minus(&Poly::x()));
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
fn of_equal_degree<M: Modulus>(
    product: Poly<M>,
    d: usize,
    effort: &mut Effort,
    done: &mut Vec<(Poly<M>, bool)>,
) -> Result<()> {
    let (p, mut waiting) = (Gf::<M>::characteristic(), vec![product]);
    let mut random = fastrand::Rng::with_seed(0);
    'factors: while let Some(f) = waiting.pop() {
        if degree(&f) == d || !effort.spend(cost(&f).saturating_mul(2 * u64::from(p.ilog2())))? {
            done.push((f.clone(), degree(&f) == d));
            continue;
        }
        let frobenius = match d {
            1 => Frobenius { f: f.clone(), images: Vec::new() },
            _ => Frobenius::new(&f, effort)?,
        };
        let mut term = Poly::new((0..degree(&f)).map(|_| Gf::new(random.u64(..p))).collect());
        let mut trace = term.clone();
        for _ in 1..d {
            let Some(next) = frobenius.apply(&term, effort)? else {
                done.push((f, false));
                continue 'factors;
            };
            (trace, term) = (trace.plus(&next), next);
        }
        let part = f.gcd(&power(&trace, p / 2, &f).minus(&Poly::one()));
        waiting.extend([f.divide_exactly(&part), part].into_iter().filter(|g| !g.is_unit()));
    }
    Ok(())
}
