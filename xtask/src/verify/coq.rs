//! Coq accepts the files of `edr prove`, with no axiom of ours, and rejects any change to them.

use std::fs;
use std::process::{Command, Output};

use edr_dynamic::coq;
use edr_matrix::{BigInt, Matrix, SparseMatrix};

use super::Checks;
use crate::Outcome;

/// The name is that of MathComp 1, for which the checker is written.
const LIBRARIES: &str =
    "From CoqEAL Require edr. From mathcomp Require ssrZ. Check ssrZ.ZInstances.Z_idomainType.";

/// Rank 2, with the factors 2 and 6.
const DEFICIENT: [[i64; 4]; 3] = [[2, 4, 4, 0], [-6, 6, 12, 0], [-4, 10, 16, 0]];

/// A name, and a replacement in the file for [`DEFICIENT`]: after the first text, the second
/// becomes the third. The last few would satisfy `smith_spec` alone, or leave the products true.
const TAMPERINGS: &[(&str, [&str; 3])] = &[
    ("an entry", ["Definition matrix", "16", "22"]),
    ("a factor", ["Definition factors", "6", "12"]),
    ("a missing factor", ["Definition factors", "; 6", ""]),
    ("P", ["Definition P ", "0x", "0x1"]),
    ("the inverse of P", ["Definition P_inverse", "0x", "0x1"]),
    ("Q", ["Definition Q ", "0x", "0x1"]),
    ("the inverse of Q", ["Definition Q_inverse", "0x", "0x1"]),
    ("a zero factor", ["Definition factors", "6", "6; 0"]),
    ("a short row", ["Definition matrix", "; 0]", "]"]),
    ("a long row", ["Definition matrix", "; 0]", "; 0; 5]"]),
    ("an extra row", ["Definition matrix", "]]", "]; [1; 1; 1; 1]]"]),
];

/// Whole certificates, each false for one reason alone: `check m n M d P P' Q Q'`.
const FORGERIES: &str = "
Goal forallb negb [
  (* 2 does not divide 3. *)
  Checker.check 2%nat 2%nat [[2; 0]; [0; 3]] [2; 3] [[1]; [0; 1]] [[1]; [0; 1]] [[1]; [0; 1]] [[1]; [0; 1]];
  (* A factor is negative. *)
  Checker.check 1%nat 1%nat [[-2]] [-2] [[1]] [[1]] [[1]] [[1]];
  (* A factor lies beyond the diagonal. *)
  Checker.check 1%nat 1%nat [[2]] [2; 4] [[1]] [[1]] [[1]] [[1]];
  (* P has no inverse, and then Q. *)
  Checker.check 1%nat 1%nat [[2]] [1] [[1]] [[2]] [[1]] [[1]];
  Checker.check 1%nat 1%nat [[1]] [2] [[1]] [[1]] [[2]] [[1]]]%Z = true.
Proof. reflexivity. Qed.
Goal Checker.check 1 1 [[2%Z]] [2%Z] [[1%Z]] [[1%Z]] [[1%Z]] [[1%Z]] = true.
Proof. reflexivity. Qed.
";

pub(super) fn run(checks: &mut Checks) {
    if !coqc(LIBRARIES).is_ok_and(|output| output.status.success()) {
        return checks.skip("it needs Coq with CoqEAL 1 and Mczify: see docs/paper.md");
    }
    let mut rng = fastrand::Rng::with_seed(1);
    let mut random = |m, n| Matrix::from_fn(m, n, |_, _| BigInt::from(rng.i8(..)));
    let deficient = Matrix::from(DEFICIENT).map(|&x| BigInt::from(x));
    // Entries at the edges of a limb, and a factor of several limbs.
    let edges = Matrix::from_fn(3, 3, |i, j| (BigInt::from(1) << (60 * i)) * (j * j) - i * (1 + j));
    let sparse = Matrix::from_fn(90, 60, |i, j| {
        BigInt::from(2 * i8::from(j == i % 60) - 4 * i8::from(j == (7 * i + 1) % 60))
    });
    let accepted = [
        ("0×0", Matrix::zeros(0, 0)),
        ("0×3", Matrix::zeros(0, 3)),
        ("2×0", Matrix::zeros(2, 0)),
        ("tall, of low rank", random(9, 3) * random(3, 5)),
        ("long entries", edges * random(3, 4)),
        ("sparse", sparse),
        ("random 40×40", random(40, 40)),
    ];
    for (name, matrix) in accepted {
        checks.check(format_args!("Coq accepts {name}"), || accepts(&file(&matrix)?));
    }
    checks.check("Coq accepts a rank-deficient matrix, and no forgery", || {
        accepts(&(file(&deficient)? + FORGERIES))
    });
    checks.check("Coq rejects every change to a file", || {
        let text = file(&deficient)?;
        let empty = file(&Matrix::zeros(0, 3))?.replacen("list Z := []", "list Z := [1]", 1);
        let mut changed = vec![("a factor of an empty matrix", empty)];
        for &(name, [place, old, new]) in TAMPERINGS {
            let (before, after) = text.split_at(text.find(place).ok_or("no such definition")?);
            changed.push((name, before.to_owned() + &after.replacen(old, new, 1)));
        }
        rejects(text, &changed)
    });
}

fn file(matrix: &Matrix<BigInt>) -> Outcome<String> {
    Ok(coq::prove(&SparseMatrix::from_dense(matrix)?)?.to_string())
}

fn accepts(text: &str) -> Outcome {
    let names = ["Checker.check_sound", "Checker.factors_unique", "smith_form"];
    let queries = names.map(|name| format!("Print Assumptions {name}.\n")).concat();
    let output = coqc(&format!("{text}{queries}"))?;
    let errors = String::from_utf8_lossy(&output.stderr);
    ensure!(output.status.success() && errors.is_empty(), "{}: {errors}", output.status);
    let printed = String::from_utf8(output.stdout)?;
    let mut lines = printed.lines();
    let closed = Some("Closed under the global context");
    ensure_eq!([lines.next(), lines.next(), lines.next()], [closed, closed, Some("Axioms:")]);
    ensure_eq!(lines.find(|line| !line.starts_with(' ') && !line.starts_with("PrimInt63.")), None);
    Ok(())
}

/// The kernel must refuse the last `Qed` of each changed file: a syntax error would show nothing.
/// Nearly all of Coq's time goes to the checker, so they share that of a true file, `text`.
fn rejects(mut text: String, changed: &[(&str, String)]) -> Outcome {
    text += "Set Warnings \"-require-in-module\".\n";
    for (k, (name, file)) in changed.iter().enumerate() {
        let (claim, rest) = file.split_once("(* A checker").ok_or("the checker has no start")?;
        let (_, proof) = rest.split_once("End Checker.").ok_or("the checker has no end")?;
        let proof = proof.trim_end().strip_suffix("Qed.").ok_or("the file does not end in Qed")?;
        text += &format!(
            "Module Change{k}. Goal True. idtac \"{name}\". Abort.\n\
             {claim}{proof}Fail Qed. Abort. End Change{k}.\n"
        );
    }
    let output = coqc(&text)?;
    let [printed, errors] = [&output.stdout, &output.stderr].map(|x| String::from_utf8_lossy(x));
    ensure!(output.status.success(), "{}: {errors}", printed.lines().last().unwrap_or_default());
    Ok(())
}

fn coqc(text: &str) -> Outcome<Output> {
    let folder = tempfile::tempdir()?;
    fs::write(folder.path().join("proof.v"), text)?;
    Ok(Command::new("coqc").arg("proof.v").current_dir(&folder).output()?)
}
