//! The sparse engine, against the dense one and against matrices built from known factors.

use std::ops::ControlFlow;
use std::sync::mpsc;

use edr_kernels::parameters::Parameters;
use edr_kernels::route::{Route, Routes};
use edr_matrix::progress;
use edr_ring::{BigRational, Fp, IntegralDomain};
use edr_smith::sparse::{self, SparseSmithExt};
use edr_smith::{BigInt, ElementaryDivisorRing, Error, Matrix, SmithExt, SparseMatrix};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// A few entries a row, drawn from one of several palettes.
fn matrices() -> impl Strategy<Value = SparseMatrix<i64>> {
    let palettes: &[&[i64]] =
        &[&[1, -1], &[1, -1, 2, 3], &[2, -2, 4, 6], &[2, 3, 5], &[1, -1, 40_000], &[1, 1 << 40]];
    (1..40_usize, 1..40_usize, prop::sample::select(palettes)).prop_flat_map(|(m, n, palette)| {
        let triplets =
            prop::collection::vec((0..m, 0..n, prop::sample::select(palette)), 0..3 * m.max(n));
        triplets.prop_map(move |triplets| SparseMatrix::from_triplets(m, n, triplets).unwrap())
    })
}

fn agrees_with_dense<R: ElementaryDivisorRing>(matrix: &SparseMatrix<i64>) {
    let matrix = matrix.map(|&x| R::from_integer(x));
    let expected = matrix.to_dense().invariant_factors().unwrap();
    assert_eq!(matrix.invariant_factors().unwrap(), expected);
    assert_eq!(matrix.rank(), Ok(expected.len()));
    assert_eq!(sparse::invariant_factors_by_density(&matrix.to_dense()).unwrap(), expected);
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 64, rng_seed: RngSeed::Fixed(5), ..ProptestConfig::default() })]

    #[test]
    fn sparse_agrees_with_dense(matrix in matrices()) {
        agrees_with_dense::<BigInt>(&matrix);
        agrees_with_dense::<BigRational>(&matrix);
        agrees_with_dense::<Fp<2>>(&matrix);
        agrees_with_dense::<Fp<3>>(&matrix);
    }

    #[test]
    fn sparse_matrices_behave_as_dense_ones(matrix in matrices()) {
        let matrix = matrix.map(|&x| BigInt::from(x));
        let (dense, transpose) = (matrix.to_dense(), matrix.transpose());
        prop_assert_eq!(&SparseMatrix::from_dense(&dense.transpose()).unwrap(), &transpose);
        prop_assert_eq!(matrix.try_mul(&transpose).unwrap().to_dense(), &dense * &dense.transpose());
        let entry = |i, j| matrix.get(i, j).cloned().unwrap_or_default();
        prop_assert_eq!(Matrix::from_fn(dense.nrows(), dense.ncols(), entry), dense);
    }
}

fn runs<R: IntegralDomain>(factors: edr_smith::Result<Vec<R>>) -> String {
    let factors = factors.unwrap();
    let runs = factors.chunk_by(|a, b| a == b).map(|run| format!("{}×{}", run[0], run.len()));
    runs.collect::<Vec<_>>().join(" ")
}

/// A matrix far too large to hold as an array.
fn huge<I: IntoIterator<Item = (usize, i64)>>(row: impl Fn(usize) -> I) -> SparseMatrix<i64> {
    let triplets = (0..20_000).flat_map(|i| row(i).into_iter().map(move |(j, x)| (i, j, x)));
    SparseMatrix::from_triplets(20_000, 20_001, triplets).unwrap()
}

#[test]
fn huge_matrices_need_no_unit() {
    let diagonal = huge(|i| [(i, [4, 6][i % 2])]);
    assert_eq!(runs(diagonal.invariant_factors()), "2×10000 12×10000");
    let doubled_path = huge(|i| [(i, 2), (i + 1, -2)]);
    assert_eq!(runs(doubled_path.invariant_factors()), "2×20000");
    let blocks = huge(|i| [(i, 2), (i ^ 1, 3)]);
    assert_eq!(runs(blocks.invariant_factors()), "1×10000 5×10000");
    // Row scaling of a matrix whose columns span everything.
    let scaled_path = huge(|i| [(i, [2, 3][i % 2]), (i + 1, [-2, -3][i % 2])]);
    assert_eq!(runs(scaled_path.invariant_factors()), "1×10000 6×10000");
}

#[test]
fn empty_rows_and_columns_cost_nothing() {
    let n = u32::MAX as usize;
    assert_eq!(SparseMatrix::<i64>::zeros(n, n).unwrap().invariant_factors(), Ok(vec![]));
    let corners = SparseMatrix::from_triplets(n, n, [(n - 1, 0, 4_i64), (0, n - 1, 6)]).unwrap();
    assert_eq!(runs(corners.try_mul(&corners).unwrap().invariant_factors()), "24×2");
    assert_eq!(corners.try_to_dense(), Err(Error::TooLarge { shape: (n, n) }));
    assert_eq!(SparseMatrix::<i64>::zeros(1, n + 1), Err(Error::TooLarge { shape: (1, n + 1) }));
}

#[test]
fn words_widen_on_overflow() {
    // Each generator is three times the next, around a cycle: the determinant is 3ⁿ − 1.
    let n = 3000;
    let triplets = (0..n).flat_map(|i| [(i, i, 1_i64), (i, (i + 1) % n, -3)]);
    let cycle = SparseMatrix::from_triplets(n, n, triplets).unwrap();
    assert_eq!((cycle.invariant_factors(), cycle.rank()), (Err(Error::Overflow), Ok(n)));
    let last = BigInt::from(3).power(n as u64) - 1;
    assert_eq!(
        runs(cycle.map(|&x| BigInt::from(x)).invariant_factors()),
        format!("1×2999 {last}×1")
    );
}

#[test]
fn repeated_triplets_add_up_without_wrapping() {
    let sum = |terms: &[i64]| SparseMatrix::from_triplets(1, 1, terms.iter().map(|&x| (0, 0, x)));
    assert_eq!(sum(&[i64::MAX, 1, -2]).unwrap().get(0, 0), Some(&(i64::MAX - 1)));
    assert_eq!(sum(&[i64::MAX, 1]), Err(Error::Overflow));
    assert_eq!(sum(&[5, -5]), SparseMatrix::zeros(1, 1));
    let outside = SparseMatrix::from_triplets(1, 1, [(0, 1, 0_i64)]);
    assert_eq!(outside, Err(Error::OutOfRange { index: (0, 1), shape: (1, 1) }));
}

#[test]
fn a_complement_of_low_rank_is_never_written_down() {
    // [I B; C 0] beside an identity. The columns of B span everything, so C·B has C's factors.
    let (k, n, mut rng) = (6, 3500, fastrand::Rng::with_seed(1));
    let mut triplets: Vec<_> = (0..k).chain(k + n..k + n + 200).map(|i| (i, i, 1)).collect();
    for (t, j) in (0..k).flat_map(|t| (k..k + n).map(move |j| (t, j))) {
        let factor = [2, 2, 6, 6, 6, 30][t];
        triplets.extend([(t, j, rng.i64(2..=9)), (j, t, factor * rng.i64(-99..=99))]);
    }
    // One row alone lowers the last factor.
    triplets.push((k + 17, k - 1, 6));
    let matrix = SparseMatrix::from_triplets(k + n + 200, k + n + 200, triplets).unwrap();
    let (sender, stages) = mpsc::channel();
    let observer = move |progress: progress::Progress| {
        sender.send(progress.stage).unwrap();
        ControlFlow::Continue(())
    };
    assert_eq!(runs(matrix.invariant_factors()), "1×206 2×2 6×4");
    // It is bordered too, and that route would come first.
    const UNTHINNED: Parameters =
        Parameters { closed: Routes::NONE.with(Route::Border), ..Parameters::TUNED };
    let factors = progress::observe(observer, || UNTHINNED.scope(|| matrix.invariant_factors()));
    assert_eq!(runs(factors), "1×206 2×2 6×4");
    assert!(stages.try_iter().any(|stage| stage == "proving the rank"));
    assert_eq!(matrix.map(|&x| Fp::<3>::from_integer(x)).rank(), Ok(208));
}
