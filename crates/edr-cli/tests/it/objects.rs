//! Elements, primary decompositions, inverses, intersections, and all or short solutions.

use edr_ring::{BigInt, DvdRing, Zero};
use serde_json::json;

use crate::{Folder, Matrix, matrix};

#[test]
fn a_module_gives_its_prime_powers_and_the_orders_of_elements() {
    let folder = Folder::with(&["[2, 0, 0; 0, 12, 0]", "[1, 15, 0; 0, 0, -1]", "[1, 2]"]);
    let result = folder.json("module a --primary --elements b", 0);
    assert_eq!(
        [&result["elementary_divisors"], &result["unfactored"]],
        [&json!(["2", "3", "4"]), &json!([])]
    );
    let element = |order, coordinates| json!({"order": order, "coordinates": coordinates});
    assert_eq!(
        result["elements"],
        json!([element("4", ["1", "3", "0"]), element("0", ["0", "0", "-1"])])
    );
    assert_eq!(folder.json("module a --elements b --ring Z/24", 0)["elements"][1]["order"], "24");
    folder.assert_refused("module a --elements c", "2 columns, but the module has 3 generators");
    folder.assert_refused("module a --primary --ring Z[i]", "not over Z[i]");
}

#[test]
fn inverses_and_intersections_are_over_the_ring() {
    let folder = Folder::with(&["[2, 0; 0, 1]", "[3, 3]", "[1/2, 1/2]", "[1, 2, 3]"]);
    assert_eq!(folder.json("inverse a", 1)["invertible"], false);
    assert_eq!(folder.json("inverse a --ring Z/9", 0)["inverse"], json!([["5", "0"], ["0", "1"]]));
    assert_eq!(folder.json("intersect a b", 0)["basis"], json!([["6", "6"]]));
    assert_eq!(folder.json("intersect a b --ring Z/6", 0)["basis"], json!([]));
    assert_eq!(folder.json("intersect a c --fractions", 0)["basis"], json!([["2", "2"]]));
    folder.assert_refused("inverse b", "not square");
    folder.assert_refused("intersect a d", "equally many columns");
}

#[test]
fn a_system_without_solutions_has_a_witness() {
    let folder = Folder::with(&["[2, 4; 6, 8; 8, 12]", "[2, 2]"]);
    let result = folder.json("solve a b --all", 1);
    let (m, y) = (matrix::<BigInt>(&folder.read("a")), json!([result["witness"]["vector"]]));
    let modulus: BigInt = result["witness"]["modulus"].as_str().unwrap().parse().unwrap();
    let vanishes =
        |m: &Matrix<BigInt>| (m * matrix(&y).transpose()).map(|x| x.residue(&modulus)).is_zero();
    assert!(vanishes(&m) && !vanishes(&matrix(&folder.read("b"))));
    assert_eq!(result["kernel"], json!([["1", "1", "-1"]]));
}

#[test]
fn a_sparse_system_has_short_solutions() {
    let hash = |k: usize| (k as u64 + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15).swap_bytes() % 191;
    let entry = |k| if hash(k) < 19 { hash(k) as i64 - 9 } else { 0 };
    let m = Matrix::from_fn(101, 50, |i, j| BigInt::from(entry(50 * i + j)));
    let b = Matrix::from_fn(1, 101, |_, j| BigInt::from(hash(j) % 2)) * &m;
    let folder = Folder::with(&[&m.to_string(), &b.to_string()]);
    for flags in ["", " --short"] {
        let result = folder.json(&format!("solve a b --all{flags}"), 0);
        let [x, kernel] = ["x", "kernel"].map(|key| matrix::<BigInt>(&result[key]));
        assert!(&x * &m == b && (&kernel * &m).entries().iter().all(Zero::is_zero));
        assert!(x.entries().iter().chain(kernel.entries()).all(|x| x.bits() <= 8), "{x}\n{kernel}");
    }
}
