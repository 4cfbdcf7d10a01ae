//! The checker against the specification, clause by clause.

use edr_smith::edr_ring::DvdRing;
use edr_smith::{Matrix, Verdict, Violation, verify};
use proptest::prelude::*;

use crate::paper::seeded;

fn violation(m: &Matrix<i64>, p: &Matrix<i64>, d: &[i64], q: &Matrix<i64>) -> Option<Violation> {
    verify(m, p, d, q).unwrap().into_result().err()
}

fn square(n: usize) -> impl Strategy<Value = Matrix<i64>> {
    prop::collection::vec(-1..=1_i64, n * n).prop_map(move |e| Matrix::from_vec(n, n, e).unwrap())
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 1000, ..seeded() })]

    /// With M = adj(P)·D·adj(Q) the product is right for any P and Q, so only invertibility is left.
    #[test]
    fn invertibility_agrees_with_the_determinants(
        (p, q) in (1..4_usize, 1..4_usize).prop_flat_map(|(m, n)| (square(m), square(n))),
        rank in 0..4_usize,
    ) {
        let factors = &[1, 2, -6][..rank.min(p.nrows()).min(q.nrows())];
        let m = p.adjugate()? * Matrix::from_diagonal(p.nrows(), q.nrows(), factors) * q.adjugate()?;
        let (det_p, det_q) = (p.determinant()?, q.determinant()?);
        let scaled: Vec<i64> = factors.iter().map(|d| d * det_p * det_q).collect();
        let expected = match (det_p.is_unit(), det_q.is_unit()) {
            (false, _) => Some(Violation::PNotInvertible),
            (true, false) => Some(Violation::QNotInvertible),
            (true, true) => None,
        };
        prop_assert_eq!(violation(&m, &p, &scaled, &q), expected);
    }
}

#[test]
fn each_clause_is_named() {
    let (m, i2, i3) =
        (Matrix::from([[2, 0, 0], [0, 6, 0]]), Matrix::identity(2), Matrix::identity(3));
    let reason =
        |p, d: &[i64], q| violation(&m, p, d, q).map(|v| v.to_string()).unwrap_or_default();
    assert_eq!(reason(&i2, &[2, 6], &i3), "");
    assert_eq!(reason(&i3, &[2, 6], &i3), "P is 3×3, but must be 2×2");
    assert_eq!(reason(&i2, &[2, 6], &i2), "Q is 2×2, but must be 3×3");
    assert_eq!(
        reason(&i2, &[2, 6, 6], &i3),
        "there are 3 factors, but the diagonal has room for 2"
    );
    assert_eq!(reason(&i2, &[0, 6], &i3), "factor 1 does not divide factor 2");
    assert_eq!(reason(&i2, &[2, 12], &i3), "P·M·Q differs from D in row 2, column 2");
    let (p, q) = (Matrix::from_diagonal(2, 2, &[1, 2]), Matrix::from_diagonal(3, 3, &[1, 1, 2]));
    assert_eq!(reason(&p, &[2, 12], &i3), "P is not invertible over the ring");
    assert_eq!(reason(&i2, &[2, 6], &q), "Q is not invertible over the ring");
}

#[test]
fn words_neither_wrap_nor_overflow() {
    let (one, half) = (Matrix::identity(1), Matrix::from([[1_i64 << 32]]));
    assert_eq!(violation(&half, &half, &[], &one), Some(Violation::Product { row: 0, column: 0 }));
    assert_eq!(
        verify(&Matrix::from([[i64::MIN]]), &-&one, &[i64::MIN], &-&one),
        Ok(Verdict::Valid)
    );
}
