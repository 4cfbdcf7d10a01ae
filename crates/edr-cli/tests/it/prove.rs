//! `prove`, as far as it can be tested without Coq. `cargo xtask verify coq` does the rest.

use crate::{Folder, scrambled};

#[test]
fn the_claim_stands_first_and_the_theorem_last() {
    let folder = Folder::with(&["2 4 4\n-6 6 12"]);
    let text = folder.run("prove a").out;
    let claim = "Definition matrix : list (list Z) := [\n  [2; 4; 4];\n  [-6; 6; 12]]%Z.\n\n\
                 Definition factors : list Z := [2; 6]%Z.";
    assert_eq!(text.find(claim), text.find("Definition"), "{text}");
    assert!(text.contains("Theorem check_sound"), "the link to the checker was not followed");
    assert!(text.rsplit("Theorem ").next().unwrap().starts_with("smith_form"));
    let json = folder.json("prove a", 0);
    assert_eq!(json["coq"], text);
    assert_eq!(json["invariant_factors"], folder.json("smith a", 0)["invariant_factors"]);
}

#[test]
fn other_rings_are_refused() {
    let folder = Folder::with(&["1 2", "x 1", "1/2 1"]);
    folder.assert_refused("prove a --ring GF(7)", "over Z only, and this one is over GF(7)");
    folder.assert_refused("prove b", "over Q[x]");
    folder.assert_refused("prove c", "over Q");
    folder.assert_refused("prove a --to pari", "no matrix");
}

#[test]
fn what_coq_would_not_finish_is_refused() {
    let long = "7".repeat(4000);
    let folder = Folder::with(&[
        &scrambled(260),
        &format!("{long} {long} {long}\n").repeat(6),
        &"7".repeat(6000),
        "1000000 3 M\n1 1 1\n0 0 0",
        "15000 1 M\n1 1 1\n0 0 0",
    ]);
    folder.assert_refused("prove a", "too large for Coq");
    folder.assert_refused("prove b", "minutes");
    folder.assert_refused("prove c", "digits");
    folder.assert_refused("prove d", "a list of 1000000 items");
    folder.assert_refused("prove e", "of memory");
}

#[test]
fn the_file_has_a_name_that_coqc_takes() {
    let folder = Folder::with(&["2"]);
    folder.assert_refused("prove a -o my-proof.v", "my_proof.v");
    folder.assert_refused("prove a -o 3x3.smith.v", "proof_3x3_smith.v");
    assert!(!folder.0.path().join("my-proof.v").exists());
    assert!(folder.run("prove a -o proof.txt").err.contains("ends in .v"));
    let run = folder.run("prove a -o ./my_proof'2.v");
    assert_eq!((run.status, &*run.err), (0, ""));
}

#[test]
fn two_matrices_give_an_isomorphism_or_a_no() {
    let folder = Folder::with(&["2 0\n0 3", "6", "<a, b | a^6>", "kept", "x"]);
    let text = folder.run("prove a b").out;
    let claim = "Definition A : list (list Z) := [\n  [2; 0];\n  [0; 3]]%Z.";
    assert_eq!(text.find(claim), text.find("Definition"), "{text}");
    assert!(text.find("Definition B :") < text.find("Module"), "{text}");
    let theorem = text.rsplit("Theorem ").next().unwrap();
    assert!(theorem.starts_with("isomorphic") && theorem.contains("'Iso("), "{theorem}");
    assert_eq!(folder.json("prove a b", 0)["coq"], text);

    assert_eq!(folder.json("prove a c", 1)["reason"], folder.json("iso a c", 1)["reason"]);
    let run = folder.run("prove a c -o d");
    assert!(run.status == 1 && run.err.contains("not isomorphic"), "{run:?}");
    assert_eq!(folder.read("d"), "kept");
    folder.assert_refused("prove a e", "over Q[x]");
}

#[cfg(unix)]
#[test]
fn the_version_is_that_asked_for_or_that_of_coqc_or_the_newer() {
    let folder = Folder::with(&["2"]);
    let written = |arguments| {
        let output = folder.command(arguments).env("PATH", folder.0.path()).output().unwrap();
        String::from_utf8(output.stdout).unwrap()
    };
    let [older, newer] = ["prove a --coq 8.16", "prove a --coq 8.20"].map(written);
    assert!(!older.contains("HB.instance") && newer.contains("HB.instance"));
    assert!(written("prove a") == newer);
    folder.write("script", "#!/bin/sh\necho The Coq Proof Assistant, version 8.16.1\n");
    // Another process writes it: while this one held it open, a fork could keep it from running.
    let mut install = std::process::Command::new("install");
    assert!(install.args(["script", "coqc"]).current_dir(&folder.0).status().unwrap().success());
    assert!(written("prove a") == older && written("prove a --coq 8.20") == newer);
    folder.assert_refused("prove a --coq 8.18", "8.16, 8.20");
}
