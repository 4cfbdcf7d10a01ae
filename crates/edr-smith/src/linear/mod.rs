//! Linear algebra read off a Smith decomposition (section 5.1 of the paper).

mod cokernel;
mod equivalence;

mod solve;

pub use cokernel::Cokernel;
use edr_matrix::{Matrix, Result, View};
pub use equivalence::Equivalence;
pub use solve::Solutions;
pub(crate) use solve::{left_kernel, solve_left};

use crate::{ElementaryDivisorRing, route};

/// A basis, one vector a row, of the vectors that have a nonzero multiple in the row space.
///
/// ```
/// use edr_smith::{Matrix, saturation};
///
/// let m = Matrix::<i64>::from([[2, 4, 6], [3, 6, 9]]);
/// assert_eq!(saturation(&m)?, Matrix::from([[1, 2, 3]]));
/// # Ok::<(), edr_smith::Error>(())
/// ```
///
/// # Errors
/// Those of [`SmithExt`](crate::SmithExt).
pub fn saturation<R: ElementaryDivisorRing>(matrix: &Matrix<R>) -> Result<Matrix<R>> {
    route::saturation(View::Dense(matrix))?.into_dense()
}
