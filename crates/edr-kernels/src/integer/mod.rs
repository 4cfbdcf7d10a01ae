//! Dense integer matrices, on the [floating-point kernels](crate::float).

pub mod balanced;
mod block_lifting;
pub mod bounds;
pub mod euclid;
pub(crate) mod fixed_width;
pub mod minor;
mod order_basis;
pub mod product;
mod short;
pub mod short_minors;
pub mod shoup;
pub mod sizes;
mod solutions;
pub mod two_adic;

pub mod unfactored;

pub use crate::lifting::reconstruction::{COMBINATIONS, LIKELY_MISSED, lowest_terms};
