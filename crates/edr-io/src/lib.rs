//! Reads and writes exact matrices, and reads the facets of simplicial complexes and the
//! presentations of groups. With the feature `spaces`, `SpaceFile` reads meshes and images too.
//!
//! ```
//! use edr_io::{Matrix, MatrixFile, MatrixText, Options, Source, Style};
//!
//! let source = Source::from_bytes("m.txt", "array([[1., -2.], [3., 4.]])")?;
//! let m: Matrix<i64> = MatrixFile::read(&source, Options::default())?.to_dense()?;
//! assert_eq!(m, Matrix::from([[1, -2], [3, 4]]));
//!
//! let mut out = Vec::new();
//! MatrixText::new(&m, "x").write(&mut out, Style::Pari)?;
//! assert_eq!(out, b"[1, -2; 3, 4]\n");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The [`Format`] is told from the content, through gzip and any Unicode encoding. Numbers are
//! never read through a float. What is ambiguous, broken or past the [`limits`] is an [`Error`]
//! with its line and column; what is skipped, such as a header row, is a [`Note`].

// The layers. Each uses only those listed before it, and no two files use each other.
//
// `limits`, `error`, `options`, `pattern`, `decimal`, `word`, `ring_name`: what all of them share.
// `source`   bytes to text: gzip, encodings, typeset signs and comments.
// `cut`      text to rows of cells, by the grammar of one format.
// `dialect`  the marks by which programs are known, which choose the text to cut and its grammar.
// `matrix`, `facets`, `presentation`: cells or text to entries, vertices or relations.
// `space`    bytes or text to meshes and images, or else to facets.
//
// No layer drops what it does not understand: it hands it on, and the last one refuses it.
// `write` stands beside them, on the shared files alone.

mod cut;
mod decimal;
mod dialect;
mod error;
mod facets;
pub mod limits;
mod matrix;
mod options;
mod pattern;
mod presentation;
mod ring_name;
mod source;
#[cfg(feature = "spaces")]
mod space;
mod word;
mod write;

pub use edr_matrix::{self, BigInt, Matrix, SparseMatrix};
pub use edr_ring::{self, Notation};
pub use error::{Error, ErrorKind, Note, Place, Result};
pub use facets::{FacetFile, Facets};
pub use matrix::MatrixFile;
pub use options::{Format, Labels, Options, Style};
pub use presentation::Presentation;
pub use source::{RawFile, Source};
#[cfg(feature = "spaces")]
pub use space::{ImageFile, MeshFile, Reading, SpaceFile, Threshold};
pub use write::{MatrixText, check_writable, write_atomically};

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
mod readme {}
