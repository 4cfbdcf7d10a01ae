//! Matrices with structure, which take other routes than random ones do.

use edr_smith::euclidean;
use edr_smith::prelude::*;
use fastrand::Rng;

fn shuffled<R: Clone>(m: &Matrix<R>, rng: &mut Rng) -> Matrix<R> {
    let [mut rows, mut columns] = [m.nrows(), m.ncols()].map(|n| Vec::from_iter(0..n));
    rng.shuffle(&mut rows);
    rng.shuffle(&mut columns);
    m.submatrix(&rows, &columns)
}

/// Every operation, against the paper's algorithm or its own definition.
fn check<R: ElementaryDivisorRing + EuclideanDomain>(m: &Matrix<R>) {
    let factors = euclidean::smith(m, Transforms::NONE).unwrap().invariant_factors;
    assert_eq!(m.invariant_factors().unwrap(), factors, "{m}");
    assert_eq!(m.rank().unwrap(), factors.len());

    let form = m.hermite_with_transform().unwrap();
    let (h, u, pivots) = (form.h(), form.u().unwrap(), form.pivot_columns());
    assert!(u * m == *h && u.is_unimodular().unwrap() && m.hermite().unwrap().h() == h, "{m}");
    assert!(pivots.len() == factors.len() && pivots.is_sorted_by(|a, b| a < b), "{h}");
    for (i, &j) in pivots.iter().enumerate() {
        assert_eq!(h[(i, j)], h[(i, j)].canonical());
        assert!((0..i).all(|k| h[(k, j)].euclidean_div(&h[(i, j)]).0.is_zero()), "{h}");
    }

    let kernel = m.left_kernel().unwrap();
    assert!((&kernel * m).is_zero());
    assert_eq!(kernel.invariant_factors().unwrap(), vec![R::one(); m.nrows() - factors.len()]);
}

fn blocks<R: IntegralDomain>(rng: &mut Rng, entry: impl Fn(&mut Rng) -> R) -> Matrix<R> {
    let sum = (0..7).fold(Matrix::zeros(0, 0), |sum, _| {
        sum.direct_sum(&Matrix::from_fn(rng.usize(..4), rng.usize(..4), |_, _| entry(rng)))
    });
    shuffled(&sum, rng)
}

#[test]
fn independent_blocks_in_any_order() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..20 {
        check(&blocks(&mut rng, |rng| BigInt::from(rng.i8(-6..=6))));
        check(&blocks(&mut rng, |rng| {
            Polynomial::<Fp<3>>::from_integers(&[rng.i64(..), rng.i64(..)])
        }));
    }
}

#[test]
fn entries_that_do_not_grow_and_entries_of_uneven_length() {
    let mut rng = Rng::with_seed(2);
    let n = 26;
    let mut square = |entry: &dyn Fn(i64, i64, i64) -> BigInt| {
        Matrix::from_fn(n, n, |i, j| entry(i as i64, j as i64, rng.i64(-99..99)))
    };
    let families = [
        square(&|i, j, _| (i + 1).gcd(&(j + 1)).into()),
        square(&|i, j, _| BigInt::from(i + 1).power(j as u64)),
        square(&|i, j, _| (26 * i64::from(i == j) - 1).into()),
        square(&|i, j, x| (x * i64::from(i <= j)).into()),
        square(&|i, j, x| if (i, j) == (3, 5) { BigInt::from(3).power(2000) } else { x.into() }),
        square(&|i, _, x| BigInt::from(x) * BigInt::from(7).power(i as u64) + 1),
    ];
    for m in families {
        for m in [shuffled(&m, &mut rng), m.block(.., ..5), m.block(..4, ..), m] {
            check(&m);
        }
    }
}

#[test]
fn products_of_triangular_matrices_with_a_row_that_breaks_the_pattern() {
    let mut rng = Rng::with_seed(5);
    for (n, bits) in [(5, 4), (14, 3), (16, 50)] {
        let mut triangle = |pivots: &[i64]| {
            Matrix::from_fn(n, n, |i, j| match i == j {
                true => BigInt::from(pivots[rng.usize(..pivots.len())]),
                false => BigInt::from(i < j) * (rng.i64(..) >> (63 - bits)),
            })
        };
        let m = triangle(&[1]).transpose() * triangle(&[1, -1, 2, -3]);
        let other = triangle(&[1]).block(..1, ..);
        for at in [0, 2, n - 1, n] {
            for row in [&other, &m.block(..1, ..)] {
                check(&m.block(..at, ..).vstack(row).unwrap().vstack(&m.block(at.., ..)).unwrap());
            }
        }
        check(&m);
    }
}

#[test]
fn wide_matrices_whose_first_columns_are_dependent() {
    let mut rng = Rng::with_seed(6);
    for (m, repeats) in [(1, 0), (3, 0), (3, 2), (3, 9), (6, 4)] {
        let mut a = Matrix::from_fn(m, 30, |_, _| BigInt::from(rng.i8(..)));
        (0..m).for_each(|i| (1..=repeats).for_each(|j| a[(i, j)] = &a[(i, 0)] * j));
        check(&a);
        check(&a.vstack(&a.block(..1, ..)).unwrap());
    }
}

#[test]
fn few_rows_of_long_entries_have_short_transforms() {
    let mut rng = Rng::with_seed(3);
    for (m, n) in [(1, 4), (2, 2), (3, 3), (5, 2), (4, 6)] {
        let a = Matrix::from_fn(m, n, |_, _| {
            BigInt::from_signed_bytes_le(&[(); 200].map(|()| rng.u8(..)))
        });
        let smith = a.smith().unwrap();
        assert!(smith.verify().unwrap().is_valid());
        let entries = [smith.p(), smith.q()].into_iter().flat_map(|t| t.unwrap().entries());
        assert!(entries.map(BigInt::bits).max() <= Some(4 * 1610 * m.min(n) as u64));
    }
}

/// `L·U` with planted diagonals has their product for its determinant, in any order of its lines.
#[test]
fn determinants_far_under_their_bound_keep_their_sign() {
    let mut rng = Rng::with_seed(4);
    for (n, bits, density) in
        [(6, 3, 1), (9, 60, 3), (14, 2, 1), (30, 40, 1), (40, 4, 9), (70, 60, 1)]
    {
        let mut triangle = || {
            Matrix::from_fn(n, n, |i, j| match rng.usize(..density) {
                _ if i == j => BigInt::from([1, 1, -1, 1, 3][rng.usize(..5)]),
                0 if i < j => BigInt::from(rng.i64(..) >> (63 - bits)),
                _ => BigInt::ZERO,
            })
        };
        let (l, u) = (triangle().transpose(), triangle());
        let [dl, du] = [&l, &u].map(|t| (0..n).map(|i| &t[(i, i)]).product::<BigInt>());
        for (mut m, mut expected) in [(&l * &u, &dl * &du), (l, dl), (u, du)] {
            for _ in 0..4 {
                assert_eq!(m.determinant().unwrap(), expected, "{m}");
                for _ in 0..7 {
                    let (i, k) = (rng.usize(..n), rng.usize(1..n));
                    if rng.bool() {
                        m.swap_rows(i, (i + k) % n)
                    } else {
                        m.swap_columns(i, (i + k) % n)
                    }
                    expected = -expected;
                }
            }
        }
    }
}

#[test]
fn a_large_block_of_zeros_makes_the_determinant_zero() {
    let m =
        Matrix::from_fn(7, 7, |i, j| i64::from(i >= 4 || j >= 4) * (1 + (i * i * j + j) as i64));
    assert_eq!(m.determinant(), Ok(0));
}

/// The k-th kernel vector needs only the first few rows, and so about as many bits as they add.
#[test]
fn kernels_of_rows_that_grow_are_short_in_any_order() {
    let mut rng = Rng::with_seed(7);
    for (m, n, bytes) in [(25, 1, 4), (50, 2, 1), (12, 3, 40)] {
        let matrix = Matrix::from_fn(m, n, |i, _| {
            BigInt::from_signed_bytes_le(&Vec::from_iter((0..=i * bytes).map(|_| rng.u8(..))))
        });
        for matrix in [shuffled(&matrix, &mut rng), matrix] {
            let kernel = matrix.left_kernel().unwrap();
            assert!((&kernel * &matrix).is_zero());
            assert_eq!(kernel.invariant_factors().unwrap(), vec![BigInt::from(1); m - n]);
            assert!(kernel.entries().iter().all(|x| x.bits() < (10 * bytes * n + 12) as u64));
        }
    }
}

#[test]
fn rows_with_long_contents() {
    let mut rng = Rng::with_seed(8);
    for (m, n) in [(4, 4), (6, 4), (3, 5)] {
        let mut a = Matrix::from_fn(m, n, |_, _| BigInt::from(rng.i8(..)));
        (0..m).for_each(|i| a.scale_row(i, &BigInt::from(rng.u64(1..)).power(20)));
        check(&a);
        check(&(a * BigInt::from(u64::MAX)));
    }
}

#[test]
fn kernels_of_few_columns_of_long_entries_are_saturated() {
    let mut rng = fastrand::Rng::with_seed(1);
    for (m, n, bits) in [(12, 2, 1500), (30, 1, 9000)] {
        let mut long =
            || BigInt::from_signed_bytes_le(&Vec::from_iter((0..bits / 8).map(|_| rng.u8(..))));
        let matrix = Matrix::from_fn(m, n, |_, _| long());
        let kernel = matrix.left_kernel().unwrap();
        assert!((&kernel * &matrix).is_zero());
        assert_eq!(kernel.invariant_factors().unwrap(), vec![BigInt::from(1); m - n]);
        assert!(kernel.entries().iter().all(|x| x.bits() < bits / 3));
    }
}

#[test]
fn a_dense_matrix_of_mostly_zeros_gets_the_answers_of_the_dense_engine() {
    let mut rng = fastrand::Rng::with_seed(2);
    let entry = |_, _| BigInt::from(if rng.u8(..50) == 0 { rng.i8(-3..=3) } else { 0 });
    let m = Matrix::from_fn(120, 105, entry);
    let factors = BigInt::smith_form(&m, Transforms::NONE).unwrap().invariant_factors;
    assert_eq!(
        (m.invariant_factors().unwrap(), m.rank().unwrap()),
        (factors.clone(), factors.len())
    );
    let kernel = m.left_kernel().unwrap();
    let expected = <BigInt as ElementaryDivisorRing>::left_kernel(&m).unwrap();
    assert_eq!(kernel.hermite().unwrap(), expected.hermite().unwrap());
    let form = m.hermite_with_transform().unwrap();
    let u = form.u().unwrap();
    assert_eq!((&(u * &m), u.determinant().unwrap().bits()), (form.h(), 1));
    let x = m.solve_left(form.h()).unwrap().unwrap();
    assert_eq!(&(x * &m), form.h());
}
