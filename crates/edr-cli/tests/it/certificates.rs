//! Certificates: made over every ring, kept across versions, and caught when tampered with.

use serde_json::{Value, json};

use crate::Folder;

/// Written by version 0.1. These files must never be changed.
const MATRIX: &str = include_str!("../stored/matrix.txt");
const VERSION_1: &str = include_str!("../stored/certificate-1.json");

#[test]
fn every_ring_and_algorithm_gives_a_valid_certificate() {
    let all = ["auto", "kaplansky", "pid", "euclidean"];
    for (ring, text, algorithms) in [
        ("Z", "4 6 0\n10 4 2", 4),
        ("Z", "matrix(0, 2)", 4),
        ("Z", "[[], []]", 4),
        ("Q", "1/2 3\n1 6", 4),
        ("GF(9223372036854775783)", "1 -2\n3 4", 4),
        ("Q[x]", "[t, 1; 0, t]", 4),
        ("GF(2)[x]", "[x + 1, 0; x, x^2 + 1]", 4),
        ("Q[x,1/x]", "[t, 1/t - 1; 0, t^2 - t]", 4),
        ("GF(2)[x,1/x]", "[x + 1, 0; 1/x, x^-2 + 1]", 4),
        ("Z[i]", "[1 + i, 2; 3i, 5]", 4),
        ("Z[w]", "[2, w; w + 1, 3]", 3),
        ("Q[x^Q]", "[x^(1/2), x; x - 1, x^(1/3)]", 2),
        ("Z+xQ[x]", "[2, x/3; x, 6]", 2),
    ] {
        let folder = Folder::with(&[text]);
        let factors =
            folder.json(&format!("smith a --ring {ring}"), 0)["invariant_factors"].clone();
        for algorithm in &all[..algorithms] {
            let command = format!("smith a --transforms --ring {ring} --algorithm {algorithm}");
            let certificate = folder.json(&command, 0);
            assert_eq!(
                (&certificate["ring"], &certificate["invariant_factors"]),
                (&json!(ring), &factors)
            );
            folder.write("b", &certificate.to_string());
            assert_eq!(folder.json("verify a b", 0)["valid"], true, "{command}");
        }
    }
}

fn verify_changed(change: impl FnOnce(&mut Value)) -> crate::Run {
    let mut certificate = serde_json::from_str(VERSION_1).unwrap();
    change(&mut certificate);
    Folder::with(&[MATRIX, &format!("{certificate:#}")]).run("verify a b --json")
}

#[test]
fn version_1_stays_valid_with_or_without_its_number() {
    assert_eq!(Folder::with(&[MATRIX, VERSION_1]).run("verify a b").status, 0);
    let run =
        verify_changed(|c| drop(c.as_object_mut().unwrap().remove("format_version").unwrap()));
    assert_eq!(run.status, 0, "{run:?}");
}

#[test]
fn every_tampered_field_is_caught() {
    for (pointer, value) in [
        ("/ring", json!("Q")),
        ("/ring", json!("GF(5)")),
        ("/ring", json!("Q[x]")),
        ("/rows", json!(4)),
        ("/cols", json!(3)),
        ("/rank", json!(3)),
        ("/invariant_factors/1", json!("12")),
        ("/invariant_factors/1", json!("-6")),
        ("/invariant_factors", json!(["6", "2"])),
        ("/invariant_factors", json!(["2"])),
        ("/invariant_factors", json!(["2", "6", "0"])),
        ("/invariant_factors", json!([["2"], ["6"]])),
        ("/p/0/0", json!("99")),
        ("/p/0/0", json!("1/2")),
        ("/p/2", json!(["0", "0", "0"])),
        ("/p", json!([["1"]])),
        ("/q/1/1", json!("99")),
        ("/q/1/1", json!("x")),
        ("/q", json!([])),
    ] {
        let run = verify_changed(|c| *c.pointer_mut(pointer).unwrap() = value.clone());
        assert_eq!(run.status, 1, "{pointer} = {value}: {run:?}");
        let verdict: Value = serde_json::from_str(&run.out).unwrap();
        assert!(verdict["valid"] == false && verdict["reason"].is_string(), "{verdict}");
    }
}

#[test]
fn a_certificate_is_for_one_matrix_ring_and_variable() {
    let folder = Folder::with(&[&MATRIX.replacen('2', "3", 1), VERSION_1, MATRIX, "t", "x"]);
    assert_eq!(folder.json("verify a b", 1)["valid"], false);
    assert_eq!(folder.json("verify c b --ring Q", 1)["valid"], false);
    folder.write("f", &folder.json("smith d --transforms", 0).to_string());
    assert_eq!(folder.json("verify e f", 1)["valid"], false);
}

#[test]
fn an_unreadable_certificate_is_bad_input() {
    for (key, value, cause) in [
        ("format_version", json!(2), "format version is 2"),
        ("format_version", json!(3), "format version is 3"),
        ("ring", json!("GF(6)"), "prime"),
        ("rank", json!(-1), "not a count"),
        ("p", json!(null), "not an array"),
    ] {
        let run = verify_changed(|certificate| certificate[key] = value);
        assert!(run.status == 2 && run.err.contains(cause), "{run:?}");
    }
    let folder = Folder::with(&[MATRIX, &VERSION_1[..50]]);
    folder.assert_refused("verify a b", "invalid JSON");
    folder.write("c", &folder.run("smith a --json").out);
    folder.assert_refused("verify a c", "`p` is missing");
}
