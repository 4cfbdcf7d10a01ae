//! Decompositions through JSON.

use edr_smith::hermite::{Hermite, HermiteExt};
use edr_smith::{BigInt, Matrix, Smith, SmithExt, SmithForm, Transforms, pid};
use serde_json::{from_value, json, to_value};

#[test]
fn a_decomposition_comes_back_with_its_transforms() {
    let smith = Matrix::from([[2, 4, 4], [-6, 6, 12]]).map(|&n| BigInt::from(n)).smith().unwrap();
    let read: Smith<BigInt> = from_value(to_value(&smith).unwrap()).unwrap();
    assert_eq!((read.diagonal(), read.p(), read.q()), (smith.diagonal(), smith.p(), smith.q()));
}

#[test]
fn a_foreign_certificate_is_checked_and_keeps_its_own_inverses() {
    let square = |entries: [i64; 4]| json!({ "nrows": 2, "ncols": 2, "entries": entries });
    let read = |factors: [i64; 2], p| {
        let (matrix, q) = (square([2, 0, 0, 2]), square([1, -5, 0, 1]));
        from_value::<Smith<i64>>(
            json!({ "matrix": matrix, "invariant_factors": factors, "p": square(p), "q": q }),
        )
    };
    let smith = read([2, 2], [1, 5, 0, 1]).unwrap();
    assert_eq!((smith.p_inverse(), smith.q_inverse()), (smith.q(), smith.p()));
    let reason = |factors, p| read(factors, p).unwrap_err().to_string();
    assert_eq!(reason([2, 4], [1, 5, 0, 2]), "P is not invertible over the ring");
    assert!(reason([2, -2], [1, 5, 0, -1]).contains("canonical"));
}

#[test]
fn a_form_comes_back_unless_it_is_malformed() {
    let form = pid::smith(&Matrix::<i64>::from([[4, 0], [0, 6]]), Transforms::Q).unwrap();
    let mut value = to_value(&form).unwrap();
    assert_eq!(from_value::<SmithForm<i64>>(value.clone()).unwrap(), form);
    for factors in [json!([4, 6]), json!([1, 2, 12])] {
        value["invariant_factors"] = factors;
        assert!(from_value::<SmithForm<i64>>(value.clone()).is_err());
    }
}

#[test]
fn a_hermite_form_comes_back_unless_it_is_not_one() {
    let form = Matrix::<i64>::from([[4, 1], [6, 5]]).hermite_with_transform().unwrap();
    let value = to_value(&form).unwrap();
    assert_eq!(from_value::<Hermite<i64>>(value.clone()).unwrap(), form);
    for (key, entries) in [("h", [2, 9, 0, 7]), ("u", [2, 0, 0, 1])] {
        let mut value = value.clone();
        value[key]["entries"] = json!(entries);
        assert!(from_value::<Hermite<i64>>(value).is_err());
    }
}
