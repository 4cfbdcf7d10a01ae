//! Meshes, images, graphs and pairs, with short cycles, cup products and certificates.

use serde_json::{Value, json};

use crate::Folder;

/// A tube of three squares, and its two rims, whose vertices come in another order.
const TUBE: &str = "OFF\n6 3 0\n0 0 0\n1 0 0\n0 1 0\n0 0 1\n1 0 1\n0 1 1\n\
                    4 0 1 4 3\n4 1 2 5 4\n4 2 0 3 5\n";
const RIMS: &str = "v 0 0 1\nv 1 0 1\nv 0 1 1\nv 0 0 0\nv 1 0 0\nv 0 1 0\nl 1 2 3 1\nl 4 5 6 4\n";
const DIAMOND: &str = "[[0, 7, 0], [7, 0, 7], [0, 7, 0]]";
const OCTAHEDRON: &str = "a b\nb c\nc d\nd a\nn a\nn b\nn c\nn d\ns a\ns b\ns c\ns d\n";
const PLANE: &str = include_str!("../stored/plane.txt");
const SPHERE: &str = "a b c\na b d\na c d\nb c d\n";

fn betti(result: &Value) -> Vec<u64> {
    let groups = result["homology"].as_array().unwrap();
    groups.iter().map(|group| group["free_rank"].as_u64().unwrap()).collect()
}

/// The torus of seven vertices.
fn torus() -> String {
    let face = |v: u32, k: u32| format!("{v} {} {}\n", (v + k) % 7, (v + 3) % 7);
    (0..7).flat_map(|v| [face(v, 1), face(v, 2)]).collect()
}

#[test]
fn each_space_has_its_groups_and_a_certificate_of_them() {
    let folder = Folder::with(&[TUBE, RIMS, DIAMOND, OCTAHEDRON, SPHERE, "a b\nb c\nc a"]);
    let cases: [(&str, &[u64]); 8] = [
        ("a", &[1, 1, 0]),
        ("a --relative b", &[0, 1, 1]),
        ("--image c", &[1, 1, 0]),
        ("--image c --threshold 6.5", &[1, 0, 0]),
        ("--flag d", &[1, 0, 1]),
        ("--flag d --dimension 1", &[1, 0]),
        ("e --relative f", &[0, 0, 2]),
        ("e", &[1, 0, 1]),
    ];
    for (space, expected) in cases {
        let answer = folder.json(&format!("homology {space} --certificate z"), 0);
        assert_eq!(betti(&answer), expected, "{space}");
        assert_eq!(folder.json(&format!("verify {space} z"), 0)["homology"], answer["homology"]);
        let other = if space == "a" { "--image c" } else { "a" };
        assert_eq!(folder.json(&format!("verify {other} z"), 1)["valid"], false);
        let one = folder.json(&format!("homology {space} --degree 1 --certificate y"), 0);
        assert_eq!(one["homology"], json!([answer["homology"][1]]));
        assert_eq!(folder.read("y"), folder.read("z"));
    }
}

#[test]
fn short_cycles_are_written_as_polylines() {
    let folder = Folder::with(&[TUBE, DIAMOND, PLANE]);
    let result = folder.json("homology a --generators --short --polylines z", 0);
    let chain = result["homology"][1]["generators"][0]["chain"].as_array().unwrap();
    assert_eq!((chain.len(), &result["shortest"]), (3, &json!(true)));
    assert_eq!(betti(&folder.json("homology z", 0)), [1, 1]);
    assert_eq!(betti(&folder.json("homology a --relative z", 0)), [0, 0, 0]);

    let result = folder.json("homology --image b --short --degree 1", 0);
    let chain = result["homology"][0]["generators"][0]["chain"].as_array().unwrap();
    let cubes = Value::from_iter(chain.iter().map(|term| term["cube"].clone()));
    assert_eq!(cubes, json!([[2, 3], [3, 2], [3, 4], [4, 3]]));
    assert_eq!(folder.json("homology c --short", 0)["shortest"], false);
    folder.assert_refused("homology c --polylines y", "needs a mesh");
    folder.assert_refused("homology a --polylines a", "the input or the output");
}

#[test]
fn cup_products_tell_spaces_with_the_same_groups_apart() {
    let wedge = format!("{SPHERE}a p\np q\nq a\na x\nx y\ny a\n");
    let folder = Folder::with(&[&torus(), &wedge, PLANE]);
    let [torus, wedge] = ["cup a", "cup b"].map(|arguments| folder.json(arguments, 0));
    assert_eq!(torus["cohomology"], wedge["cohomology"]);
    assert_eq!(wedge["products"], json!([]));
    let products = torus["products"].as_array().unwrap();
    let mut values = Vec::from_iter(products.iter().map(|p| p["coordinates"][0].as_str().unwrap()));
    values.sort_unstable();
    assert_eq!(values, ["-1", "1"]);

    let x = json!({"degree": 1, "index": 0});
    let square = json!([{"left": x, "right": x, "degree": 2, "coordinates": ["1"]}]);
    assert_eq!(folder.json("cup c --ring GF(2)", 0)["products"], square);
    let form = folder.json("intersection-form a", 0);
    assert_eq!([&form["rank"], &form["signature"]], [&json!(2), &Value::Null]);
}

#[test]
fn errors_name_the_place() {
    let pinched = format!("{SPHERE}a x y\na x z\na y z\nx y z\n");
    let torn = TUBE.replace("2 5 4", "2 6 4");
    let folder =
        Folder::with(&[TUBE, &torn, SPHERE, "a b\nb z", PLANE, &pinched, DIAMOND, "[[1]]"]);
    for (arguments, cause) in [
        ("homology b", "b, line 10, column 7: face 2 (counting from 1) names vertex 6"),
        ("homology c --relative d", "[b, z]"),
        ("homology --image g --relative h", "two shapes, [1, 1] and [3, 3]"),
        ("homology --flag c", "c, line 1"),
        ("homology --image c", "c, line 1, column 1"),
        ("verify --image g", "the input, and then its certificate"),
        ("intersection-form a", "[0, 1] lies on the boundary"),
        ("intersection-form e", "it is not orientable"),
        ("intersection-form f", "[a] is singular"),
        ("intersection-form c --ring Q", "is over Z"),
    ] {
        folder.assert_refused(arguments, cause);
    }
}
