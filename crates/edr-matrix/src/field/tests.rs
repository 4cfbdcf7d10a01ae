//! Each method against the generic elimination, with small inputs forced down it.

use edr_ring::multimodular::{Image, modulo};
use edr_ring::{BigInt, BigRational, DvdRing, Field, PrimeModulus};
use fastrand::Rng;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::prime::{Method, Product};
use super::{Goal, System, elimination, rational};
use crate::modular::Side;
use crate::{Matrix, bareiss};

const GOALS: [Goal; 4] = [Goal::Profile, Goal::Rest, Goal::Inverse, Goal::InverseIfRegular];

fn over(p: u64, test: impl FnOnce()) {
    modulo(PrimeModulus::new(p).unwrap(), test);
}

/// Dense, sparse, triangular or of low rank.
fn structured<K: Field>(
    (m, n): (usize, usize),
    rng: &mut Rng,
    entry: &impl Fn(&mut Rng) -> K,
) -> Matrix<K> {
    let (kind, inner) = (rng.u8(..5), rng.usize(..=m.min(n)));
    let mut random = |m, n| {
        Matrix::from_fn(m, n, |i, j| match kind {
            1 | 4 if rng.u8(..8) > 0 => K::zero(),
            2 if i + j + 1 < n => K::zero(),
            _ => entry(rng),
        })
    };
    if kind < 3 { random(m, n) } else { random(m, inner).classical_product(&random(inner, n)) }
}

/// Calls `check` with systems of every kind, and with a square matrix that it returns.
fn for_systems<K: Field>(
    side: usize,
    rng: &mut Rng,
    entry: &impl Fn(&mut Rng) -> K,
    check: impl Fn(&System<'_, K>, Goal),
) -> Matrix<K> {
    let [m, n, k] = [side, side, 4].map(|bound| rng.usize(..bound));
    let [a, square] = [(m, n), (m, m)].map(|shape| structured(shape, rng, entry));
    let beside = a.classical_product(&structured((n, k), rng, entry));
    let below = structured((k, n), rng, entry);
    check(&System::with_targets(Side::Right, &a.0, &beside.0), Goal::Rest);
    check(&System::with_targets(Side::Left, &a.0, &below.0), Goal::Rest);
    for goal in GOALS {
        let matrix = if goal == Goal::InverseIfRegular { &square } else { &a };
        check(&System::new([Side::Left, Side::Right][rng.usize(..2)], matrix.array()), goal);
    }
    square
}

fn meets_the_specification(seed: u64) {
    let entry = |rng: &mut Rng| Image::new(rng.u64(..));
    let square = for_systems(20, &mut Rng::with_seed(seed), &entry, |system, _| {
        let a = Matrix(system.map(Image::new(0), Clone::clone).unwrap());
        let form =
            elimination::echelon(&System::new(Side::Right, a.array()), Goal::Inverse).unwrap();
        let (rows, columns) = (&form.profile.rows, &form.profile.columns);
        let e = form.inverse.classical_product(&a.select_rows(rows));
        assert!(e.select_columns(columns).is_identity());
        assert_eq!(e.select_columns(&super::others(columns, 0..a.ncols())), form.rest);
        assert_eq!(a.select_columns(columns).classical_product(&e), a);
        assert!(e.rows().zip(columns).all(|(row, &j)| row[..j].iter().all(|x| x.value() == 0)));
    });
    assert_eq!(elimination::determinant(&square), bareiss::determinant(&square));
}

fn eliminations_agree(method: Method, side: usize, seed: u64) {
    let entry = |rng: &mut Rng| Image::new(rng.u64(..));
    let square = for_systems(side, &mut Rng::with_seed(seed), &entry, |system, goal| {
        assert_eq!(method.echelon(system, goal), elimination::echelon(system, goal));
    });
    assert_eq!(method.determinant(&square), elimination::determinant(&square));
}

/// Also on the residues whose limbs are largest, in sums of the greatest length.
fn products_agree(seed: u64) {
    let (p, rng) = (Image::characteristic(), &mut Rng::with_seed(seed));
    let [m, k, n] =
        [rng.usize(1..20), [rng.usize(..70), 512, 1025][rng.usize(..3)], rng.usize(1..30)];
    let (bits, kind) = (p.ilog2() + 1, rng.u8(..3));
    let width = bits.div_ceil(bits.div_ceil(22));
    let extreme = [p / 2, p / 2 - (p / 2) % (1 << width) + (1 << (width - 1)) - 1][rng.usize(..2)];
    let entry =
        |rng: &mut Rng| Image::new(if kind == 0 { rng.u64(..) } else { extreme + rng.u64(..2) });
    let [a, b] = [(m, k), (k, n)].map(|(m, n)| Matrix::from_fn(m, n, |_, _| entry(rng)));
    let bits = (p == 2).then_some(Product::Bits);
    for method in [Product::Rows, Product::Dots, Product::Toom].into_iter().chain(bits) {
        assert_eq!(method.of(&a, &b).unwrap(), a.classical_product(&b), "{method:?} modulo {p}");
    }
}

fn rationals_agree(seed: u64) {
    let rng = &mut Rng::with_seed(seed);
    let (unlucky, kind) = (BigInt::from(rational::primes().next().unwrap().get()), rng.u8(..4));
    let entry = |rng: &mut Rng| {
        let (a, b) = (BigInt::from(rng.i8(..)), BigInt::from(rng.u8(1..30)));
        match kind {
            0 => BigRational::from(a),
            1 => BigRational::new(a, b),
            2 => BigRational::from(a * &unlucky + u8::from(rng.u8(..6) == 0)),
            _ => BigRational::new(a, if rng.u8(..20) == 0 { unlucky.clone() } else { b }),
        }
    };
    let square = for_systems(14, rng, &entry, |system, goal| {
        let found = rational::echelon(system, goal).unwrap();
        let expected = elimination::echelon(system, goal).unwrap();
        let has_targets = system.shape().1 > system.unknowns();
        assert!(
            system.wanted().start > 0 || found.profile.rows.len() == expected.profile.rows.len()
        );
        let (rows, columns) = (&found.profile.rows, &found.profile.columns);
        let s = Matrix::from_fn(rows.len(), rows.len(), |i, j| {
            system.entry(rows[i], columns[j]).clone()
        });
        assert!(elimination::determinant(&s).unwrap().is_unit());
        if goal == Goal::Inverse || expected.inverse.nrows() > 0 {
            assert!(found.inverse.classical_product(&s).is_identity());
        }
        let solvable = expected.profile.columns.iter().all(|&j| j < system.unknowns());
        assert_eq!(solvable, columns.iter().all(|&j| j < system.unknowns()));
        if matches!(goal, Goal::Rest | Goal::Inverse) && system.wanted().start == 0 && !has_targets
        {
            assert_eq!((columns, &found.rest), (&expected.profile.columns, &expected.rest));
        }
    });
    assert_eq!(rational::determinant(&square), elimination::determinant(&square));
    assert_eq!(rational::product(&square, &square), Ok(square.classical_product(&square)));
    let kernel = rational::kernel(&System::new(Side::Left, &square.0)).unwrap();
    assert!(kernel.classical_product(&square).is_zero());
    assert!(kernel.entries().iter().all(BigRational::is_integer));
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 30, rng_seed: RngSeed::Fixed(1), ..Default::default() })]

    #[test]
    fn the_generic_elimination_meets_its_specification(seed: u64) {
        [3, (1 << 63) - 25].into_iter().for_each(|p| over(p, || meets_the_specification(seed)));
    }

    #[test]
    fn the_tuned_eliminations_agree_with_the_generic_one(seed: u64) {
        over(2, || eliminations_agree(Method::Bits, [6, 70, 140][seed as usize % 3], seed));
        over(3, || eliminations_agree(Method::Floats, 40, seed));
        over(8388593, || eliminations_agree(Method::Floats, 40, seed));
        rationals_agree(seed);
    }

    #[test]
    fn the_products_agree_on_both_sides_of_every_size_of_prime(seed: u64) {
        let large = [(1 << 32) - 5, (1 << 32) + 15, (1 << 44) - 17, (1 << 44) + 7, (1 << 61) - 1, (1 << 63) - 25];
        for p in [2, 3, 8388593, 8388617].into_iter().chain(large) {
            over(p, || products_agree(seed));
        }
    }
}

#[test]
fn bits_are_right_across_strips_and_by_tables() {
    over(2, || {
        let rng = &mut Rng::with_seed(1);
        let a = Matrix::from_fn(530, 600, |i, j| {
            Image::new(rng.u64(..) * u64::from(i % 50 * (j % 70) > 0))
        });
        for (side, goal) in [(Side::Left, Goal::Rest), (Side::Right, Goal::Inverse)] {
            let system = System::new(side, a.array());
            assert_eq!(Method::Bits.echelon(&system, goal), Method::Floats.echelon(&system, goal));
        }
        let b = a.transpose();
        assert_eq!(Product::Bits.of(&a, &b), Product::Toom.of(&a, &b));
    });
}
