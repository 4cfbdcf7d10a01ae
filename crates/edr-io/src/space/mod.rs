//! The files that hold a space: facets, meshes, images and graphs.

mod image;
mod mesh;
mod npy;
mod obj;
mod off;
mod ply;
mod stl;

pub use image::{ImageFile, Threshold};
pub use mesh::MeshFile;

use crate::{Error, ErrorKind, FacetFile, Note, Options, Place, RawFile, Result, Source};

/// What a file is to be read as.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Reading {
    /// Facets, a mesh, or an array in `.npy`, told from the content.
    #[default]
    Auto,
    /// An image, of the entries that are at most the threshold, or else of those that are not zero.
    Image(Option<Threshold>),
    /// The edges of a graph.
    Graph,
}

/// A space read from a file.
///
/// ```
/// use edr_io::{Options, RawFile, Reading, SpaceFile};
///
/// let raw = RawFile::from_reader("square.off", &b"OFF 4 1 0\n0 0 0\n1 0 0\n1 1 0\n0 1 0\n4 0 1 2 3"[..])?;
/// let SpaceFile::Mesh(mesh) = SpaceFile::read(raw, Reading::Auto, Options::default())? else { panic!() };
/// assert_eq!(mesh.faces().collect::<Vec<_>>(), [[0, 1, 2, 3]]);
/// # Ok::<(), edr_io::Error>(())
/// ```
#[derive(Clone, Debug)]
pub enum SpaceFile {
    /// The facets of a simplicial complex.
    Facets(FacetFile),
    /// The edges of a graph, and any lone vertices.
    Graph(FacetFile),
    /// OFF, OBJ, PLY or STL, as text or binary.
    Mesh(MeshFile),
    /// `.npy`, nested lists, rows of numbers, or a bitmap for Perseus.
    Image(ImageFile),
}

impl SpaceFile {
    /// Reads `raw`. The `options` are for facets and edges, and with a format among them no mesh is
    /// looked for.
    pub fn read(raw: RawFile, reading: Reading, options: Options) -> Result<Self> {
        match reading {
            Reading::Graph => FacetFile::read_edges(&raw.into_source()?, options).map(Self::Graph),
            Reading::Image(threshold) if npy::is_in(&raw) => {
                npy::read(&raw, threshold, true).map(Self::Image)
            }
            Reading::Image(threshold) => {
                image::read(&raw.into_source()?, threshold).map(Self::Image)
            }
            Reading::Auto => Self::recognize(raw, options)?
                .or_else(|source| FacetFile::read(&source, options).map(Self::Facets)),
        }
    }

    /// The mesh or the `.npy` in `raw`, if it bears the mark of one and the `options` name no format.
    /// Otherwise its text, for another reader.
    pub fn recognize(raw: RawFile, options: Options) -> Result<Result<Self, Source>> {
        if options.format.is_some() {
            return raw.into_source().map(Err);
        } else if npy::is_in(&raw) {
            return Ok(Ok(Self::Image(npy::read(&raw, None, false)?)));
        } else if let Some(mesh) =
            stl::binary(&raw).or_else(|| ply::read(&raw)).or_else(|| off::binary(&raw))
        {
            return Ok(Ok(Self::Mesh(mesh?)));
        }
        let source = raw.into_source().map_err(|error| match error.kind() {
            ErrorKind::NotText("binary data") => {
                let what =
                    "binary data (if it is STL, its length does not match its count of triangles)";
                Error::new(error.place().clone(), ErrorKind::NotText(what))
            }
            _ => error,
        })?;
        let mesh = off::text(&source).or_else(|| stl::text(&source)).or_else(|| obj::read(&source));
        Ok(mesh.transpose()?.map(Self::Mesh).ok_or(source))
    }

    /// What was skipped or assumed. Show these to the user.
    pub fn notes(&self) -> &[Note] {
        match self {
            Self::Facets(file) | Self::Graph(file) => file.notes(),
            Self::Mesh(file) => &file.notes,
            Self::Image(file) => &file.notes,
        }
    }
}

/// An error in a file without lines, whose `cause` says where.
fn malformed(file: &str, cause: impl Into<String>) -> Error {
    Error::in_file(file, ErrorKind::Malformed(cause.into()))
}

fn note(file: &str, message: impl Into<String>) -> Note {
    Note { place: Place { file: file.to_owned(), position: None }, message: message.into() }
}
