//! The paper's algorithms over Z. `cargo xtask verify` runs them over every ring.

use std::cell::Cell;
use std::ops::ControlFlow;

use edr_smith::edr_matrix::progress;
use edr_smith::edr_ring::{GcdDomain, Kaplansky, arrows};
use edr_smith::{BigInt, Error, Matrix, Result, SmithForm, Transforms};
use edr_smith::{converse, euclidean, kaplansky, pid, verify};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

type Algorithm<R> = fn(&Matrix<R>, Transforms) -> Result<SmithForm<R>>;

macro_rules! algorithms {
    ($ring:ty) => {
        [
            euclidean::smith as Algorithm<$ring>,
            pid::smith,
            kaplansky::smith,
            kaplansky::gdco_smith,
            kaplansky::krull_smith,
            kaplansky::pid_smith,
        ]
    };
}

/// The entries share small primes in many ways, so that pivots need improving.
pub(crate) fn matrices(most: usize) -> impl Strategy<Value = Matrix<BigInt>> {
    let entry = prop::sample::select(&[0, 0, 0, 6, -10, 15, 4, -9, 30, 12, 35, -2][..]);
    (0..=most, 0..=most).prop_flat_map(move |(m, n)| {
        prop::collection::vec(entry.clone().prop_map(BigInt::from), m * n)
            .prop_map(move |entries| Matrix::from_vec(m, n, entries).unwrap())
    })
}

pub(crate) fn seeded() -> ProptestConfig {
    ProptestConfig { rng_seed: RngSeed::Fixed(1), cases: 128, ..ProptestConfig::default() }
}

fn random(nrows: usize, ncols: usize) -> Matrix<BigInt> {
    let mut rng = fastrand::Rng::with_seed(1);
    Matrix::from_fn(nrows, ncols, |_, _| rng.i64(-255..=255).into())
}

fn assert_meets_specification(m: &Matrix<BigInt>, form: SmithForm<BigInt>) {
    let (p, q) = (form.p.unwrap(), form.q.unwrap());
    assert!(verify(m, &p, &form.invariant_factors, &q).unwrap().is_valid());
    assert!(form.invariant_factors.iter().all(|d| *d > BigInt::ZERO));
    assert!((p * form.p_inverse.unwrap()).is_identity());
    assert!((q * form.q_inverse.unwrap()).is_identity());
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn every_algorithm_meets_the_specification(m in matrices(6)) {
        for smith in algorithms!(BigInt) {
            assert_meets_specification(&m, smith(&m, Transforms::ALL)?);
        }
    }

    #[test]
    fn the_factors_are_those_of_the_minors(m in matrices(4)) {
        let factors = euclidean::smith(&m, Transforms::NONE)?.invariant_factors;
        let products: Vec<BigInt> = (1..=factors.len()).map(|k| factors[..k].iter().product()).collect();
        prop_assert_eq!(products, m.determinantal_divisors()?);
    }

    #[test]
    fn any_2x2_routine_gives_every_shape(m in matrices(6)) {
        let form = kaplansky::smith_mxn(&m, Transforms::ALL, |block, wanted| {
            assert_eq!(block.shape(), (2, 2));
            euclidean::smith(block, wanted)
        })?;
        assert_meets_specification(&m, form);
    }

    #[test]
    fn the_condition_gives_2x2_forms(entries in prop::array::uniform4(-30..30_i64)) {
        let m = Matrix::from_vec(2, 2, entries.map(BigInt::from).to_vec())?;
        assert_meets_specification(&m, kaplansky::smith_2x2(&m, Transforms::ALL, BigInt::kaplansky)?);
    }

    /// The first entry meets b, b + c and b − c, so the condition cannot do without `gdco`.
    #[test]
    fn every_route_copes_with_an_awkward_triangle(b in 2..60_i64, c in 2..60_i64) {
        let m = Matrix::from([[b * (b + c) * (b - c) * c, b], [0, c]]).map(|&n| BigInt::from(n));
        for smith in algorithms!(BigInt) {
            assert_meets_specification(&m, smith(&m, Transforms::ALL)?);
        }
    }

    #[test]
    fn gdco_meets_both_specifications(a in -60..60_i64, b in 1..400_i64) {
        for r in [arrows::gdco_from_pid(&a, &b), arrows::gdco_from_krull(&a, &b)] {
            prop_assert!(b % r == 0 && r.is_coprime(&a));
            let coprime_divisors = || (2..=b).filter(|d| b % d == 0 && d.is_coprime(&a));
            prop_assert!(coprime_divisors().all(|d| r % d == 0));
            prop_assert!(coprime_divisors().all(|d| b % (d * r) != 0));
        }
    }

    #[test]
    fn smith_forms_give_bezout_and_kaplansky([a, b, c] in prop::array::uniform3(-30..30_i64)) {
        let (x, y) = converse::bezout_from_smith(&a, &b, pid::smith)?;
        prop_assert_eq!(x * a + y * b, a.gcd(&b));
        let (p, q) = converse::kaplansky_from_smith(&a, &b, &c, pid::smith)?;
        prop_assert_eq!((p * a).gcd(&(p * b + q * c)), i64::gcd_of(&[a, b, c]));
    }
}

#[test]
fn transforms_stay_near_the_size_of_the_determinant() {
    let doubling =
        Matrix::from_diagonal(14, 14, &(0..14).map(|i| (1 << i).into()).collect::<Vec<_>>());
    let planted = random(14, 14) * doubling * random(14, 14).transpose();
    for m in
        [random(16, 16), random(12, 20), random(20, 12), random(16, 9) * random(9, 16), planted]
    {
        let bits = |m: &Matrix<BigInt>| m.entries().iter().map(BigInt::bits).max().unwrap();
        let hadamard = (bits(&m) + 2) * m.nrows().min(m.ncols()) as u64;
        for smith in algorithms!(BigInt) {
            let form = smith(&m, Transforms::ALL).unwrap();
            let largest = bits(form.p.as_ref().unwrap()).max(bits(form.q.as_ref().unwrap()));
            assert!(largest <= 8 * hadamard, "{largest} bits against {hadamard}");
            assert_meets_specification(&m, form);
        }
    }
}

#[test]
fn the_2x2_routine_is_called_polynomially_often() {
    let diagonal: Vec<BigInt> = (2..26).rev().map(BigInt::from).collect();
    let (m, calls) = (Matrix::from_diagonal(24, 24, &diagonal), Cell::new(0));
    let counting = |block: &_, wanted| {
        calls.set(calls.get() + 1);
        pid::smith(block, wanted)
    };
    assert_meets_specification(&m, kaplansky::smith_mxn(&m, Transforms::ALL, counting).unwrap());
    assert!((1..24 * 24 * 24).contains(&calls.get()));
}

#[test]
fn words_overflow_only_in_the_answer() {
    let big = i64::MAX;
    for smith in algorithms!(i64) {
        let factors = |m| smith(&m, Transforms::NONE).map(|form| form.invariant_factors);
        assert_eq!(factors(Matrix::from([[big, big - 1], [big - 1, big - 2]])), Ok(vec![1, 1]));
        assert_eq!(factors(Matrix::from([[i64::MIN, 6]])), Ok(vec![2]));
        assert_eq!(factors(Matrix::from([[big, 0], [0, big - 1]])), Err(Error::Overflow));
    }
    let m = Matrix::from([[big, 0], [0, big - 1]]);
    assert_eq!(kaplansky::smith_mxn(&m, Transforms::NONE, pid::smith), Err(Error::Overflow));
    assert_eq!(kaplansky::smith_2x2(&m, Transforms::NONE, i64::kaplansky), Err(Error::Overflow));
}

#[test]
fn the_2x2_layer_refuses_other_shapes_and_false_conditions() {
    let wrong_shape = kaplansky::smith_2x2(&Matrix::zeros(2, 3), Transforms::NONE, i64::kaplansky);
    assert!(matches!(wrong_shape, Err(Error::ShapeMismatch { .. })));
    let m = Matrix::<i64>::from([[2, 0], [0, 3]]);
    let broken = kaplansky::smith_2x2(&m, Transforms::NONE, |_, _, _| (1, 0));
    assert_eq!(broken, Err(Error::NotInvertible));
}

#[test]
fn every_algorithm_can_be_cancelled() {
    for smith in algorithms!(BigInt) {
        let run = || smith(&random(5, 5), Transforms::NONE);
        assert_eq!(progress::observe(|_| ControlFlow::Break(()), run), Err(Error::Cancelled));
    }
}
