//! The text of the Coq file.

use std::fmt::{self, Display, Formatter};

use edr_matrix::{BigInt, SparseMatrix};

use super::Proof;

const CHECKER: &str = include_str!("Checker.v");

const OPENING: &str = "\
(* The Smith normal form of an integer matrix. The claim is here, and the theorem is at the end.
   Check it with coqc, which needs CoqEAL and Mczify. *)

From Coq Require Import ZArith List.
Import ListNotations.
";

const THEOREM: &str = "\
(* The matrix has the shape stated. The factors are positive and fit on its diagonal. Each divides
   the next, and P M Q is their diagonal matrix for some invertible P and Q. *)
Theorem smith_form :
  length matrix = rows /\\ Forall (fun row => length row = columns) matrix /\\
  Forall (Z.lt 0) factors /\\ length factors <= Nat.min rows columns /\\
  exists P Q, inhabited (@edr.smith_spec Checker.Z_dvdRingType rows columns
                           (Checker.to_matrix rows columns matrix) (P, factors, Q)).
Proof.
  apply (Checker.check_sound rows columns matrix factors
           Certificate.P Certificate.P_inverse Certificate.Q Certificate.Q_inverse).
  vm_cast_no_check (eq_refl true).
Qed.
";

/// The bits of a limb, as `unpack_row` in the checker reads them.
pub(super) const LIMB: u64 = 60;

/// The low two bits of a word.
#[derive(Clone, Copy)]
enum Tag {
    Positive,
    Negative,
    Limb,
    Zeros,
}

impl Display for Proof {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let (rows, columns) = self.matrix.shape();
        write!(f, "{OPENING}\nDefinition matrix : list (list Z) := ")?;
        table(f, &self.matrix, |f, i| {
            let entries = (0..columns).map(|j| self.matrix.get(i, j).unwrap_or(&BigInt::ZERO));
            list(f, entries, |f, entry| write!(f, "{entry}"))
        })?;
        write!(f, "%Z.\n\nDefinition factors : list Z := ")?;
        list(f, &self.factors, |f, factor| write!(f, "{factor}"))?;
        writeln!(f, "%Z.\n\nDefinition rows := Z.to_nat {rows}.")?;
        writeln!(f, "Definition columns := Z.to_nat {columns}.\n\n{CHECKER}")?;
        writeln!(f, "Module Certificate.\nImport Uint63.\n")?;
        let names = ["P", "P_inverse", "Q", "Q_inverse"];
        let sides = ["rows", "rows", "columns", "columns"];
        for ((name, side), transform) in names.iter().zip(sides).zip(&self.transforms) {
            write!(f, "Definition {name} := Checker.unpack {side} ")?;
            table(f, transform, |f, i| list(f, words(transform, i), |f, w| write!(f, "{w:#x}")))?;
            writeln!(f, "%uint63.\n")?;
        }
        write!(f, "End Certificate.\n\n{THEOREM}")
    }
}

fn list<T>(
    f: &mut Formatter<'_>,
    items: impl IntoIterator<Item = T>,
    write: impl Fn(&mut Formatter<'_>, T) -> fmt::Result,
) -> fmt::Result {
    f.write_str("[")?;
    for (k, item) in items.into_iter().enumerate() {
        f.write_str(if k == 0 { "" } else { "; " })?;
        write(f, item)?;
    }
    f.write_str("]")
}

/// A list with one row on each line.
fn table(
    f: &mut Formatter<'_>,
    matrix: &SparseMatrix<BigInt>,
    write_row: impl Fn(&mut Formatter<'_>, usize) -> fmt::Result,
) -> fmt::Result {
    f.write_str("[")?;
    for i in 0..matrix.nrows() {
        f.write_str(if i == 0 { "\n  " } else { ";\n  " })?;
        write_row(f, i)?;
    }
    f.write_str("]")
}

/// Row `i`, as `unpack_row` in the checker reads it. Zeros at its end are left out.
pub(super) fn words(matrix: &SparseMatrix<BigInt>, i: usize) -> Vec<u64> {
    let (mut words, mut next) = (Vec::new(), 0);
    let mut push = |x: u64, tag: Tag| words.push(x << 2 | tag as u64);
    for (j, entry) in matrix.row(i) {
        if j > next {
            push((j - next) as u64, Tag::Zeros);
        }
        next = j + 1;
        let digits = entry.magnitude().to_u64_digits();
        let digit = |k: u64| u128::from(digits.get(k as usize).copied().unwrap_or(0));
        let last = if *entry < BigInt::ZERO { Tag::Negative } else { Tag::Positive };
        for start in (0..entry.bits().div_ceil(LIMB)).rev().map(|k| k * LIMB) {
            let window = (digit(start / 64 + 1) << 64 | digit(start / 64)) >> (start % 64);
            push(window as u64 & ((1 << LIMB) - 1), if start == 0 { last } else { Tag::Limb });
        }
    }
    words
}
