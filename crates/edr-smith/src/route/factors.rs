//! The invariant factors.
//!
//! | matrix | method |
//! |---|---|
//! | tiny | the ring's dense engine, at once |
//! | filled | the same, on each independent block |
//! | a sparse `c·(xI − A)` | Krylov vectors |
//! | any other | sparse elimination |

use edr_kernels::sparse::divisors::Goal;
use edr_matrix::{Result, View, widened};

use crate::engine::rings::Engine;
use crate::engine::sparse::block::Block;
use crate::engine::{blocks, sparse};
use crate::{ElementaryDivisorRing, Transforms};

#[inline]
pub fn factors<R: ElementaryDivisorRing>(matrix: View<'_, R>) -> Result<Vec<R>> {
    match matrix {
        View::Dense(tiny) if blocks::is_tiny(tiny) => {
            Ok(R::smith_form(tiny, Transforms::NONE)?.invariant_factors)
        }
        _ => widened!(R, |matrix| route(matrix)),
    }
}

#[inline(never)]
fn route<R: ElementaryDivisorRing>(matrix: View<'_, R>) -> Result<Vec<R>> {
    if !matrix.profile().is_sparse {
        return blocks::invariant_factors(&*matrix.dense()?);
    }
    let matrix = matrix.sparse()?;
    if let Some(factors) = Engine::of().pencil.map_or(Ok(None), |pencil| pencil(&matrix))? {
        return Ok(factors);
    }
    let (rank, torsion) =
        sparse::invariants(vec![Block::new(&matrix, &R::clone)], Goal::Factors, true)?.remove(0);
    Ok(std::iter::repeat_n(R::one(), rank - torsion.len()).chain(torsion).collect())
}
