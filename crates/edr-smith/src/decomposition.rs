use std::sync::OnceLock;

use edr_matrix::{Error, Matrix, Result};

use crate::{ElementaryDivisorRing, SmithForm, Transforms, Verdict, route, verify};

/// The Smith decomposition `P·M·Q = D` of a matrix, from [`SmithExt::smith`](crate::SmithExt::smith).
/// Transforms are computed when first asked for, and kept. P and Q come from one run of the engine,
/// unless the one not asked for is much the larger.
///
/// ```
/// use edr_smith::prelude::*;
///
/// let m = Matrix::<i64>::from([[2, 4, 4], [-6, 6, 12]]);
/// let smith = m.smith()?;
/// assert_eq!((smith.rank(), smith.invariant_factors()), (2, &[2, 6][..]));
/// assert_eq!(smith.p()? * &m * smith.q()?, smith.diagonal());
/// assert!((smith.q()? * smith.q_inverse()?).is_identity());
/// assert_eq!(smith.solve_left(&Matrix::from([[1, 0, 0]]))?, None);
/// # Ok::<(), edr_smith::Error>(())
/// ```
///
/// # Errors
/// A method that computes returns [`Error::Overflow`] if its result does not fit `R`, and
/// [`Error::Cancelled`] if the [observer](edr_matrix::progress) asks. The decomposition stays as it
/// was, and can be asked again.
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
            route::lasting_smith(&matrix, wanted)?;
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
                route::lasting_smith(&self.matrix, missing)?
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

    /// Gives up P, the invariant factors and Q, computing those not known yet.
    ///
    /// ```
    /// use edr_smith::prelude::*;
    ///
    /// let m = Matrix::<i64>::from([[2, 0], [0, 3]]);
    /// let (p, factors, q) = m.smith()?.into_parts()?;
    /// assert_eq!(p * m * q, Matrix::from_diagonal(2, 2, &factors));
    /// # Ok::<(), edr_smith::Error>(())
    /// ```
    pub fn into_parts(self) -> Result<(Matrix<R>, Vec<R>, Matrix<R>)> {
        self.prepare(Transforms::BOTH)?;
        let [p, q, ..] = self.transforms.map(|slot| match slot {
            Slot::First(transform) => Some(transform),
            Slot::Later(cell) => cell.into_inner().map(|transform| *transform),
        });
        let (p, q) = p.zip(q).expect("smith_form returns the transforms it is asked for");
        Ok((p, self.invariant_factors, q))
    }

    /// Whether a run for P or Q, by its `index`, gives the other at little more cost.
    fn brings_the_other(&self, index: usize) -> bool {
        let (m, n) = self.matrix.shape();
        match (index, R::LARGE_TRANSFORMS) {
            (0, true) => n <= m,
            (1, true) => m < n,
            (0, false) => n <= 2 * m,
            (1, false) => m <= 2 * n,
            _ => false,
        }
    }

    fn inverses(&self, wanted: Transforms) -> Result<SmithForm<R>> {
        let invert = |kind, m: &Matrix<R>| wanted.contains(kind).then(|| m.inverse()).transpose();
        let p_inverse = invert(Transforms::P_INVERSE, self.p()?)?;
        let q_inverse = invert(Transforms::Q_INVERSE, self.q()?)?;
        Ok(SmithForm { p_inverse, q_inverse, ..SmithForm::new(Vec::new()) })
    }

    fn transform(&self, index: usize) -> Result<&Matrix<R>> {
        if self.transforms[index].get().is_none() && self.brings_the_other(index) {
            // The other may not fit where this one does.
            match self.prepare(Transforms::BOTH) {
                Ok(()) | Err(Error::Overflow | Error::OutOfMemory(_)) => {}
                Err(error) => return Err(error),
            }
        }
        self.prepare(KINDS[index])?;
        Ok(self.transforms[index].get().expect("smith_form returns the transforms it is asked for"))
    }
}
