//! The doors of the tuned engines, at which a matrix takes the type of its ring.
//!
//! Behind a door only that engine may be called. A route would compile the generic layers for the
//! type once more.

use std::any::Any;

use edr_matrix::{Matrix, Result, SparseMatrix, memory};
use edr_ring::IntegralDomain;
use edr_ring::specialize::Specialization;
use edr_smith::{ElementaryDivisorRing, SmithForm, Transforms};

use super::*;

/// A copy of `m` in the type of its ring.
pub(crate) fn concrete<R: Concrete>(m: &Matrix<Erased>) -> Result<Matrix<R>> {
    memory::require(memory::array::<R>(m.nrows(), m.ncols()))?;
    Matrix::from_vec(m.nrows(), m.ncols(), copies(m.entries()))
}

/// The way back, on which the entries are moved.
pub(crate) fn erased<R: Concrete>(m: Matrix<R>) -> Matrix<Erased> {
    let (rows, cols) = m.shape();
    Matrix::from_vec(rows, cols, erased_list(m.into_entries())).expect("the shape is the same")
}

fn copies<R: Concrete>(list: &[Erased]) -> Vec<R> {
    list.iter().map(|x| R::of(x).clone()).collect()
}

fn concrete_sparse<R: Concrete>(m: &SparseMatrix<Erased>) -> SparseMatrix<R> {
    m.map(|x| R::of(x).clone())
}

fn erased_sparse(m: SparseMatrix<BigRational>) -> SparseMatrix<Erased> {
    m.with_values(|values| Ok(erased_list(values))).expect("nothing fails")
}

fn erased_list<R: Concrete>(list: Vec<R>) -> Vec<Erased> {
    list.into_iter().map(R::into).collect()
}

type Dense = Matrix<Erased>;
type MatrixEngine<R> = edr_matrix::rings::Engine<R>;
type SmithEngine<R> = edr_smith::engine::rings::Engine<R>;

/// If this thread's ring, or Q, has `$field` in its table, a function that calls it as `$method`.
macro_rules! door {
    ($Table:ident.$field:ident as $method:ident, |$($argument:ident),*| $body:expr) => {
        match scoped!(R => $Table::<R>::of().$field.is_some()) {
            true => Some(|$($argument),*| scoped!(R => {
                let $method = $Table::<R>::of().$field.expect("the ring has it");
                $body
            })),
            false => None,
        }
    };
    (Q: $Table:ident.$field:ident as $method:ident, |$($argument:ident),*| $body:expr) => {
        match Scope::current().ring == number(&Ring::Q) {
            true => Some(|$($argument),*| {
                let $method = $Table::<BigRational>::of().$field.expect("Q has it");
                $body
            }),
            false => None,
        }
    };
}

/// The table of engines of this thread's ring, for either crate that has one.
pub(super) fn table<S: Specialization>() -> Option<S::For<Erased>> {
    let mut table = None;
    let any: &mut dyn Any = &mut table;
    if let Some(table) = any.downcast_mut() {
        *table = Some(matrix_engine());
    } else if let Some(table) = any.downcast_mut() {
        *table = Some(smith_engine());
    }
    table
}

fn matrix_engine() -> MatrixEngine<Erased> {
    MatrixEngine {
        product: door!(MatrixEngine.product as product, |a, b| {
            product(&concrete(a)?, &concrete(b)?).map(erased)
        }),
        determinant: door!(MatrixEngine.determinant as determinant, |m| {
            determinant(&concrete(m)?).map(Erased::from)
        }),
        sparse_determinant: door!(Q: MatrixEngine.sparse_determinant as determinant, |m| {
            determinant(&concrete_sparse(m)).map(Erased::from)
        }),
        scaled_inverse: door!(MatrixEngine.scaled_inverse as inverse, |m, scalar| {
            Ok(inverse(&concrete(m)?, R::of(scalar))?.map(erased))
        }),
        inverse_order: scoped!(R => MatrixEngine::<R>::of().inverse_order),
        ..MatrixEngine::NONE
    }
}

fn smith_engine() -> SmithEngine<Erased> {
    SmithEngine {
        hermite: door!(SmithEngine.hermite as hermite, |m, transform| {
            hermite(&concrete(m)?, transform).map(|(h, u)| (erased(h), u.map(erased)))
        }),
        pencil: door!(SmithEngine.pencil as pencil, |m| match m.shape() {
            (rows, cols) if rows == cols => Ok(pencil(&concrete_sparse(m))?.map(erased_list)),
            _ => Ok(None),
        }),
        sparse_rank: door!(Q: SmithEngine.sparse_rank as rank, |rows| {
            rank(rows.convert(|x| BigRational::of(&x).clone()))
        }),
        sparse_kernel: door!(Q: SmithEngine.sparse_kernel as kernel, |m| {
            kernel(&concrete_sparse(m)).map(erased_sparse)
        }),
        sparse_solve: door!(Q: SmithEngine.sparse_solve as solve, |m, b| {
            Ok(solve(&concrete_sparse(m), &concrete_sparse(b))?.map(erased_sparse))
        }),
        ..SmithEngine::NONE
    }
}

/// As [`IntegralDomain::inner_products`].
pub(super) fn inner_products(
    left: &[Erased],
    right: &[Erased],
    length: usize,
) -> Option<Vec<Erased>> {
    scoped!(R => {
        let [left, right] = [left, right].map(copies);
        R::inner_products(&left, &right, length).map(erased_list)
    })
}

impl ElementaryDivisorRing for Erased {
    const LARGE_TRANSFORMS: bool = true;

    fn smith_form(m: &Dense, wanted: Transforms) -> Result<SmithForm<Self>> {
        scoped!(R => {
            let SmithForm { invariant_factors, p, q, p_inverse, q_inverse, .. } =
                R::smith_form(&concrete(m)?, wanted)?;
            let mut form = SmithForm::new(erased_list(invariant_factors));
            [form.p, form.q, form.p_inverse, form.q_inverse] =
                [p, q, p_inverse, q_inverse].map(|transform| transform.map(erased));
            Ok(form)
        })
    }

    fn rank(m: &Dense) -> Result<usize> {
        scoped!(R => R::rank(&concrete(m)?))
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
