//! The checker for the paper's `smith_spec`. It multiplies, divides and takes determinants, and
//! calls no Smith algorithm.

use edr_matrix::modular::{MaximalMinor, Side};
use edr_matrix::{Matrix, Narrow, Result, bareiss, widened};
use edr_ring::DvdRing;

/// Whether a certificate holds.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub enum Verdict {
    /// Every clause holds.
    Valid,
    /// The first clause that fails.
    Invalid(Violation),
}

impl Verdict {
    /// Whether every clause holds.
    pub fn is_valid(&self) -> bool {
        *self == Self::Valid
    }

    /// The verdict as a `Result`, for `?`.
    pub fn into_result(self) -> Result<(), Violation> {
        match self {
            Self::Valid => Ok(()),
            Self::Invalid(violation) => Err(violation),
        }
    }
}

/// A clause of the specification that a certificate fails. The fields count from 0, and the
/// messages from 1.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Violation {
    /// P is not square with as many rows as M.
    #[error("P is {}×{}, but must be {expected}×{expected}", .found.0, .found.1)]
    ShapeOfP {
        /// The shape of P.
        found: (usize, usize),
        /// The number of rows of M.
        expected: usize,
    },
    /// Q is not square with as many columns as M.
    #[error("Q is {}×{}, but must be {expected}×{expected}", .found.0, .found.1)]
    ShapeOfQ {
        /// The shape of Q.
        found: (usize, usize),
        /// The number of columns of M.
        expected: usize,
    },
    /// There are more factors than the diagonal has places.
    #[error("there are {found} factors, but the diagonal has room for {room}")]
    TooManyFactors {
        /// The number of factors.
        found: usize,
        /// The shorter side of M.
        room: usize,
    },
    /// A factor does not divide the next.
    #[error("factor {} does not divide factor {}", .index + 1, .index + 2)]
    NotSorted {
        /// The place of the first of the two.
        index: usize,
    },
    /// `P·M·Q` is not D.
    #[error("P·M·Q differs from D in row {}, column {}", .row + 1, .column + 1)]
    Product {
        /// The row of the first entry that differs.
        row: usize,
        /// Its column.
        column: usize,
    },
    /// P has no inverse over the ring.
    #[error("P is not invertible over the ring")]
    PNotInvertible,
    /// Q has no inverse over the ring.
    #[error("Q is not invertible over the ring")]
    QNotInvertible,
}

impl Narrow<Self> for Violation {
    fn narrowed(self) -> Result<Self> {
        Ok(self)
    }
}

/// Checks, exactly, that `P·M·Q` is the diagonal matrix of `factors`, that each factor divides
/// the next, and that P and Q are invertible. As in the paper, the factors need not be canonical
/// and may end in zeros.
///
/// ```
/// use edr_smith::{Matrix, Verdict, Violation, verify};
///
/// let (m, identity) = (Matrix::<i64>::from([[2, 0], [0, 3]]), Matrix::identity(2));
/// let verdict = verify(&m, &identity, &[2, 3], &identity)?;
/// assert_eq!(verdict, Verdict::Invalid(Violation::NotSorted { index: 0 }));
/// let (p, q) = (Matrix::from([[1, 1], [3, 2]]), Matrix::from([[-1, 3], [1, -2]]));
/// assert!(verify(&m, &p, &[1, 6], &q)?.is_valid());
/// # Ok::<(), edr_smith::Error>(())
/// ```
///
/// # Errors
/// Only [`Cancelled`](crate::Error::Cancelled). A bad certificate is a [`Verdict`].
pub fn verify<R: DvdRing>(
    matrix: &Matrix<R>,
    p: &Matrix<R>,
    factors: &[R],
    q: &Matrix<R>,
) -> Result<Verdict> {
    let violation: Option<Violation> =
        widened!(R, |matrix, p, factors, q| first_violation(matrix, p, factors, q))?;
    Ok(violation.map_or(Verdict::Valid, Verdict::Invalid))
}

/// The first clause that fails of those on the shapes of M, P and Q, and on the factors.
pub(crate) fn misfit<R: DvdRing>(
    (m, n): (usize, usize),
    p: (usize, usize),
    factors: &[R],
    q: (usize, usize),
) -> Option<Violation> {
    if p != (m, m) {
        return Some(Violation::ShapeOfP { found: p, expected: m });
    }
    if q != (n, n) {
        return Some(Violation::ShapeOfQ { found: q, expected: n });
    }
    if factors.len() > m.min(n) {
        return Some(Violation::TooManyFactors { found: factors.len(), room: m.min(n) });
    }
    let index = factors.windows(2).position(|pair| !pair[0].divides(&pair[1]))?;
    Some(Violation::NotSorted { index })
}

#[inline(never)]
fn first_violation<R: DvdRing>(
    matrix: &Matrix<R>,
    p: &Matrix<R>,
    factors: &[R],
    q: &Matrix<R>,
) -> Result<Option<Violation>> {
    let (m, n) = matrix.shape();
    if let Some(violation) = misfit((m, n), p.shape(), factors, q.shape()) {
        return Ok(Some(violation));
    }

    let pm = p.try_mul(matrix)?;
    let (product, diagonal) = (pm.try_mul(q)?, Matrix::from_diagonal(m, n, factors));
    if let Some(at) = product.entries().iter().zip(diagonal.entries()).position(|(x, d)| x != d) {
        return Ok(Some(Violation::Product { row: at / n, column: at % n }));
    }

    let factors = &factors[..factors.iter().take_while(|d| !d.is_zero()).count()];
    let mq = matrix.try_mul(&q.block(.., ..factors.len()))?;
    if !is_invertible(&p.block(factors.len().., ..), &mq, factors)? {
        return Ok(Some(Violation::PNotInvertible));
    }
    let (last_columns, pm) = (q.block(.., factors.len()..), pm.block(..factors.len(), ..));
    if !is_invertible(&last_columns.transpose(), &pm.transpose(), factors)? {
        return Ok(Some(Violation::QNotInvertible));
    }
    Ok(None)
}

/// Whether a transform T is invertible, given that `T·multiples` is r nonzero `factors` on the
/// diagonal, and given its `last_rows`, those from r on. Its other rows, where the long entries
/// are, are not needed.
///
/// Let W be `multiples` with each column divided by its factor. These are r columns of T⁻¹, so
/// they must lie in the ring. By Jacobi's identity, det T times a maximal minor of W is, up to
/// sign, the complementary minor of the last rows.
fn is_invertible<R: DvdRing>(
    last_rows: &Matrix<R>,
    multiples: &Matrix<R>,
    factors: &[R],
) -> Result<bool> {
    let quotients =
        multiples.rows().flat_map(|row| row.iter().zip(factors).map(|(x, d)| x.divide(d)));
    let Some(quotients) = quotients.collect() else { return Ok(false) };
    if last_rows.nrows() == 0 {
        return Ok(true);
    }
    let (minor, others) =
        maximal_minor(Matrix::from_vec(multiples.nrows(), factors.len(), quotients)?)?;
    Ok(last_rows.select_columns(&others).determinant()?.is_associate(&minor))
}

/// Up to sign, a nonzero maximal minor of independent columns, and the rows that it leaves out.
fn maximal_minor<R: DvdRing>(mut w: Matrix<R>) -> Result<(R, Vec<usize>)> {
    if let Some(wide) = w.widen() {
        let minor = MaximalMinor::new(&wide)?;
        return Ok((minor.determinant()?.clone().narrowed()?, minor.others(Side::Left).to_vec()));
    }
    let (mut rows, rank) = (Vec::from_iter(0..w.nrows()), w.ncols());
    bareiss::eliminate(&mut w, rank, false)?
        .places
        .iter()
        .enumerate()
        .for_each(|(k, &(i, _))| rows.swap(k, i));
    Ok((bareiss::last_pivot(&w, rank), rows.split_off(rank)))
}
