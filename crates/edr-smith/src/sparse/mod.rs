//! The sparse engine.
