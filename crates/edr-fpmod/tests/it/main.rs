//! Finitely presented modules, through the public API.

mod functors;
mod modules;
mod morphisms;
mod objects;
mod serde;
mod similarity;
mod sparse;
