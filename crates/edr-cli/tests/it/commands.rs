//! The JSON keys, conventions and exit status of each command.

use edr_matrix::Matrix;
use edr_ring::BigRational;
use serde_json::json;

use crate::{Folder, matrix};

#[test]
fn smith_and_the_default_ring() {
    let folder = Folder::with(&["2 4 0\n6 8 0", "1/2 1", "[t, 0; 0, t^2 - t]"]);
    assert_eq!(
        folder.json("smith a", 0),
        json!({"ring": "Z", "rows": 2, "cols": 3, "rank": 2, "invariant_factors": ["2", "4"]})
    );
    assert_eq!(folder.json("smith b", 0)["ring"], "Q");
    let polynomial = folder.json("smith c", 0);
    assert_eq!(polynomial["ring"], "Q[x]");
    assert_eq!(polynomial["invariant_factors"], json!(["t", "t^2 - t"]));
    assert_eq!(folder.json("smith c --ring GF(7)[x]", 0)["invariant_factors"][1], "t^2 + 6*t");
    assert_eq!(folder.json("smith a --ring GF(2)", 0)["rank"], 0);
}

#[test]
fn hermite_and_det() {
    let folder = Folder::with(&["2 3\n4 1\n6 4", "[x, 1; 2, x]"]);
    let result = folder.json("hermite a --transforms", 0);
    assert_eq!(result["h"], json!([["2", "3"], ["0", "5"], ["0", "0"]]));
    assert_eq!(matrix::<i64>(&result["u"]) * &matrix(&folder.read("a")), matrix(&result["h"]));
    assert_eq!(folder.json("det b", 0)["determinant"], "x^2 - 2");
    folder.assert_refused("det a", "a: the matrix is 3×2, not square");
}

#[test]
fn kernel_and_solve_keep_their_sides() {
    let folder = Folder::with(&["2 4 6\n1 2 3", "3 6 9", "2\n1", "1 0 0"]);
    let m = matrix::<i64>(&folder.read("a"));
    let left = matrix::<i64>(&folder.json("kernel a", 0)["basis"]);
    let right = matrix::<i64>(&folder.json("kernel a --side right", 0)["basis"]);
    assert_eq!(left * &m, Matrix::zeros(1, 3));
    assert_eq!(&m * &right.transpose(), Matrix::zeros(2, 2));
    assert_eq!(matrix::<i64>(&folder.json("solve a b", 0)["x"]) * &m, matrix("3 6 9"));
    assert_eq!(&m * &matrix(&folder.json("solve a c --side right", 0)["x"]), matrix("2\n1"));
    assert_eq!(folder.json("solve a d", 1), json!({"ring": "Z", "solvable": false, "x": null}));
    assert!(folder.run("kernel a --side right").out.contains("M·x = 0"));
    assert!(folder.run("solve a b").out.contains("X·M = B"));
    folder.assert_refused("solve a c", "use --side right");
}

#[test]
fn modules_and_their_functors() {
    let folder = Folder::with(&["4 0", "6", "2 0\n0 3", "x", "t"]);
    for (command, free_rank, torsion) in [
        ("module a", 1, json!(["4"])),
        ("hom a b", 0, json!(["2", "6"])),
        ("hom b a", 0, json!(["2"])),
        ("tensor a a", 1, json!(["4", "4", "4"])),
        ("ext b a", 0, json!(["2", "6"])),
        ("tor a b", 0, json!(["2"])),
    ] {
        let expected = json!({"ring": "Z", "free_rank": free_rank, "torsion": torsion});
        assert_eq!(folder.json(command, 0), expected, "{command}");
    }
    assert!(folder.run("tensor a a").out.ends_with("Z ⊕ (Z/4)^3\n"));
    assert_eq!(folder.json("iso a b", 1)["isomorphic"], false);
    let iso = folder.json("iso b c", 0);
    let there_and_back = matrix::<i64>(&iso["forward"]) * &matrix(&iso["backward"]);
    assert_eq!(there_and_back[(0, 0)].rem_euclid(6), 1);
    assert_eq!(folder.json("iso b c --no-maps", 0), json!({"ring": "Z", "isomorphic": true}));
    folder.assert_refused("iso d e", "two different variables");
}

#[test]
fn frobenius_and_similar() {
    let folder = Folder::with(&["2 1\n0 2", "1 1\n-1 3", "2 0\n0 2", "5"]);
    let [a, b] = ["a", "b"].map(|name| matrix::<BigRational>(&folder.read(name)));
    let result = folder.json("frobenius a", 0);
    assert_eq!(result["invariant_factors"], json!(["x^2 - 4*x + 4"]));
    let basis = matrix(&result["basis"]);
    assert_eq!(&basis * &a, matrix(&result["form"]) * &basis);
    let s = matrix(&folder.json("similar a b", 0)["conjugator"]);
    assert!(!s.is_zero() && &s * &a == b * &s);
    assert_eq!(folder.json("similar a c --ring GF(5)", 1)["similar"], false);
    folder.assert_refused("similar a d", "same size");
    folder.assert_refused("frobenius a --ring Z", "needs a field");
}

#[test]
fn homology() {
    let folder = Folder::with(&["p q\nq r\np r\ns", "0", "2", "1"]);
    let circle = folder.json("homology a --reduced --generators", 0);
    assert_eq!(circle["homology"][0]["free_rank"], 1);
    let cycle = &circle["homology"][1]["generators"][0];
    assert_eq!(cycle["order"], "0");
    assert_eq!(cycle["chain"][0]["simplex"], json!(["p", "q"]));
    let torsion_in = |arguments: &str, degree: usize| {
        folder.json(&format!("homology --boundaries b c{arguments}"), 0)["homology"][degree].clone()
    };
    assert_eq!(torsion_in("", 1), json!({"degree": 1, "free_rank": 0, "torsion": ["2"]}));
    assert_eq!(torsion_in(" --cohomology", 2)["torsion"], json!(["2"]));
    assert_eq!(torsion_in(" --ring GF(2)", 2)["free_rank"], 1);
    folder.assert_refused("homology --boundaries d c", "error");
}

#[test]
fn a_large_sparse_file_stays_sparse() {
    let folder = Folder::with(&["120000 80000 M\n7 9 4\n119999 5 6\n0 0 0\n"]);
    assert_eq!(folder.json("smith a", 0)["invariant_factors"], json!(["2", "12"]));
    assert_eq!(folder.json("module a", 0)["free_rank"], 79_998);
    assert_eq!(folder.json("iso a a", 0), json!({"ring": "Z", "isomorphic": true}));
    assert_eq!(folder.run("convert a --to sms").out, folder.read("a"));
    for command in
        ["smith a --transforms", "hermite a", "kernel a", "solve a a", "smith a --to csv"]
    {
        folder.assert_refused(command, "too large");
    }
}

#[test]
fn results_are_written_for_other_programs() {
    let folder = Folder::with(&["2 4\n6 8", "1/2"]);
    assert_eq!(folder.run("smith a --to csv").out, "2,0\n0,4\n");
    assert_eq!(folder.run("hermite a --to pari").out, "[2, 0; 0, 4]\n");
    let part = |name, style| {
        matrix::<i64>(&folder.run(&format!("smith a --part {name} --to {style}")).out)
    };
    assert_eq!(part("p", "mtx") * &matrix("2 4\n6 8") * &part("Q", "sage"), part("D", "latex"));
    assert!(folder.run("smith a --transforms --to gap").out.contains("]];;\nP := [["));
    folder.assert_refused("smith a --transforms --to csv", "choose among D, P, Q");
    folder.assert_refused("det a --to csv", "no matrix");
    folder.assert_refused("convert b --to mtx", "only integers");
}

#[test]
fn bad_input_and_usage() {
    let folder = Folder::with(&["1 2\n3 2.5", "x"]);
    folder.assert_refused("smith a", "a, line 2, column 3: cannot read `2.5` over Z");
    folder.assert_refused("smith missing --json", "missing: ");
    folder.assert_refused("smith b --ring Z", "no variable `x`");
    folder.assert_refused("smith b --ring GF(6)", "prime");
    folder.assert_refused("smith b --ring GF(9223372036854775837)", "2");
    folder.assert_refused("smith b --ring Z[x]", "over Q or GF(p)");
    folder.assert_refused("smith b --ring Q[t]", "two different variables");
    folder.assert_refused("smith b --ring Z+xQ[x] --algorithm pid", "principal ideal domain");
    folder.assert_refused("smith b --format sms", "SMS header");
    folder.assert_refused("smith b --threads 0", "--threads");
    folder.assert_refused("smith b --max-memory lots", "500M");
    for conflict in
        ["--to csv smith b --json", "--json smith b --part D", "smith b --json --to csv"]
    {
        folder.assert_refused(conflict, "'--json' cannot be used with");
    }
}

#[test]
fn boundary_maps_written_as_columns_are_told_of_transpose() {
    let folder = Folder::with(&["-1 -1 0\n1 0 -1\n0 1 1", "1\n-1\n1"]);
    folder.assert_refused("homology --boundaries a b", "--transpose");
    folder.assert_refused("homology --boundaries a --reduced", "--transpose");
    assert_eq!(folder.run("homology --boundaries a b --transpose").status, 0);
}

#[test]
fn other_rings_of_numbers_are_not_taken_for_ours() {
    let folder = Folder::with(&["[1 + ω, 2]", "[1 + w, 2]", "[x, 0xFF]"]);
    folder.assert_refused("smith b --ring Z[sqrt(2)]", "not supported");
    folder.assert_refused("smith a --ring Z[w]", "cube root");
    assert!(folder.run("smith b --ring Z[w]").err.contains("w is (1+√−19)/2"));
    folder.assert_refused("smith c", "0xFF");
}
