//! The engines over `K[x]`, on matrices too large for the paper's algorithms and built from known
//! invariant factors.

use edr_fpmod::similarity::{Frobenius, conjugator};
use edr_ring::{BigRational, DvdRing, Field, Fp, One, Polynomial};
use edr_smith::polynomial::characteristic_matrix;
use edr_smith::{ElementaryDivisorRing, Matrix, SmithExt};

use super::Checks;
use super::random::{Random, for_seeds};
use super::rings::Ring;
use super::smith::certify;
use crate::Outcome;

pub(super) fn run(checks: &mut Checks) {
    over::<BigRational>(checks);
    over::<Fp<2>>(checks);
    over::<Fp<7>>(checks);
    over::<Fp<{ (1 << 61) - 1 }>>(checks);
}

fn over<K: Field + Ring>(checks: &mut Checks)
where
    Polynomial<K>: Ring,
{
    for_seeds(checks, "a scrambled Smith form", 12, scrambled_form::<K>);
    for_seeds(checks, "a conjugate of repeated blocks", 6, repeated_blocks::<K>);
}

fn scrambled_form<K: Field>(random: &mut Random<Polynomial<K>>) -> Outcome
where
    Polynomial<K>: Ring,
{
    let (m, n) = (random.size(6..=10), random.size(6..=10));
    let mut factors = vec![Polynomial::one()];
    for _ in random.size(1..=2)..m.min(n) {
        let step =
            Some(random.element()).filter(|f| f.degree().is_some() && random.size(0..=2) == 0);
        factors.push(&factors[factors.len() - 1] * step.map_or_else(One::one, |f| f.canonical()));
    }
    let matrix = random.scrambled(&Matrix::from_diagonal(m, n, &factors));
    ensure_eq!(matrix.invariant_factors()?, factors);
    certify(("the best engine", Polynomial::smith_form), &matrix, &factors)
}

fn repeated_blocks<K: Field + Ring>(random: &mut Random<K>) -> Outcome
where
    Polynomial<K>: Ring,
{
    let (small, large) = (random.dense(2, 2), random.dense(4, 4));
    let mut blocks = Matrix::zeros(0, 0);
    while blocks.nrows() < 24 {
        blocks = blocks.direct_sum(if random.size(0..=1) == 0 { &small } else { &large });
    }
    let u = random.unimodular(blocks.nrows()) * random.unimodular(blocks.nrows());
    let a = u.solve_right(&(&blocks * &u))?.ok_or("a unimodular matrix has no inverse")?;

    let frobenius = Frobenius::new(&a)?;
    let (basis, s) = (frobenius.basis()?, conjugator(&a, &blocks)?.ok_or("not found similar")?);
    ensure_eq!(basis * &a, frobenius.form() * basis);
    ensure_eq!(&s * &a, &blocks * &s);
    ensure_eq!([basis.rank()?, s.rank()?], [a.nrows(); 2]);

    // With two rows exchanged it is no longer xI − A, and takes the general engine.
    let (pencil, mut disguised) = (characteristic_matrix(&a)?, characteristic_matrix(&a)?);
    disguised.swap_rows(0, 1);
    ensure_eq!(Polynomial::determinant(&disguised)?, -frobenius.characteristic_polynomial());
    certify(("the Krylov method", Polynomial::smith_form), &pencil, &disguised.invariant_factors()?)
}
