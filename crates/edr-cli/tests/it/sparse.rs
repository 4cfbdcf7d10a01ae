//! Sparse files stay sparse, and their results read the same in every form.

use edr_ring::{BigInt, BigRational};
use serde_json::json;

use crate::{Folder, matrix};

/// The edges of a cycle, one of them weighted, and three chords.
fn graph(n: usize) -> String {
    let edge = |i, a: usize, b: usize, x| format!("{i} {} {x}\n{i} {} -{x}\n", a + 1, b + 1);
    let cycle = (0..n).map(|v| edge(v + 1, v, (v + 1) % n, if v == 5 { 1000 } else { 2 }));
    let chords = (1..=3).map(|k| edge(n + k, 0, 10 * k, 2));
    format!("{} {n} M\n{}0 0 0\n", n + 3, cycle.chain(chords).collect::<String>())
}

#[test]
fn a_sparse_result_is_written_as_a_dense_one_is() {
    let folder = Folder::with(&[&graph(120)]);
    for (command, key, part) in [
        ("kernel a", "basis", "K"),
        ("hermite a", "h", "H"),
        ("module a --generators", "generators", "G"),
    ] {
        let expected = matrix::<BigInt>(&folder.json(command, 0)[key]);
        for style in ["sms", "mtx", "text", "csv"] {
            assert_eq!(
                matrix(&folder.run(&format!("{command} --part {part} --to {style}")).out),
                expected
            );
        }
        folder.write("dense", &folder.run(&format!("{command} --to csv")).out);
        assert!(folder.run(command).out.ends_with(&folder.run("convert dense").out), "{command}");
    }
    let kernel = matrix::<BigInt>(&folder.json("kernel a", 0)["basis"]);
    assert!(kernel.nrows() == 4 && (kernel * matrix(&graph(120))).is_zero());
}

#[test]
fn a_large_sparse_file_needs_little_memory() {
    let folder = Folder::with(&[&graph(20_000), "1 20000 M\n1 1 1\n1 9 -1\n0 0 0\n"]);
    let json = |command: &str, status| folder.json(&format!("{command} --max-memory 300M"), status);
    assert_eq!(json("rank a", 0)["rank"], 19_999);
    assert_eq!(json("kernel a --side right", 0)["basis"], json!([vec!["1"; 20_000]]));
    assert_eq!(json("solve a b", 1)["solvable"], false);
    assert_eq!(matrix::<BigRational>(&json("solve a b --ring Q", 0)["x"]).shape(), (1, 20_003));
    assert_eq!(
        json("module a --generators --ring GF(3)", 0)["generators"].as_array().unwrap().len(),
        1
    );
}

#[test]
fn sparse_certificates_pass() {
    let folder = Folder::with(&[&graph(110)]);
    for ring in ["Z", "Q", "GF(5)", "Z[i]", "Z[w]", "GF(3)[x]"] {
        assert_eq!(
            folder.run(&format!("smith a --transforms --json --ring {ring} -o c")).status,
            0
        );
        assert_eq!(folder.json("verify a c", 0)["valid"], true, "{ring}");
    }
}

#[test]
fn torsion_generators_leave_out_the_free_ones() {
    let folder = Folder::with(&["2 1 M\n0 0 0\n", "[[2, 0]]"]);
    let groups = folder.json("homology --boundaries a b --torsion-generators", 0);
    let generators = json!([{ "chain": [{ "cell": 1, "coefficient": "1" }], "order": "2" }]);
    assert_eq!(groups["homology"][1]["generators"], generators);
    assert_eq!(groups["homology"][1]["free_rank"], 1);
}

#[test]
fn repeated_summands_are_printed_as_a_count() {
    let twos: String = (1..=20_000).map(|k| format!("{k} {k} 2\n")).collect();
    let folder = Folder::with(&[&format!("20000 20000 M\n{twos}0 0 0\n"), "2 0\n0 4\n"]);
    for command in ["tensor a a", "hom a a --ring Z/8", "ext a a", "tor a a --ring Z/4"] {
        let run = folder.run(&format!("{command} --max-memory 200M"));
        assert!(run.out.ends_with("≅ (Z/2)^400000000\n"), "{run:?}");
    }
    assert_eq!(folder.json("tensor b b", 0)["torsion"], serde_json::json!(["2", "2", "2", "4"]));
}
