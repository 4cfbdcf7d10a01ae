//! Smith forms over Z as theorems of Coq.
//!
//! ```
//! use edr_dynamic::edr_matrix::BigInt;
//! use edr_dynamic::{Matrix, SparseMatrix, coq};
//!
//! let m = Matrix::from([[2, 4], [6, 8]]).map(|&n| BigInt::from(n));
//! let proof = coq::prove(&SparseMatrix::from_dense(&m)?)?;
//! assert_eq!(proof.invariant_factors(), [2, 4].map(BigInt::from));
//! assert!(proof.to_string().contains("Definition factors : list Z := [2; 4]%Z."));
//! # Ok::<(), edr_dynamic::Error>(())
//! ```
//!
//! The file holds the claim, a checker with the proof that it is sound, the transforms, and the
//! theorem `smith_form`, which Coq proves by running the checker. It needs Coq 8.16, CoqEAL 1.1.1
//! and Mczify. Nothing here is trusted: a wrong answer makes a file that Coq rejects.

mod cost;
mod file;

use edr_matrix::{BigInt, SparseMatrix};
use edr_smith::Transforms;
use edr_smith::sparse::SparseSmithExt;

use crate::{Error, Result, Ring};
pub use cost::Excess;

/// A Smith form with its certificate. Its [`Display`](std::fmt::Display) is the Coq file.
#[derive(Clone, Debug)]
pub struct Proof {
    matrix: SparseMatrix<BigInt>,
    factors: Vec<BigInt>,
    /// P, P⁻¹, Q and Q⁻¹.
    transforms: [SparseMatrix<BigInt>; 4],
}

impl Proof {
    /// The factors that the file claims: positive, each dividing the next.
    pub fn invariant_factors(&self) -> &[BigInt] {
        &self.factors
    }
}

/// The Smith form of `matrix`, with what Coq needs to check it.
///
/// # Errors
/// [`Error::TooLargeForCoq`] if Coq would take more than about five minutes or 4 GB, or overflow
/// its stack; and those of the engines.
pub fn prove(matrix: &SparseMatrix<BigInt>) -> Result<Proof> {
    // Each stage costs far more than the one before, so a refusal comes as early as it can.
    cost::check_matrix(matrix)?;
    cost::check_claim(matrix, &matrix.invariant_factors()?)?;
    let form = matrix.smith_with(Transforms::ALL)?;
    let transforms = [form.p, form.p_inverse, form.q, form.q_inverse]
        .map(|transform| transform.expect("every transform was asked for"));
    let proof = Proof { matrix: matrix.clone(), factors: form.invariant_factors, transforms };
    cost::check_proof(&proof)?;
    Ok(proof)
}

/// Refuses a ring for which there is no checker, before its matrix is read.
///
/// # Errors
/// [`Error::NoCoqChecker`] unless the ring is Z.
pub fn check_ring(ring: &Ring) -> Result<()> {
    if *ring == Ring::Z { Ok(()) } else { Err(Error::NoCoqChecker(ring.clone())) }
}
