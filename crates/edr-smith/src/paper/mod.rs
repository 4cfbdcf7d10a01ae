//! The paper's algorithms: generic, and the oracle of the tuned engines.

pub mod euclidean;
