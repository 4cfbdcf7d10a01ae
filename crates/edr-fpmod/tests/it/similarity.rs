use edr_fpmod::similarity::{self, Frobenius};
use edr_fpmod::{ElementaryDivisorRing, Matrix};
use edr_ring::{BigRational, Field, Fp, IntegralDomain, Polynomial};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

type Q = BigRational;

fn rational<const M: usize, const N: usize>(rows: [[i64; N]; M]) -> Matrix<Q> {
    Matrix::from(rows).map(|&n| IntegralDomain::from_integer(n))
}

fn companion<K: Field>(f: &Polynomial<K>) -> Matrix<K> {
    let d = f.degree().unwrap();
    let entry = |i, j| match i + 1 {
        last if last == d => f.coefficient(j).negated(),
        next => K::from_integer((next == j).into()),
    };
    Matrix::from_fn(d, d, entry)
}

/// Builds a form from a chain of factors, hides it by elementary conjugations, and finds it again.
fn recovers<K: Field + ElementaryDivisorRing>(steps: &[Vec<i64>], moves: &[(usize, usize, i64)]) {
    let (mut factors, mut factor) = (Vec::new(), Polynomial::<K>::from_integer(1));
    for lower in steps {
        factor *= Polynomial::from_integers(&[lower, &[1][..]].concat());
        factors.extend((factor.degree() > Some(0)).then(|| factor.clone()));
    }
    let form = factors.iter().fold(Matrix::zeros(0, 0), |sum, f| sum.direct_sum(&companion(f)));
    let (mut a, n) = (form.clone(), form.nrows());
    for &(i, k, c) in moves.iter().filter(|(i, k, _)| n > 0 && i % n != k % n) {
        let c = K::from_integer(c).canonical_unit();
        a.add_row_multiple(i % n, &c, k % n);
        a.add_column_multiple(k % n, &c.negated(), i % n);
    }

    let frobenius = Frobenius::new(&a).unwrap();
    assert_eq!((frobenius.invariant_factors(), frobenius.form()), (&factors[..], form.clone()));
    assert_eq!(similarity::minimal_polynomial(&a), Ok(factor));
    assert_eq!(
        similarity::characteristic_polynomial(&a),
        Ok(frobenius.characteristic_polynomial())
    );
    let basis = frobenius.basis().unwrap();
    assert!(basis * &a == &form * basis && K::determinant(basis).unwrap().is_unit());
    assert!(Frobenius::new(&form).unwrap().basis().unwrap().is_identity());
    let s = similarity::conjugator(&a, &a.transpose()).unwrap().expect("A is similar to Aᵀ");
    assert!(&s * &a == a.transpose() * &s && K::determinant(&s).unwrap().is_unit());
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 60, rng_seed: RngSeed::Fixed(1), ..Default::default() })]

    #[test]
    fn a_hidden_form_is_recovered(
        steps in vec(vec(-1..=1_i64, 0..3), 0..5),
        moves in vec((0..99_usize, 0..99_usize, -2..=2_i64), 0..40),
    ) {
        recovers::<Q>(&steps, &moves);
        recovers::<Fp<2>>(&steps, &moves);
    }
}

#[test]
fn equal_characteristic_and_minimal_polynomials_do_not_make_matrices_similar() {
    let block = rational([[0, 1], [0, 0]]);
    let (a, b) = (block.direct_sum(&block), block.direct_sum(&Matrix::zeros(2, 2)));
    assert_eq!(similarity::minimal_polynomial(&a), similarity::minimal_polynomial(&b));
    assert_eq!(
        similarity::characteristic_polynomial(&a),
        similarity::characteristic_polynomial(&b)
    );
    assert_eq!(similarity::is_similar(&a, &b), Ok(false));
    assert_eq!(similarity::conjugator(&a, &b), Ok(None));
}

#[test]
fn bad_shapes_are_errors() {
    let (wide, one, two) = (rational([[1, 2]]), rational([[1]]), Matrix::identity(2));
    assert_eq!(Frobenius::new(&wide).unwrap_err().to_string(), "the matrix is 1×2, not square");
    let error = similarity::is_similar(&one, &two).unwrap_err();
    assert_eq!(error.to_string(), "cannot compare for similarity: the shapes are 1×1 and 2×2");
}

#[test]
fn serde_restores_a_decomposition_and_refuses_a_wide_matrix() {
    let frobenius = Frobenius::new(&rational([[1, 2], [3, 4]])).unwrap();
    let read = |json: String| serde_json::from_str::<Frobenius<Q>>(&json);
    assert_eq!(read(serde_json::to_string(&frobenius).unwrap()).unwrap().form(), frobenius.form());
    assert!(read(serde_json::to_string(&rational([[1, 2]])).unwrap()).is_err());
}
