//! Modules through JSON.

use std::fmt::Debug;

use edr_fpmod::{Element, Invariants, Matrix, Module, Morphism, SparseMatrix};
use serde_json::{from_value, json, to_value};

fn assert_comes_back<T: serde::Serialize + serde::de::DeserializeOwned + PartialEq + Debug>(
    value: &T,
) {
    assert_eq!(&from_value::<T>(to_value(value).unwrap()).unwrap(), value);
}

#[test]
fn every_kind_of_presentation_comes_back() {
    let sparse = SparseMatrix::from_triplets(1, 2, [(0, 1, 4_i64)]).unwrap();
    let dense = Matrix::from([[2, 4]]);
    for module in [Module::new(dense), Module::from_sparse(sparse), Module::cyclic_sum([0, 6])] {
        assert_comes_back(&module);
        assert_comes_back(module.invariants().unwrap());
        assert_comes_back(&module.element([1, -3]).unwrap());
        assert_comes_back(module.classification().unwrap().forward());
    }
}

#[test]
fn what_breaks_the_rules_is_refused() {
    for torsion in [[4, 6], [1, 2], [-2, 2], [2, 0]] {
        assert!(
            from_value::<Invariants<i64>>(json!({ "free_rank": 0, "torsion": torsion })).is_err()
        );
    }
    let (z2, z4) = (json!({ "cyclic_sum": [2] }), json!({ "cyclic_sum": [4] }));
    assert!(from_value::<Element<i64>>(json!({ "module": z2, "coefficients": [1, 1] })).is_err());
    let map = json!({ "source": z2, "target": z4, "matrix": Matrix::from([[1]]) });
    assert!(from_value::<Morphism<i64>>(map).unwrap_err().to_string().contains("not well defined"));
}
