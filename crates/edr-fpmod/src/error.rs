/// Why a computation on modules gave no answer.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The computation on matrices underneath overflowed, was too large or was cancelled.
    #[error(transparent)]
    Matrix(#[from] edr_matrix::Error),
    /// An element does not have one coefficient for each generator.
    #[error("an element has {found} coefficients, but the module has {expected} generators")]
    Length {
        /// The number of generators.
        expected: usize,
        /// The number of coefficients.
        found: usize,
    },
    /// There is not one coordinate for each cyclic summand.
    #[error("there are {found} coordinates, but the module has {expected} cyclic summands")]
    Coordinates {
        /// The number of summands.
        expected: usize,
        /// The number of coordinates.
        found: usize,
    },
    /// The matrix of a morphism lacks a row for each generator of the source, or a column for each
    /// generator of the target.
    #[error("the matrix is {}×{}, but a map between these modules is {}×{}", .found.0, .found.1, .expected.0, .expected.1)]
    Shape {
        /// The numbers of generators of the source and the target.
        expected: (usize, usize),
        /// The shape of the matrix.
        found: (usize, usize),
    },
    /// The images of the generators break a relation of the source.
    #[error("the map is not well defined: relation {relation} (counting from 0) is not sent to 0")]
    IllDefined {
        /// The row of the first such relation.
        relation: usize,
    },
    /// Two operands that must share a module have different presentations.
    #[error("cannot {operation}: the modules are different")]
    DifferentModules {
        /// What was tried, as a verb.
        operation: &'static str,
    },
    /// The composite of two maps is not zero.
    #[error(
        "the maps have no homology: their composite does not send generator {generator} (counting from 0) to 0"
    )]
    NotAComplex {
        /// The first generator that survives both maps.
        generator: usize,
    },
    /// The elements of an infinite module were asked for.
    #[error("the module is infinite, so its elements cannot be listed")]
    Infinite,
    /// A vector or a lattice does not lie in the space of a lattice.
    #[error("the vectors of the lattice have {expected} entries, and the others {found}")]
    Dimension {
        /// The length of the lattice's vectors.
        expected: usize,
        /// The length of the others.
        found: usize,
    },
    /// The index was asked for of a lattice in one that does not include it.
    #[error("the first lattice does not lie in the second, so it has no index there")]
    NotIncluded,
    /// The dual was asked for of a lattice on which the dot product is degenerate.
    #[error("the lattice has no dual: one of its vectors is orthogonal to them all")]
    Degenerate,
    /// The number of cyclic summands does not fit a `usize`.
    #[error("the module has 2^{} cyclic summands or more, which is too many to count", usize::BITS)]
    TooManySummands,
}

/// The result of a computation on modules.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Refuses what a short description asks for but memory cannot hold, at one `T` an entry.
pub(crate) fn check_size<T>(rows: usize, cols: usize) -> Result<()> {
    if edr_matrix::memory::check(edr_matrix::memory::array::<T>(rows, cols)).is_ok() {
        Ok(())
    } else {
        Err(edr_matrix::Error::TooLarge { shape: (rows, cols) }.into())
    }
}

/// For operators, which cannot return an error, and so are not to be cancelled.
#[track_caller]
pub(crate) fn or_panic<T>(work: impl FnOnce() -> Result<T>) -> T {
    match edr_matrix::progress::unobserved(work) {
        Ok(value) => value,
        Err(error) => panic!("{error}"),
    }
}
