//! Dense linear algebra modulo a prime, on bare residues.
//!
//! | Prime | Elimination | Product |
//! |---|---|---|
//! | 2 | [`binary`] | the method of the four Russians |
//! | under 2²³ | [`floats`] | [`toom`], with one limb |
//! | larger | the caller's, over the product | [`toom`], with two or three |

pub mod binary;
pub mod echelon;
pub mod floats;
mod four_russians;
pub mod system;
pub mod toom;

use crate::{Array, Result, memory};

/// The matrix of residues whose rows `fill` writes.
fn tabulate(
    (m, n): (usize, usize),
    fill: &(dyn Fn(usize, &mut [u64]) + Sync),
) -> Result<Array<u64>> {
    memory::require(memory::array::<u64>(m, n))?;
    Ok(Array::tabulate((m, n), 1, fill))
}
