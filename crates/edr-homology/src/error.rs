/// Why a complex was refused, or gave no answer. Cells and facets count from 0.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// Two consecutive boundary maps disagree on the number of cells between them.
    #[error(
        "the boundary map of degree {degree} has {columns} columns, but that of degree {} has {rows} rows: both should count the {}-cells",
        .degree - 1, .degree - 1
    )]
    ShapeMismatch {
        /// The degree of the higher map.
        degree: usize,
        /// Its number of columns.
        columns: usize,
        /// The number of rows of the lower map.
        rows: usize,
    },
    /// The boundary of a boundary is not zero.
    #[error(
        "not a chain complex: ∂∂ ≠ 0 in degree {degree}, as row {} of D{degree}·D{} (counting from 1) is not zero",
        .cell + 1, .degree - 1
    )]
    NotAComplex {
        /// The degree of the higher map.
        degree: usize,
        /// The first cell of that degree for which it fails.
        cell: usize,
    },
    /// The sum of the coefficients is not an augmentation, so there is no reduced homology.
    #[error(
        "reduced homology needs each row of the boundary map of degree 1 to sum to zero, and row {} (counting from 1) does not",
        .cell + 1
    )]
    NotAugmented {
        /// The first 1-cell for which it fails.
        cell: usize,
    },
    /// A facet names a vertex twice.
    #[error("facet {} (counting from 1) names a vertex twice", .facet + 1)]
    RepeatedVertex {
        /// The place of the facet in the list.
        facet: usize,
    },
    /// The faces would pass [`FACE_LIMIT`](crate::FACE_LIMIT).
    #[error(
        "the complex has too many faces: their sizes would add up to more than the limit of {} (its largest facet has {largest_facet} vertices, so 2^{largest_facet} - 1 faces)",
        crate::FACE_LIMIT
    )]
    TooManyFaces {
        /// The number of vertices of the largest facet.
        largest_facet: usize,
    },
    /// A computation on the boundary maps failed.
    #[error(transparent)]
    Matrix(#[from] edr_matrix::Error),
    /// A term of a chain is not a cell of the complex, or not one of the right degree.
    #[error("{cell} is not among the {degree}-cells of the complex")]
    NotACell {
        /// The degree of the chain.
        degree: usize,
        /// The term.
        cell: String,
    },
    /// A chain has a boundary.
    #[error("the chain is not a cycle: its boundary is not zero on {cell}")]
    NotACycle {
        /// A cell of the boundary.
        cell: String,
    },
    /// A matrix of a chain map lacks a row for each cell of the source, or a column for each cell of
    /// the target.
    #[error(
        "the chain map needs a {}×{} matrix in degree {degree}, but has {}",
        .expected.0, .expected.1,
        .found.map_or("none".to_owned(), |(rows, cols)| format!("a {rows}×{cols} one"))
    )]
    MapShape {
        /// The degree.
        degree: usize,
        /// The numbers of cells of the source and the target.
        expected: (usize, usize),
        /// The shape of the matrix, if one was given.
        found: Option<(usize, usize)>,
    },
    /// A map does not commute with the boundaries.
    #[error(
        "not a chain map: for {degree}-cell {} (counting from 1), the boundary of the image is not the image of the boundary",
        .cell + 1
    )]
    NotAChainMap {
        /// The lowest degree in which it fails.
        degree: usize,
        /// The first cell of that degree for which it does.
        cell: usize,
    },
    /// A map of vertices takes a simplex to what is not one.
    #[error(
        "not a simplicial map: {simplex} is sent to {image}, which is not a simplex of the target"
    )]
    NotSimplicial {
        /// The vertices of the simplex.
        simplex: String,
        /// Their images.
        image: String,
    },
    /// An operation on the modules failed, for another cause than [`Matrix`](Self::Matrix).
    #[error(transparent)]
    Module(edr_fpmod::Error),
    /// A cochain has a coboundary.
    #[error("the cochain is not a cocycle: its coboundary is not zero on {cell}")]
    NotACocycle {
        /// A cell of the coboundary.
        cell: String,
    },
    /// A complex does not lie in another.
    #[error("not a subcomplex: {cell} is not a cell of the larger complex")]
    NotASubcomplex {
        /// A cell that the other lacks.
        cell: String,
    },
    /// A complex has no fundamental class.
    #[error("not a closed oriented manifold: {cell} {fault}")]
    NotAManifold {
        /// Where it shows.
        cell: String,
        /// What is wrong there.
        fault: String,
    },
    /// The question makes no sense for these complexes or groups, for the reason given.
    #[error("{0}")]
    Unsuitable(String),
}

impl From<edr_fpmod::Error> for Error {
    fn from(error: edr_fpmod::Error) -> Self {
        match error {
            edr_fpmod::Error::Matrix(error) => Self::Matrix(error),
            error => Self::Module(error),
        }
    }
}

/// The result of a computation on complexes.
pub type Result<T, E = Error> = std::result::Result<T, E>;
