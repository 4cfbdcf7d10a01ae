//! The tuned engines over `K[x]`.
