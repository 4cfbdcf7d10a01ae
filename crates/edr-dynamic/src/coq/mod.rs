//! Smith forms over Z, and isomorphisms of modules, as theorems of Coq.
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
//! theorem `smith_form` or `isomorphic`, which Coq proves by running the checker. It needs CoqEAL and
//! Mczify. Nothing here is trusted: a wrong answer makes a file that Coq rejects.

mod cost;
mod file;
mod version;

use edr_matrix::{BigInt, SparseMatrix};
use edr_ring::DvdRing;
use edr_smith::Transforms;
use edr_smith::sparse::SparseSmithExt;

use crate::{Error, Result, Ring};
pub use cost::Excess;
pub use version::Version;

/// A Smith form, or an isomorphism of two modules, with its certificate. Its
/// [`Display`](std::fmt::Display) is the Coq file.
#[derive(Clone, Debug)]
pub struct Proof {
    /// One, or those of two matrices that present isomorphic modules.
    forms: Vec<Form>,
    version: Version,
}

#[derive(Clone, Debug)]
struct Form {
    matrix: SparseMatrix<BigInt>,
    factors: Vec<BigInt>,
    /// P, P⁻¹, Q and Q⁻¹.
    transforms: [SparseMatrix<BigInt>; 4],
}

impl Proof {
    /// The factors of the matrix, or of the first of two: positive, each dividing the next.
    pub fn invariant_factors(&self) -> &[BigInt] {
        &self.forms[0].factors
    }

    /// The same, to be written for this `version` of Coq. Until then it is for [`Version::V8_16`].
    #[must_use]
    pub fn for_version(self, version: Version) -> Self {
        Self { version, ..self }
    }

    /// Each stage costs far more than the one before, so a refusal comes as early as it can.
    fn new(claims: &[(&SparseMatrix<BigInt>, Vec<BigInt>)]) -> Result<Self> {
        cost::check(claims.iter().map(|(matrix, factors)| cost::of_claim(matrix, factors)))?;
        let mut forms = Vec::new();
        for &(matrix, _) in claims {
            let form = matrix.smith_with(Transforms::ALL)?;
            let transforms = [form.p, form.p_inverse, form.q, form.q_inverse]
                .map(|transform| transform.expect("every transform was asked for"));
            forms.push(Form {
                matrix: matrix.clone(),
                factors: form.invariant_factors,
                transforms,
            });
            cost::check(forms.iter().map(cost::of_form))?;
        }
        Ok(Self { forms, version: Version::V8_16 })
    }
}

/// The Smith form of `matrix`, with what Coq needs to check it.
///
/// # Errors
/// [`Error::TooLargeForCoq`] if Coq would take more than about five minutes or 4 GB, or overflow
/// its stack; and those of the engines.
pub fn prove(matrix: &SparseMatrix<BigInt>) -> Result<Proof> {
    cost::check([cost::of_claim(matrix, &[])].into_iter())?;
    Proof::new(&[(matrix, matrix.invariant_factors()?)])
}

/// The proof that the rows of `a` and those of `b` are the relations of isomorphic modules, if they are.
///
/// # Errors
/// As [`prove`].
pub fn prove_isomorphic(
    a: &SparseMatrix<BigInt>,
    b: &SparseMatrix<BigInt>,
) -> Result<Option<Proof>> {
    let claims = [(a, a.invariant_factors()?), (b, b.invariant_factors()?)];
    let [ours, theirs] = claims.each_ref().map(|(matrix, factors)| {
        (matrix.ncols() - factors.len(), &factors[factors.partition_point(DvdRing::is_unit)..])
    });
    (ours == theirs).then(|| Proof::new(&claims)).transpose()
}

/// Refuses a ring for which there is no checker, before its matrix is read.
///
/// # Errors
/// [`Error::NoCoqChecker`] unless the ring is Z.
pub fn check_ring(ring: &Ring) -> Result<()> {
    if *ring == Ring::Z { Ok(()) } else { Err(Error::NoCoqChecker(ring.clone())) }
}
