//! Laurent polynomials, fractions, columns, saturation and presentations.

use edr_ring::{BigInt, BigRational, Fraction, Polynomial};
use serde_json::json;

use crate::{Folder, matrix};

#[test]
fn powers_of_the_variable_are_units_over_laurent_polynomials() {
    let folder = Folder::with(&["[1 - 1/t, -1; t^-1, t - 1]", "t^2 0\n0 t^3-t^2", "1/t 0"]);
    let module = folder.json("module a --ring Q[t,1/t]", 0);
    assert_eq!(module, json!({"ring": "Q[x,1/x]", "free_rank": 0, "torsion": ["t^2 - 2*t + 2"]}));
    assert_eq!(folder.json("det a --ring GF(3)[x,1/x]", 0)["determinant"], "t + 1 + 2*t^-1");
    assert_eq!(
        folder.json("hermite b --ring Q[x,1/x]", 0)["h"],
        json!([["1", "0"], ["0", "t - 1"]])
    );
    assert_eq!(folder.json("solve b c --ring Q[x,1/x]", 0)["x"], json!([["t^-3", "0"]]));
    folder.assert_refused("smith a", "--ring 'Q[x,1/x]'");
}

#[test]
fn fractions_give_lattices_and_the_smith_mcmillan_form() {
    let transfer = "1/((s+1)(s+2)), -1/((s+1)(s+2))\n\
        (s^2+s-4)/((s+1)(s+2)), (2s^2-s-8)/((s+1)(s+2))\n(s-2)/(s+1), (2s-4)/(s+1)";
    let folder = Folder::with(&["2/3 1/3\n-1/3 1/3", transfer, "2 2 M\n1 1 0.5\n2 2 1/3\n0 0 0"]);
    let run = folder.run("hermite a");
    assert!(run.status == 0 && run.err.contains("--fractions"), "{run:?}");
    let expected = json!({"ring": "Z", "fractions": true, "h": [["1/3", "2/3"], ["0", "1"]]});
    assert_eq!(folder.json("hnf a --fractions", 0), expected);
    let factors = json!(["(1)/(s^2 + 3*s + 2)", "(s - 2)/(s + 1)"]);
    assert_eq!(folder.json("snf b --fractions", 0)["invariant_factors"], factors);
    assert_eq!(folder.json("smith c --fractions", 0)["invariant_factors"], json!(["1/6", "1"]));

    let form = folder.json("hermite b --fractions --side right --transforms", 0);
    let [h, u] = ["h", "u"].map(|key| matrix::<Fraction<Polynomial<BigRational>>>(&form[key]));
    assert_eq!(matrix(transfer) * u, h);
    folder.assert_refused("smith b", "--fractions");
}

#[test]
fn certificates_over_fractions_are_checked() {
    for (ring, text) in [
        ("Z", "2/3 1/3 1\n-1/3 1/3 5/2"),
        ("Q", "1/2 3\n1 6"),
        ("Q[x]", "[1/t, 1; 0, t/(2t + 1)]"),
        ("GF(3)[x,1/x]", "[1/t, 1; 0, t/(2t + 1)]"),
        ("Z[i]", "[1/(1 + i), 0; 0, 1 + i]"),
        ("Z[w]", "[2/w, w; 1/2, 3]"),
        ("Q[x^Q]", "[x^(-1/2), x; 1/(x - 1), 0]"),
        ("Z+xQ[x]", "[1/2, 1/x; x, 6]"),
    ] {
        let folder = Folder::with(&[text]);
        let mut certificate =
            folder.json(&format!("smith a --fractions --transforms --ring {ring}"), 0);
        folder.write("b", &certificate.to_string());
        assert_eq!(folder.json("verify a b", 0)["valid"], true, "{ring}");
        certificate["invariant_factors"][0] = json!("1/7");
        folder.write("b", &certificate.to_string());
        assert_eq!(folder.json("verify a b", 1)["valid"], false, "{ring}");
    }
    // P·M·Q = D holds, and P is invertible over Q alone.
    let claim = |p, d| {
        json!({"ring": "Z", "rows": 1, "cols": 1, "rank": 1, "invariant_factors": [d], "p": [[p]], "q": [["1"]]})
            .to_string()
    };
    let folder = Folder::with(&["1/2", &claim("2", "1"), &claim("1/2", "1/4"), &claim("1", "1/2")]);
    let status = |arguments| folder.run(&format!("verify a {arguments}")).status;
    assert_eq!(["b --fractions", "c --fractions", "d --fractions", "d"].map(status), [1, 1, 0, 1]);
}

#[test]
fn columns_are_served_as_well_as_rows() {
    let folder = Folder::with(&["2 4 6\n1 0 3", "2 1\n4 0\n6 3", "[12, 4]", "3\n4\n9"]);
    for command in ["module", "kernel", "hermite", "convert", "saturate"] {
        let transposed = folder.json(&format!("{command} b --transpose"), 0);
        assert_eq!(transposed, folder.json(&format!("{command} a"), 0));
    }
    let (m, form) =
        (matrix::<i64>("2 4 6\n1 0 3"), folder.json("hermite a --side right --transforms", 0));
    assert_eq!(&m * matrix(&form["u"]), matrix(&form["h"]));
    assert_eq!(matrix::<i64>(&form["h"]).transpose(), matrix(&folder.json("hermite b", 0)["h"]));
    assert_eq!(&m * matrix(&folder.json("solve a c --side right", 0)["x"]), matrix("12\n4"));
    assert_eq!(folder.json("solve a d", 0)["x"], json!([["1", "1"]]));
    assert_eq!(folder.json("solve b d --transpose", 0)["x"], json!([["1", "1"]]));
    folder.assert_refused("homology a --transpose", "--boundaries");
}

#[test]
fn a_sparse_file_is_saturated_sparsely() {
    let steps: String = (1..20_000).map(|i| format!("{i} {i} 6\n{i} {} -6\n", i + 1)).collect();
    let folder = Folder::with(&["2 4 6\n3 6 9", &format!("19999 20000 M\n{steps}0 0 0")]);
    assert_eq!(folder.json("saturate a", 0)["basis"], json!([["1", "2", "3"]]));
    assert_eq!(folder.run("saturate b --to sms -o c").status, 0);
    assert_eq!(folder.json("module c", 0), json!({"ring": "Z", "free_rank": 1, "torsion": []}));
}

#[test]
fn a_presentation_stands_for_its_abelianisation() {
    let folder = Folder::with(&["<a, b | a^2, (a*b)^3>", "6", "<a, b | a*c>"]);
    let group = folder.json("module a --generators", 0);
    assert_eq!((&group["free_rank"], &group["torsion"]), (&json!(0), &json!(["6"])));
    let relations = matrix::<BigInt>(&folder.json("convert a", 0)["matrix"]);
    assert_eq!(relations, matrix("2 0\n3 3"));
    let spanned = relations.vstack(&matrix(&group["generators"])).unwrap();
    assert!(edr_dynamic::edr_fpmod::Module::new(spanned).is_zero().unwrap());
    assert_eq!(folder.json("iso a b", 0)["isomorphic"], true);
    folder.assert_refused("module c", "line 1, column 11");
    folder.assert_refused("smith a", "`edr module`");
}
