//! The options that say what kind of space a file holds.

use std::path::PathBuf;

use clap::Args;
use edr_io::{Reading, Threshold};

#[derive(Debug, Args)]
pub(crate) struct Space {
    /// The file is an image of any dimension: .npy, nested lists, or a bitmap for Perseus
    #[arg(long, conflicts_with = "flag")]
    pub(crate) image: bool,
    /// Take the voxels that are at most T, in place of those that are not zero
    #[arg(long, requires = "image", value_name = "T", allow_hyphen_values = true)]
    threshold: Option<Threshold>,
    /// The file is a list of edges, and the space has a simplex for each clique
    #[arg(long)]
    pub(crate) flag: bool,
    /// Give the groups of the cliques up to this degree [default: all]
    #[arg(long, requires = "flag", value_name = "K")]
    pub(crate) dimension: Option<u16>,
    /// Take the pair with the subcomplex in this file, which is of the same kind
    #[arg(long, value_name = "A")]
    pub(crate) relative: Option<PathBuf>,
}

impl Space {
    /// Whether any of them is given.
    pub(crate) fn is_given(&self) -> bool {
        self.image || self.flag || self.relative.is_some()
    }

    pub(crate) fn reading(&self) -> Reading {
        match self {
            Self { image: true, threshold, .. } => Reading::Image(*threshold),
            Self { flag: true, .. } => Reading::Graph,
            _ => Reading::Auto,
        }
    }
}

#[derive(Debug, Args)]
pub(crate) struct OfSpace {
    /// The file of the facets or the mesh, or - for standard input
    pub(crate) file: PathBuf,
    #[command(flatten)]
    pub(crate) space: Space,
}
