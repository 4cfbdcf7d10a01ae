//! Minors, the adjugate and the Bézout step, against their definitions.

use edr_matrix::edr_ring::GcdDomain;
use edr_matrix::{Error, Matrix};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// Entries this small make every rank common.
fn matrix(nrows: usize, ncols: usize) -> impl Strategy<Value = Matrix<i64>> {
    prop::collection::vec(-2..=2_i64, nrows * ncols)
        .prop_map(move |entries| Matrix::from_vec(nrows, ncols, entries).unwrap())
}

fn opposite_shapes() -> impl Strategy<Value = (Matrix<i64>, Matrix<i64>)> {
    (0..4_usize, 0..6_usize).prop_flat_map(|(k, l)| (matrix(k, l), matrix(l, k)))
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), cases: 128, ..ProptestConfig::default() })]

    #[test]
    fn binet_cauchy_is_the_determinant_of_the_product((a, b) in opposite_shapes()) {
        prop_assert_eq!(a.binet_cauchy(&b)?, (a * b).determinant()?);
    }

    #[test]
    fn the_adjugate_holds_the_cofactors(m in (0..5_usize).prop_flat_map(|n| matrix(n, n))) {
        let n = m.nrows();
        let without = |k| (0..n).filter(|&i| i != k).collect::<Vec<_>>();
        let cofactor = |i, j| (-1_i64).pow((i + j) as u32) * m.minor(&without(j), &without(i)).unwrap();
        prop_assert_eq!(m.adjugate()?, Matrix::from_fn(n, n, cofactor));
        match m.inverse() {
            Ok(inverse) => prop_assert!((inverse * m).is_identity()),
            Err(error) => prop_assert!(error == Error::NotInvertible && m.determinant()?.abs() != 1),
        }
    }

    #[test]
    fn large_matrices_have_adjugates_and_inverses_too(mut m in matrix(12, 12), singular: bool) {
        let triangle = Matrix::from_fn(12, 12, |i, j| if i < j { m[(i, j)] } else { (i == j).into() });
        let unimodular = &triangle * triangle.transpose();
        prop_assert!((unimodular.inverse()? * unimodular).is_identity());
        m.scale_row(0, &if singular { 0 } else { 2 });
        prop_assert_eq!(m.inverse(), Err(Error::NotInvertible));
        let (adjugate, rest) = (m.adjugate()?, (1..12).collect::<Vec<_>>());
        prop_assert_eq!(adjugate[(0, 0)], m.minor(&rest, &rest)?);
        prop_assert_eq!(adjugate * &m, Matrix::identity(12) * m.determinant()?);
    }

    #[test]
    fn the_bezout_step_is_the_product_with_the_bezout_matrix(m in matrix(4, 3), k in 1..4_usize) {
        let (a, b) = (m[(0, 0)], m[(k, 0)]);
        let (bezout, stepped) = (Matrix::bezout(&a, &b, 4, k)?, m.bezout_step(&a, &b, k)?);
        prop_assert_eq!(bezout.determinant()?, 1);
        prop_assert_eq!((stepped[(0, 0)], stepped[(k, 0)]), (a.gcd(&b), 0));
        prop_assert_eq!(stepped, bezout * m);
    }
}

#[test]
fn minors_take_any_index_map() {
    let m = Matrix::<i64>::from([[1, 2, 3], [4, 5, 7]]);
    assert_eq!(m.minor(&[1, 0], &[0, 2]), Ok(5));
    assert_eq!(m.minor(&[1, 1], &[0, 2]), Ok(0));
    assert_eq!(m.minor(&[0], &[0, 1]), Err(Error::NotSquare { rows: 1, cols: 2 }));
    assert_eq!(m.minor(&[2], &[0]), Err(Error::OutOfRange { index: (2, 0), shape: (2, 3) }));
}

#[test]
fn minors_come_lazily_and_in_order() {
    let counts = [0, 1, 2, 3, 4].map(|k| Matrix::<i64>::zeros(3, 5).minors(k).count());
    assert_eq!(counts, [1, 15, 30, 10, 0]);
    let second = Matrix::<i64>::identity(60).minors(30).nth(1).unwrap().unwrap();
    assert_eq!((second.rows[29], second.columns[29], second.value), (29, 30, 0));
    assert_eq!(Matrix::<i64>::zeros(100, 3).minors(50).count(), 0);
}

#[test]
fn determinantal_divisors_stop_at_the_rank() {
    let m = Matrix::<i64>::from_diagonal(4, 5, &[6, -4, 0, 10]);
    assert_eq!(m.determinantal_divisors(), Ok(vec![2, 4, 240]));
    assert_eq!([0, 4, 9].map(|k| m.determinantal_divisor(k)), [Ok(1), Ok(0), Ok(0)]);
}

#[test]
fn words_overflow_only_in_the_answer() {
    let big = 1 << 62;
    let wide = Matrix::<i64>::from([[big, 0, 1], [0, big, 1]]);
    assert_eq!(wide.minor(&[0, 1], &[0, 1]), Err(Error::Overflow));
    assert_eq!(wide.determinantal_divisor(2), Ok(big));
    let (row, column) = (Matrix::from([[big, big]]), Matrix::from([[big], [1 - big]]));
    assert_eq!(row.binet_cauchy(&column), Ok(big));
    let m = Matrix::<i64>::from([[big, big - 1], [big + 1, big]]);
    assert_eq!(m.inverse(), Ok(Matrix::from([[big, 1 - big], [-big - 1, big]])));
    assert_eq!(Matrix::from_diagonal(3, 3, &[big; 3]).adjugate(), Err(Error::Overflow));
    assert_eq!(Matrix::bezout(&i64::MIN, &0, 2, 1), Ok(-Matrix::identity(2)));
}

#[test]
fn bad_shapes_are_errors() {
    let m = Matrix::<i64>::zeros(2, 3);
    assert_eq!(m.adjugate(), Err(Error::NotSquare { rows: 2, cols: 3 }));
    assert_eq!(m.inverse(), Err(Error::NotSquare { rows: 2, cols: 3 }));
    assert!(matches!(m.binet_cauchy(&m), Err(Error::ShapeMismatch { .. })));
    for k in [0, 2] {
        assert!(matches!(m.bezout_step(&1, &1, k), Err(Error::OutOfRange { .. })));
    }
}
