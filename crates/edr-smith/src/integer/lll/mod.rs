//! Lattice reduction. Every step is a unimodular operation on exact integers, so floating point
//! and the limits on effort affect only how short the basis is.

mod exact;
mod leading_bits;

pub(super) use exact::reduce;
pub(super) use leading_bits::reduce_roughly;

/// So many vectors are LLL-reduced among themselves; the time grows as the fourth power.
pub(super) const BLOCK: usize = 40;
