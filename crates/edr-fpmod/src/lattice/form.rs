//! The canonical basis of a row space, in each kind of ring.

use edr_matrix::{Matrix, Narrow, Result, View, Widen, progress, widened};
use edr_ring::{BezoutDomain, EuclideanDomain};
use edr_smith::engine::rings::Engine;
use edr_smith::zn::Zn;
use edr_smith::{ElementaryDivisorRing, route};

use crate::rows::{self, Rows};

#[derive(Clone, Debug)]
pub(super) enum Form<R> {
    Hermite(fn(&Rows<R>) -> Result<Rows<R>>),
    Howell(Zn),
}

impl<R: ElementaryDivisorRing> Form<R> {
    /// The rows of the form that are not zero.
    pub(super) fn of(&self, rows: &Rows<R>) -> Result<Rows<R>> {
        rows::nonzero(&match self {
            Self::Hermite(form) => form(rows)?,
            Self::Howell(ring) => ring.howell(&*rows.wide())?.narrowed()?,
        })
    }
}

pub(super) fn euclidean<R: ElementaryDivisorRing + EuclideanDomain>(
    rows: &Rows<R>,
) -> Result<Rows<R>> {
    route::hermite(View::Sparse(rows), false)?.0.into_sparse()
}

pub(super) fn bezout<R: ElementaryDivisorRing>(rows: &Rows<R>) -> Result<Rows<R>> {
    let matrix = &rows.try_to_dense()?;
    Rows::from_dense(&match Engine::of().hermite {
        Some(tuned) => tuned(matrix, false)?.0,
        None => widened!(R, |matrix| by_insertion(matrix.clone()))?,
    })
}

/// Kannan and Bachem's order: each row is merged by Bézout steps into the form of those before it,
/// which is then reduced again, so that entries stay as small as those of a form.
fn by_insertion<R: BezoutDomain>(mut m: Matrix<R>) -> Result<Matrix<R>> {
    let leading = |m: &Matrix<R>, i: usize| m.row(i).iter().position(|x| !x.is_zero());
    // The column and the row of each pivot, from left to right.
    let mut pivots = Vec::<(usize, usize)>::new();
    for new in 0..m.nrows() {
        progress::report("inserting rows", new, m.nrows())?;
        while let Some(j) = leading(&m, new) {
            match pivots.binary_search_by_key(&j, |pivot| pivot.0) {
                Ok(k) => {
                    let e = m[(pivots[k].1, j)].egcd(&m[(new, j)]);
                    let by = [[e.x, e.y], [e.b_cofactor.negated(), e.a_cofactor]];
                    m.combine_rows(pivots[k].1, new, &by);
                }
                Err(k) => {
                    m.scale_row(new, &m[(new, j)].canonical_unit());
                    pivots.insert(k, (j, new));
                    break;
                }
            }
        }
        for (k, &(j, i)) in pivots.iter().enumerate() {
            for &(_, above) in &pivots[..k] {
                let (x, pivot) = (&m[(above, j)], &m[(i, j)]);
                let factor = x.residue(pivot).minus(x).divide_exactly(pivot);
                m.add_row_multiple(above, &factor, i);
            }
        }
    }
    Ok(m.select_rows(&Vec::from_iter(pivots.iter().map(|pivot| pivot.1))))
}
