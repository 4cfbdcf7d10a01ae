//! The doors of the tuned dense engines, at which a matrix takes the type of its ring.

use edr_matrix::{Matrix, Result, memory};
use edr_smith::{ElementaryDivisorRing, SmithForm, Transforms};

use super::*;

/// A copy of `m` in the type of its ring.
pub(crate) fn concrete<R: Concrete>(m: &Matrix<Erased>) -> Result<Matrix<R>> {
    memory::require(memory::array::<R>(m.nrows(), m.ncols()))?;
    Ok(m.map(|x| R::of(x).clone()))
}

/// The way back, on which the entries are moved.
pub(crate) fn erased<R: Into<Erased>>(m: Matrix<R>) -> Matrix<Erased> {
    let (rows, cols) = m.shape();
    let entries = m.into_entries().into_iter().map(R::into).collect();
    Matrix::from_vec(rows, cols, entries).expect("the shape is the same")
}

type Dense = Matrix<Erased>;

impl ElementaryDivisorRing for Erased {
    const LARGE_TRANSFORMS: bool = true;

    fn smith_form(m: &Dense, wanted: Transforms) -> Result<SmithForm<Self>> {
        scoped!(R => {
            let SmithForm { invariant_factors, p, q, p_inverse, q_inverse, .. } =
                R::smith_form(&concrete(m)?, wanted)?;
            let mut form = SmithForm::new(invariant_factors.into_iter().map(Self::from).collect());
            [form.p, form.q, form.p_inverse, form.q_inverse] =
                [p, q, p_inverse, q_inverse].map(|transform| transform.map(erased));
            Ok(form)
        })
    }

    fn rank(m: &Dense) -> Result<usize> {
        scoped!(R => R::rank(&concrete(m)?))
    }

    fn determinant(m: &Dense) -> Result<Self> {
        scoped!(R => R::determinant(&concrete(m)?).map(Self::from))
    }

    fn left_kernel(m: &Dense) -> Result<Dense> {
        scoped!(R => R::left_kernel(&concrete(m)?).map(erased))
    }

    fn right_kernel(m: &Dense) -> Result<Dense> {
        scoped!(R => R::right_kernel(&concrete(m)?).map(erased))
    }

    fn solve_left(m: &Dense, b: &Dense) -> Result<Option<Dense>> {
        scoped!(R => Ok(R::solve_left(&concrete(m)?, &concrete(b)?)?.map(erased)))
    }

    fn solve_right(m: &Dense, b: &Dense) -> Result<Option<Dense>> {
        scoped!(R => Ok(R::solve_right(&concrete(m)?, &concrete(b)?)?.map(erased)))
    }
}
