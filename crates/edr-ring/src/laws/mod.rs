//! The laws of each trait, checked on seeded random elements (feature `laws`).
//!
//! A ring implements [`Sample`] and calls the check of each of its strongest traits; a check
//! covers the supertraits too. A failure names the law and the smallest elements found to break it.
//!
//! ```
//! use edr_ring::{Gaussian, laws};
//!
//! laws::euclidean_domain::<Gaussian>()?;
//! laws::kaplansky::<Gaussian>()?;
//! # Ok::<(), laws::Violation>(())
//! ```

mod sample;

pub use proptest;
use proptest::test_runner::{Config, RngSeed, TestCaseError, TestRunner};
pub use sample::Sample;

use crate::{
    Adequate, BezoutDomain, DvdRing, EuclideanDomain, Field, GcdDomain, Kaplansky, KrullDimOne,
    Notation, arrows,
};

/// A law that does not hold, with the elements `[a, b, c]` that break it.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Violation(String);

type Outcome = Result<(), Violation>;

/// 256 triples, or as many as `PROPTEST_CASES` says.
fn for_all<R: Sample>(laws: impl Fn(&R, &R, &R) -> Result<(), TestCaseError>) -> Outcome {
    let config =
        Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() };
    let triples = proptest::array::uniform3(R::strategy());
    let result = TestRunner::new(config).run(&triples, |[a, b, c]| laws(&a, &b, &c));
    result.map_err(|failure| Violation(failure.to_string()))
}

macro_rules! laws {
    ($($name:literal: $holds:expr;)+) => {{
        $(proptest::prop_assert!($holds, "the law \"{}\" fails", $name);)+
        Ok(())
    }};
}

fn dot<R: DvdRing>(left: &[R], right: &[R]) -> R {
    left.iter().zip(right).fold(R::zero(), |sum, (x, y)| sum.plus(&x.times(y)))
}

/// The ring axioms, and that the named methods agree with the operators.
pub fn integral_domain<R: Sample>() -> Outcome {
    for_all::<R>(|a, b, c| {
        let (mut added, mut subtracted) = (a.clone(), a.clone());
        added.add_product(b, c);
        subtracted.sub_product(b, c);
        let zero = &R::zero();
        let [rows, columns] = [[a, b, zero, a], [c, a, b, zero]].map(|m| m.map(R::clone));
        let two = R::one().plus(&R::one());
        laws! {
            "1 ≠ 0": !R::one().is_zero() && R::zero().is_zero() && R::one().is_one();
            "identities": a.plus(&R::zero()) == *a && a.times(&R::one()) == *a;
            "commutativity": a.plus(b) == b.plus(a) && a.times(b) == b.times(a);
            "+ is associative": a.plus(b).plus(c) == a.plus(&b.plus(c));
            "· is associative": a.times(b).times(c) == a.times(&b.times(c));
            "distributivity": a.times(&b.plus(c)) == a.times(b).plus(&a.times(c));
            "negation": a.plus(&a.negated()).is_zero() && a.minus(b).plus(b) == *a;
            "no zero divisors": a.times(b).is_zero() == (a.is_zero() || b.is_zero());
            "operators + and ·": a.clone() + b.clone() * c.clone() == a.plus(&b.times(c));
            "operators −": -a.clone() - b.clone() == a.plus(b).negated();
            "add_product": added == a.plus(&b.times(c));
            "sub_product": subtracted == a.minus(&b.times(c));
            "inner_products": R::inner_products(&rows, &columns, 2).is_none_or(|products| {
                products == [a.times(c).plus(&b.times(b)), a.times(a), a.times(b), R::zero()]
            });
            "power": a.power(0).is_one() && a.power(3) == a.times(a).times(a);
            "from_integer": R::from_integer(-2) == two.negated() && R::from_integer(0).is_zero();
            "INTEGERS": R::INTEGERS.is_none_or(|z| {
                (z.narrow)((z.widen)(a) * (z.widen)(b) + 1) == Some(a.times(b).plus(&R::one()))
            });
        }
    })
}

/// Division with a witness, units, canonical associates and residues.
pub fn dvd_ring<R: Sample + DvdRing>() -> Outcome {
    integral_domain::<R>()?;
    for_all::<R>(|a, b, c| {
        let (unit, product) = (c.canonical_unit(), a.times(b));
        laws! {
            "a quotient is a witness": a.divide(b).is_none_or(|x| x.times(b) == *a);
            "a multiple is divisible": b.is_zero() || product.divide(b).as_ref() == Some(a);
            "division by 0": a.divide(&R::zero()) == a.is_zero().then(R::zero);
            "divides": b.divides(a) == a.divide(b).is_some() && b.divides(&product);
            "units": a.is_unit() == R::one().divide(a).is_some();
            "unit_inverse": a.unit_inverse() == R::one().divide(a);
            "canonical_unit": unit.is_unit() && R::zero().canonical_unit().is_one();
            "canonical": c.canonical() == c.times(&unit) && unit.canonical().is_one();
            "associates have one canonical form": a.times(&unit).canonical() == a.canonical();
            "is_associate": a.is_associate(b) == (a.canonical() == b.canonical());
            "strictly_divides": a.strictly_divides(&product) != (a.is_zero() || b.is_unit());
            "a residue is congruent": b.divides(&a.minus(&a.residue(b)));
            "a multiple has the residue 0": product.residue(b).is_zero();
        }
    })
}

/// That [`residue`](DvdRing::residue) is a normal form, which the trait does not demand.
pub fn canonical_residues<R: Sample + DvdRing>() -> Outcome {
    for_all::<R>(|a, b, c| {
        laws! {
            "only the class matters": a.plus(&b.times(c)).residue(b) == a.residue(b);
            "only the ideal matters": a.residue(&b.times(&c.canonical_unit())) == a.residue(b);
        }
    })
}

/// Gcds, lcms and coprimality.
pub fn gcd_domain<R: Sample + GcdDomain>() -> Outcome {
    dvd_ring::<R>()?;
    for_all::<R>(|a, b, c| {
        let gcd = a.gcd(b);
        laws! {
            "the gcd divides both": gcd.divides(a) && gcd.divides(b);
            "the gcd is greatest": a.times(c).gcd(&b.times(c)) == gcd.times(c).canonical();
            "the gcd is canonical": gcd == gcd.canonical() && gcd == b.gcd(a);
            "gcd with 0": a.gcd(&R::zero()) == a.canonical();
            "lcm": a.lcm(b).times(&gcd).is_associate(&a.times(b));
            "is_coprime": a.is_coprime(b) == gcd.is_unit();
            "gcd_of": R::gcd_of([a, b, c]) == gcd.gcd(c) && R::gcd_of([]).is_zero();
        }
    })
}

/// Bézout coefficients of two elements and of more, and ideal membership.
pub fn bezout_domain<R: Sample + BezoutDomain>() -> Outcome {
    gcd_domain::<R>()?;
    for_all::<R>(|a, b, c| {
        let list = [a.times(c), b.times(c), a.times(b)];
        let [u, v, w] = &list;
        let (e, many) = (u.egcd(v), u.egcd3(v, w));
        let witness = w.ideal_membership(&list[..2]);
        laws! {
            "bezout": arrows::gcd_from_bezout(u, v) == u.gcd(v);
            "egcd has the gcd": e.gcd == u.gcd(v);
            "egcd cofactors": e.a_cofactor.times(&e.gcd) == *u && e.b_cofactor.times(&e.gcd) == *v;
            "egcd coefficients": dot(&[e.x, e.y], &[e.a_cofactor, e.b_cofactor]).is_one();
            "egcd3 has the gcd": many.gcd == R::gcd_of(&list);
            "egcd3 cofactors": many.cofactors.iter().map(|x| x.times(&many.gcd)).eq(list.clone());
            "egcd3 coefficients": dot(&many.coefficients, &many.cofactors).is_one();
            "ideal membership is decided": witness.is_some() == e.gcd.divides(w);
            "ideal membership has a witness": witness.is_none_or(|x| dot(&x, &list) == *w);
        }
    })
}

/// Division with remainder, and the arrows that follow from it.
pub fn euclidean_domain<R: Sample + EuclideanDomain>() -> Outcome {
    bezout_domain::<R>()?;
    for_all::<R>(|a, b, c| {
        let ((q, r), (x, y)) = (a.euclidean_div(b), arrows::bezout_from_euclidean(a, b));
        laws! {
            "a = q·b + r": q.times(b).plus(&r) == *a;
            "the remainder is smaller": if b.is_zero() { q.is_zero() } else { r.norm() < b.norm() };
            "the remainder depends on the class": a.plus(&b.times(c)).euclidean_div(b).1 == r;
            "a multiple is no smaller": a.is_zero() || b.norm() <= a.times(b).norm();
            "0 is smallest": a.is_zero() || R::zero().norm() < a.norm();
            "Euclid's algorithm": arrows::gcd_from_euclidean(a, b) == a.gcd(b);
            "Euclid's extended algorithm": x.times(a).plus(&y.times(b)) == a.gcd(b);
        }
    })
}

/// Inverses, and the vector operation.
pub fn field<R: Sample + Field>() -> Outcome {
    euclidean_domain::<R>()?;
    for_all::<R>(|a, b, c| {
        let mut sums = [a.clone(), b.clone(), c.clone()];
        R::add_scaled(&mut sums, b, &[c.clone(), a.clone()]);
        laws! {
            "inverse": a.inverse().map_or(a.is_zero(), |inverse| inverse.times(a).is_one());
            "add_scaled": sums == [a.plus(&b.times(c)), b.plus(&b.times(a)), c.clone()];
        }
    })
}

/// Whether `divisor` divides `factor·baseⁿ`, without working out the power.
fn divides_power<R: GcdDomain>(divisor: &R, factor: &R, base: &R, n: u64) -> bool {
    let without = |rest: R, x: &R| rest.divide_exactly(&rest.gcd(x));
    (0..n).fold(without(divisor.clone(), factor), |rest, _| without(rest, base)).is_unit()
}

/// The Krull witness, and the factorisation that follows from it.
pub fn krull_dim_one<R: Sample + KrullDimOne>() -> Outcome {
    bezout_domain::<R>()?;
    for_all::<R>(|a, b, c| {
        let (a, u) = (a.times(c).times(c), b.times(c));
        laws! {
            "a divides uⁿ(1 − uv)": R::krull_witness(&a, &u).map_or(a.is_zero(), |(n, v)| {
                !a.is_zero() && divides_power(&a, &R::one().minus(&u.times(&v)), &u, n)
            });
            "krull_factor": arrows::krull_factor(&u, &a).map_or(a.is_zero(), |f| {
                f.coprime.times(&f.nilpotent) == a
                    && f.coprime.is_coprime(&u)
                    && f.exponent > 0
                    && divides_power(&f.nilpotent, &R::one(), &u, f.exponent)
            });
        }
    })
}

/// That `gdco` is the greatest coprime divisor.
pub fn adequate<R: Sample + Adequate>() -> Outcome {
    bezout_domain::<R>()?;
    for_all::<R>(|a, b, c| {
        let multiple = b.times(c).times(c);
        if multiple.is_zero() {
            return laws! { "gdco of 0": R::gdco(a, &multiple).is_zero(); };
        }
        let is_gdco = |a: &R| {
            let r = R::gdco(a, &multiple);
            let greatest = [b, c].iter().all(|d| !d.is_coprime(a) || d.divides(&r));
            r == r.canonical() && r.divides(&multiple) && r.is_coprime(a) && greatest
        };
        laws! { "gdco": is_gdco(a) && is_gdco(c) && is_gdco(&a.times(b)); }
    })
}

/// The Kaplansky condition.
pub fn kaplansky<R: Sample + Kaplansky>() -> Outcome {
    bezout_domain::<R>()?;
    for_all::<R>(|a, b, c| {
        let holds = |first: &R| {
            let cofactors = first.egcd3(b, c).cofactors;
            let [a, b, c] = [0, 1, 2].map(|i| &cofactors[i]);
            let (p, q) = R::kaplansky(a, b, c);
            p.times(a).is_coprime(&p.times(b).plus(&q.times(c)))
        };
        // A first entry that meets b, b + c and b − c leaves no easy choice of q.
        let awkward = b.times(&b.plus(c)).times(&b.minus(c));
        laws! { "gcd(pa, pb + qc) = 1": holds(a) && holds(&awkward) && holds(&awkward.times(a)); }
    })
}

/// That what is printed reads back.
pub fn notation<R: Sample + Notation>() -> Outcome {
    for_all::<R>(|a, _, _| {
        laws! {
            "Display reads back": R::parse(&a.to_string()).as_ref() == Ok(a);
            "to_text reads back": R::parse(&a.to_text("t")).as_ref() == Ok(a);
        }
    })
}
