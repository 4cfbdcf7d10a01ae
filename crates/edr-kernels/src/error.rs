/// Why a computation on matrices gave no answer. Shapes are `(rows, columns)`.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The shapes of two operands do not go together.
    #[error("cannot {operation}: the shapes are {}×{} and {}×{}", .left.0, .left.1, .right.0, .right.1)]
    ShapeMismatch {
        /// What was tried, as a verb.
        operation: &'static str,
        /// The shape of the first operand.
        left: (usize, usize),
        /// The shape of the second operand.
        right: (usize, usize),
    },
    /// The operation needs a square matrix.
    #[error("the matrix is {rows}×{cols}, not square")]
    NotSquare {
        /// Its number of rows.
        rows: usize,
        /// Its number of columns.
        cols: usize,
    },
    /// One row is not as long as the first.
    #[error("row {row} (counting from 0) has {found} entries, not {expected}")]
    RaggedRow {
        /// The index of the row.
        row: usize,
        /// The length of the first row.
        expected: usize,
        /// The length of this row.
        found: usize,
    },
    /// The number of entries is not the product of the sides.
    #[error("{found} entries do not fill a {}×{} matrix", .shape.0, .shape.1)]
    EntryCount {
        /// The shape asked for.
        shape: (usize, usize),
        /// The number of entries given.
        found: usize,
    },
    /// A position lies outside the matrix.
    #[error("position {index:?} is outside a {}×{} matrix", .shape.0, .shape.1)]
    OutOfRange {
        /// The position, counting from 0.
        index: (usize, usize),
        /// The shape of the matrix.
        shape: (usize, usize),
    },
    /// The determinant is not a unit.
    #[error("the matrix has no inverse over its ring")]
    NotInvertible,
    /// The answer does not fit the element type.
    #[error("the answer does not fit the element type: use BigInt")]
    Overflow,
    /// The computation needs a matrix that would not fit in memory.
    #[error("the computation needs a {}×{} matrix, which is too large to hold in memory", .shape.0, .shape.1)]
    TooLarge {
        /// The shape of that matrix.
        shape: (usize, usize),
    },
    /// The computation would take more [memory](crate::memory) than the process has left.
    #[error(transparent)]
    OutOfMemory(crate::memory::Shortage),
    /// The [observer](crate::progress) asked to stop.
    #[error("the computation was cancelled")]
    Cancelled,
    /// The text of an entry is not an element of the ring.
    #[error("entry {index:?} (counting from 0): {cause}")]
    Parse {
        /// The row and column of the entry.
        index: (usize, usize),
        /// What is wrong with it.
        cause: Box<edr_ring::ParseError>,
    },
    /// `edr_matrix::with_prime` cannot use its number.
    #[error(transparent)]
    Modulus(edr_ring::ModulusError),
}

/// The result of a computation on matrices.
pub type Result<T, E = Error> = std::result::Result<T, E>;
