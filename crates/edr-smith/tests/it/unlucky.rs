//! Matrices whose minors are multiples of every prime that the kernels can draw.

use edr_kernels::parameters::Parameters;
use edr_smith::prelude::*;

/// No prime is drawn, and no small matrix takes a short cut.
static UNLUCKY: Parameters = Parameters {
    prime_draws: 0,
    word_side: 0,
    lifting_order: 0,
    rational_order: 0,
    cheap: 0.0,
    ..Parameters::TUNED
};

#[test]
fn a_multiple_of_every_prime_has_its_rank_and_its_kernel() {
    let mut is_prime = vec![true; 1 << 23];
    for p in 2..1 << 12 {
        (2 * p..1 << 23).step_by(p).for_each(|multiple| is_prime[multiple] = false);
    }
    let mut parts = Vec::from_iter((4194301..1 << 23).filter(|&n| is_prime[n]).map(BigInt::from));
    while parts.len() > 1 {
        parts = parts
            .chunks(2)
            .map(|pair| pair[1..].iter().fold(pair[0].clone(), |a, b| a.times(b)))
            .collect();
    }
    let matrix = Matrix::from([[parts.remove(0)]]);
    assert_eq!(matrix.rank(), Ok(1));
    assert_eq!(SparseMatrix::from_dense(&matrix).unwrap().rank(), Ok(1));
    assert_eq!(matrix.left_kernel().unwrap().nrows(), 0);
}

#[test]
fn the_answers_are_the_same_without_primes() -> edr_smith::Result<()> {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..60 {
        let [m, r, n] = [(); 3].map(|()| rng.usize(..24));
        let n = if rng.bool() { m } else { n };
        let mut random = |m, n| Matrix::from_fn(m, n, |_, _| BigInt::from(rng.i8(-9..9)));
        let a = random(m, r) * random(r, n);
        let (solvable, any) = (random(2, m) * &a, random(1, n));
        let answers = || -> edr_smith::Result<_> {
            let smith = a.smith()?;
            assert_eq!(smith.p()? * &a * smith.q()?, smith.diagonal());
            assert_eq!(a.solve_left(&solvable)?.unwrap() * &a, solvable);
            let kernel = a.left_kernel()?.hermite()?.h().clone();
            let square = (a.determinant().ok(), a.inverse().ok());
            let forms = (a.invariant_factors()?, a.hermite()?.h().clone());
            Ok((a.rank()?, forms, kernel, square, a.solve_left(&any)?.is_some()))
        };
        assert_eq!(UNLUCKY.scope(answers)?, answers()?);
    }
    Ok(())
}

#[test]
fn sparse_answers_are_the_same_without_primes() -> edr_smith::Result<()> {
    let mut rng = fastrand::Rng::with_seed(2);
    for k in 0..12 {
        let mut random = |m: usize, n| {
            let term = |k| (k / 4, rng.usize(..n), BigInt::from(rng.i8(2..9)));
            SparseMatrix::from_triplets(m, n, (0..4 * m).map(term))
        };
        let (m, n) = (69 + k % 3, 70);
        let a = random(m, n)?;
        let over_q = |m: &SparseMatrix<BigInt>| m.map(|x| BigRational::from(x.clone()));
        let (q, solvable, any) =
            (over_q(&a), over_q(&random(2, m)?.try_mul(&a)?), over_q(&random(1, n)?));
        let answers = || -> edr_smith::Result<_> {
            assert_eq!(q.solve_left(&solvable)?.unwrap().try_mul(&q)?, solvable);
            let kernel = a.left_kernel()?;
            assert!(kernel.try_mul(&a)?.is_zero());
            let is_solved = q.solve_left(&any)?.is_some();
            Ok((a.invariant_factors()?, a.determinant().ok(), kernel.nrows(), is_solved))
        };
        assert_eq!(UNLUCKY.scope(answers)?, answers()?);
    }
    Ok(())
}
