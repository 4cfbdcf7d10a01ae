//! Homology and cohomology of chain complexes and simplicial complexes.
//!
//! ```
//! use edr_homology::prelude::*;
//!
//! let facets = ["abc", "acd", "ade", "aef", "abf", "bce", "cdf", "bde", "cef", "bdf"];
//! let projective_plane = SimplicialComplex::from_facets(facets.map(str::chars))?;
//! let homology = projective_plane.homology::<BigInt>()?;
//! assert_eq!(homology[0].free_rank, 1);
//! assert_eq!(homology[1].torsion, [BigInt::from(2)]);
//! assert_eq!(homology[1].to_string(), "Z/2");
//! assert!(homology[2].is_trivial());
//! # Ok::<(), edr_homology::Error>(())
//! ```
//!
//! [`ChainHomology`] and [`SimplicialHomology`] give one degree as a module, with the class of any
//! cycle. A [`ChainMap`] or a [`SimplicialMap`] induces a morphism between such modules.
//!
//! A [`Complex`] is also a mesh, an image, the cliques of a graph, or a pair of these. Its
//! [`Homology`] has short cycles and cup products too.

mod chain;
mod chain_map;
mod complex;
mod compute;
mod error;
mod group;
mod lazy;
mod module;
mod options;
pub mod prelude;
#[cfg(feature = "serde")]
mod serde;
mod simplicial;
mod zn;

pub use chain::ChainComplex;
pub use chain_map::ChainMap;
pub use complex::{Chain, Complex, Homology, IntersectionForm, Kind};
pub use edr_fpmod;
pub use edr_smith::{self, BigInt, ElementaryDivisorRing, Matrix, SparseMatrix};
pub use error::{Error, Result};
pub use group::{Generator, Group};
pub use lazy::{FlatGenerator, Generators, LazyGroups};
pub use module::ChainHomology;
pub use options::Options;
pub use simplicial::{FACE_LIMIT, SimplicialComplex, SimplicialHomology, SimplicialMap};
pub use zn::{ZnGroups, homology_modulo};

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
mod readme {}
