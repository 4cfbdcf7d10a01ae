//! What an algorithm is asked for, and what it returns.

use std::ops::BitOr;

use edr_matrix::reduction::{Record, Reduction};
use edr_matrix::{BigInt, Matrix, Narrow, Result};
use edr_ring::{DvdRing, IntegralDomain};

pub(crate) const ASKED: &str = "a Smith algorithm returns the transforms it is asked for";

/// A set of the transforms in `P·M·Q = D`, joined with `|`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Transforms(u8);

impl Transforms {
    /// The invariant factors alone.
    pub const NONE: Self = Self(0);
    /// The row transform P.
    pub const P: Self = Self(1);
    /// The column transform Q.
    pub const Q: Self = Self(2);
    /// P⁻¹.
    pub const P_INVERSE: Self = Self(4);
    /// Q⁻¹.
    pub const Q_INVERSE: Self = Self(8);
    /// P and Q, which make a certificate.
    pub const BOTH: Self = Self(3);
    /// P, Q and their inverses.
    pub const ALL: Self = Self(15);

    /// Whether every transform of `other` is in this set.
    pub fn contains(self, other: Self) -> bool {
        self.0 & other.0 == other.0
    }

    /// The transforms of Mᵀ that give these transforms of M.
    pub(crate) fn transposed(self) -> Self {
        Self((self.0 & 0b0101) << 1 | (self.0 & 0b1010) >> 1)
    }

    /// A reduction of `matrix` that records these transforms.
    #[inline(never)]
    pub(crate) fn start<R: DvdRing>(self, matrix: Matrix<R>) -> Reduction<R> {
        let (m, n) = matrix.shape();
        let rows = Record::new(m, self.contains(Self::P), self.contains(Self::P_INVERSE));
        let columns = Record::new(n, self.contains(Self::Q), self.contains(Self::Q_INVERSE));
        Reduction::new(matrix, rows, columns)
    }

    /// The form with these transforms, from a reduction whose diagonal is sorted by divisibility.
    #[inline(never)]
    pub(crate) fn finish<R: DvdRing>(self, mut r: Reduction<R>) -> SmithForm<R> {
        let side = r.current.nrows().min(r.current.ncols());
        let rank = (0..side).take_while(|&i| !r.current[(i, i)].is_zero()).count();
        (0..rank).for_each(|i| r.normalize(i, i));
        SmithForm {
            invariant_factors: (0..rank).map(|i| r.current[(i, i)].clone()).collect(),
            p: r.rows.forward.filter(|_| self.contains(Self::P)),
            q: r.columns.forward.filter(|_| self.contains(Self::Q)).map(Matrix::into_transpose),
            p_inverse: r.rows.backward.map(Matrix::into_transpose),
            q_inverse: r.columns.backward,
        }
    }
}

impl BitOr for Transforms {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

/// The output of a Smith algorithm: `P·M·Q = D`, with the transforms that were asked for.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SmithForm<R> {
    /// The nonzero diagonal entries of D: canonical, each dividing the next.
    pub invariant_factors: Vec<R>,
    /// The row transform.
    pub p: Option<Matrix<R>>,
    /// The column transform.
    pub q: Option<Matrix<R>>,
    /// The inverse of the row transform.
    pub p_inverse: Option<Matrix<R>>,
    /// The inverse of the column transform.
    pub q_inverse: Option<Matrix<R>>,
}

impl<R> SmithForm<R> {
    /// These factors, with no transforms yet.
    pub fn new(invariant_factors: Vec<R>) -> Self {
        Self { invariant_factors, p: None, q: None, p_inverse: None, q_inverse: None }
    }

    /// The image under a map of rings.
    pub(crate) fn map<S>(self, f: impl Fn(&R) -> S) -> SmithForm<S> {
        let image = |m: Option<Matrix<R>>| m.map(|m| m.map(&f));
        let (p_inverse, q_inverse) = (image(self.p_inverse), image(self.q_inverse));
        let invariant_factors = self.invariant_factors.iter().map(&f).collect();
        SmithForm { invariant_factors, p: image(self.p), q: image(self.q), p_inverse, q_inverse }
    }
}

impl<R: IntegralDomain> SmithForm<R> {
    /// The form of Mᵀ, from that of M.
    pub(crate) fn transposed(self) -> Self {
        let [q, p, q_inverse, p_inverse] =
            [self.p, self.q, self.p_inverse, self.q_inverse].map(|m| m.map(Matrix::into_transpose));
        Self { invariant_factors: self.invariant_factors, p, q, p_inverse, q_inverse }
    }
}

impl<R: IntegralDomain> Narrow<SmithForm<R>> for SmithForm<BigInt> {
    fn narrowed(self) -> Result<SmithForm<R>> {
        let Self { invariant_factors, p, q, p_inverse, q_inverse } = self;
        let [p, q, p_inverse, q_inverse] = [p, q, p_inverse, q_inverse].map(Narrow::narrowed);
        Ok(SmithForm {
            invariant_factors: invariant_factors.narrowed()?,
            p: p?,
            q: q?,
            p_inverse: p_inverse?,
            q_inverse: q_inverse?,
        })
    }
}
