//! Coq accepts the files of `edr prove`, with no axiom of ours, and rejects any change to them.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use edr_dynamic::coq::{self, Version};
use edr_matrix::{BigInt, Matrix, SparseMatrix};

use super::Checks;
use crate::Outcome;

const LIBRARIES: &str = "From CoqEAL Require fpmod. From mathcomp Require ssrZ.";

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

/// It presents Z² ⊕ Z/2 ⊕ Z/6 too, on one more generator.
const OTHER: [[i64; 5]; 3] = [[2, 0, 0, 2, 0], [0, 3, 0, 0, 3], [0, 0, 2, 4, 0]];

/// The same for the file that has the two isomorphic.
const ISOMORPHIC_TAMPERINGS: &[(&str, [&str; 3])] = &[
    ("an entry of A", ["Definition A ", "16", "22"]),
    ("an entry of B", ["Definition B ", "3", "5"]),
    ("a column of B", ["Definition B_columns", "5", "6"]),
    ("an extra row of B", ["Definition B ", "]]", "]; [1; 0; 0; 0; 0]]"]),
    ("a factor of B", ["Module OfB", "6]", "12]"]),
    ("a transform of B", ["Module OfB", "0x", "0x1"]),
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

/// A `coqc`, on the path or inside the tree of another system.
struct Coq {
    root: Option<PathBuf>,
    version: Version,
}

pub(super) fn run(checks: &mut Checks) {
    let coq = Coq { root: None, version: Version::installed() };
    if coq.compile(LIBRARIES).is_ok_and(|output| output.status.success()) {
        run_with(&coq, checks)
    } else {
        checks.skip("it needs Coq with CoqEAL and Mczify: see docs/paper.md")
    }
}

/// The same with the Coq 8.20 of the system at `root`.
pub(super) fn run_inside(root: PathBuf, checks: &mut Checks) {
    run_with(&Coq { root: Some(root), version: Version::V8_20 }, checks)
}

fn run_with(coq: &Coq, checks: &mut Checks) {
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
        checks
            .check(format_args!("Coq accepts {name}"), || coq.accepts(&coq.file(&matrix)?, SMITH));
    }
    checks.check("Coq accepts a rank-deficient matrix, and no forgery", || {
        coq.accepts(&(coq.file(&deficient)? + FORGERIES), SMITH)
    });
    checks.check("Coq rejects every change to a file", || {
        let text = coq.file(&deficient)?;
        let empty = coq.file(&Matrix::zeros(0, 3))?.replacen("list Z := []", "list Z := [1]", 1);
        let mut changed = tampered(&text, TAMPERINGS)?;
        changed.push(("a factor of an empty matrix", empty));
        coq.rejects(text, "End Checker.", &changed)
    });

    let (other, square) = (Matrix::from(OTHER).map(|&x| BigInt::from(x)), random(12, 12));
    checks.check("Coq accepts the isomorphism of a random matrix and its transpose", || {
        coq.accepts(&coq.isomorphism(&square, &square.transpose())?, ISOMORPHIC)
    });
    checks.check("Coq accepts an isomorphism on other generators, and no change to it", || {
        let text = coq.isomorphism(&deficient, &other)?;
        let mut changed = tampered(&text, ISOMORPHIC_TAMPERINGS)?;
        // Both Smith forms are true, and only their comparison can fail.
        let wider = deficient.hstack(&Matrix::zeros(3, 1))?;
        for (name, b) in
            [("another torsion", &deficient * BigInt::from(2)), ("another free rank", wider)]
        {
            changed.push((name, spliced(&text, &coq.isomorphism(&b, &b)?)?));
        }
        coq.rejects(text, "End Modules.", &changed)
    });
}

/// Two lemmas that must use no axiom, and the theorem.
const SMITH: [&str; 3] = ["Checker.check_sound", "Checker.factors_unique", "smith_form"];
const ISOMORPHIC: [&str; 3] = ["Checker.check_sound", "Modules.isomorphism_sound", "isomorphic"];

type Changed = Vec<(&'static str, String)>;

fn tampered(text: &str, changes: &[(&'static str, [&str; 3])]) -> Outcome<Changed> {
    let change = |&(name, [place, old, new]): &(&'static str, [&str; 3])| {
        let (before, after) = text.split_at(text.find(place).ok_or("no such definition")?);
        Ok((name, before.to_owned() + &after.replacen(old, new, 1)))
    };
    changes.iter().map(change).collect()
}

/// The file with A and its certificate from `first`, and B and its certificate from `second`.
fn spliced(first: &str, second: &str) -> Outcome<String> {
    let parts = |text: &'_ str| {
        let marks = ["Definition B ", "(* A checker", "Module OfB"].map(|mark| text.find(mark));
        let [Some(b), Some(checker), Some(of_b)] = marks else { return Err("a part is missing") };
        Ok([0..b, b..checker, checker..of_b, of_b..text.len()].map(|part| text[part].to_owned()))
    };
    let ([a, _, of_a, _], [_, b, _, of_b]) = (parts(first)?, parts(second)?);
    Ok([a, b, of_a, of_b].concat())
}

impl Coq {
    fn file(&self, matrix: &Matrix<BigInt>) -> Outcome<String> {
        Ok(coq::prove(&SparseMatrix::from_dense(matrix)?)?.for_version(self.version).to_string())
    }

    fn isomorphism(&self, a: &Matrix<BigInt>, b: &Matrix<BigInt>) -> Outcome<String> {
        let proof =
            coq::prove_isomorphic(&SparseMatrix::from_dense(a)?, &SparseMatrix::from_dense(b)?)?;
        Ok(proof.ok_or("they are not isomorphic")?.for_version(self.version).to_string())
    }

    fn accepts(&self, text: &str, names: [&str; 3]) -> Outcome {
        let queries = names.map(|name| format!("Print Assumptions {name}.\n")).concat();
        let output = self.compile(&format!("{text}{queries}"))?;
        let errors = String::from_utf8_lossy(&output.stderr);
        ensure!(output.status.success() && errors.is_empty(), "{}: {errors}", output.status);
        let printed = String::from_utf8(output.stdout)?;
        let mut lines = printed.lines();
        let closed = Some("Closed under the global context");
        ensure_eq!([lines.next(), lines.next(), lines.next()], [closed, closed, Some("Axioms:")]);
        ensure_eq!(
            lines.find(|line| !line.starts_with(' ') && !line.starts_with("PrimInt63.")),
            None
        );
        Ok(())
    }

    /// The kernel must refuse the last `Qed` of each changed file: a syntax error would show nothing.
    /// Nearly all of Coq's time goes to the checker, up to its `end`, so they share that of a true
    /// file, `text`.
    fn rejects(&self, mut text: String, end: &str, changed: &Changed) -> Outcome {
        text += "Set Warnings \"-require-in-module\".\n";
        for (k, (name, file)) in changed.iter().enumerate() {
            let (claim, rest) =
                file.split_once("(* A checker").ok_or("the checker has no start")?;
            let (_, proof) = rest.split_once(end).ok_or("the checker has no end")?;
            let proof =
                proof.trim_end().strip_suffix("Qed.").ok_or("the file does not end in Qed")?;
            text += &format!(
                "Module Change{k}. Goal True. idtac \"{name}\". Abort.\n\
                 {claim}{proof}Fail Qed. Abort. End Change{k}.\n"
            );
        }
        let output = self.compile(&text)?;
        let [printed, errors] =
            [&output.stdout, &output.stderr].map(|x| String::from_utf8_lossy(x));
        ensure!(
            output.status.success(),
            "{}: {errors}",
            printed.lines().last().unwrap_or_default()
        );
        Ok(())
    }

    fn compile(&self, text: &str) -> Outcome<Output> {
        let folder = match &self.root {
            Some(root) => tempfile::tempdir_in(root.join("tmp"))?,
            None => tempfile::tempdir()?,
        };
        fs::write(folder.path().join("proof.v"), text)?;
        let mut command = Command::new(if self.root.is_some() { "chroot" } else { "coqc" });
        if let Some(root) = &self.root {
            let inside = Path::new("/tmp").join(folder.path().file_name().unwrap_or_default());
            command.arg(root).args(["/usr/bin/env", "-i", "-C"]).arg(inside).args([
                "HOME=/tmp",
                "PATH=/usr/bin",
                "coqc",
            ]);
        }
        Ok(command.arg("proof.v").current_dir(&folder).output()?)
    }
}
