//! Runs the Rust examples of the manual as tests. The pages are outside every published crate.

#[cfg(doctest)]
#[doc = include_str!("../../README.md")]
mod readme {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/homology.md")]
mod homology {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/spaces.md")]
mod spaces {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/modules.md")]
mod modules {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/library.md")]
mod library {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/zn.md")]
mod zn {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/rings.md")]
mod rings {}
