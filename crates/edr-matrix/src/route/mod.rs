//! Which method runs when, for the operations that are methods of [`Matrix`](crate::Matrix) itself.
//! Those that need a normal form are in edr-smith. This is shared with it and is not public API.

mod determinant;
mod inverse;
mod product;

pub(crate) use determinant::by_blocks;
pub use determinant::{dense_determinant, determinant};
pub use inverse::scaled_inverse;
