//! The methods of the finite fields and the number fields.
//!
//! | field | product | elimination | `xI − A`, determinant |
//! |---|---|---|---|
//! | GF(pᵏ), in a word | by [tables](edr_kernels::extension) | Gauss–Jordan, over the product | in the field |
//! | a larger GF(pᵏ) | row by row | the same | the same |
//! | a number field | by [`restriction`] to Q | by restriction | from [`orbits`] |

mod orbits;
mod restriction;

use edr_kernels::{Route, parameters};
use edr_ring::{Adjoined, Algebraic, IntegralDomain, One, Zero};

use super::{Echelon, Goal, System, elimination, product_by_rows};
use crate::rings::Relations;
use crate::{Matrix, Result};

type Over<F> = Matrix<Algebraic<F>>;

/// Whether a matrix with no shorter `side` goes over Q.
fn is_restricted<F: Adjoined>(side: usize) -> bool {
    F::extension().characteristic() == 0
        && side > parameters().extension_side
        && Route::Restriction.is_open()
}

#[inline(never)]
pub(crate) fn product<F: Adjoined>(a: &Over<F>, b: &Over<F>) -> Result<Over<F>> {
    let (field, side) = (F::extension(), a.nrows().min(a.ncols()).min(b.ncols()));
    let is_filled =
        || 8 * a.entries().iter().filter(|x| x.weight() > 0).count() > a.entries().len();
    match field.packing() {
        _ if is_restricted::<F>(side) && is_filled() => restriction::product(a, b),
        Some(packing) if side > 2 * parameters().extension_side && Route::Tables.is_open() => {
            let _step = Route::Tables.start((a.nrows(), b.ncols()));
            let [a, b] = [a, b].map(|factor| factor.0.map(Algebraic::packed));
            let product = edr_kernels::extension::product(packing, &a, &b)?;
            Ok(Matrix(product.map(|&word| Algebraic::from_packed(field, word))))
        }
        _ => product_by_rows(a, b),
    }
}

#[inline(never)]
pub(crate) fn echelon<F: Adjoined>(
    system: &System<'_, Algebraic<F>>,
    goal: Goal,
) -> Result<Echelon<Algebraic<F>>> {
    let shape @ (m, n) = system.shape();
    let over_q = || restriction::echelon(system, goal);
    let found = Route::Restriction.attempt(is_restricted::<F>(m.min(n)), shape, over_q)?;
    found.map_or_else(|| elimination::echelon(system, goal), Ok)
}

/// See [`Engine::relations`](crate::rings::Engine::relations).
pub(crate) fn relations<F: Adjoined>(a: &Over<F>) -> Result<Option<Relations<Algebraic<F>>>> {
    is_restricted::<F>(a.nrows()).then(|| orbits::relations(a)).transpose()
}

#[inline(never)]
pub(crate) fn determinant<F: Adjoined>(matrix: &Over<F>) -> Result<Algebraic<F>> {
    // Elimination is the faster up to four times the side at which the other methods change.
    if !is_restricted::<F>(matrix.nrows() / 4) {
        return elimination::determinant(matrix);
    }
    // A rank costs far less than the orbits, which are many if it is low.
    if super::profile(matrix)?.columns.len() < matrix.nrows() {
        return Ok(Algebraic::zero());
    }
    let rows = orbits::relations(matrix)?;
    let constants = rows.iter().filter_map(|row| row.last()).map(|f| f.coefficient(0));
    Ok(constants.fold((-Algebraic::one()).power(matrix.nrows() as u64), |product, c| product * c))
}
