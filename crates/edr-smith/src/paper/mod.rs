//! The paper's algorithms: generic, and the oracle of the tuned engines.

pub mod converse;
mod echelon;
pub mod euclidean;
pub mod kaplansky;
pub mod pid;
pub(crate) mod pivoting;
mod rings;
