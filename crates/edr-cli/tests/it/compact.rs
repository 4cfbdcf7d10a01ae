//! Compact certificates, as the command writes and checks them.

use serde_json::{Value, json};

use crate::{Folder, scrambled};

/// These files must never be changed. Between them they have every key of version 3.
const STORED: [[&str; 2]; 2] = [
    [include_str!("../stored/blocks.txt"), include_str!("../stored/certificate-3-smith.json")],
    [include_str!("../stored/plane.txt"), include_str!("../stored/certificate-3-homology.json")],
];

#[test]
fn version_3_stays_valid() {
    for files in STORED {
        assert_eq!(Folder::with(&files).json("verify a b", 0)["valid"], true);
    }
}

#[test]
fn verify_proves_what_smith_and_homology_print() {
    let matrices =
        [&*scrambled(30), "2 4 4\n-6 6 12", "matrix(0, 2)", "0 0", "9000000 5 M\n7 2 -3\n0 0 0"];
    for text in matrices {
        let folder = Folder::with(&[text]);
        let answer = folder.json("smith a --certificate b", 0);
        assert_eq!(answer, folder.json("smith a", 0));
        assert_eq!(folder.json("verify a b", 0)["invariant_factors"], answer["invariant_factors"]);
    }
    let folder = Folder::with(&[STORED[1][0], "[[0], [0]]", "[[2, 4]]", "[[7], [8]]"]);
    for (given, inputs) in
        [("a", "a"), ("d", "d"), ("--boundaries b c", "b c"), ("--boundaries c", "c")]
    {
        let answer = folder.json(&format!("homology {given} --certificate z"), 0);
        assert_eq!(folder.json(&format!("verify {inputs} z"), 0)["homology"], answer["homology"]);
    }
}

#[test]
fn the_order_of_the_facets_and_of_the_threads_does_not_matter() {
    let reversed: String = STORED[1][0].lines().rev().flat_map(|line| [line, "\n"]).collect();
    let folder = Folder::with(&[&reversed, STORED[1][1], &scrambled(120)]);
    assert_eq!(folder.json("verify a b", 0)["valid"], true);
    folder.json("smith c --certificate d --threads 1", 0);
    folder.json("smith c --certificate e --threads 3", 0);
    assert!(folder.read("d") == folder.read("e"));
}

#[test]
fn a_false_certificate_is_a_no() {
    let [matrix, text] = STORED[0];
    let folder = Folder::with(&[matrix, text, &matrix.replacen('6', "7", 1), STORED[1][1]]);
    for arguments in ["verify c b", "verify a b --ring Q", "verify a b --fractions"] {
        assert!(folder.json(arguments, 1)["reason"].is_string());
    }
    for (pointer, value, reason) in [
        ("/claim/smith/invariant_factors/0", json!("2"), "the claim is not what it proves"),
        ("/claim/smith/rows", json!(4_000_000_000_u32), "another kind or size"),
        ("/maps/0/blocks/0/prime", json!(91), "map 0: block 0: the modulus"),
        ("/ring", json!("Q"), "over Z"),
    ] {
        let mut certificate: Value = serde_json::from_str(text).unwrap();
        *certificate.pointer_mut(pointer).unwrap() = value;
        folder.write("e", &certificate.to_string());
        let verdict = folder.json("verify a e", 1);
        assert!(verdict["reason"].as_str().unwrap().contains(reason), "{verdict}");
    }
}

#[test]
fn an_unreadable_certificate_is_bad_input() {
    let [matrix, text] = STORED[0];
    let folder = Folder::with(&[matrix, text]);
    folder.assert_refused("verify a a b", "b is about one file, and 2 are given");
    for (changed, cause) in [
        (text[..text.len() / 2].to_owned(), "invalid JSON"),
        (text.replacen("\"rank\"", "\"rank\": 0, \"rank\"", 1), "duplicate field `rank`"),
        (text.replacen("\"kernel\"", "\"note\": 0, \"kernel\"", 1), "unknown field `note`"),
        (text.replacen("\"rows\":", "\"rows\": 1e99, \"x\":", 1), "line"),
        (text.replacen('3', "4", 1), "this edr reads versions 1 to 3"),
    ] {
        folder.write("c", &changed);
        folder.assert_refused("verify a c", cause);
    }
}

#[test]
fn what_has_no_certificate_is_refused_and_no_file_is_lost() {
    let folder = Folder::with(&["1 2", "x 1", "kept", "[[1], [1]]"]);
    folder.assert_refused("smith a --ring GF(7) --certificate c", "these are in GF(7)");
    folder.assert_refused("smith b --certificate c", "Q[x]");
    folder.assert_refused("smith a --fractions --certificate c", "the fractions of Z");
    folder.assert_refused("homology a --ring Z/4 --certificate c", "determines");
    folder.assert_refused("homology --boundaries d a --certificate c", "not");
    folder.assert_refused("smith a --certificate -", "needs a file");
    folder.assert_refused("smith a --certificate ./a", "the input or the output");
    folder.assert_refused("smith a --certificate z -o z", "the input or the output");
    folder.assert_refused("smith a --certificate none/z", "cannot write");
    assert_eq!([folder.read("a"), folder.read("c")], ["1 2", "kept"]);
}
