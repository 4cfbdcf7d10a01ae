//! Work that does not fit in memory ends with status 2, and work that fits is done.

use std::process::Command;

use serde_json::json;

use crate::{EDR, Folder};

fn sms(shape: &str) -> String {
    format!("{shape} M\n1 1 2\n0 0 0\n")
}

#[test]
fn a_header_cannot_ask_for_more_than_there_is() {
    let folder = Folder::with(&[&sms("9000000 9000000"), &sms("100000 1"), "2"]);
    for command in ["homology --boundaries a --generators", "kernel b"] {
        folder.assert_refused(&format!("{command} --max-memory 200M"), "too large");
    }
    assert!(folder.run("tensor a a --max-memory 200M").out.ends_with(" ⊕ (Z/2)^17999999\n"));
    assert_eq!(folder.json("tor a a --max-memory 200M", 0)["torsion"], json!(["2"]));
    assert_eq!(folder.json("solve b c --max-memory 200M", 0)["solvable"], true);
}

#[test]
fn a_refusal_has_the_estimate_and_a_cheaper_command() {
    let folder = Folder::with(&[&sms("8192 8192")]);
    for (command, cheaper) in [
        ("smith a --algorithm pid --ring Z[i]", "without --algorithm"),
        ("smith a --transforms --algorithm pid", "without --transforms"),
        ("frobenius a", "--no-basis"),
    ] {
        let mut shell = Command::new("sh");
        shell.args(["-c", &format!("set -f; ulimit -v 1000000; exec \"$0\" {command}"), EDR]);
        let output = shell.current_dir(&folder.0).output().unwrap();
        let error = String::from_utf8(output.stderr).unwrap();
        assert_eq!(output.status.code(), Some(2), "{error}");
        assert!(error.contains("GiB of memory is needed") && error.contains(cheaper), "{error}");
    }
}

#[test]
fn growth_that_no_estimate_foresees_ends_cleanly() {
    // Euclid's algorithm fills the transforms with polynomials as long as the longest entry.
    let row = |i| {
        (0..60).map(move |j| {
            if i == j + 1 {
                "x^3000,"
            } else if i == j {
                "1,"
            } else {
                "0,"
            }
        })
    };
    let text: String = (0..60).flat_map(|i| row(i).chain(["0\n"])).collect();
    let folder = Folder::with(&[&text]);
    let arguments = "smith a --transforms --algorithm euclidean --ring GF(2)[x] --max-memory 30M";
    folder.assert_refused(arguments, "too large for memory: edr holds");
}

#[test]
fn long_entries_of_transforms_are_foreseen() {
    let entry = |k: u64| (k + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15).swap_bytes() % 19;
    let cubic =
        |k: u64| format!("x^3*{} + x*{} - {},", entry(3 * k), entry(3 * k + 1), entry(3 * k + 2));
    let cubics: String = (0..24 * 24)
        .map(|k| cubic(k).replace(',', if k % 24 == 23 { "\n" } else { "," }))
        .collect();
    let folder = Folder::with(&[&cubics]);
    folder.assert_refused("smith a --transforms --max-memory 50M", "MiB of memory is needed");
    assert_eq!(folder.json("smith a --max-memory 50M", 0)["rank"], 24);
}

#[test]
fn transforms_of_high_degree_and_short_coefficients_are_not_refused() {
    let folder = Folder::with(&["[x^12000, 1; 0, x^12000]"]);
    assert_eq!(folder.run("smith a --transforms --json -o b --max-memory 100M").status, 0);
    assert_eq!(folder.json("verify a b", 0)["valid"], true);
}
