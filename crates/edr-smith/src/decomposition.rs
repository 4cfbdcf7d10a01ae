use std::sync::OnceLock;

use edr_matrix::{Matrix, Result};

use crate::{ElementaryDivisorRing, SmithForm, Transforms, Verdict, verify};

/// The Smith decomposition `P·M·Q = D` of a matrix, from [`SmithExt::smith`](crate::SmithExt::smith).
/// Each transform is computed when it is first asked for, and kept.
#[derive(Clone, Debug)]
pub struct Smith<R> {
    matrix: Matrix<R>,
    invariant_factors: Vec<R>,
    /// In the order of [`KINDS`].
    transforms: [OnceLock<Matrix<R>>; 4],
    /// P and Q came from elsewhere, so the engine does not know their inverses.
    foreign: bool,
}

const KINDS: [Transforms; 4] =
    [Transforms::P, Transforms::Q, Transforms::P_INVERSE, Transforms::Q_INVERSE];

impl<R: ElementaryDivisorRing> Smith<R> {
    /// Decomposes `matrix`, computing the `wanted` transforms in the same run.
    pub fn new(matrix: Matrix<R>, wanted: Transforms) -> Result<Self> {
        let SmithForm { invariant_factors, p, q, p_inverse, q_inverse } =
            R::smith_form(&matrix, wanted)?;
        let transforms =
            [p, q, p_inverse, q_inverse].map(|m| m.map_or_else(OnceLock::new, OnceLock::from));
        Ok(Self { matrix, invariant_factors, transforms, foreign: false })
    }

    /// From a certificate that has been checked.
    #[cfg(feature = "serde")]
    pub(crate) fn from_certificate(
        matrix: Matrix<R>,
        invariant_factors: Vec<R>,
        p: Matrix<R>,
        q: Matrix<R>,
    ) -> Self {
        let transforms = [p.into(), q.into(), OnceLock::new(), OnceLock::new()];
        Self { matrix, invariant_factors, transforms, foreign: true }
    }

    /// M, the matrix decomposed.
    pub fn matrix(&self) -> &Matrix<R> {
        &self.matrix
    }

    /// The nonzero diagonal entries of D: canonical, each dividing the next.
    pub fn invariant_factors(&self) -> &[R] {
        &self.invariant_factors
    }

    /// The rank of M.
    pub fn rank(&self) -> usize {
        self.invariant_factors.len()
    }

    /// D, which has the shape of M.
    pub fn diagonal(&self) -> Matrix<R> {
        Matrix::from_diagonal(self.matrix.nrows(), self.matrix.ncols(), &self.invariant_factors)
    }

    /// The row transform P.
    pub fn p(&self) -> Result<&Matrix<R>> {
        self.transform(0)
    }

    /// The column transform Q.
    pub fn q(&self) -> Result<&Matrix<R>> {
        self.transform(1)
    }

    /// P⁻¹.
    pub fn p_inverse(&self) -> Result<&Matrix<R>> {
        self.transform(2)
    }

    /// Q⁻¹.
    pub fn q_inverse(&self) -> Result<&Matrix<R>> {
        self.transform(3)
    }

    /// Computes, in one run, those of the `wanted` transforms that are not known yet.
    pub fn prepare(&self, wanted: Transforms) -> Result<()> {
        let missing = KINDS
            .into_iter()
            .zip(&self.transforms)
            .filter(|(kind, slot)| wanted.contains(*kind) && slot.get().is_none());
        let missing = missing.fold(Transforms::NONE, |set, (kind, _)| set | kind);
        if missing != Transforms::NONE {
            let SmithForm { p, q, p_inverse, q_inverse, .. } = if self.foreign {
                self.inverses(missing)?
            } else {
                R::smith_form(&self.matrix, missing)?
            };
            for (slot, transform) in self.transforms.iter().zip([p, q, p_inverse, q_inverse]) {
                if let Some(transform) = transform {
                    slot.get_or_init(|| transform);
                }
            }
        }
        Ok(())
    }

    /// Has [`verify`] check the factors against P and Q.
    pub fn verify(&self) -> Result<Verdict> {
        self.prepare(Transforms::BOTH)?;
        verify(&self.matrix, self.p()?, &self.invariant_factors, self.q()?)
    }

    fn inverses(&self, wanted: Transforms) -> Result<SmithForm<R>> {
        let invert = |kind, m: &Matrix<R>| wanted.contains(kind).then(|| m.inverse()).transpose();
        let p_inverse = invert(Transforms::P_INVERSE, self.p()?)?;
        let q_inverse = invert(Transforms::Q_INVERSE, self.q()?)?;
        Ok(SmithForm { p_inverse, q_inverse, ..SmithForm::new(Vec::new()) })
    }

    fn transform(&self, index: usize) -> Result<&Matrix<R>> {
        self.prepare(KINDS[index])?;
        Ok(self.transforms[index].get().expect("smith_form returns the transforms it is asked for"))
    }
}
