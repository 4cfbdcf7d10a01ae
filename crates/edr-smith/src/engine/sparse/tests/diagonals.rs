//! Small matrices forced down the paths of large ones, against the dense engine.

use edr_kernels::lu::Minor;
use edr_kernels::residues;
use edr_kernels::rows::Rows;
use edr_kernels::sparse::divisors::{self, Goal, Outcome};
use edr_kernels::sparse::forecast::Forecast;
use edr_matrix::{BigInt, Matrix, SparseMatrix};
use edr_ring::{DvdRing, GcdDomain, IntegralDomain};
use fastrand::Rng;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::SmithExt;
use crate::engine::sparse::block::{Block, Entries};
use crate::engine::sparse::redundant;

/// A diagonal drawn from `palette`, after some elementary operations.
fn disguised(rng: &mut Rng, (m, n): (usize, usize), palette: &[BigInt]) -> Matrix<BigInt> {
    let diagonal: Vec<_> = (0..m.min(n)).map(|_| rng.choice(palette).unwrap().clone()).collect();
    let mut matrix = Matrix::from_diagonal(m, n, &diagonal);
    for _ in 0..2 {
        for _ in 0..rng.usize(..2 * matrix.nrows()) {
            let (i, k, c) =
                (rng.usize(..matrix.nrows()), rng.usize(..matrix.nrows()), rng.i8(-2..3));
            for j in (0..matrix.ncols()).filter(|_| i != k) {
                let term = &matrix[(k, j)] * c;
                matrix[(i, j)] += term;
            }
        }
        matrix = matrix.transpose();
    }
    matrix
}

/// Many factors, with repeated primes of every size and high powers; or else a random matrix.
fn matrices() -> impl Strategy<Value = Matrix<BigInt>> {
    any::<u64>().prop_map(|seed| {
        let mut rng = Rng::with_seed(seed);
        let m = rng.usize(1..36);
        let n = if rng.bool() { m } else { rng.usize(1..36) };
        let entries =
            [1_i128, 1, 0, 2, 6, 45, 1 << 30, 2053, 4_194_301, (1 << 61) - 1, (1 << 89) - 1];
        let mut pick = || BigInt::from(rng.choice(entries).unwrap());
        let palette = [1.into(), pick(), pick(), pick() * pick()];
        if rng.u8(..3) > 0 {
            return disguised(&mut rng, (m, n), &palette);
        }
        let scales: Vec<_> = (0..m).map(|_| rng.choice(&palette).unwrap()).collect();
        Matrix::from_fn(m, n, |i, _| scales[i] * rng.i8(-9..10) * i8::from(rng.u8(..5) == 0))
    })
}

fn rows(matrix: &Matrix<BigInt>) -> Rows<BigInt> {
    Rows::gather(matrix.shape(), SparseMatrix::from_dense(matrix).unwrap().triplets())
}

fn by_divisors(matrix: &Matrix<BigInt>, goal: Goal) -> Vec<BigInt> {
    let rows = rows(matrix);
    match divisors::diagonal(&Minor::new(&rows, 0).unwrap(), goal, None, f64::INFINITY).unwrap() {
        Outcome::Found(diagonal) => diagonal,
        _ => panic!("the prime is lucky, and there is no budget"),
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 100, rng_seed: RngSeed::Fixed(7), ..ProptestConfig::default() })]

    #[test]
    fn divisors_reach_the_invariant_factors(matrix in matrices()) {
        let expected = matrix.invariant_factors().unwrap();
        prop_assert_eq!(&by_divisors(&matrix, Goal::Factors), &expected);
        prop_assert_eq!(by_divisors(&matrix, Goal::Rank).len(), expected.len());
        if matrix.shape() == (expected.len(), expected.len()) {
            let product: BigInt = by_divisors(&matrix, Goal::Determinant).iter().product();
            prop_assert_eq!(product, matrix.determinant().unwrap().canonical());
        }
    }

    #[test]
    fn symmetric_lifting_agrees_with_dense(n in 30..70_usize, seed in any::<u64>()) {
        let mut rng = Rng::with_seed(seed);
        let half = Matrix::from_fn(n, n, |i, j| BigInt::from(rng.i16(1..999) * i16::from(i == j || rng.u8(..20) == 0)));
        let matrix = &half + &half.transpose();
        prop_assert_eq!(by_divisors(&matrix, Goal::Factors), matrix.invariant_factors().unwrap());
    }

    #[test]
    fn a_zero_divisor_splits_the_modulus(matrix in matrices(), power in 1..4_u64) {
        let modulus = BigInt::from(30 * 2053).power(power) * ((1_u64 << 61) - 1);
        let mut expected = matrix.invariant_factors().unwrap();
        expected.resize(matrix.nrows().min(matrix.ncols()), BigInt::ZERO);
        let expected: Vec<_> = expected.iter().map(|factor| factor.gcd(&modulus)).collect();
        prop_assert_eq!(residues::padded(residues::factors(&modulus, &rows(&matrix)).unwrap(), &modulus, expected.len()), expected);
    }

    #[test]
    fn dropped_lines_leave_the_factors(seed in any::<u64>()) {
        let mut rng = Rng::with_seed(seed);
        let shape = (rng.usize(2..50), rng.usize(2..50));
        let matrix = disguised(&mut rng, shape, &[0, 0, 0, 1, 1, 2, 3].map(BigInt::from));
        let block = Block::of_integers(rows(&matrix));
        let (Entries::Words(words), pivots) = (&block.entries, block.dividing_pivots()) else { unreachable!() };
        let lines = block.outside(&pivots);
        let factors = |lines| block.complement_on(&pivots, lines, usize::MAX)?.to_dense()?.invariant_factors();
        let forecast = Forecast::new(block.to_floats().unwrap(), &pivots);
        let survivors = redundant::drop_lines(words, &forecast, 64).unwrap();
        prop_assert_eq!(factors(&survivors), factors(&lines));
    }
}

#[test]
fn a_relation_that_holds_only_modulo_the_prime_drops_nothing() {
    let second = |x: i32| Matrix::from([[1, 2], [0, x], [0, 0]]).map(|&x| BigInt::from(x));
    let kept = [0, 8_388_593].map(|x| {
        let block = Block::of_integers(rows(
            &second(x).vstack(&Matrix::from([[3.into(), 6.into()]])).unwrap(),
        ));
        let Entries::Words(words) = &block.entries else { unreachable!() };
        let forecast = Forecast::new(block.to_floats().unwrap(), &[]);
        redundant::drop_lines(words, &forecast, 64).unwrap().map(|lines| lines.len())
    });
    assert_eq!(kept, [[2, 1], [3, 2]]);
}
