//! Matrices through JSON.

use edr_matrix::{Matrix, SparseMatrix};
use serde_json::{from_str, to_string};

#[test]
fn a_matrix_comes_back_with_its_shape() {
    let text = to_string(&Matrix::<i64>::from([[1, 2]])).unwrap();
    assert_eq!(text, r#"{"nrows":1,"ncols":2,"entries":[1,2]}"#);
    for m in [Matrix::<i64>::from([[1, -2], [3, 4]]), Matrix::zeros(0, 3)] {
        assert_eq!(from_str::<Matrix<i64>>(&to_string(&m).unwrap()).unwrap(), m);
    }
}

#[test]
fn the_entries_must_fill_the_shape() {
    let error = from_str::<Matrix<i64>>(r#"{"nrows":2,"ncols":2,"entries":[1]}"#).unwrap_err();
    assert_eq!(error.to_string(), "1 entries do not fill a 2×2 matrix");
}

#[test]
fn a_sparse_matrix_comes_back_unless_an_entry_lies_outside() {
    let m = SparseMatrix::from_triplets(2, 3, [(1, 2, 7_i64)]).unwrap();
    let text = to_string(&m).unwrap();
    assert_eq!(text, r#"{"nrows":2,"ncols":3,"entries":[[1,2,7]]}"#);
    assert_eq!(from_str::<SparseMatrix<i64>>(&text).unwrap(), m);
    assert!(from_str::<SparseMatrix<i64>>(&text.replace("[1,2,", "[2,2,")).is_err());
}
