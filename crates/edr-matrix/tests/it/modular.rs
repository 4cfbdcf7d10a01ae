use edr_matrix::edr_ring::{GcdDomain, One, is_prime};
use edr_matrix::modular::{MaximalMinor, Side};
use edr_matrix::{BigInt, Matrix};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// Short or long entries, sometimes with a far longer row or column.
fn random(m: usize, n: usize, rng: &mut fastrand::Rng) -> Matrix<BigInt> {
    let (bytes, long_row, long_column) =
        ([1, 1, 2, 3, 9][rng.usize(..5)], rng.usize(..=4 * m), rng.usize(..=4 * n));
    Matrix::from_fn(m, n, |i, j| {
        let bytes = if i == long_row || j == long_column { 40 } else { bytes };
        BigInt::from_signed_bytes_le(&(0..bytes).map(|_| rng.u8(..)).collect::<Vec<_>>())
    })
}

/// A product of triangular matrices, and its determinant.
fn factored(n: usize, rng: &mut fastrand::Rng) -> (Matrix<BigInt>, BigInt) {
    let [mut lower, mut upper] = [random(n, n, rng), random(n, n, rng)];
    for i in 0..n {
        lower.row_mut(i)[i..].fill(BigInt::ZERO);
        lower[(i, i)] = BigInt::one();
        upper.row_mut(i)[..i].fill(BigInt::ZERO);
    }
    let mut determinant: BigInt = (0..n).map(|i| &upper[(i, i)]).product();
    let mut product = lower * upper;
    for j in 1..n {
        product.swap_columns(j, rng.usize(..j));
        determinant = -determinant;
    }
    (product, determinant)
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 48, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn the_determinant_is_that_of_the_factors(n in 0..40_usize, seed: u64) {
        let (m, determinant) = factored(n, &mut fastrand::Rng::with_seed(seed));
        prop_assert_eq!(m.is_unimodular()?, determinant.magnitude().is_one());
        prop_assert_eq!(m.determinant()?, determinant);
    }

    #[test]
    fn solutions_are_exact_and_in_lowest_terms(n in 1..70_usize, count in 0..7_usize, left: bool, seed: u64) {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let (m, side) = (random(n, n, rng), if left { Side::Left } else { Side::Right });
        let minor = MaximalMinor::new(&m)?;
        let (b, targets) = (minor.vectors(side, minor.pivots(side)), random(count, minor.rank(), rng));
        let (x, denominator) = minor.solve(side, &targets)?;
        prop_assert_eq!(&x * &b, &targets * denominator.clone());
        prop_assert!(BigInt::gcd_of(x.entries().iter().chain([&denominator])).is_one());
        prop_assert_eq!(minor.solve_integral(side, &targets)?, denominator.is_one().then_some(x));
        prop_assert_eq!(minor.solve_integral(side, &(&targets * &b))?, Some(targets));
    }

    #[test]
    fn long_entries_give_one_answer_by_any_method(n in 1..14_usize, count in 1..30_usize, seed: u64) {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let (bytes, rarity) = ([12, 100, 500][rng.usize(..3)], rng.usize(1..=n));
        let m = Matrix::from_fn(n, n, |_, _| {
            let bytes = if rng.usize(..rarity) == 0 { bytes } else { 2 };
            BigInt::from_signed_bytes_le(&Vec::from_iter((0..bytes).map(|_| rng.u8(..))))
        });
        let (minor, targets) = (MaximalMinor::new(&m)?, random(count, n, rng));
        let (x, denominator) = minor.solve(Side::Left, &targets)?;
        prop_assert_eq!(&x * &m, targets * denominator.clone());
        prop_assert!(BigInt::gcd_of(x.entries().iter().chain([&denominator])).is_one());
        // This minor's may have come with the solution.
        prop_assert_eq!(minor.determinant()?, &m.determinant()?);
        prop_assert!(MaximalMinor::new(&m)?.determinant()? == minor.determinant()?);
        prop_assert_eq!(m.adjugate()? * &m, Matrix::identity(n) * m.determinant()?);
        let thin = m.block(.., ..n.div_ceil(3));
        prop_assert_eq!(MaximalMinor::new(&(&thin * thin.transpose()))?.rank(), thin.ncols());
    }

    #[test]
    fn the_rank_is_the_inner_size(rank in 0..20_usize, rows in 2..30_usize, cols in 2..30_usize, seed: u64) {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let m = random(rank + rows, rank, rng) * random(rank, rank + cols, rng);
        prop_assert_eq!(MaximalMinor::new(&m)?.rank(), rank);
    }
}

#[test]
fn many_dependent_rows_do_not_hide_an_independent_one() {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut small = |m, n| Matrix::from_fn(m, n, |_, _| BigInt::from(rng.i8(-3..=3)));
    let mut m = small(150, 5) * small(5, 150);
    assert_eq!(MaximalMinor::new(&m).unwrap().rank(), 5);
    // A multiple of the first prime that is tried.
    let start = fastrand::Rng::with_seed(0).u32(1 << 22..1 << 23);
    m[(140, 100)] +=
        (start - 200..start).filter(|&n| is_prime(n.into())).map(BigInt::from).product::<BigInt>();
    assert_eq!(MaximalMinor::new(&m).unwrap().rank(), 6);
}

#[test]
fn a_unimodular_matrix_is_told_from_one_that_looks_it_modulo_many_primes() {
    let mut m = Matrix::<BigInt>::identity(12);
    m.row_mut(0)[1..].fill(BigInt::one() << 300);
    assert_eq!(m.is_unimodular(), Ok(true));
    let first = fastrand::Rng::with_seed(0).u32(1 << 22..1 << 23);
    m[(5, 5)] = (first - 200..first).map(BigInt::from).product::<BigInt>() + 1;
    assert_eq!(m.is_unimodular(), Ok(false));
}

#[test]
fn valuations_are_exact_until_the_word_runs_out() {
    let m = Matrix::from([[3, 3, 0], [3, 15, 0], [0, 0, 1_i64 << 40]]).map(|&x| BigInt::from(x));
    let minor = MaximalMinor::new(&m).unwrap();
    let [two, three] = [2, 3].map(|prime| minor.valuations(prime).unwrap());
    assert_eq!((two.exponents, two.exact), (vec![0, 2, 23], 2));
    assert_eq!((three.exponents, three.exact), (vec![0, 1, 1], 3));
}
