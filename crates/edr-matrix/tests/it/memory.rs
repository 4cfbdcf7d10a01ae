//! Products of small factors that would take terabytes.

use edr_matrix::edr_ring::{BigRational, Fp};
use edr_matrix::{BigInt, Error, Matrix, Result, SparseMatrix};

const MANY: usize = 1 << 19;

#[track_caller]
fn is_refused<T>(product: Result<T>) {
    assert!(matches!(product.err(), Some(Error::OutOfMemory(s)) if s.needed > 1 << 39));
}

#[test]
fn too_many_entries_are_an_error() {
    let row = Matrix::from_fn(1, MANY, |_, _| 1_i64);
    is_refused(row.transpose().try_mul(&row));
    is_refused(row.kronecker(&row));
    let residues = row.map(|&x| Fp::<7>::from(x));
    is_refused(residues.transpose().try_mul(&residues));
    let row = SparseMatrix::from_dense(&row).unwrap();
    is_refused(row.transpose().try_mul(&row));
    assert_eq!(row.try_mul(&row.transpose()).unwrap().get(0, 0), Some(&(MANY as i64)));
}

#[test]
fn too_long_entries_are_an_error() {
    let long = Matrix::from([[BigInt::from(1) << (1 << 24)]]);
    let row = Matrix::from_fn(1, MANY, |_, _| BigInt::from(1));
    is_refused(long.try_mul(&row));
    is_refused(row.transpose().try_mul(&long));
    is_refused(row.try_scale(&long[(0, 0)]));
    let [a, b] = [&long, &row].map(|m| m.map(|x| BigRational::from(x.clone())));
    is_refused(a.try_mul(&b));
    let [a, b] = [&long, &row].map(|m| SparseMatrix::from_dense(m).unwrap());
    is_refused(a.try_mul(&b));
}

#[test]
fn a_long_entry_that_meets_zeros_takes_no_room() {
    let a = Matrix::from([[BigInt::from(1) << (1 << 24), BigInt::from(2)]]);
    let b = Matrix::from_fn(2, MANY, |i, _| BigInt::from(i));
    assert!(a.try_mul(&b).unwrap().entries().iter().all(|x| *x == 2.into()));
}
