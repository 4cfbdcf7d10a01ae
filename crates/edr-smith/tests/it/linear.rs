//! Linear algebra over Z. `cargo xtask verify` checks it over every ring.

use edr_smith::{BigInt, Error, Matrix, SmithExt};
use proptest::prelude::*;

use crate::paper::{matrices, seeded};

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn the_kernel_is_a_basis_of_all_solutions(m in matrices(5)) {
        let kernel = m.left_kernel()?;
        prop_assert!((&kernel * &m).is_zero());
        prop_assert_eq!(kernel.nrows() + m.determinantal_divisors()?.len(), m.nrows());
        prop_assert_eq!(kernel.determinantal_divisor(kernel.nrows())?, BigInt::from(1));
    }

    #[test]
    fn the_image_is_a_basis_of_the_row_space(m in matrices(5)) {
        let image = m.image()?;
        prop_assert_eq!(image.nrows(), m.rank()?);
        prop_assert_eq!(image.solve_left(&m)?.unwrap() * &image, m.clone());
        prop_assert_eq!(m.solve_left(&image)?.unwrap() * &m, image);
    }

    #[test]
    fn a_matrix_is_equivalent_to_its_smith_form(m in matrices(5)) {
        let diagonal = m.smith()?.diagonal();
        let witness = diagonal.equivalence(&m)?.unwrap();
        prop_assert!(witness.p.inverse().is_ok() && witness.q.inverse().is_ok());
        prop_assert_eq!(witness.p * &diagonal * witness.q, m.clone());
        prop_assert_eq!(m.is_equivalent(&(diagonal * BigInt::from(2)))?, m.is_zero());
    }
}

#[test]
fn systems_have_all_their_solutions_or_none() {
    let m = Matrix::<i64>::from([[4], [6]]);
    let solutions = m.solutions_left(&Matrix::from([[2]])).unwrap().unwrap();
    assert_eq!(solutions.particular * &m, Matrix::from([[2]]));
    assert_eq!(solutions.kernel.map(|x| x.abs()), Matrix::from([[3, 2]]));
    assert_eq!(m.solutions_left(&Matrix::from([[3]])), Ok(None));
    let smith = m.smith().unwrap();
    assert_eq!(smith.solve_right(&Matrix::from([[8], [12]])), Ok(Some(Matrix::from([[2]]))));
    assert_eq!(smith.solve_right(&Matrix::from([[2], [3]])), Ok(None));
}

#[test]
fn the_cokernel_kills_the_rows() {
    let m = Matrix::<i64>::from([[2, 4, 6], [1, 1, 1]]);
    let cokernel = m.cokernel().unwrap();
    assert_eq!((&cokernel.torsion[..], cokernel.free_rank), (&[2][..], 1));
    assert!((m * cokernel.projection).rows().all(|row| row[0] % 2 == 0 && row[1] == 0));
}

#[test]
fn mismatched_shapes_are_errors() {
    let (m, other) = (Matrix::<i64>::zeros(2, 3), Matrix::zeros(3, 2));
    let smith = m.smith().unwrap();
    for error in [
        m.solve_left(&other).err(),
        m.solve_right(&other).err(),
        smith.solve_left(&other).err(),
        smith.solve_right(&other).err(),
        m.equivalence(&other).err(),
    ] {
        assert!(matches!(error, Some(Error::ShapeMismatch { .. })));
    }
}

#[test]
fn words_give_answers_whose_factors_do_not_fit() {
    let m = Matrix::<i64>::from([[i64::MAX, 0], [0, i64::MAX - 1]]);
    assert_eq!(m.solve_left(&m), Ok(Some(Matrix::identity(2))));
    assert_eq!(m.left_kernel(), Ok(Matrix::zeros(0, 2)));
    assert_eq!(m.is_equivalent(&-&m), Ok(true));
    assert_eq!(m.cokernel(), Err(Error::Overflow));
}

#[cfg(feature = "rug")]
#[test]
fn gmp_integers_get_the_same_engines() {
    use edr_smith::edr_ring::rug::Integer;

    let mut rng = fastrand::Rng::with_seed(1);
    let words = Matrix::from_fn(30, 30, |_, _| rng.i64(-99..99));
    let (gmp, big) = (words.map(|&x| Integer::from(x)), words.map(|&x| edr_smith::BigInt::from(x)));
    let (smith, expected) = (gmp.smith().unwrap(), big.smith().unwrap());
    assert_eq!(smith.diagonal().to_string(), expected.diagonal().to_string());
    assert_eq!(smith.p().unwrap().to_string(), expected.p().unwrap().to_string());
    assert!(smith.verify().unwrap().is_valid());
}
