//! Each tuned method, forced onto small matrices and held to the paper's algorithm.

use edr_matrix::modular::Side;
use edr_matrix::{BigInt, Matrix};
use edr_ring::{DvdRing, IntegralDomain, One};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::group::random_solutions::solutions;
use super::group::subgroup::Cyclic;
use super::lattice::hermite::Dual;
use super::*;
use crate::{SmithExt, euclidean};

/// Steps between consecutive factors: small primes, high powers, the largest modulus, a word-size
/// prime and a product of two large primes.
const STEPS: [&str; 12] = [
    "1",
    "1",
    "1",
    "2",
    "2",
    "6",
    "35",
    "1099511627776",
    "2187",
    "8388593",
    "2305843009213693951",
    "1427247692705959880439315947500961989719490561",
];

/// `L·D·R`, where L and R are random, or unimodular, and D has planted factors.
fn planted(rng: &mut fastrand::Rng, side: usize) -> Matrix<BigInt> {
    let (m, n) = (rng.usize(0..=side), rng.usize(0..=side));
    let (m, n) = if rng.u8(..3) == 0 { (m, m) } else { (m, n) };
    let rank = if rng.bool() { m.min(n) } else { rng.usize(0..=m.min(n)) };
    let kinds = [1, 7, STEPS.len()][rng.usize(..3)];
    let mut factor = BigInt::one();
    let steps = (0..rank).map(|_| {
        factor *= STEPS[rng.usize(..kinds)].parse::<BigInt>().unwrap();
        factor.clone()
    });
    let d = Matrix::from_diagonal(m, n, &steps.collect::<Vec<_>>());
    let mut mixer = |n: usize| {
        let (kind, mut mixer) = (rng.u8(..4), Matrix::<BigInt>::identity(n));
        if kind == 0 {
            return Matrix::from_fn(n, n, |_, _| rng.i64(-9..=9).into());
        }
        for _ in 0..if n > 1 { n * usize::from(kind * kind) } else { 0 } {
            let (i, k) = (rng.usize(..n), rng.usize(1..n));
            mixer.swap_rows(i, rng.usize(..n));
            mixer.add_row_multiple(i, &rng.i64(-2..=2).into(), (i + k) % n);
        }
        mixer
    };
    let mut matrix = mixer(m) * d * mixer(n);
    if m * n > 0 && rng.u8(..8) == 0 {
        matrix[(rng.usize(..m), rng.usize(..n))] += BigInt::from(3).power(200);
    }
    matrix
}

fn matrices(side: usize) -> impl Strategy<Value = Matrix<BigInt>> {
    any::<u64>().prop_map(move |seed| planted(&mut fastrand::Rng::with_seed(seed), side))
}

fn oracle(m: &Matrix<BigInt>) -> Vec<BigInt> {
    euclidean::smith(m, Transforms::NONE).unwrap().invariant_factors
}

/// Integer inverses prove the transforms unimodular, and then D is the Smith form by uniqueness.
fn assert_certified(m: &Matrix<BigInt>, form: &SmithForm<BigInt>) {
    let [p, q, p_inverse, q_inverse] =
        [&form.p, &form.q, &form.p_inverse, &form.q_inverse].map(|m| m.as_ref().unwrap());
    assert_eq!(p * m * q, Matrix::from_diagonal(m.nrows(), m.ncols(), &form.invariant_factors));
    assert!((p * p_inverse).is_identity() && (q * q_inverse).is_identity());
    assert!(form.invariant_factors.is_sorted_by(DvdRing::divides));
    assert!(form.invariant_factors.iter().all(|factor| *factor > BigInt::ZERO));
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn factors_agree_with_the_euclidean_algorithm(m in matrices(7)) {
        let expected = oracle(&m);
        prop_assert_eq!(&factors::local::invariant_factors(&m)?, &expected);
        prop_assert_eq!(&factors::bareiss::invariant_factors(&m)?, &expected);
        prop_assert_eq!(&m.invariant_factors()?, &expected);
        prop_assert_eq!(m.rank()?, expected.len());
    }

    #[test]
    fn transforms_certify_the_factors_and_stay_small(m in matrices(20)) {
        let form = transforms::smith_form(&m, Transforms::ALL)?;
        assert_certified(&m, &form);
        prop_assert_eq!(&factors::local::invariant_factors(&m)?, &form.invariant_factors);
        prop_assert_eq!(&factors::bareiss::invariant_factors(&m)?, &form.invariant_factors);
        let hadamard = m.nrows().min(m.ncols()) as u64 * (most_bits(m.array()) + 3);
        for transform in [&form.p, &form.q, &form.p_inverse, &form.q_inverse] {
            prop_assert!(most_bits(transform.as_ref().unwrap().array()) <= hadamard + 4);
        }
    }

    #[test]
    fn transforms_do_not_depend_on_which_are_wanted(m in matrices(5)) {
        let all = smith_form(&m, Transforms::ALL)?;
        assert_certified(&m, &all);
        prop_assert_eq!(smith_form(&m, Transforms::P)?.p, all.p);
        prop_assert_eq!(smith_form(&m, Transforms::Q)?.q, all.q);
        prop_assert_eq!(smith_form(&m, Transforms::P_INVERSE)?.p_inverse, all.p_inverse);
        prop_assert_eq!(smith_form(&m, Transforms::Q_INVERSE)?.q_inverse, all.q_inverse);
    }

    #[test]
    fn words_widen_at_the_edge(
        (m, n, entries) in (1..5_usize, 1..5_usize).prop_flat_map(|(m, n)| {
            let edge = prop::sample::select(vec![i64::MIN, i64::MIN + 1, i64::MAX, 1 << 62, 1 << 31, 0, -1]);
            (Just(m), Just(n), prop::collection::vec(prop_oneof![edge, -9..9_i64], m * n))
        })
    ) {
        let words = Matrix::from_vec(m, n, entries)?;
        let m = words.wide();
        let expected: Result<Vec<i64>, _> = oracle(&m).iter().map(i64::try_from).collect();
        prop_assert_eq!(words.invariant_factors(), expected.map_err(|_| crate::Error::Overflow));
        assert_certified(&m, &smith_form(&m, Transforms::ALL)?);
    }

    #[test]
    fn the_hermite_form_agrees_with_the_generic_one(m in matrices(9)) {
        let (h, u) = hermite_form(&m, true)?;
        prop_assert_eq!(&h, &crate::route::by_insertion(&m, false)?.0);
        let u = u.unwrap();
        prop_assert!(u.is_unimodular()?);
        prop_assert_eq!(u * &m, h);
    }

    #[test]
    fn insertion_and_the_modular_method_give_one_hermite_form(m in matrices(14)) {
        let start = |m: Matrix<BigInt>| Reduction::beside(m.clone(), Some(Matrix::identity(m.nrows())));
        let (r, rank) = integer::echelon(&Sizes::new(m.array()), Pivoting::Leftmost, f64::INFINITY, &start)?.unwrap();
        let minor = MaximalMinor::new(&m)?;
        prop_assert_eq!(rank, minor.rank());
        // The first prime may be one of those planted.
        let modular = Dual::new(&minor)?.hermite_form(true)?;
        for (h, u) in modular.into_iter().chain([(r.current.clone(), r.rows.forward)]) {
            let u = u.unwrap();
            prop_assert!(h == r.current && u.is_unimodular()? && u * &m == h);
        }
    }

    #[test]
    fn insertion_certifies_the_factors_or_keeps_to_its_budget(m in matrices(9), budget in 1e3..1e6) {
        let sizes = Sizes::new(m.array());
        for budget in [budget, f64::INFINITY] {
            match integer::echelon(&sizes, Pivoting::Least, budget, &|m| Transforms::ALL.start(m))? {
                Some((r, _)) => assert_certified(&m, &euclidean::resume(r, Transforms::ALL)?),
                None => prop_assert!(budget.is_finite()),
            }
        }
    }

    #[test]
    fn a_few_lines_of_an_oblong_matrix_give_its_factors(m in matrices(12)) {
        let expected = factors::local::invariant_factors(&m)?;
        match by_fraction_free(&m, &Sizes::new(m.array()), f64::INFINITY)? {
            Some(factors) => prop_assert_eq!(factors, expected),
            None => prop_assert!(m.nrows().abs_diff(m.ncols()) > parameters().spare_lines),
        }
    }

    #[test]
    fn kernels_are_complete_and_size_reduced(m in matrices(9)) {
        let basis = m.left_kernel()?;
        prop_assert!((&basis * &m).is_zero());
        prop_assert_eq!(oracle(&basis), vec![BigInt::one(); m.nrows() - m.rank()?]);
        let gram = &basis * basis.transpose();
        for (i, j) in (0..basis.nrows()).flat_map(|i| (0..i).map(move |j| (i, j))) {
            let (first, with_i): (Vec<_>, Vec<_>) = ((0..=j).collect(), (0..j).chain([i]).collect());
            let [lambda, d] = [&with_i, &first].map(|rows| gram.submatrix(rows, &first).determinant().unwrap());
            prop_assert!(lambda.canonical() * 2 <= d);
        }
    }

    #[test]
    fn solving_agrees_with_the_hermite_form(m in matrices(8), seed: u64) {
        let mut rng = fastrand::Rng::with_seed(seed);
        let reachable = Matrix::from_fn(5, m.nrows(), |_, _| BigInt::from(rng.i16(..))) * &m;
        prop_assert_eq!(m.solve_left(&reachable)?.unwrap() * &m, reachable.clone());
        let content = <BigInt as edr_ring::GcdDomain>::gcd_of(reachable.row(0)).max(BigInt::one());
        for target in [reachable.block(..1, ..).map(|x| x / &content), reachable.block(..1, ..).map(|x| x + rng.u8(..2))] {
            let spanned = hermite_form(&m.vstack(&target)?, false)?.0.block(..m.nrows(), ..) == hermite_form(&m, false)?.0
                && m.vstack(&target)?.rank()? == m.rank()?;
            prop_assert_eq!(m.solve_left(&target)?.map(|x| x * &m), spanned.then_some(target));
        }
    }
}

#[test]
fn a_prime_that_divides_a_minor_changes_no_answer() {
    // The first prime is fixed by the seed; a matrix that is that prime has rank 0 modulo it.
    let is_unlucky = |p: &i64| {
        let m = Matrix::from([[*p, 1]]).map(|&x| BigInt::from(x));
        MaximalMinor::new(&m).unwrap().pivots(Side::Right) == [1]
    };
    let start = i64::from(fastrand::Rng::with_seed(0).u32(1 << 22..1 << 23));
    let p = (start - 200..start).find(is_unlucky).unwrap();
    let m = Matrix::from([[p, 1, 0], [0, 0, p], [p, 1, p]]).map(|&x| BigInt::from(x));
    assert_eq!(factors::local::invariant_factors(&m).unwrap(), [1.into(), p.into()]);
    let m = m.block(..1, ..);
    assert_eq!(hermite_form(&m, false).unwrap().0, m);
    let wide = Matrix::from_fn(1, 20, |_, j| BigInt::from(if j == 0 { p } else { j as i64 }));
    assert_eq!(hermite_form(&wide, false).unwrap().0, wide);
}

/// The primes that the first solution misses are small, large, or in powers too high for a word.
#[test]
fn solutions_generate_a_group_of_any_shape() {
    let mut rng = fastrand::Rng::with_seed(5);
    let smooth: BigInt = (1..60).map(BigInt::from).product();
    let steps: [&[BigInt]; 4] = [
        &[2.into(), 3.into(), 1.into(), 10.into()],
        &[1.into(), smooth.clone(), 1.into(), smooth],
        &[1_000_000_007.into(), 6.into(), BigInt::from(2).power(70)],
        &[2039.into(), 4_194_301.into(), 1.into(), BigInt::from(3).power(30)],
    ];
    for (steps, side) in steps.into_iter().flat_map(|s| [(s, Side::Left), (s, Side::Right)]) {
        let mut factors = vec![BigInt::one(); 14 - steps.len()];
        steps.iter().for_each(|step| factors.push(&factors[factors.len() - 1] * step));
        let mut unimodular = || {
            let upper = Matrix::from_fn(14, 14, |i, j| BigInt::from(i < j) * rng.i8(..));
            let upper = upper + Matrix::identity(14);
            upper.transpose() * upper
        };
        let m = unimodular() * Matrix::from_diagonal(14, 14, &factors) * unimodular();
        let minor = MaximalMinor::new(&m).unwrap();
        let summands = solutions(&minor, side, &factors.iter().product()).unwrap();
        let orders = summands.iter().rev().map(|summand| &summand.order);
        assert!(orders.eq(factors.iter().filter(|factor| !factor.is_one())));
        for Cyclic { order, generator, .. } in summands {
            let b = minor.vectors(side, minor.pivots(side));
            let image = Matrix::from_vec(1, 14, generator).unwrap() * b;
            assert!(image.entries().iter().all(|x| order.divides(x)));
        }
    }
}

#[test]
fn large_matrices_take_the_threaded_kernels() {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut random = |m, n| Matrix::from_fn(m, n, |_, _| BigInt::from(rng.i8(-4..4)));
    let steps: Vec<BigInt> =
        (0..130).map(|i| BigInt::from([1, 2, 12, 12 * 100_003][i / 43])).collect();
    let square = random(130, 130) * Matrix::from_diagonal(130, 130, &steps);
    for m in [square, random(190, 130) * random(130, 140)] {
        let form = smith_form(&m, Transforms::ALL).unwrap();
        assert_certified(&m, &form);
        assert_eq!(m.invariant_factors().unwrap(), form.invariant_factors);
        let basis = m.left_kernel().unwrap();
        assert!((&basis * &m).is_zero());
        assert_eq!(basis.invariant_factors().unwrap(), vec![BigInt::one(); m.nrows() - 130]);
        assert!(most_bits(basis.array()) < 32);
    }
}

#[test]
fn spare_rows_keep_solutions_and_transforms_in_words() {
    let mut rng = fastrand::Rng::with_seed(1);
    let m = Matrix::from_fn(30, 20, |_, _| rng.i64(-128..128));
    let target = Matrix::from_fn(2, 20, |_, _| rng.i64(-128..128));
    assert_eq!(m.solve_left(&target).unwrap().unwrap() * &m, target);
    let smith = m.smith_with(Transforms::ALL).unwrap();
    assert!(smith.verify().unwrap().is_valid());
}
