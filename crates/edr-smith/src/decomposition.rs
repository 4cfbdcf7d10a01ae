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
    transforms: [Slot<R>; 4],
    /// P and Q came from elsewhere, so the engine does not know their inverses.
    foreign: bool,
}

/// A transform, from the first run or a later one. Filling a `OnceLock` would be a tenth of the
/// time of a 3×3 decomposition.
#[derive(Clone, Debug)]
enum Slot<R> {
    First(Matrix<R>),
    Later(OnceLock<Box<Matrix<R>>>),
}

impl<R> Slot<R> {
    #[inline]
    fn new(transform: Option<Matrix<R>>) -> Self {
        transform.map_or_else(|| Self::Later(OnceLock::new()), Self::First)
    }

    fn get(&self) -> Option<&Matrix<R>> {
        match self {
            Self::First(transform) => Some(transform),
            Self::Later(cell) => cell.get().map(AsRef::as_ref),
        }
    }
}

const KINDS: [Transforms; 4] =
    [Transforms::P, Transforms::Q, Transforms::P_INVERSE, Transforms::Q_INVERSE];

impl<R: ElementaryDivisorRing> Smith<R> {
    /// Decomposes `matrix`, computing the `wanted` transforms in the same run.
    pub fn new(matrix: Matrix<R>, wanted: Transforms) -> Result<Self> {
        let SmithForm { invariant_factors, p, q, p_inverse, q_inverse } =
            R::smith_form(&matrix, wanted)?;
        let transforms = [Slot::new(p), Slot::new(q), Slot::new(p_inverse), Slot::new(q_inverse)];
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
        let transforms = [Some(p), Some(q), None, None].map(Slot::new);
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
                if let (Slot::Later(cell), Some(transform)) = (slot, transform) {
                    cell.get_or_init(|| Box::new(transform));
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
