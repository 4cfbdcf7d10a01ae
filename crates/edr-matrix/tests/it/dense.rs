use std::ops::ControlFlow;

use edr_matrix::{BigInt, Error, Matrix, progress};

fn sample() -> Matrix<i64> {
    Matrix::from([[1, 2, 3], [4, 5, 6]])
}

#[test]
fn constructors_agree_and_name_bad_shapes() {
    assert_eq!(Matrix::from_rows([vec![1, 2, 3], vec![4, 5, 6]]), Ok(sample()));
    assert_eq!(Matrix::from_fn(2, 3, |i, j| (3 * i + j + 1) as i64), sample());
    assert_eq!(Matrix::from_diagonal(2, 3, &[7_i64]), Matrix::from([[7, 0, 0], [0, 0, 0]]));
    assert_eq!(
        Matrix::from_rows([vec![1, 2], vec![3]]),
        Err(Error::RaggedRow { row: 1, expected: 2, found: 1 })
    );
    assert_eq!(Matrix::from_vec(2, 2, vec![1]), Err(Error::EntryCount { shape: (2, 2), found: 1 }));
    assert_eq!((sample().get(1, 2), sample().get(0, 3)), (Some(&6), None));
}

#[test]
fn blocks_come_apart_and_together() {
    let m = sample();
    let [a, b, c, d] = [m.block(..1, ..2), m.block(..1, 2..), m.block(1.., ..2), m.block(1.., 2..)];
    assert_eq!(Matrix::from_blocks(&a, &b, &c, &d), Ok(m.clone()));
    assert_eq!(m.submatrix(&[1, 1], &[2, 0]), Matrix::from([[6, 4], [6, 4]]));
    assert_eq!(a.direct_sum(&d), Matrix::from([[1, 2, 0], [0, 0, 6]]));
    assert_eq!(a.kronecker(&c), Ok(Matrix::from([[4, 5, 8, 10]])));
    assert_eq!(m.vstack(&a).unwrap_err().to_string(), "cannot stack: the shapes are 2×3 and 1×2");
}

#[test]
fn operators_do_arithmetic() {
    let m = sample();
    assert_eq!(&m * m.transpose(), Matrix::from([[14, 32], [32, 77]]));
    assert_eq!(&m + &m, &m * 2);
    assert_eq!(&m - &m * 2, -&m);
    assert!(matches!(m.try_mul(&m), Err(Error::ShapeMismatch { .. })));
}

#[test]
fn a_zero_side_is_ordinary() {
    let (wide, tall) = (Matrix::<i64>::zeros(0, 3), Matrix::<i64>::zeros(3, 0));
    assert_eq!(&tall * &wide, Matrix::zeros(3, 3));
    assert_eq!((&wide * &tall).determinant(), Ok(1));
    assert_eq!((wide.transpose(), tall.to_string()), (tall, "[]\n[]\n[]".into()));
}

#[test]
fn words_overflow_only_if_the_answer_does() {
    let big = i64::MAX;
    let m = Matrix::from([[big, big - 1], [big - 1, big - 2]]);
    assert_eq!(m.determinant(), Ok(-1));
    assert_eq!(m.try_mul(&Matrix::from([[2], [-2]])), Ok(Matrix::from([[2], [2]])));
    assert_eq!(m.try_add(&m), Err(Error::Overflow));
    assert_eq!(Matrix::from([[big, 0], [0, 2]]).determinant(), Err(Error::Overflow));
}

#[test]
fn an_observer_cancels_only_its_own_work() {
    let mut rng = fastrand::Rng::with_seed(1);
    let m = Matrix::from_fn(300, 300, |_, _| BigInt::from(rng.i8(-1..=1)));
    let in_lifting = |progress: progress::Progress| {
        if progress.stage.contains("lifting") {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(())
        }
    };
    assert_eq!(progress::observe(in_lifting, || m.determinant()), Err(Error::Cancelled));
    assert_eq!(m.determinant().unwrap(), m.transpose().determinant().unwrap());
}
