//! The dual of a cokernel, as a finite subgroup of (Q/Z)ⁿ.

pub(super) mod random_solutions;
pub(super) mod subgroup;
