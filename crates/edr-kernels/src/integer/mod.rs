//! Dense integer matrices, on the [floating-point kernels](crate::float).

mod block_lifting;
pub mod bounds;
pub(crate) mod fixed_width;
pub mod minor;
mod order_basis;
pub mod product;
mod short;
pub mod short_minors;
pub mod shoup;
mod solutions;
pub mod two_adic;

pub mod unfactored;

pub use crate::lifting::reconstruction::{COMBINATIONS, LIKELY_MISSED, lowest_terms};
