//! The text of the Coq file.

use std::fmt::{self, Display, Formatter};

use edr_matrix::{BigInt, SparseMatrix};

use super::{Form, Proof, Version};

const CHECKER: &str = include_str!("Checker.v");
/// The line of it that gives way to one of the next two files.
const INSTANCES: &str = "(* Only the instances depend on the version of CoqEAL. *)";
const MIXINS: &str = include_str!("Mixins.v");
const HIERARCHY: &str = include_str!("Hierarchy.v");
const ISOMORPHISM: &str = include_str!("Isomorphism.v");

const SMITH_CLAIM: &str = "The Smith normal form of an integer matrix.";

const ISOMORPHIC_CLAIM: &str = "\
The modules over Z that A and B present are isomorphic. Each has a generator for each column,
   and a relation for each row.";

const SMITH_THEOREM: &str = "\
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

const ISOMORPHIC_THEOREM: &str = "\
Import fpmod.

(* The matrices have the shapes stated, and there is an isomorphism between their modules. *)
Theorem isomorphic :
  length A = A_rows /\\ Forall (fun row => length row = A_columns) A /\\
  length B = B_rows /\\ Forall (fun row => length row = B_columns) B /\\
  inhabited 'Iso(Modules.presented A_rows A_columns A, Modules.presented B_rows B_columns B).
Proof.
  apply (Modules.isomorphism_sound
           A_rows A_columns A OfA.factors OfA.P OfA.P_inverse OfA.Q OfA.Q_inverse
           B_rows B_columns B OfB.factors OfB.P OfB.P_inverse OfB.Q OfB.Q_inverse).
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
        let (claim, version) =
            (if self.forms.len() == 1 { SMITH_CLAIM } else { ISOMORPHIC_CLAIM }, self.version);
        writeln!(f, "(* {claim} The claim is here, and the theorem is at the end.")?;
        writeln!(f, "   Check it with coqc {version}, which needs CoqEAL and Mczify. *)\n")?;
        writeln!(f, "From Coq Require Import ZArith List.\nImport ListNotations.\n")?;
        let instances = if version == Version::V8_16 { MIXINS } else { HIERARCHY };
        let checker = CHECKER.replacen(INSTANCES, instances.trim_end(), 1);
        if let [form] = &self.forms[..] {
            form.write_matrix(f, "matrix")?;
            form.write_factors(f)?;
            form.write_shape(f, "")?;
            writeln!(f, "{checker}\nModule Certificate.")?;
            form.write_transforms(f, "")?;
            return write!(f, "End Certificate.\n\n{SMITH_THEOREM}");
        }
        let named = || ["A", "B"].into_iter().zip(&self.forms);
        for (name, form) in named() {
            form.write_matrix(f, name)?;
            form.write_shape(f, &format!("{name}_"))?;
        }
        writeln!(f, "{checker}\n{ISOMORPHISM}")?;
        for (name, form) in named() {
            writeln!(f, "Module Of{name}.")?;
            form.write_factors(f)?;
            form.write_transforms(f, &format!("{name}_"))?;
            writeln!(f, "End Of{name}.\n")?;
        }
        f.write_str(ISOMORPHIC_THEOREM)
    }
}

impl Form {
    fn write_matrix(&self, f: &mut Formatter<'_>, name: &str) -> fmt::Result {
        write!(f, "Definition {name} : list (list Z) := ")?;
        table(f, &self.matrix, |f, i| {
            let entry = |j| self.matrix.get(i, j).unwrap_or(&BigInt::ZERO);
            list(f, (0..self.matrix.ncols()).map(entry), |f, entry| write!(f, "{entry}"))
        })?;
        writeln!(f, "%Z.\n")
    }

    fn write_factors(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str("Definition factors : list Z := ")?;
        list(f, &self.factors, |f, factor| write!(f, "{factor}"))?;
        writeln!(f, "%Z.\n")
    }

    /// As `rows` and `columns`, after a `prefix`.
    fn write_shape(&self, f: &mut Formatter<'_>, prefix: &str) -> fmt::Result {
        writeln!(f, "Definition {prefix}rows := Z.to_nat {}.", self.matrix.nrows())?;
        writeln!(f, "Definition {prefix}columns := Z.to_nat {}.\n", self.matrix.ncols())
    }

    fn write_transforms(&self, f: &mut Formatter<'_>, prefix: &str) -> fmt::Result {
        writeln!(f, "Import Uint63.\n")?;
        let names = ["P", "P_inverse", "Q", "Q_inverse"];
        let sides = ["rows", "rows", "columns", "columns"];
        for ((name, side), transform) in names.iter().zip(sides).zip(&self.transforms) {
            write!(f, "Definition {name} := Checker.unpack {prefix}{side} ")?;
            table(f, transform, |f, i| list(f, words(transform, i), |f, w| write!(f, "{w:#x}")))?;
            writeln!(f, "%uint63.\n")?;
        }
        Ok(())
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
